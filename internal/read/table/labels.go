package table

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/calendar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// readLabels joins the columns of labels. An empty cell repeats the one above, as a
// merged cell is saved; but a lone column headed time or slot is taken as it stands.
func (l *layout) readLabels(records []cells.Record) (labels []string, parts [][]string) {
	if len(l.labels) == 0 {
		return nil, nil
	}
	verbatim := len(l.labels) == 1 && isLabelHeading(l.Header.At(l.labels[0]).Text)
	current := make([]string, len(l.labels))
	for _, record := range records {
		for k, column := range l.labels {
			if cell := record.At(column).Text; cell != "" || verbatim {
				current[k] = cell
			}
		}
		own := slices.DeleteFunc(slices.Clone(current), func(part string) bool { return part == "" })
		labels = append(labels, strings.Join(own, " "))
		parts = append(parts, own)
	}
	return labels, parts
}

// checkSkippedTimes warns where a start or an end right of the terminals, which is no label, shows that the positions are not equal steps.
func (l *layout) checkSkippedTimes(records []cells.Record) {
	all := layout{sheet: l.sheet, labels: slices.Clone(l.labels)}
	for _, column := range l.with(roleSkipped) {
		if descriptionHeading().MatchString(l.Header.At(column).Text) && calendar.Parse(records[0].At(column).Text).Says() {
			all.labels = append(all.labels, column)
		}
	}
	if len(all.labels) == len(l.labels) {
		return
	}
	c := calendar.New(all.readLabels(records))
	if u := c.Uneven(); u != nil {
		l.notes = append(l.notes, fmt.Sprintf("warning: %s: %s", l.Name, c.Explain(u)))
	}
}

package table

import (
	"slices"
	"strings"
)

func isLabelHeading(cell string) bool {
	return strings.EqualFold(cell, "slot") || strings.EqualFold(cell, "time")
}

// readLabels joins the columns of labels. An empty cell repeats the one above, as a
// merged cell is saved; but a lone column headed time or slot is taken as it stands.
func (l *layout) readLabels(records []csvRecord) (labels []string, parts [][]string) {
	if len(l.labels) == 0 {
		return nil, nil
	}
	verbatim := len(l.labels) == 1 && isLabelHeading(l.Header.at(l.labels[0]).Text)
	current := make([]string, len(l.labels))
	for _, record := range records {
		for k, column := range l.labels {
			if cell := record.at(column).Text; cell != "" || verbatim {
				current[k] = cell
			}
		}
		own := slices.DeleteFunc(slices.Clone(current), func(part string) bool { return part == "" })
		labels = append(labels, strings.Join(own, " "))
		parts = append(parts, own)
	}
	return labels, parts
}

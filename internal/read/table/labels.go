package table

import (
	"regexp"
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

var (
	sumLabel        = regexp.MustCompile(`(?i)^(grand |sub)?(totals?|sum):?$`)
	digits, letters = regexp.MustCompile(`\pN+`), regexp.MustCompile(`\pL+`)
)

// checkFooters returns an error for a line that is more likely a sum or a note than a position.
func (l *layout) checkFooters(records []csvRecord) error {
	for _, record := range records {
		for column, field := range record.Fields {
			if field.Text == "" || slices.Contains(l.numbers, column) {
				continue
			}
			isSum := sumLabel.MatchString(field.Text) && slices.Contains(l.labels, column)
			if isSum || record.count(anyText) == 1 && !l.labelsAlone(field.Text, column, records[0]) {
				return l.Errorf(field.Offset, "is this %s a position, or a sum or a note? Remove it, or give the length with -n", l.line)
			}
		}
	}
	return nil
}

// labelsAlone reports whether the only cell of a line is like the first line's last label.
func (l *layout) labelsAlone(cell string, column int, first csvRecord) bool {
	shape := func(label string) string { return digits.ReplaceAllString(letters.ReplaceAllString(label, "a"), "0") }
	return len(l.labels) > 0 && column == l.labels[len(l.labels)-1] && shape(cell) == shape(first.at(column).Text)
}

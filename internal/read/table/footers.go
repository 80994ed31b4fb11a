package table

import (
	"fmt"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

var (
	sumLabel = lazy.Regexp(`(?i)^(grand |sub)?(totals?|sum):?$`)
	sumWord  = lazy.Regexp(`(?i)\b((sub)?totaa?l[es]?|sum|summ[ae]|somme|suma|gesamt|average|avg|mean)\b`)
	digits   = lazy.Regexp(`\pN+`)
	letters  = lazy.Regexp(`\pL+`)
)

// checkFooters returns an error for a line that is more likely a sum or a note than a position.
func (l *layout) checkFooters(records []cells.Record) error {
	for _, record := range records {
		for column, field := range record.Fields {
			if field.Text == "" || slices.Contains(l.numbers, column) {
				continue
			}
			isSum := sumLabel().MatchString(field.Text) && slices.Contains(l.labels, column)
			isNote := record.Filled() == 1 && !l.labelsAlone(field.Text, column, records[0])
			if isSum || isNote {
				return l.Errorf(field.Offset, "is this %s a position, or a sum or a note? Remove it, or give the length with %s", l.RecordWord(), setting.Length)
			}
		}
	}
	return nil
}

// labelsAlone reports whether the only cell of a line is like the first line's last label.
func (l *layout) labelsAlone(cell string, column int, first cells.Record) bool {
	return len(l.labels) > 0 && column == l.labels[len(l.labels)-1] && shape(cell) == shape(first.At(column).Text)
}

func shape(label string) string {
	return digits().ReplaceAllString(letters().ReplaceAllString(label, "a"), "0")
}

// suspectSums returns a warning for a line that may be a sum, by a word of its label or by its numbers.
func (l *layout) suspectSums(records []cells.Record, lines [][]cells.Number) []string {
	if len(l.labels) == 0 {
		return nil
	}
	k := slices.IndexFunc(records, func(r cells.Record) bool {
		return slices.ContainsFunc(l.labels, func(column int) bool { return sumWord().MatchString(r.At(column).Text) })
	})
	if k < 0 && endsInSums(lines) && l.endsOddly(records) {
		k = len(records) - 1
	}
	if k < 0 {
		return nil
	}
	return []string{fmt.Sprint("warning: ", l.Errorf(records[k].At(l.labels[0]).Offset,
		"this %s looks like a sum, and is read as position %d; remove it, or give the length with %s", l.RecordWord(), k+1, setting.Length))}
}

// endsInSums reports whether the last line adds up the others, and is more than a copy of one.
func endsInSums(lines [][]cells.Number) bool {
	const decimals, most = 2, math.MaxInt32 // so that nothing overflows
	adds := false
	for k, cell := range lines[len(lines)-1] {
		var sum, largest int64
		for _, line := range lines[:len(lines)-1] {
			value := min(line[k].Floor(decimals), most)
			sum += value
			largest = max(largest, value)
		}
		if sum != cell.Floor(decimals) {
			return false
		}
		adds = adds || sum > largest
	}
	return adds
}

// endsOddly reports whether the last line's label is missing, or unlike the one above it.
func (l *layout) endsOddly(records []cells.Record) bool {
	column := l.labels[len(l.labels)-1]
	last, above := records[len(records)-1].At(column).Text, records[len(records)-2].At(column).Text
	return shape(last) != shape(above) || shape(last) == "a" && utf8.RuneCountInString(last) != utf8.RuneCountInString(above)
}

package table

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/calendar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// findLongForm returns the sheet as one in long form, or nil if it has no such columns, or could mean its positions across the top.
func findLongForm(down *sheet, alphabet *Alphabet) *longForm {
	var best *longForm
	most := 0
	for _, comma := range cells.Separators {
		top := cells.Peek(down.Source, comma)
		header := longHeader(top, alphabet)
		if header < 0 {
			continue
		}
		s := &sheet{Sheet: &cells.Sheet{Source: down.Source, Comma: comma, Header: top[header], Records: top[header+1:], All: top[:header+1]}}
		if column, named := s.columnOfTerminals(alphabet); named > most {
			best = &longForm{sheet: s, terminals: alphabet, terminal: column}
			most = named
		}
	}
	if best == nil || best.Header.Count(isTime) > 0 || !best.guessRoles() {
		return nil
	}
	// The numbers of shift,day,night are two positions, and those of shift,note,day may be one.
	oneNumber := len(best.numbers) == 1 && !timeWord().MatchString(best.Header.At(best.numbers[0]).Text)
	labelsFirst := best.labels[0] < best.terminal && best.tellsTime(best.labels[0])
	if best.repeatsTerminals() || labelsFirst || oneNumber && slices.ContainsFunc(best.labels, best.tellsTime) {
		return best
	}
	return nil
}

// longHeader returns the widest of the records above the first number that has several cells and no terminal, or −1.
func longHeader(top []cells.Record, alphabet *Alphabet) int {
	header := slices.IndexFunc(top, func(r cells.Record) bool { return r.Filled() > 1 })
	for k := header + 1; header >= 0 && k < len(top) && top[k].Count(cells.IsNumber) == 0; k++ {
		if top[k].Filled() >= top[header].Filled() && top[k].Count(alphabet.Has) == 0 {
			header = k
		}
	}
	return header
}

// guessRoles sorts the columns beside the terminals into numbers and labels, and reports whether there are both.
func (f *longForm) guessRoles() bool {
	f.survey(cells.IsNumber)
	f.columns[f.terminal].role = roleTerminals
	for _, k := range f.with(roleUndecided) {
		c := &f.columns[k]
		switch {
		case !c.filled || remarkHeading().MatchString(c.heading.Text):
			f.leaveOut(k)
		case f.headsTime(k) || c.figure == nil:
			c.role = roleLabel
		default:
			c.role = roleNumbers
		}
	}
	f.numbers = f.with(roleNumbers)
	f.labels = f.with(roleLabel)
	return len(f.numbers) > 0 && len(f.labels) > 0
}

// columnOfTerminals returns the column that names the most terminals, and how many. Numbers count only where a heading says so.
func (s *sheet) columnOfTerminals(terminals *Alphabet) (column, most int) {
	for k := range s.Width() {
		named := 0
		numerals := headsTerminals(s.Header.At(k))
		for _, r := range s.Records {
			cell := r.At(k).Text
			if terminals.isName(cell) || numerals && terminals.Has(cell) {
				named++
			}
		}
		if named > most {
			column, most = k, named
		}
	}
	return column, most
}

func (f *longForm) headsTime(column int) bool {
	heading := f.Header.At(column).Text
	return isLabelHeading(heading) || timeHeading().MatchString(heading)
}

// tellsTime reports whether a column's heading or its first cell shows that it holds labels.
func (f *longForm) tellsTime(column int) bool {
	k := slices.IndexFunc(f.Records, func(r cells.Record) bool { return r.At(column).Text != "" })
	describes := column > f.terminal && descriptionHeading().MatchString(f.Header.At(column).Text)
	return f.headsTime(column) || k >= 0 && isTime(f.Records[k].At(column).Text) && !describes
}

func (f *longForm) repeatsTerminals() bool {
	seen := map[string]bool{}
	return slices.ContainsFunc(f.Records, func(r cells.Record) bool {
		cell := r.At(f.terminal).Text
		again := seen[cell]
		seen[cell] = f.terminals.Has(cell)
		return again
	})
}

// skipIdleLabels leaves out the columns that would split a position for no reason, from the right, and tells of all that are not read.
func (f *longForm) skipIdleLabels(entries []entry) {
	for _, k := range slices.Backward(f.with(roleLabel)) {
		if f.isIdle(k, entries) {
			f.leaveOut(k)
			f.labels = f.with(roleLabel)
		}
	}
	for _, k := range f.with(roleSkipped) {
		f.noteSkipped(k, NewIndex("label", nil))
	}
}

// isIdle reports whether a column of labels holds remarks, or what describes a terminal, such as its hours.
func (f *longForm) isIdle(column int, entries []entry) bool {
	says := func(column int) calendar.Moment { return calendar.Parse(entries[0].At(column).Text) }
	isClock := says(column).IsClock()
	// A start and an end split the positions alike, so neither counts for the other.
	others := slices.DeleteFunc(slices.Clone(f.labels), func(other int) bool { return other == column || isClock && says(other).IsClock() })
	if len(others) == 0 {
		return false
	}
	const overall, byTerminal = false, true
	positionsWithout := distinct(entries, others, overall)
	tellsLinesApart := distinct(entries, others, byTerminal) < len(entries)
	if tellsLinesApart {
		return false
	}
	heading := f.Header.At(column).Text
	isTime := f.headsTime(column) || says(column).Says()
	isShiftsClock := isClock && column > f.terminal && descriptionHeading().MatchString(heading) && !isLabelHeading(heading)
	splitsPositions := positionsWithout > 1 && distinct(entries, f.labels, overall) > positionsWithout
	return !isTime || isShiftsClock || splitsPositions && followsTerminal(entries, column)
}

// followsTerminal reports whether each terminal has one text in a column.
func followsTerminal(entries []entry, column int) bool {
	texts := map[grammar.Letter]string{}
	for _, e := range entries {
		text, seen := texts[e.letter]
		if seen && text != e.At(column).Text {
			return false
		}
		texts[e.letter] = e.At(column).Text
	}
	return true
}

// distinct counts the different labels that some columns give the entries, for each terminal apart or for all together.
func distinct(entries []entry, columns []int, byTerminal bool) int {
	type key struct {
		text   string
		letter grammar.Letter
	}
	seen := map[key]bool{}
	for _, e := range entries {
		k := key{text: e.key(columns)}
		if byTerminal {
			k.letter = e.letter
		}
		seen[k] = true
	}
	return len(seen)
}

package table

import (
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/calendar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// guessRoles tells the columns of positions from those of names, costs and remarks. What no other guess takes is a position.
func (r *wordsReader) guessRoles() {
	r.survey(r.terminals.isChoice)
	first := slices.IndexFunc(r.columns, func(c column) bool { return !c.isBlank() })
	if first >= 0 {
		r.guessNames(first)
	}
	r.guessCosts()
	r.guessMeasures()
	r.guessSpare()
	r.positions = r.with(roleUndecided)
	for _, k := range r.positions {
		r.columns[k].role = rolePosition
	}
	if r.Length == 0 && first >= 0 && r.hasBlankEdge() {
		r.notes = append(r.notes, fmt.Sprintf("warning: %s: an empty column at the edge counts as a position; write a ? in it, or remove it", r.Name))
	}
}

func (r *wordsReader) isHeaded() bool { return len(r.Header.Fields) > 0 }

func (r *wordsReader) hasBlankEdge() bool {
	n := len(r.positions)
	return n > 0 && (r.columns[r.positions[0]].isBlank() || r.columns[r.positions[n-1]].isBlank())
}

// skipPosition leaves out a column that might have been a position.
func (r *wordsReader) skipPosition(k int) { r.skip(k, NewIndex("position", nil)) }

// guessNames looks for the names, from the first column that is not blank on.
func (r *wordsReader) guessNames(first int) {
	if text.Fold(r.Header.At(first).Text) == "solution" && isRowHeading(r.Header.At(first+1).Text) {
		r.keepFirstSolution(first)
		first++
	}
	c := r.columns[first]
	isKnownName := func(line cells.Record) bool { return r.names.Has(line.At(first).Text) }
	isNoTerminal := func(line cells.Record) bool { return !line.Empty() && !r.terminals.isChoice(line.At(first).Text) }
	noTerminals := c.filled && c.figure == nil
	someNames := noTerminals && slices.ContainsFunc(r.Records, isKnownName)
	// People may be called A, B and C, and shifts too.
	allNames := c.filled && r.isHeaded() && !isTime(c.heading.Text) && r.onlyNames(first) && slices.ContainsFunc(r.Records, isNoTerminal)
	sure := isRowHeading(c.heading.Text) || allNames || someNames
	if !sure && r.guessLaterNames(first) {
		return
	}
	spare := r.Length > 0 && len(r.columns)-first > r.Length
	likely := noTerminals && r.isHeaded() && (c.heading.Text == "" || spare)
	if sure || likely {
		for k := range first {
			r.columns[k].role = roleUnused
		}
		r.takeForNames(first)
	}
}

func (r *wordsReader) takeForNames(k int) {
	r.columns[k].role = roleNames
	r.nameColumn = k
}

// onlyNames reports whether each line that is not empty has a known name in a column.
func (r *wordsReader) onlyNames(column int) bool {
	return !slices.ContainsFunc(r.Records, func(line cells.Record) bool { return !line.Empty() && !r.names.Has(line.At(column).Text) })
}

// guessLaterNames looks for the names right of the first column, as after an id or after the days, and reports whether it found them.
func (r *wordsReader) guessLaterNames(first int) bool {
	leading := true // No position has come yet.
	for k := first + 1; k < len(r.columns) && r.isHeaded(); k++ {
		c, before := r.columns[k], r.columns[k-1]
		mayBePosition := before.figure != nil && before.heading.Text != "" && !isMeasure(before.heading.Text)
		leading = leading && !isTime(before.heading.Text) && !mayBePosition
		isHeadedName := text.Fold(c.heading.Text) == "name"
		holdsNames := leading && c.figure == nil && c.filled && r.onlyNames(k)
		if !holdsNames && !(isHeadedName && c.filled) {
			continue
		}
		for left := k - 1; leading && left >= 0; left-- {
			r.skipPosition(left)
		}
		r.takeForNames(k)
		return true
	}
	return false
}

// keepFirstSolution drops the lines of all others from a list of solutions.
func (r *wordsReader) keepFirstSolution(column int) {
	r.Records = slices.DeleteFunc(r.Records, cells.Record.Empty)
	isOfAnother := func(line cells.Record) bool { return line.At(column).Text != r.Records[0].At(column).Text }
	if end := slices.IndexFunc(r.Records, isOfAnother); end >= 0 {
		r.Records = r.Records[:end]
		r.notes = append(r.notes, fmt.Sprintf("note: %s lists several solutions; only the first is read", r.Name))
	}
}

// guessCosts takes the last column headed cost, unless the length needs it for a position.
func (r *wordsReader) guessCosts() {
	open := r.with(roleUndecided)
	for _, k := range slices.Backward(open) {
		if len(open) != r.Length && r.isCostColumn(k) {
			r.columns[k].role = roleCosts
			r.solved = true
			return
		}
	}
}

func (r *wordsReader) isCostColumn(column int) bool {
	return text.Fold(r.Header.At(column).Text) == "cost" && !slices.ContainsFunc(r.Records, func(line cells.Record) bool {
		return line.At(column).Text != "" && !cells.IsNumber(line.At(column).Text)
	})
}

// guessMeasures leaves out the columns beside the days that are about the row, such as its grade or its hours, unless the length needs them.
func (r *wordsReader) guessMeasures() {
	open := r.with(roleUndecided)
	if len(open) == r.Length || len(open) > calendar.MostLabels || r.solved {
		return
	}
	first, end := timesAmong(r.Header.Texts(open))
	for i := 0; first < end && i < len(open); i++ {
		c := r.columns[open[i]]
		isBesideTheDays := i < first || i >= end
		hasOwnHeading := c.heading.Text != "" && !remarkHeading().MatchString(c.heading.Text)
		noTerminals := c.filled && c.figure == nil
		if isMeasure(c.heading.Text) || isBesideTheDays && hasOwnHeading && noTerminals {
			r.skipPosition(open[i])
		}
	}
	kept := r.with(roleUndecided)
	if len(kept) == r.Length {
		return
	}
	labels := r.Header.Texts(kept)
	if odd := unlike(labels); odd >= 0 {
		r.warnOdd(r.Header.At(kept[odd]).Offset, labels, odd)
	}
}

// guessSpare leaves out the blank columns under a header, and those at the right that are no positions, unless the length needs them.
func (r *wordsReader) guessSpare() {
	open := r.with(roleUndecided)
	for _, k := range open {
		if r.isHeaded() && len(open) != r.Length && r.columns[k].isBlank() {
			r.leaveOut(k)
		}
	}
	open = r.with(roleUndecided)
	for last := len(open) - 1; last >= r.Length && r.isSpare(r.columns[open[last]]); last-- {
		r.skipPosition(open[last])
	}
}

// isSpare reports whether the last column is no position. Unless its heading tells, that takes a length which it goes beyond.
func (r *wordsReader) isSpare(c column) bool {
	if c.figure != nil {
		return false
	}
	isBeyondTheLength := r.Length > 0 && (c.isBlank() || r.isHeaded() && c.filled)
	return isBeyondTheLength || remarkHeading().MatchString(c.heading.Text)
}

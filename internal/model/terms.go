package model

import (
	"cmp"
	"maps"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/pack"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A termMaker turns the terms of a problem's sums, which each hold at many positions, into the model's, which each name one.
type termMaker struct {
	rows int
	sets map[string]*RowSet
}

// A termSource gives the model's terms for those of one sum, position by position.
type termSource struct {
	*termMaker
	written []problem.Term // by letter
	counts  []bool         // Which of those counted at the last position. Most count at all, so the merging is seldom done again.
	merged  []Term         // what they came to there
}

func (m *termMaker) source(written []problem.Term) termSource {
	byLetter := func(a, b problem.Term) int { return cmp.Compare(a.Letter, b.Letter) }
	if !slices.IsSortedFunc(written, byLetter) {
		written = slices.SortedFunc(slices.Values(written), byLetter)
	}
	return termSource{termMaker: m, written: written, counts: make([]bool, len(written))}
}

// appendAt appends the terms at a position, where the word has so many. One that is negative counts as it does in the word's end.
func (s *termSource) appendAt(terms []Term, i, length int) []Term {
	changed := false
	for k := range s.written {
		counts := s.written[k].CountsAt(mod(i, length))
		changed = changed || counts != s.counts[k]
		s.counts[k] = counts
	}
	if changed {
		s.merge()
	}
	for _, t := range s.merged {
		t.Position = int32(i)
		terms = append(terms, t)
	}
	return terms
}

// merge adds up the terms that count, so that no two name the same cell.
func (s *termSource) merge() {
	s.merged = s.merged[:0]
	for k := 0; k < len(s.written); {
		letter := s.written[k].Letter
		var inAll int64
		var byRow []int64
		for ; k < len(s.written) && s.written[k].Letter == letter; k++ {
			t := &s.written[k]
			switch {
			case !s.counts[k]:
			case t.Rows == nil:
				inAll += t.Amount
			default:
				byRow = s.addToRows(byRow, t)
			}
		}
		s.appendLetter(letter, inAll, byRow)
	}
}

func (m *termMaker) addToRows(byRow []int64, t *problem.Term) []int64 {
	if byRow == nil {
		byRow = make([]int64, m.rows)
	}
	for _, row := range t.Rows {
		byRow[row] += t.Amount
	}
	return byRow
}

// appendLetter gives a term to each amount that some rows add for a letter, the greatest first. byRow may be nil.
func (s *termSource) appendLetter(letter grammar.Letter, inAll int64, byRow []int64) {
	if byRow == nil {
		if inAll != 0 {
			s.merged = append(s.merged, Term{Letter: letter, Amount: inAll})
		}
		return
	}
	rowsOf := map[int64][]int{}
	for row, own := range byRow {
		if amount := inAll + own; amount != 0 {
			rowsOf[amount] = append(rowsOf[amount], row)
		}
	}
	for _, amount := range slices.Backward(slices.Sorted(maps.Keys(rowsOf))) {
		s.merged = append(s.merged, Term{Letter: letter, Amount: amount, Rows: s.intern(rowsOf[amount])})
	}
}

func (m *termMaker) intern(rows []int) *RowSet {
	if len(rows) == m.rows {
		return nil
	}
	key := pack.Key(rows)
	if m.sets[key] == nil {
		m.sets[key] = &RowSet{rows}
	}
	return m.sets[key]
}

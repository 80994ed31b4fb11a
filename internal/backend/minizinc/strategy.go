package minizinc

import (
	"cmp"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A strategy has what the sums say of the order of the search. The order of the alphabet has no part in it.
type strategy struct {
	// positions is the order in which the search fills the rows, and in which rows are compared.
	positions []int
	// ranks has, by position and letter, an order of the letters, from 1. It is nil if no sum asks for any.
	ranks [][]int64
	// byRank says that rows are compared by those, and not by the alphabet.
	byRank bool
	// fromFloor says that costs are tried from below. That finds nothing until it finds nearly the best, so it needs
	// a floor from duals. And it is for a demand that must be met, where a dear roster is no easier to find than a cheap one.
	fromFloor bool
	// start, unless nil, is a solution to which the search goes before it does that.
	start []problem.Word
	// rowByRow says that only a row's own rules can fail. Filling all rows at once would then undo the others at each failure of one.
	rowByRow bool
}

// newStrategy starts from the end of the word that has more of the demand, where a wrong choice fails soonest.
// A file without a goal goes forwards, since it lists rows in the plain lexicographic order.
func newStrategy(m *model.Model, opts Options) (st strategy) {
	for i := range m.Length {
		st.positions = append(st.positions, i)
	}
	st.rowByRow = !slices.ContainsFunc(m.Sums, func(s model.Sum) bool { return s.Least > s.Floor || s.Most < s.Reach }) &&
		slices.ContainsFunc(m.Classes, func(c model.Class) bool { return c.Apart() > 0 })
	wanted := make([][]int64, m.Length) // so many rows, by position and letter
	for i := range wanted {
		wanted[i] = make([]int64, len(m.Alphabet))
	}
	for k := range m.Sums {
		for _, t := range m.Sums[k].Terms {
			if t.Amount > 0 {
				wanted[t.Position][t.Letter] += demand(&m.Sums[k])
			}
		}
	}
	if !slices.ContainsFunc(wanted, isBusy) {
		return st
	}
	for _, rows := range wanted {
		st.ranks = append(st.ranks, ranks(rows, m.Alphabet))
	}
	st.byRank = opts.Minimize
	if opts.Minimize && leansLate(wanted) {
		slices.Reverse(st.positions)
	}
	st.fromFloor = slices.ContainsFunc(m.Sums, func(s model.Sum) bool { return s.Least > s.Floor && s.Dual != 0 })
	offersStart := opts.Minimize && opts.Start != nil && opts.Encoding != Flow
	if st.fromFloor && offersStart && !standsAlone(m) {
		st.start = st.inOrder(m, opts.Start())
	}
	return st
}

// inOrder returns some words, which may be nil, with those of each class in the order that the file keeps.
func (st strategy) inOrder(m *model.Model, words []problem.Word) []problem.Word {
	sorted := slices.Clone(words)
	for k := 0; k < len(m.Classes) && words != nil; k++ {
		rows := m.Classes[k].Rows
		byWord := slices.SortedFunc(slices.Values(rows), func(a, b int) int { return st.compare(words[a], words[b]) })
		for place, row := range rows {
			sorted[row] = words[byWord[place]]
		}
	}
	return sorted
}

// demand returns the value below which a sum fails or is penalised, or 0 if that is more.
func demand(s *model.Sum) int64 {
	free, _ := s.Penalties.Free()
	return max(s.Least, free, 0)
}

// first returns the position of some terms that the search fills first.
func (st strategy) first(terms []model.Term) int {
	// The order goes forwards or backwards, so it is its own inverse.
	earlier := func(a, b model.Term) int { return st.positions[a.Position] - st.positions[b.Position] }
	return int(slices.MinFunc(terms, earlier).Position)
}

func isBusy(wanted []int64) bool {
	return slices.ContainsFunc(wanted, func(rows int64) bool { return rows > 0 })
}

// leansLate reports whether the demand's centre of mass lies after the middle of the positions that have any.
func leansLate(wanted [][]int64) bool {
	first, last := slices.IndexFunc(wanted, isBusy), len(wanted)-1
	for !isBusy(wanted[last]) {
		last--
	}
	var moment int64
	for i := range wanted {
		for _, rows := range wanted[i] {
			moment += rows * int64(2*i-first-last)
		}
	}
	return moment > 0
}

// ranks puts the letters that nothing asks for first. Tried in that order, a row is spent only where a sum makes it. Names break ties.
func ranks(wanted []int64, alphabet []string) []int64 {
	letters := make([]int, len(alphabet))
	for a := range letters {
		letters[a] = a
	}
	slices.SortFunc(letters, func(a, b int) int {
		return cmp.Or(cmp.Compare(min(wanted[a], 1), min(wanted[b], 1)), cmp.Compare(alphabet[a], alphabet[b]))
	})
	ranks := make([]int64, len(alphabet))
	for rank, a := range letters {
		ranks[a] = int64(rank) + 1
	}
	return ranks
}

// compare compares two words, position by position.
func (st strategy) compare(a, b problem.Word) int {
	for _, i := range st.positions {
		switch {
		case a[i] == b[i]:
		case st.byRank:
			return cmp.Compare(st.ranks[i][a[i]], st.ranks[i][b[i]])
		default:
			return cmp.Compare(a[i], b[i])
		}
	}
	return 0
}

package minizinc

import (
	"cmp"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

// A plan has what the sums say of the order of the search. It follows from no name, and no order of the alphabet.
type plan struct {
	// positions is the order in which the search fills the rows, and in which rows are compared.
	positions []int
	// wanted has, by position and letter, how many rows some sum asks for. It is nil where none does.
	wanted [][]int64
}

// newPlan starts from the end of the word that has more of the demand, where a wrong choice fails soonest.
// A file without a goal goes forwards, since it lists rows in the plain lexicographic order.
func newPlan(m *model.Model, opts Options) plan {
	p := plan{wanted: make([][]int64, m.Length)}
	for i := range m.Length {
		p.positions = append(p.positions, i)
	}
	var rows, moment float64
	first, last := m.Length, 0
	for k := range m.Sums {
		for _, t := range m.Sums[k].Terms {
			i, demand := int(t.Position), demand(&m.Sums[k])
			if demand == 0 {
				continue
			}
			if p.wanted[i] == nil {
				p.wanted[i] = make([]int64, len(m.Alphabet))
			}
			p.wanted[i][t.Letter] += demand
			rows += float64(demand)
			moment += float64(demand) * float64(i)
			first, last = min(first, i), max(last, i)
		}
	}
	if opts.Minimize && 2*moment > rows*float64(first+last) {
		slices.Reverse(p.positions)
	}
	return p
}

// demand returns the value below which a sum fails or is fined.
func demand(s *model.Sum) int64 {
	least := s.Least
	for _, f := range s.Fines {
		if f.Side == model.Below {
			least = max(least, f.Mark)
		}
	}
	return least
}

// compare compares two words, position by position.
func (p plan) compare(a, b roster.Word) int {
	for _, i := range p.positions {
		if a[i] != b[i] {
			return cmp.Compare(a[i], b[i])
		}
	}
	return 0
}

// ranks returns the place of each letter in the order in which a position tries them: the least wanted
// first, so that a row is spent only where a sum makes it. Names break ties. It is nil where nothing is wanted.
func (p plan) ranks(i int, alphabet []string) []int64 {
	if p.wanted[i] == nil {
		return nil
	}
	letters := make([]int, len(alphabet))
	for a := range letters {
		letters[a] = a
	}
	slices.SortFunc(letters, func(a, b int) int {
		return cmp.Or(cmp.Compare(p.wanted[i][a], p.wanted[i][b]), cmp.Compare(alphabet[a], alphabet[b]))
	})
	ranks := make([]int64, len(alphabet))
	for rank, a := range letters {
		ranks[a] = int64(rank) + 1
	}
	return ranks
}

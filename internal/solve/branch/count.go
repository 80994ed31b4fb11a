package branch

import (
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/model/price"
)

// counts returns the splits that would cut off a part's solution.
func (t *Tree) counts(p *part) (fractions []fraction) {
	for mark, count := range t.tally(p) {
		if !whole(count) {
			fractions = append(fractions, fraction{subject{price.Mark(mark), allRows}, count})
		}
	}
	index, mixed := map[subject]int{}, map[int]bool{}
	for _, share := range p.Shares {
		mixed[share.Group] = mixed[share.Group] || !whole(share.Value)
	}
	for _, share := range p.Shares {
		for i := 0; i < p.Length && mixed[share.Group] && share.Value > 0; i++ {
			s := subject{share.Marks[i], share.Group}
			if _, known := index[s]; !known {
				index[s], fractions = len(fractions), append(fractions, fraction{subject: s})
			}
			fractions[index[s]].count += share.Value
		}
	}
	return slices.DeleteFunc(fractions, func(f fraction) bool {
		return f.group != allRows && (f.count < price.Whole || f.count > float64(p.Groups[f.group].Rows)-price.Whole)
	})
}

// tally returns how many rows have each mark in a part's solution. The next call reuses the slice.
func (t *Tree) tally(p *part) []float64 {
	clear(t.tallied)
	for _, share := range p.Shares {
		for k := 0; share.Value > 0 && k < len(share.Marks); k++ {
			t.tallied[share.Marks[k]] += share.Value
		}
	}
	return t.tallied
}

// A habit says how often a count has been the same fraction in one solution as in the one before.
// A program has many best solutions, and a split moves the bound only on a count that is a fraction in all of them.
type habit struct{ last, firmness float64 }

func (t *Tree) observe(p *part) {
	const memory, same = 0.85, 0.01
	for mark, count := range t.tally(p) {
		h := &t.habits[mark]
		h.firmness *= memory
		if math.Abs(count-h.last) < same && !whole(count) {
			h.firmness += 1 - memory
		}
		h.last = count
	}
}

// whole allows a large count the more error that it adds up.
func whole(count float64) bool {
	return math.Abs(count-math.Round(count)) <= min(price.Whole*(1+count/10), 0.1)
}

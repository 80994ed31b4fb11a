package clausal

import (
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A rota mostly has no cost, and a demand that is also the most. Its
// rows have no order, so counting is all that is hard for a solver, and gets more help.

// isFixedInRota reports whether a sum is bounded from both ends to one value, in a rota.
// One counter then serves both ends, and what a solver learns at one holds at the other.
func isFixedInRota(f *model.Frame, s *model.Sum) bool {
	bindsAtBothEnds := s.Floor < s.Least && s.Most < s.Reach
	return f.Wrap == problem.Rotating && bindsAtBothEnds && s.Least == s.Most
}

// impliedDemands returns how many rows of a rota are left for the last letter of a position, where that of each other is fixed.
func impliedDemands(m *model.Model) (implied []model.Sum) {
	if m.Wrap != problem.Rotating {
		return nil
	}
	held := m.Support()
	left := make([]int64, m.Length)
	fixed := map[model.Term]bool{}
	for _, s := range m.Sums {
		if t, ok := s.Demand(); ok && s.Least == s.Most {
			left[t.Position] -= s.Least
			fixed[t] = true
		}
	}
	for i := range left {
		var open []model.Term
		for a := range grammar.Letter(len(m.Alphabet)) {
			if t := (model.Term{Position: int32(i), Letter: a, Amount: 1}); !fixed[t] && held[i][a] {
				open = append(open, t)
			}
		}
		if rows := left[i] + int64(m.Rows); len(open) == 1 && len(m.Alphabet) > 2 && rows > 0 {
			implied = append(implied, model.Sum{Terms: open, Least: rows, Most: rows, Reach: int64(m.Rows)})
		}
	}
	return implied
}

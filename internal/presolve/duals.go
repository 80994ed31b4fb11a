package presolve

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/alm"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/colgen"
)

// relaxationWork bounds the search for duals, to some seconds. It counts work and not
// time, so that a compiled file is the same on every run.
const relaxationWork = 3e9

// duals are a planner's Lagrangian relaxation.
type duals struct {
	// fixing relaxes the sums between rows when it is first called. It returns nil if there are none, or no presolve.
	fixing func() *colgen.Fixing
}

func noDuals() *colgen.Fixing { return nil }

func (pl *Planner) offerDuals(ctx context.Context) {
	pl.fixing = sync.OnceValue(func() *colgen.Fixing {
		if len(pl.instance.Sums) == 0 {
			return nil
		}
		root, err := colgen.Root(ctx, pl.instance, 1)
		if err != nil {
			return nil // The model is as right without duals.
		}
		s := alm.New(root, nil, 1, 1)
		goal := colgen.Goal{Cutoff: root.MostCost, Close: 1e-4, Work: relaxationWork, Prove: true}
		w, steps := colgen.NewWorker(1), alm.Rough
		if w.Size(root) > colgen.MostRows {
			steps = math.MaxInt
		}
		s.Converge(ctx, goal, steps)
		if proof := s.Finish(ctx, w, goal).Proof; !math.IsInf(proof.Bound, -1) {
			return &colgen.Fixing{Lagrangian: s.Lagrangian, Proof: proof}
		}
		return nil
	})
}

// DualBound returns the lower bound on the total cost that the duals give.
func (d *duals) DualBound() grammar.Weight {
	if f := d.fixing(); f != nil {
		return f.Cost(f.Bound)
	}
	return 0
}

// useless returns a test for the AND nodes of a class's first rule that no roster within a total uses, or nil.
func (d *duals) useless(class int, dag *andor.DAG, total grammar.Weight) func(andor.Or, andor.And) bool {
	if f := d.fixing(); f != nil && !math.IsInf(f.Bound, 1) {
		return f.Useless(class, dag, total)
	}
	return nil
}

// eachDual calls do with each sum between rows that has a dual, and the index of its constraint.
func (d *duals) eachDual(m *model.Model, do func(f *colgen.Fixing, s *model.Sum, constraint int)) {
	f := d.fixing()
	if f == nil || math.IsInf(f.Bound, 1) {
		return
	}
	byFirstTerm := map[model.Term][]int{}
	for k, s := range f.Sums {
		if len(s.Terms) > 0 {
			byFirstTerm[s.Terms[0]] = append(byFirstTerm[s.Terms[0]], k)
		}
	}
	m.Sums = slices.Clone(m.Sums)
	for j := range m.Sums {
		s := &m.Sums[j]
		if len(s.Terms) == 0 {
			continue
		}
		for _, k := range byFirstTerm[s.Terms[0]] {
			if slices.Equal(s.Terms, f.Sums[k].Terms) {
				do(f, s, k)
			}
		}
	}
}

// narrowSums narrows each sum between rows to what its dual allows.
func (d *duals) narrowSums(m *model.Model) {
	d.eachDual(m, func(f *colgen.Fixing, s *model.Sum, constraint int) {
		least, most := f.Affordable(constraint, m.Within)
		s.Least = max(s.Least, least)
		s.Most = min(s.Most, most)
	})
}

// noteDuals gives each sum between rows its dual.
func (d *duals) noteDuals(m *model.Model) {
	d.eachDual(m, func(f *colgen.Fixing, s *model.Sum, constraint int) { s.Dual = f.Duals[constraint] * float64(f.Step) })
}

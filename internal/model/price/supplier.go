package price

import (
	"context"
	"slices"
	"sync"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/automaton"
)

// A supplier makes the oracles. Rows mostly differ in their domains, costs and
// counts alone, so what is built from a grammar serves all that have it.
type supplier struct {
	*Catalog
	rules    map[*grammar.Grammar]*rule
	products []product
	features map[featureKey]Mark
}

// A rule is a grammar on the union of the domains of the rows that have it.
type rule struct {
	domains   andor.Domains
	bound     grammar.Weight // the greatest that any row puts on it
	dag       *andor.DAG
	heaviest  grammar.Weight // of its derivations, whatever the bound
	automaton func() (*automaton.Automaton, error)
	chart     *chart // nil until it is needed
}

func (s *supplier) buildRules(ctx context.Context) (err error) {
	var order []*grammar.Grammar
	for _, kind := range s.Kinds {
		for _, own := range kind.Rules {
			r := s.rules[own.Grammar]
			if r == nil {
				r = &rule{domains: make(andor.Domains, s.Length)}
				s.rules[own.Grammar], order = r, append(order, own.Grammar)
			}
			r.widen(kind.Domains)
			if own.Paid() {
				own.Bound = min(kind.Bound, s.Total)
			}
			r.bound = max(r.bound, own.Bound)
		}
	}
	for _, g := range order {
		r := s.rules[g]
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if r.dag, err = andor.Build(g, andor.Row{Domains: r.domains}, r.bound); err != nil {
			return err
		}
		if rule := (model.Rule{DAG: r.dag}); !rule.Empty() {
			r.heaviest = rule.Heaviest()
		}
		r.automaton = sync.OnceValues(func() (*automaton.Automaton, error) { return automaton.Unfold(r.dag, limit.UnfoldSteps) })
	}
	return nil
}

func (r *rule) widen(domains andor.Domains) {
	for i, domain := range domains {
		if r.domains[i] == nil {
			r.domains[i] = slices.Clone(domain)
		}
		for a, allowed := range domain {
			r.domains[i][a] = r.domains[i][a] || allowed
		}
	}
}

// findStep sets the step to the greatest common divisor of all costs.
func (s *supplier) findStep() {
	note := func(w grammar.Weight) { s.Step = decimal.GCD(s.Step, w) }
	noteFines := func(sums []model.Sum) {
		for _, sum := range sums {
			for _, f := range sum.Fines {
				note(f.Rate)
			}
		}
	}
	noteFines(s.Sums)
	paid := map[*andor.DAG]bool{}
	for _, kind := range s.Kinds {
		noteFines(kind.Sums)
		for _, w := range slices.Concat(kind.Costs...) {
			note(w)
		}
		for _, r := range kind.Rules {
			d := s.rules[r.Grammar].dag
			for v := andor.Or(0); r.Paid() && !paid[d] && v <= d.Root(); v++ {
				for _, a := range d.Ands(v) {
					note(a.Weight)
				}
			}
			paid[d] = paid[d] || r.Paid()
		}
	}
	s.Step = max(s.Step, 1)
}

// heaviest bounds the cost of a column of a kind, whatever the row's bound.
func (s *supplier) heaviest(kind *model.Kind) (steps float64) {
	for _, r := range kind.Rules {
		if r.Paid() {
			steps += float64(s.rules[r.Grammar].heaviest) / float64(s.Step)
		}
	}
	for _, line := range kind.Costs {
		steps += s.steps(slices.Max(append(line[:len(line):len(line)], 0)))
	}
	for _, sum := range kind.Sums {
		steps += s.steps(sum.MostFined())
	}
	return steps
}

// oracle returns Algorithm 1 for a row of one rule, and else a search with labels. Where that
// would be too large, the first rule alone still gives a bound.
func (s *supplier) oracle(k int) oracle {
	kind := &s.Kinds[k]
	bounded := float64(kind.Bound)/float64(s.Step) < s.heaviest(kind)
	if len(kind.Rules) > 1 || len(kind.Sums) > 0 || bounded {
		countable := !bounded || s.heaviest(kind) < 1<<52 // a cost in floating point is held to a bound only while it is exact
		if p := s.product(kind.Rules); p != nil && countable {
			return s.newLabeller(k, p, bounded)
		}
		s.Partial = true
	}
	r := s.rules[kind.Rules[0].Grammar]
	if r.chart == nil {
		r.chart = s.newChart(r.dag)
	}
	own := *r.chart
	own.kind, own.costs = k, s.cellCosts(kind.Row)
	return own.within(s.inDomains(kind))
}

func (c *Catalog) inDomains(kind *model.Kind) func(Mark) bool {
	return func(cell Mark) bool { return kind.Domains[c.Position(cell)][int(cell)%c.letters] }
}

package model

import (
	"cmp"
	"context"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// An Instance is a problem in neutral terms, with each rule and sum apart. The search works on it as it is, and
// [Build] folds it into what the back ends post. It never changes, and goroutines may share it.
type Instance struct {
	Frame
	Classes []RowSpec
	Sums    []Sum // between rows; no two have the same terms
	Total   grammar.Weight

	unfolds bool // the rules that look back
}

// A RowSpec has what is asked of each row of a class. The row costs its letters,
// the weights of the rules that are paid, and the penalties of its sums and limits.
type RowSpec struct {
	Rows      []int
	andor.Row                // with the wishes and the price of changes
	Rules     []RuleSpec     // the first is paid, and does not look back
	Sums      []Sum          // They ignore the domains, so that classes with the same count share its Terms.
	Bound     grammar.Weight // on the cost, or grammar.Infinity
}

// A RuleSpec says that a row is a word of a language.
type RuleSpec struct {
	*Language
	Paid bool
	// Limit has no terms. Its value is the word's weight, counted in Units, and only its upper end
	// binds or is penalised. Its Reach is grammar.Infinity. It is idle if the rule is paid.
	Limit Sum
	// Unit divides every weight of the language. It is 1 unless the limit has a penalty.
	Unit grammar.Weight
}

// NewInstance is the one place where a roster's wishes, plans, histories and
// sums turn into domains, costs, languages and linear constraints. It leaves out the sums that are idle.
func NewInstance(ctx context.Context, p *problem.Problem) (*Instance, error) {
	return newInstance(ctx, p, true)
}

// NewDAGInstance is NewInstance as if no rule that looks back had a small automaton. It lets tests take the ways of large rules.
func NewDAGInstance(ctx context.Context, p *problem.Problem) (*Instance, error) {
	return newInstance(ctx, p, false)
}

func newInstance(ctx context.Context, p *problem.Problem, unfolds bool) (*Instance, error) {
	in := &Instance{Frame: newFrame(p), Total: p.Total, unfolds: unfolds}
	maker := &termMaker{rows: p.Rows(), sets: map[string]*RowSet{}}
	counts := counter{Problem: p, frame: &in.Frame, maker: maker, tracks: map[trackKey]*track{}}
	for _, rows := range p.Classes() {
		spec := newRowSpec(p, rows)
		if err := cmp.Or(ctx.Err(), counts.addCounts(&spec)); err != nil {
			return nil, err
		}
		in.Classes = append(in.Classes, spec)
	}
	if err := in.addSums(ctx, p, maker); err != nil {
		return nil, err
	}
	if err := in.checkSquares(); err != nil {
		return nil, err
	}
	if err := in.addRules(ctx, p); err != nil {
		return nil, err
	}
	return in, nil
}

func newRowSpec(p *problem.Problem, rows []int) RowSpec {
	row := &p.Staff[rows[0]]
	spec := RowSpec{Rows: rows, Row: andor.Row{Domains: row.Domains, Costs: p.Costs}, Bound: row.Bound}
	if len(row.Wishes)+len(row.Counts) > 0 {
		spec.Domains = cloneTable(spec.Domains, p.Length(), len(p.Alphabet))
	}
	if row.Plan != nil || slices.ContainsFunc(row.Wishes, func(w problem.Wish) bool { return w.Weight < grammar.Infinity }) {
		spec.Costs = cloneTable(spec.Costs, p.Length(), len(p.Alphabet))
	}
	for _, w := range row.Wishes {
		spec.addWish(&w)
	}
	spec.addPlan(row.Plan, p.ChangeCost)
	return spec
}

func (spec *RowSpec) addWish(w *problem.Wish) {
	for _, i := range w.Positions {
		for a := range grammar.Letter(len(spec.Domains[i])) {
			switch {
			case w.Grants(a):
			case w.Weight == grammar.Infinity:
				spec.Domains[i][a] = false
			default:
				spec.Costs[i][a] = problem.Plus(spec.Costs[i][a], w.Weight)
			}
		}
	}
}

func (spec *RowSpec) addPlan(plan andor.Domains, change grammar.Weight) {
	for i, planned := range plan {
		for a, free := range planned {
			if !free {
				spec.Costs[i][a] = problem.Plus(spec.Costs[i][a], change)
			}
		}
	}
}

func (in *Instance) checkSquares() error {
	hasWide := func(c RowSpec) bool { return slices.ContainsFunc(c.Sums, Sum.tooWide) }
	if slices.ContainsFunc(in.Sums, Sum.tooWide) || slices.ContainsFunc(in.Classes, hasWide) {
		return errWideSquare
	}
	return nil
}

// tooWide reports whether a square has too many values. A linear back end takes a piece for each.
func (s Sum) tooWide() bool {
	return slices.ContainsFunc(s.Penalties, func(p Penalty) bool { return p.Squared }) && (s.Most-s.Least)/s.step() > limit.Values
}

var errWideSquare = limit.Exceeded(limit.Values, "values of a sum whose price is squared", "use rounder amounts")

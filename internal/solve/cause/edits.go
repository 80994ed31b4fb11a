package cause

import (
	"context"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// NeedlessEdits reports whether a roster under soft grammars takes edits for their low price: whether fewer would
// give as good a cover, and keep the wishes and counts as well. Where that is not settled in time, it goes by
// whether an edit is as cheap as some weight.
func (f Finder) NeedlessEdits(ctx context.Context, p *problem.Problem, r *problem.Roster, edits int) bool {
	if edits == 0 || p.Costs == nil && heaviest(p) == 0 {
		return false
	}
	q := fewerEdits(p, r, edits)
	other, err := within(ctx, f.Patience/2, func(ctx context.Context) (*problem.Roster, error) {
		if same, err := q.WithContext(ctx).Weigh(r.Words); err == nil {
			return same, nil
		}
		if Given(p) != nil {
			return nil, nil
		}
		return f.Any(ctx, q)
	})
	if other == nil {
		return err != nil && heaviest(p) >= p.EditCost
	}
	// If that roster is cheaper too, then the search was only cut short.
	weighed, err := p.WithContext(ctx).Weigh(other.Words)
	return ctx.Err() == nil && (err != nil || weighed.Total >= r.Total)
}

// fewerEdits returns the problem in which edits alone cost anything, and all else must be as good as in a roster.
func fewerEdits(p *problem.Problem, r *problem.Roster, edits int) *problem.Problem {
	var requirements []requirement
	roster := p.Census(r.Words)
	for _, n := range requirementsOf(p, func(problem.Price) bool { return true }) {
		switch {
		case n.met(roster):
		case n.sum.Each == nil:
			n.value = n.tally(roster).Value
		default:
			continue
		}
		requirements = append(requirements, n)
	}
	q := withRequirements(p, requirements)
	q.Staff = slices.Clone(p.Staff)
	q.Costs = nil
	q.Total = grammar.Weight(edits - 1)
	counting := map[*grammar.Grammar]*grammar.Grammar{}
	for k := range q.Staff {
		row := &q.Staff[k]
		row.Rules = slices.Clone(row.Rules)
		row.Bound = grammar.Infinity
		for index, rule := range row.Rules {
			if !rule.Paid() {
				continue
			}
			if counting[rule.Grammar] == nil {
				counting[rule.Grammar] = countingEdits(rule.Grammar)
			}
			row.Rules[index] = problem.Rule{Grammar: counting[rule.Grammar], Bound: grammar.Infinity, Back: rule.Back}
		}
		person{q, k}.harden(r.Words[k], r.Verdicts[k])
	}
	q.Grammar = q.Staff[0].Rules[0].Grammar
	return q
}

// harden makes a row keep its soft bounds, plan, wishes and counts as far as a word does, at no price.
func (p person) harden(word problem.Word, v *problem.Verdict) {
	row := p.own()
	for k, rule := range row.Rules {
		if rule.Soft() {
			row.Rules[k] = problem.Rule{Grammar: rule.Grammar, Bound: max(rule.Bound, v.Weights[k]), Back: rule.Back}
		}
	}
	row.Wishes = slices.Clone(row.Wishes)
	for i, planned := range row.Plan {
		row.Wishes = append(row.Wishes, problem.Wish{Positions: []int{i}, Letters: problem.Letters(planned), Yes: true})
	}
	row.Plan = nil
	for k, w := range row.Wishes {
		w.Positions = slices.DeleteFunc(slices.Clone(w.Positions), func(i int) bool { return !w.Grants(word[i]) })
		w.Weight = grammar.Infinity
		row.Wishes[k] = w
	}
	row.Counts = slices.Clone(row.Counts)
	tallies := v.Tallies
	for k, count := range row.Counts {
		c := *count
		blocks := len(p.blocks(k))
		for _, t := range tallies[:blocks] {
			if t.Short() {
				c.Least = min(c.Least, t.Value)
			}
			c.Most = max(c.Most, t.Value)
		}
		c.Under, c.Over = problem.Hard, problem.Hard
		row.Counts[k] = &c
		tallies = tallies[blocks:]
	}
}

func isEdit(r grammar.Rule) bool {
	return r.Head.Kind == grammar.Substitution || r.Head.Kind == grammar.Missing || r.Head.Kind == grammar.Extra
}

// countingEdits returns a grammar with the same words, which weigh their number of edits.
func countingEdits(g *grammar.Grammar) *grammar.Grammar {
	counting := *g
	counting.Rules = slices.Clone(g.Rules)
	for k, r := range counting.Rules {
		counting.Rules[k] = grammar.Rule{Head: unpriced(r.Head)}
		for _, s := range r.Body {
			counting.Rules[k].Body = append(counting.Rules[k].Body, unpriced(s))
		}
		if isEdit(r) {
			counting.Rules[k].Weight = 1
		}
	}
	return &counting
}

// unpriced returns a symbol without the price of its soft length.
func unpriced(s grammar.Symbol) grammar.Symbol {
	if s.Surcharge() == nil {
		return s
	}
	if _, _, holds := s.Condition(); holds != nil {
		return bare(s).Where(holds)
	}
	return bare(s)
}

// heaviest returns the greatest weight that is paid in any grammar, other than for an edit.
func heaviest(p *problem.Problem) (most grammar.Weight) {
	seen := map[problem.Rule]bool{}
	for _, row := range p.Staff {
		for _, rule := range row.Rules {
			if !rule.Paid() || seen[rule] {
				continue
			}
			seen[rule] = true
			for _, r := range rule.Grammar.Rules {
				if !isEdit(r) {
					most = max(most, r.Weight)
				}
			}
		}
	}
	return most
}

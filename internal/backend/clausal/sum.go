package clausal

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// A tally is a sum seen from both ends. The clauses of a sum only keep its result from being too small, which suits an
// upper bound. So a lower bound is posted as an upper bound on what is lacking.
type tally struct {
	held, lacking order.Int // at least the value less bottom, and at least top less the value
	bottom, top   int64
}

// An adder posts that some terms add up to at most most, and returns their sum as [order.Builder.Sum] does.
type adder func(loose, most int64) order.Int

// postSum posts the range of a sum, which is within the row of its owner or between rows. Its tally tells
// apart the values that the penalties and charges do. If exact is set, the penalties are no more than is due.
func postSum(b *order.Builder, f *model.Frame, s *model.Sum, owner int, x Letters, exact bool) (t tally, err error) {
	var held, lacking []order.Int
	for cell, terms := range f.Cells(s, owner) {
		terms, bottom := lifted(terms, len(f.Alphabet))
		v := cellAmount(b, terms, x[cell.Row][cell.Position])
		top := largest(terms)
		held = append(held, v)
		lacking = append(lacking, mirror(v, top))
		t.bottom += bottom
		t.top += bottom + top
	}
	exactPenalties := exact && len(s.Penalties) > 0
	if exactPenalties || isFixedInRota(f, s) {
		t.held, err = exactSum(b, held, s.Most-t.bottom)
		t.lacking = mirror(t.held, t.top-t.bottom)
		b.Clause(t.held.AtLeast(s.Least - t.bottom))
		return t, err
	}
	add := b.Sum
	differsInSize := func(t model.Term) bool { return abs(t.Amount) != abs(s.Terms[0].Amount) }
	if slices.ContainsFunc(s.Terms, differsInSize) {
		add = func(terms []order.Int, loose, most int64) order.Int { return chainSum(b, terms, loose, most) }
	}
	addHeld := func(loose, most int64) order.Int { return add(held, loose, most) }
	addLacking := func(loose, most int64) order.Int {
		wantsJustOne := loose == most && most == t.top-t.bottom-1
		if wantsJustOne { // "At least one" is a single clause.
			someone(b, held)
			return constant(most)
		}
		return add(lacking, loose, most)
	}
	t.postRange(s, addHeld, addLacking)
	return t, b.Err()
}

func abs(n int64) int64 { return max(n, -n) }

// postRange adds up a sum from each end at which it is bounded or has a price.
func (t *tally) postRange(s *model.Sum, held, lacking adder) {
	from, to := freeRange(s)
	t.held = constant(s.Most - t.bottom)
	t.lacking = constant(t.top - s.Least)
	if from > s.Floor {
		t.lacking = lacking(t.top-from, t.top-s.Least)
	}
	if to < s.Reach {
		t.held = held(to-t.bottom, s.Most-t.bottom)
	}
}

// lifted returns the terms of one cell as a constant, and terms that are positive. The cell holds exactly one letter.
func lifted(terms []model.Term, letters int) (_ []model.Term, bottom int64) {
	for _, t := range terms {
		bottom = min(bottom, t.Amount)
	}
	if bottom == 0 {
		return terms, 0
	}
	all := make([]model.Term, letters)
	for a := range all {
		all[a] = model.Term{Letter: grammar.Letter(a), Amount: -bottom}
	}
	for _, t := range terms {
		all[t.Letter].Amount += t.Amount
	}
	return slices.DeleteFunc(all, func(t model.Term) bool { return t.Amount == 0 }), bottom
}

// cellAmount is [amount] with the clauses by which a bound on it removes the
// letters that fall short, and by which removing those raises it.
func cellAmount(b *order.Builder, terms []model.Term, letters []order.Lit) order.Int {
	v := amount(b, terms, letters)
	for k := 1; len(terms) > 1 && k < len(v.Values); k++ {
		short := slices.Clone(letters)
		for _, t := range terms {
			if t.Amount >= v.Values[k] {
				short[t.Letter] = order.False
			}
		}
		b.Implies(v.Lits[k-1], short...)
		for _, l := range short {
			b.Implies(l, v.Lits[k-1])
		}
	}
	return v
}

func largest(terms []model.Term) (amount int64) {
	for _, t := range terms {
		amount = max(amount, t.Amount)
	}
	return amount
}

// freeRange returns the values below and above which a sum is penalised, charged or broken.
func freeRange(s *model.Sum) (from, to int64) {
	from, to = slices.Concat(s.Penalties, s.Charges).Free()
	return max(from, s.Least), min(to, s.Most)
}

// countingClauses returns about the fewest clauses that some sums between rows take, so that a hopeless formula is
// refused before its rows are made. Telling k counts apart takes a clause for each pair of partial counts.
func countingClauses(sums []model.Sum) (clauses int) {
	for _, s := range sums {
		if _, ok := s.Demand(); ok {
			_, to := freeRange(&s)
			clauses += int(s.Most-to) * int(s.Most-to) / 2
		}
	}
	return clauses
}

// someone posts that not all terms are 0.
func someone(b *order.Builder, terms []order.Int) {
	var positive []order.Lit
	for _, x := range terms {
		positive = append(positive, x.AtLeast(1))
	}
	b.Clause(positive...)
}

// costs returns an integer for each side on which there are some of the penalties, which is at least what those come to.
func (t tally) costs(penalties model.Penalties) (costs []order.Int) {
	if below := penalties.Side(model.Below); below != nil {
		costs = append(costs, image(t.lacking, func(v int64) int64 { return int64(below.Cost(t.top - v)) }))
	}
	if above := penalties.Side(model.Above); above != nil {
		costs = append(costs, image(t.held, func(v int64) int64 { return int64(above.Cost(t.bottom + v)) }))
	}
	return costs
}

package minizinc

import (
	"maps"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/automaton"
)

// A lagrangian is an account of the cost that gives a solver's propagation the strength of the linear program.
//
// Pay each row the duals of the sums that its letters serve. Then, whatever the duals,
//
//	cost = Σ (what a row costs − its pay) + Σ (dual × the sum's value + its penalties).
//
// Each part is its least value, plus a reduced cost. Under good duals the least values add up to nearly the
// optimum, so a cost near that leaves room for little of that, and most arcs of an automaton go at once.
// All of it is worked out here in whole numbers, so rounding a dual can weaken it but not make it wrong.
type lagrangian struct {
	model *model.Model
	scale int64     // the account counts in fractions of a Weight
	grain int64     // an arc's reduced cost counts in so many of the account's units
	pay   [][]int64 // of the class at hand, by position and letter
	least int64     // of the rows that have been added
}

const (
	// fineScale has the denominators of most duals among its divisors.
	fineScale = 60
	// grainsPerDual and mostGrains keep the reduced costs small, since Chuffed takes memory for each value up to the largest.
	grainsPerDual = 200
	mostGrains    = 10_000
)

// newLagrangian returns nil unless the model's sums have duals.
func newLagrangian(m *model.Model) *lagrangian {
	highest := 0.0
	for _, s := range m.Sums {
		for _, t := range s.Terms {
			highest = max(highest, math.Abs(s.Dual*float64(t.Amount)))
		}
	}
	if highest == 0 || highest*float64(m.Length)*float64(m.Rows) > limit.FlatZincInt {
		return nil
	}
	p := &lagrangian{model: m, scale: fineScale, pay: make([][]int64, m.Length)}
	if highest > grainsPerDual || !fits(fineScale*int64(m.Most)) {
		p.scale = 1
	}
	p.grain = max(1, p.scale*int64(highest)/grainsPerDual)
	for i := range p.pay {
		p.pay[i] = make([]int64, len(m.Alphabet))
	}
	return p
}

// setPay works out what a row is paid for each letter.
func (p *lagrangian) setPay(row int) {
	for _, pay := range p.pay {
		clear(pay)
	}
	for k, s := range p.model.Sums {
		for _, t := range s.Terms {
			if t.Rows.Has(row) {
				p.pay[t.Position][t.Letter] += t.Amount * p.dual(&p.model.Sums[k])
			}
		}
	}
}

func (p *lagrangian) dual(s *model.Sum) int64 { return int64(math.Round(s.Dual * float64(p.scale))) }

// scaled returns a weight in the units of the account. One above the most that a solution costs is cut down.
func (p *lagrangian) scaled(w grammar.Weight) int64 { return p.scale * int64(min(w, p.model.Most+1)) }

// addRows counts the first rule of the rows of a class. If asked, it returns the reduced cost of each arc of its automaton.
func (p *lagrangian) addRows(c *model.Class, byArcs bool) (reduced [][]int64) {
	p.setPay(c.Rows[0])
	var least int64
	if byArcs {
		least, reduced = p.reducedCosts(c.Rules[0].Automaton)
	} else {
		least = p.cheapest(c.Rules[0].DAG)
	}
	p.least += int64(len(c.Rows)) * least
	return reduced
}

// reducedCosts returns the least that a word costs beyond its pay, and how many grains each arc adds to that.
func (p *lagrangian) reducedCosts(a *automaton.Automaton) (least int64, reduced [][]int64) {
	reduced = make([][]int64, len(a.Layers))
	after := []int64{0} // for each state, the least from there to the end
	for i, arcs := range slices.Backward(a.Layers) {
		through := func(arc automaton.Arc) int64 { return p.scaled(arc.Weight) - p.pay[i][arc.Letter] + after[arc.To] }
		before := slices.Repeat([]int64{math.MaxInt64}, a.States(i))
		for _, arc := range arcs {
			before[arc.From] = min(before[arc.From], through(arc))
		}
		for _, arc := range arcs {
			reduced[i] = append(reduced[i], min((through(arc)-before[arc.From])/p.grain, mostGrains))
		}
		after = before
	}
	return p.scaled(a.Least) + after[0], reduced
}

// cheapest returns the least that a derivation costs beyond its pay.
func (p *lagrangian) cheapest(d *andor.DAG) int64 {
	least := slices.Repeat([]int64{math.MaxInt64}, int(d.Root())+1)
	for v := range d.Root() + 1 {
		if i, a, leaf := d.Leaf(v); leaf {
			least[v] = -p.pay[i][a]
		}
		for _, and := range d.Ands(v) {
			sum := p.scaled(and.Weight) + least[and.Left]
			if and.Right != andor.None {
				sum += least[and.Right]
			}
			least[v] = min(least[v], sum)
		}
	}
	return least[d.Root()]
}

// postLagrangian posts that the cost is at least the account.
func (l *lowering) postLagrangian(p *lagrangian, sums []*tally) {
	account := linear{constant: p.least}
	for _, r := range l.rows {
		account.addAll(p.grain, r.reduced)
		account.addAll(p.scale, r.rest)
	}
	for _, t := range sums {
		least, reduced := p.split(t)
		account.constant += least
		for _, rise := range reduced {
			account.addAll(int64(rise.Rate), l.units(t, rise))
		}
	}
	if account.fits() {
		l.notPositive(account.minus(p.scale, cost))
	}
}

// split writes dual × value + penalties, which is convex, as its least plus penalties that are 0 there.
// Bounds propagation cannot see that the dual and a penalty for too few pull against each other.
func (p *lagrangian) split(t *tally) (least int64, reduced model.Penalties) {
	slope := p.dual(t.Sum) // before the first bend
	bends := map[int64]int64{t.Least: 0, t.Most: 0}
	for _, piece := range t.pieces {
		bends[min(max(piece.Mark, t.Least), t.Most)] += p.scaled(piece.Rate)
		if piece.Side == model.Below {
			slope -= p.scaled(piece.Rate)
		}
	}
	best := t.Least
	before := int64(0) // The slope counts as 0 outside the range, so that the ends bend too.
	for _, mark := range slices.Sorted(maps.Keys(bends)) {
		slope += bends[mark]
		after := slope
		if mark == t.Most {
			after = 0
		}
		if before < 0 {
			best = mark
			reduced = append(reduced, model.Penalty{Side: model.Below, Mark: mark, Rate: grammar.Weight(min(after, 0) - before)})
		}
		if after > 0 {
			reduced = append(reduced, model.Penalty{Side: model.Above, Mark: mark, Rate: grammar.Weight(after - max(before, 0))})
		}
		before = after
	}
	least = p.dual(t.Sum) * best
	for _, piece := range t.pieces {
		least += p.scaled(piece.Rate) * piece.Units(best)
	}
	return least, reduced
}

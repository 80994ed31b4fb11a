package minizinc

import (
	"github.com/wcfg2cnf/wcfg2cnf/flatzinc"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
)

// A tally is a sum that has been posted.
type tally struct {
	*model.Sum
	pieces model.Penalties        // of its price
	beyond expr                   // its value, less Least
	units  map[model.Penalty]expr // by side and mark
}

func newTally(s *model.Sum, beyond expr) *tally {
	return &tally{s, s.Pieces(), beyond, map[model.Penalty]expr{}}
}

// postSum posts the bounds of a sum within the row of its owner, or between rows.
func (l *lowering) postSum(s *model.Sum, owner int) *tally {
	count := linear{constant: -s.Least}
	for cell, terms := range l.model.Cells(s, owner) {
		for _, t := range terms {
			count.add(t.Amount, l.holds(l.rows[cell.Row].word[cell.Position], t.Letter))
		}
	}
	return newTally(s, l.define(count, 0, s.Most-s.Least))
}

// postLimit posts a rule's weight as the value of its limit.
func (l *lowering) postLimit(rule model.Rule, weight expr) *tally {
	s, unit := &rule.Limit, int64(rule.Unit)
	excess := linear{constant: -s.Least * unit}.minus(-1, weight)
	if len(excess.vars) == 0 {
		return newTally(s, l.number(excess.constant/unit))
	}
	beyond := l.between(0, s.Most-s.Least)
	l.zero(excess.minus(unit, beyond))
	return newTally(s, beyond)
}

// An equality says that a variable is a letter.
type equality struct{ x, letter expr }

// holds returns an integer that is 1 if a variable of a word is a letter, and else 0.
func (l *lowering) holds(x expr, a grammar.Letter) expr {
	is := equality{x, flatzinc.Int(int64(a) + 1)}
	_, fixed := constant(x)
	switch {
	case x == is.letter:
		return flatzinc.Int(1)
	case fixed:
		return flatzinc.Int(0)
	case l.indicators[is] == "":
		l.indicators[is] = l.asInt(l.reify("int_eq", x, is.letter))
	}
	return l.indicators[is]
}

// price returns what some linear penalties on a sum come to. They must be part of an account of the cost.
func (l *lowering) price(t *tally, penalties model.Penalties) (total linear) {
	for _, p := range penalties {
		total.addAll(int64(min(p.Rate, l.model.Most+1)), l.units(t, p)) // one unit at such a rate is too much either way
	}
	return total
}

// units returns by how much a sum lies on the penalised side of a mark.
func (l *lowering) units(t *tally, p model.Penalty) (units linear) {
	side := int64(p.Side)
	distance := linear{constant: side * (t.Least - p.Mark)}
	distance.add(side, t.beyond)
	ends := []int64{side * (t.Least - p.Mark), side * (t.Most - p.Mark)}
	least, most := min(ends[0], ends[1]), max(ends[0], ends[1])
	switch {
	case most <= 0:
		return units
	case len(distance.vars) == 0:
		return linear{constant: max(distance.constant, 0)}
	case least >= 0:
		return distance
	}
	p.Rate = 0 // Penalties that differ only in their rate share a variable.
	if t.units[p] == "" {
		t.units[p] = l.between(0, most)
		l.AddConstraint("int_max", l.define(distance, least, most), flatzinc.Int(0), t.units[p])
	}
	units.add(1, t.units[p])
	return units
}

// notePenalised hands the search the variables of a sum's penalties, for the first position where it meets the sum.
func (l *lowering) notePenalised(t *tally) {
	for _, p := range t.pieces {
		if units := t.units[model.Penalty{Side: p.Side, Mark: p.Mark}]; units != "" {
			i := l.strategy.first(t.Terms)
			l.penalised[i] = append(l.penalised[i], units)
		}
	}
}

// postTotal posts that the cost is that of the rows, plus the penalties.
func (l *lowering) postTotal(sums []*tally) {
	var total linear
	for _, r := range l.rows {
		total.add(1, r.first)
		total.addAll(1, r.rest)
	}
	for _, t := range sums {
		total.addAll(1, l.price(t, t.pieces))
	}
	l.zero(total.minus(1, cost))
}

// postCharges posts the model's second account of the cost, by which a falling cost prunes the sums.
func (l *lowering) postCharges(sums []*tally) {
	account := linear{constant: int64(l.model.Base)}
	for _, t := range sums {
		account.addAll(1, l.price(t, t.Charges))
	}
	if l.model.Exact {
		l.zero(account.minus(1, cost))
	} else if len(account.vars) > 0 && account.fits() {
		l.notPositive(account.minus(1, cost))
	}
}

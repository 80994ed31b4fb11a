package minizinc

import (
	"cmp"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/flatzinc"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
)

// cost is the variable of the total cost, which the frame declares.
const cost expr = "cost"

// posted has what a file's frame needs of its constraints.
type posted struct {
	x      [][]expr // nil where rows share a flow
	search string   // the annotations of the solve item
}

// A lowering is one pass over a model.
type lowering struct {
	*sink
	model    *model.Model
	opts     Options
	strategy strategy
	tables   *tables

	rows       []row
	indicators map[equality]expr
	// penalised has the units of the penalties between rows, by position. The search keeps them low before it picks letters.
	penalised map[int][]expr
}

// A row has the variables of one row.
type row struct {
	word []expr // its values 1, 2, 3... index the alphabet
	// Its cost is the weight of its first rule, plus the rest.
	first expr
	rest  linear
	// reduced is part of the Lagrangian account.
	reduced linear
}

// post makes the variables and the constraints. It gives the same each time.
func (o *Output) post(s *sink) (p posted, err error) {
	l := &lowering{s, o.model, o.opts, o.strategy, &o.tables, make([]row, o.model.Rows), map[equality]expr{}, map[int][]expr{}}
	if o.program != nil {
		p = l.postFlow(o.program)
	} else if p, err = l.postModel(); err != nil {
		return p, err
	}
	if s.overflow {
		return p, limit.TooWide
	}
	return p, s.Err()
}

func (l *lowering) postModel() (p posted, err error) {
	var words [][]expr
	m := l.model
	switch {
	case m.Impossible != "":
		l.clause(nil, nil)
		return posted{x: l.blankX()}, nil
	case l.opts.Encoding == Order:
		words, err = l.postOrder()
	default:
		words, err = l.postRows()
	}
	if err != nil {
		return p, err
	}
	if l.opts.Form != Predicate {
		p.search = l.postSearch(words)
	}
	p.x = l.renumber(words)
	return p, nil
}

// postRows posts the rows, the sums over them and the cost, and returns the words.
func (l *lowering) postRows() (words [][]expr, err error) {
	m := l.model
	account := newLagrangian(m)
	if err := l.postClasses(account); err != nil {
		return nil, err
	}
	sums := make([]*tally, len(m.Sums))
	for k := range m.Sums {
		if err := l.Err(); err != nil {
			return nil, err
		}
		sums[k] = l.postSum(&m.Sums[k], model.Between)
	}
	if l.weighsRows() {
		l.postTotal(sums)
	}
	if l.costBinds() || m.Exact {
		l.postCharges(sums)
	}
	if l.costBinds() && account != nil {
		l.postLagrangian(account, sums)
	}
	for _, t := range sums {
		l.notePenalised(t)
	}
	for _, r := range l.rows {
		words = append(words, r.word)
	}
	return words, nil
}

// costBinds reports whether anything bounds the total cost, so that propagating it is worth while.
func (l *lowering) costBinds() bool {
	return l.opts.Minimize || l.opts.Form != FlatZinc || l.model.Within < grammar.Infinity
}

// weighsRows reports whether the cost is added up from the rows. An automaton needs no weights where the charges give the cost.
func (l *lowering) weighsRows() bool { return l.opts.Encoding != Automaton || !l.model.Exact }

// postClasses gives every row its word by its first rule, and then posts the rest, which may read the rows above.
func (l *lowering) postClasses(account *lagrangian) error {
	classes := l.model.Classes
	for k := range classes {
		var reduced [][]int64
		if account != nil && l.costBinds() {
			reduced = account.addRows(&classes[k], l.opts.Encoding == Automaton)
		}
		if err := l.postRule(&classes[k], 0, reduced); err != nil {
			return err
		}
	}
	for k := range classes {
		c := &classes[k]
		for rule := 1; rule < len(c.Rules); rule++ {
			if err := l.postRule(c, rule, nil); err != nil {
				return err
			}
		}
		for _, owner := range c.Rows {
			l.postOwnSums(c, owner)
		}
	}
	return l.Err()
}

// postRule posts one rule on each row of a class. reduced is as for newLayers.
func (l *lowering) postRule(c *model.Class, k int, reduced [][]int64) (err error) {
	rule := c.Rules[k]
	var layers []layer
	if l.opts.Encoding == Automaton {
		layers = l.newLayers(rule, reduced)
	}
	for _, owner := range c.Rows {
		r := &l.rows[owner]
		if k == 0 {
			r.word = make([]expr, l.model.Length)
		}
		var weight expr
		word := l.read(owner, rule.Back)
		if l.opts.Encoding == Automaton {
			rowCostMatters := l.weighsRows() || c.Bound < grammar.Infinity
			weighed := isLimited(rule) || rule.Paid && rowCostMatters
			weight = l.postAutomaton(rule, layers, word, &r.reduced, weighed)
		} else {
			weight, err = l.postEquations(c, rule, word)
		}
		switch err := cmp.Or(err, l.Err()); {
		case err != nil:
			return err
		case k == 0:
			r.first = weight
		case rule.Paid:
			r.rest.add(1, weight)
		case rule.Limit.Penalties != nil:
			t := l.postLimit(rule, weight)
			r.rest.addAll(1, l.price(t, t.pieces))
		}
	}
	return nil
}

// isLimited reports whether a rule's weight has a bound or a price.
func isLimited(rule model.Rule) bool {
	return rule.Bound < grammar.Infinity || rule.Limit.Penalties != nil
}

// read returns a row's word after so many letters of its history. Without any, it is the row's own slice.
func (l *lowering) read(owner, back int) []expr {
	if back == 0 {
		return l.rows[owner].word
	}
	word := make([]expr, back+l.model.Length)
	for i := range word {
		cell := l.model.Locate(owner, i-back)
		word[i] = l.rows[cell.Row].word[cell.Position]
	}
	return word
}

// postOwnSums posts the sums within a row, and the bound on its cost.
func (l *lowering) postOwnSums(c *model.Class, owner int) {
	r := &l.rows[owner]
	for k := 0; k < len(c.Sums) && l.Err() == nil; k++ {
		t := l.postSum(&c.Sums[k], owner)
		r.rest.addAll(1, l.price(t, t.pieces))
	}
	if _, most := c.Extent(); c.Bound == most { // else the ranges of the parts imply it
		l.notPositive(r.rest.minus(-1, r.first).minus(1, l.number(int64(c.Bound))))
	}
}

// postEquations posts a rule on a word, which it fills in where it is still blank, and returns its weight.
func (l *lowering) postEquations(c *model.Class, rule model.Rule, word []expr) (weight expr, err error) {
	// A DAG's own bound needs no variable. One that is shared with other costs does.
	sharesTotal := l.model.Within < grammar.Infinity && !standsAlone(l.model)
	sharesRowBound := c.Bound < grammar.Infinity && c.Apart() > 0
	costIsAskedFor := l.opts.Minimize || l.opts.Form != FlatZinc
	costIsRead := sharesTotal || sharesRowBound || costIsAskedFor
	costs := rule.Paid || rule.Limit.Penalties != nil
	opts := flatzinc.Options{NoGuards: l.opts.NoGuards, CostVars: costs && costIsRead}
	own, weight, err := flatzinc.Post(l.sink, rule.DAG, opts)
	for i, x := range own {
		if word[i] == "" {
			word[i] = x
		}
		l.equate(word[i], x)
	}
	return weight, err
}

// standsAlone reports whether a model is one rule on one row.
func standsAlone(m *model.Model) bool {
	return m.Rows == 1 && len(m.Sums) == 0 && m.Classes[0].Apart() == 0
}

// value returns what stands for a letter in x.
func (o Options) value(a int) int64 {
	if o.Numbers == nil {
		return int64(a) + 1
	}
	return o.Numbers[a]
}

// renumber returns x, which has the words in the values that the options ask for.
func (l *lowering) renumber(words [][]expr) (x [][]expr) {
	if l.opts.Numbers == nil {
		return words
	}
	numbers := l.newColumn(l.opts.Numbers)
	for _, word := range words {
		word = slices.Clone(word)
		for i, letter := range word {
			word[i] = l.lookUp(numbers, letter)
		}
		x = append(x, word)
	}
	return x
}

// blankX returns an x for a model without solutions.
func (l *lowering) blankX() [][]expr {
	return slices.Repeat([][]expr{slices.Repeat([]expr{flatzinc.Int(1)}, l.model.Length)}, l.model.Rows)
}

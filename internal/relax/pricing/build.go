package pricing

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/parallel"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/automaton"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A builder makes the oracles. Rows mostly differ in their domains, costs and counts alone, so they share all else.
type builder struct {
	*Decomposition
	ctx     context.Context
	threads int
	rows    []row // by class
}

// A row has the rules and sums of a class that its oracle sees.
type row struct {
	*model.RowSpec
	rules    []model.RuleSpec
	automata []*automaton.Automaton // by rule, or nil if the first rule's DAG is taken alone
	dag      *andor.DAG
	sums     []*model.Sum
	partial  bool
}

// New returns the decomposition of an instance. What reads other rows, or has too large an automaton, is left out, which still gives bounds.
func New(ctx context.Context, in *model.Instance, threads int) (*Decomposition, error) {
	return NewWithin(ctx, in, threads, Budget{foldingWork, mostEntries})
}

// NewWithin is New with another budget, with which tests make small rows take the ways of large ones.
func NewWithin(ctx context.Context, in *model.Instance, threads int, tables Budget) (*Decomposition, error) {
	d := &Decomposition{Instance: in, letters: len(in.Alphabet), Oracles: make([]Oracle, len(in.Classes)), budget: tables}
	d.grains = slices.Repeat([]Grain{ByCell}, d.CellCount())
	b := &builder{Decomposition: d, ctx: ctx, threads: threads, rows: make([]row, len(in.Classes))}
	errs := make([]error, len(b.rows))
	parallel.For(threads, len(b.rows), func(_, k int) { b.rows[k], errs[k] = newRow(ctx, &in.Classes[k]) })
	if err := cmp.Or(errs...); err != nil {
		return nil, err
	}
	b.measure()
	b.addNetworks()
	if err := b.addCharts(); err != nil {
		return nil, err
	}
	return d, ctx.Err()
}

func newRow(ctx context.Context, class *model.RowSpec) (r row, err error) {
	r = row{RowSpec: class}
	if len(class.Rules) == 1 && len(class.Sums) == 0 {
		if r.dag, err = class.Rules[0].DAG(ctx); err != nil {
			return r, err
		}
		if dearest := problem.Plus(heaviest(r.dag), r.mostForLetters()); dearest <= class.Bound {
			r.rules = class.Rules
			return r, nil
		}
	}
	for k, rule := range class.Rules {
		if rule.Back > 0 {
			r.partial = true
			continue
		}
		a, err := rule.Automaton(ctx)
		switch {
		case err == nil:
			r.rules = append(r.rules, rule)
			r.automata = append(r.automata, a)
		case !limit.IsExceeded(err):
			return r, err
		case k == 0:
			return r.firstRuleAlone(ctx)
		default:
			r.partial = true
		}
	}
	for k := range class.Sums {
		if s := &class.Sums[k]; s.LooksBack() {
			r.partial = true
		} else {
			r.sums = append(r.sums, s)
		}
	}
	return r, nil
}

func (r row) firstRuleAlone(ctx context.Context) (row, error) {
	dag, err := r.Rules[0].DAG(ctx)
	return row{RowSpec: r.RowSpec, rules: r.Rules[:1], dag: dag, partial: true}, err
}

func (r *row) mostForLetters() (most grammar.Weight) {
	for _, line := range r.Costs {
		most = problem.Plus(most, slices.Max(append(line[:len(line):len(line)], 0)))
	}
	return most
}

// heaviest returns the weight of a DAG's heaviest derivation, whatever its bound.
func heaviest(dag *andor.DAG) grammar.Weight {
	if rule := (model.Rule{DAG: dag}); !rule.Empty() {
		return rule.Heaviest()
	}
	return 0
}

// weights say what a rule's words can weigh.
type weights struct{ divisor, most grammar.Weight }

func weightsOfDAG(dag *andor.DAG) weights {
	w := weights{most: heaviest(dag)}
	for v := range dag.Root() + 1 {
		for _, a := range dag.Ands(v) {
			w.divisor = decimal.GCD(w.divisor, a.Weight)
		}
	}
	return w
}

func weightsOfAutomaton(a *automaton.Automaton) (w weights) {
	if a.Empty() {
		return w
	}
	w.divisor = a.Least
	w.most = grammar.Weight(a.Remaining(a.Weights)[0][0].Most)
	for _, arcs := range a.Layers {
		for _, arc := range arcs {
			w.divisor = decimal.GCD(w.divisor, arc.Weight)
		}
	}
	return w
}

// measure finds the step, and the most that a row and a roster can cost.
func (b *builder) measure() {
	dags := map[*andor.DAG]weights{}
	automata := map[*automaton.Automaton]weights{}
	costs := costSet{}
	penalties := func(s *model.Sum, most int64) float64 {
		for _, p := range s.Penalties {
			costs.add(p.Rate)
		}
		return float64(max(s.Cost(s.Least), s.Cost(min(s.Most, most))))
	}
	for _, r := range b.rows {
		cost := float64(r.mostForLetters())
		for _, w := range slices.Concat(r.Costs...) {
			costs.add(w)
		}
		for k, rule := range r.rules {
			var w weights
			if r.automata == nil {
				w = lookUp(dags, r.dag, weightsOfDAG)
			} else {
				w = lookUp(automata, r.automata[k], weightsOfAutomaton)
			}
			cost += penalties(&rule.Limit, int64(w.most/rule.Unit))
			if rule.Paid {
				costs.add(w.divisor)
				cost += float64(w.most)
			}
		}
		for _, s := range r.sums {
			cost += penalties(s, s.Most)
		}
		b.MostRowCost = max(b.MostRowCost, cost)
		b.MostCost += cost * float64(len(r.Rows))
		b.Partial = b.Partial || r.partial
	}
	for k := range b.Sums {
		b.MostCost += penalties(&b.Sums[k], b.Sums[k].Most)
	}
	b.Step = costs.divisor()
	if b.Partial { // What the oracles do not see may cost anything.
		b.Step, b.MostCost = 1, limit.Cost
	}
	b.MostRowCost /= float64(b.Step)
	b.MostCost = b.MostCost / float64(b.Step) * (1 + 1e-9)
	b.UsualCost = costs.mean() / float64(b.Step)
}

// A costSet has different costs above 0.
type costSet map[grammar.Weight]bool

func (s costSet) add(cost grammar.Weight) {
	if cost > 0 {
		s[cost] = true
	}
}

func (s costSet) divisor() (divisor grammar.Weight) {
	for cost := range s {
		divisor = decimal.GCD(divisor, cost)
	}
	return max(divisor, 1)
}

// mean returns the geometric mean, or 1 for an empty set.
func (s costSet) mean() float64 {
	sum := 0.0
	for _, cost := range slices.Sorted(maps.Keys(s)) {
		sum += math.Log(float64(cost))
	}
	return math.Exp(sum / float64(max(len(s), 1)))
}

// lookUp returns a map's value, which it makes if there is none.
func lookUp[K comparable, V any](values map[K]V, key K, build func(K) V) V {
	value, known := values[key]
	if !known {
		value = build(key)
		values[key] = value
	}
	return value
}

// addNetworks gives an oracle to each row with automata, unless their product is too large.
// Rows whose rules come from the same grammars are a family, and share that product.
func (b *builder) addNetworks() {
	var families [][]int
	same := func(a, b model.RuleSpec) bool { return a.Grammar == b.Grammar && a.Paid == b.Paid }
	for k, r := range b.rows {
		if r.automata == nil {
			continue
		}
		f := slices.IndexFunc(families, func(family []int) bool { return slices.EqualFunc(b.rows[family[0]].rules, r.rules, same) })
		if f < 0 {
			f = len(families)
			families = append(families, nil)
		}
		families[f] = append(families[f], k)
	}
	networks := make([]*network, len(b.rows))
	parallel.For(b.threads, len(families), func(_, f int) { b.addFamily(families[f], networks) })
	parallel.For(b.threads, len(networks), func(_, k int) {
		if n := networks[k]; n != nil && b.ctx.Err() == nil {
			b.Oracles[k] = n.fitted()
		}
	})
}

func (b *builder) addFamily(classes []int, networks []*network) {
	m := &multiplier{Decomposition: b.Decomposition}
	for r, rule := range b.rows[classes[0]].rules {
		var automata []*automaton.Automaton
		for _, k := range classes {
			automata = append(automata, b.rows[k].automata[r])
		}
		m.rules = append(m.rules, newUnion(automata, rule.Paid, b.Length, b.letters))
	}
	var starts numbering[int32]
	own := make([]int32, len(classes))
	for j, k := range classes {
		var states []int32
		for r, a := range b.rows[k].automata {
			states = append(states, m.rules[r].starts[a])
		}
		own[j] = starts.of(states)
	}
	shared := &source{graph: m.multiply(b.ctx, starts.tuples)}
	resources := resourcePool{Decomposition: b.Decomposition, tags: m.tags.tuples, made: map[string][]*Resource{}}
	for j, k := range classes {
		r := &b.rows[k]
		bounded := b.Steps(r.Bound) < b.MostRowCost
		exact := b.MostRowCost < 1<<52 // A cost in floating point is held to a bound only while it is exact.
		if shared.graph != nil && (!bounded || exact) {
			networks[k] = &network{Decomposition: b.Decomposition, class: k, source: shared, start: own[j], resources: resources.of(r, bounded)}
		}
	}
}

// fitted returns the network with its row's costs and domains.
func (n *network) fitted() Oracle {
	class := &n.Classes[n.class]
	n.costs = n.cellCosts(class)
	for cell := range Var(len(n.costs)) {
		if !n.inDomains(class, cell) {
			n.costs[cell] = math.Inf(1)
		}
	}
	var arcs int
	arcs, n.cells = n.source.reach(n.start, n.allows)
	if ownGraph*arcs < n.source.arcs() {
		return n.Within(&Workspace{}, n.allows)
	}
	return n.planned()
}

func (d *Decomposition) cellCosts(class *model.RowSpec) []float64 {
	costs := make([]float64, d.CellCount())
	for cell, w := range slices.Concat(class.Costs...) {
		costs[cell] = d.Steps(w)
	}
	return costs
}

func (d *Decomposition) inDomains(class *model.RowSpec, cell Var) bool {
	return class.Domains[d.Position(cell)][d.Letter(cell)]
}

// A resourcePool makes each different resource of a family once.
type resourcePool struct {
	*Decomposition
	tags [][]grammar.Weight
	made map[string][]*Resource
}

// of returns the resources of a row: its rules that are not paid, its sums, and its bound.
func (p *resourcePool) of(r *row, bounded bool) (resources []*Resource) {
	for k := range r.rules {
		if rule := &r.rules[k]; !rule.Paid {
			byTag := make([]int64, len(p.tags)+1) // never nil
			for tag, weights := range p.tags {
				byTag[tag] = int64(weights[k] / rule.Unit)
			}
			resources = append(resources, p.resource(&rule.Limit, byTag))
		}
	}
	for _, s := range r.sums {
		resources = append(resources, p.resource(s, nil))
	}
	if bounded {
		resources = append(resources, p.costResource(r.RowSpec))
	}
	return resources
}

func (p *resourcePool) resource(s *model.Sum, byTag []int64) *Resource {
	key := fmt.Sprint(s.Least, s.Most, s.Floor, s.Reach, s.Penalties, byTag, len(s.Terms), s.Terms[:min(len(s.Terms), 1)])
	k := slices.IndexFunc(p.made[key], func(r *Resource) bool { return slices.Equal(r.sum.Terms, s.Terms) })
	if k < 0 {
		k = len(p.made[key])
		p.made[key] = append(p.made[key], p.newResource(s, byTag))
	}
	return p.made[key][k]
}

// addCharts gives each row that has no oracle yet the DAG of its first rule.
func (b *builder) addCharts() (err error) {
	charts := map[*andor.DAG]*chart{}
	sets := map[nodeSet]Var{}
	for k, r := range b.rows {
		if b.Oracles[k] != nil {
			continue
		}
		if r.automata != nil {
			if r, err = r.firstRuleAlone(b.ctx); err != nil {
				return err
			}
			b.Partial = true
		}
		own := *lookUp(charts, r.dag, func(dag *andor.DAG) *chart { return b.newChart(dag, sets) })
		own.class = k
		if r.Costs != nil {
			own.costs = b.cellCosts(r.RowSpec)
		}
		b.Oracles[k] = own.Within(&Workspace{}, func(cell Var) bool { return b.inDomains(r.RowSpec, cell) })
		if err := b.ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

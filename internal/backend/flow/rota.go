package flow

import (
	"errors"
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model/automaton"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A circulation is the layout of a rota's program, whose one group has no flows. Its size ignores the number of rows.
//
// Each arc has a variable for how often the rota takes it, and each state one for its visits. The arcs in use must be connected, so
// a second flow runs along them alone, from one start, the root, and brings each start a unit for each visit (Gavish and Graves, 1978).
//
// The constraints begin with the arcs that leave each state, then those that enter each, and then the arcs of each letter.
type circulation struct {
	states, starts, arcs int
	first                Var // after the letters
}

func (c *circulation) times(arc int) Var            { return c.first + Var(arc) }
func (c *circulation) visits(s automaton.State) Var { return c.times(c.arcs) + Var(s) }
func (c *circulation) carried(arc int) Var          { return c.times(c.arcs) + Var(c.states+arc) }
func (c *circulation) supply(s automaton.State) Var { return c.carried(c.arcs) + Var(s) }
func (c *circulation) root(s automaton.State) Var   { return c.supply(s) + Var(c.starts) }
func (c *circulation) end() Var                     { return c.root(automaton.State(c.starts)) }

// lowerRota posts a model's rota in place of its classes.
func (p lowering) lowerRota(r *model.Rota) {
	rows := make([]int, p.Rows)
	if r.States == 0 {
		p.contradict()
		return
	}
	for row := range rows {
		rows[row] = row
	}
	p.format = 3
	p.Groups = []Group{{Rows: rows}}
	p.rota = &circulation{r.States, r.Starts, len(r.Arcs), p.Letter(1, 0, 0)}
	p.Most = make([]int64, p.rota.end())
	for v := p.rota.first; v < p.rota.end(); v++ {
		p.Most[v] = int64(p.Rows)
	}
	total := p.postCirculation(r)
	p.postConnection(r.Cycle)
	for k := range r.Sums {
		total.add(p.postSum(&r.Sums[k], p.Groups))
	}
	p.bound(&total, r.Total)
	p.Objective = total.terms
}

func (p lowering) postCirculation(r *model.Rota) cost {
	c, weight := p.rota, cost{most: r.Heaviest(p.Rows)}
	leaving := make([][]Term, c.states)
	entering := make([][]Term, c.states)
	letters := make([][]Term, c.first)
	for k, arc := range r.Arcs {
		t := Term{c.times(k), 1}
		letter := p.Letter(0, arc.Position, arc.Letter)
		leaving[arc.From] = append(leaving[arc.From], t)
		entering[arc.To] = append(entering[arc.To], t)
		letters[letter] = append(letters[letter], t)
		p.Most[letter] = int64(p.Rows)
		if arc.Weight > 0 {
			weight.terms = append(weight.terms, Term{t.Var, int64(arc.Weight)})
		}
	}
	for k, terms := range slices.Concat(leaving, entering) {
		p.post(append(terms, Term{c.visits(automaton.State(k % c.states)), -1}), Equal, 0)
	}
	for letter, terms := range letters {
		p.post(append(terms, Term{Var(letter), -1}), Equal, 0)
	}
	var starts []Term
	for s := range automaton.State(c.starts) {
		starts = append(starts, Term{c.visits(s), 1})
	}
	p.post(starts, Equal, int64(p.Rows))
	return weight
}

// postConnection posts the second flow. The roots come first, so that none of its variables passes for a penalty.
func (p lowering) postConnection(cycle *automaton.Cycle) {
	c, rows := p.rota, int64(p.Rows)
	var roots []Term
	balances := make([][]Term, c.states)
	for s := range automaton.State(c.starts) {
		p.Most[c.root(s)] = 1
		roots = append(roots, Term{c.root(s), 1})
		balances[s] = []Term{{c.supply(s), 1}, {c.visits(s), -1}}
	}
	p.post(roots, Equal, 1)
	for s := range automaton.State(c.starts) {
		p.post([]Term{{c.supply(s), 1}, {c.root(s), -rows}}, AtMost, 0)
	}
	for k, arc := range cycle.Arcs {
		p.post([]Term{{c.carried(k), 1}, {c.times(k), -rows}}, AtMost, 0)
		if arc.From != arc.To {
			balances[arc.From] = append(balances[arc.From], Term{c.carried(k), -1})
			balances[arc.To] = append(balances[arc.To], Term{c.carried(k), 1})
		}
	}
	for _, terms := range balances {
		p.post(terms, Equal, 0)
	}
}

const rotaLegend = "group 1 rota of %d states %d starts %d arcs"

func (c *circulation) legend() string { return fmt.Sprintf(rotaLegend, c.states, c.starts, c.arcs) }

func (p *Program) readRota(line string) bool {
	c := &circulation{first: p.Letter(1, 0, 0)}
	_, err := fmt.Sscanf(line, rotaLegend, &c.states, &c.starts, &c.arcs)
	isGraph := 1 <= c.starts && c.starts <= c.states && c.states <= c.arcs
	hasVariables := c.arcs <= len(p.Most) && int(c.end()) <= len(p.Most)
	if err != nil || !isGraph || !hasVariables {
		return false
	}
	p.rota = c
	return true
}

// cycle reads the rota's graph off the constraints, without its weights.
func (p *Program) cycle() (*automaton.Cycle, error) {
	c := p.rota
	if len(p.Groups) != 1 || len(p.Constraints) < 2*c.states+int(c.first) {
		return nil, ErrLegend
	}
	cycle := &automaton.Cycle{Period: p.Length, States: c.states, Starts: c.starts, Arcs: make([]automaton.CycleArc, c.arcs)}
	for k, constraint := range p.Constraints[:2*c.states+int(c.first)] {
		for _, t := range constraint.Terms {
			if t.Var < c.first || t.Var >= c.times(c.arcs) {
				continue
			}
			arc := &cycle.Arcs[t.Var-c.first]
			switch {
			case k < c.states:
				arc.From = automaton.State(k)
			case k < 2*c.states:
				arc.To = automaton.State(k - c.states)
			default:
				_, arc.Position, arc.Letter, _ = p.Cell(Var(k - 2*c.states))
			}
		}
	}
	return cycle, nil
}

// splitRota returns the rows of an Euler circuit.
func (p *Program) splitRota(values []int64) ([]problem.Word, error) {
	cycle, err := p.cycle()
	if err != nil {
		return nil, err
	}
	if word := cycle.Circuit(values[p.rota.first:p.rota.times(p.rota.arcs)], p.Rows); word != nil {
		return slices.Collect(slices.Chunk(problem.Word(word), p.Length)), nil
	}
	return nil, errNoRows
}

// extendRota returns the solution that has the given rows. Its second flow runs along the arcs by which the rota first comes to each state.
func (p *Program) extendRota(words []problem.Word) ([]int64, error) {
	cycle, err := p.cycle()
	if err != nil {
		return nil, err
	}
	walk := cycle.Walk(slices.Concat(words...))
	if walk == nil {
		return nil, errors.New("the rows are no closed walk through the rota's states")
	}
	c, root := p.rota, cycle.Arcs[walk[0]].From
	values := make([]int64, len(p.Most))
	values[c.root(root)] = 1
	values[c.supply(root)] = int64(p.Rows)
	var tree []int
	for _, k := range walk {
		arc := cycle.Arcs[k]
		if arc.To != root && values[c.visits(arc.To)] == 0 {
			tree = append(tree, k)
		}
		values[c.times(k)]++
		values[c.visits(arc.To)]++
		values[p.Letter(0, arc.Position, arc.Letter)]++
	}
	needs := make([]int64, c.states)
	copy(needs, values[c.visits(0):][:c.starts])
	for _, k := range slices.Backward(tree) {
		arc := cycle.Arcs[k]
		values[c.carried(k)] = needs[arc.To]
		needs[arc.From] += needs[arc.To]
	}
	p.PayPenalties(values, 0)
	return values, p.Check(values)
}

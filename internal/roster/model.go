package roster

import (
	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
)

// A Model is a problem with the DAGs of its rows.
type Model struct {
	*Problem
	Classes []Class
	// Impossible names a simple cause for which there is no solution, if there
	// is one. The other fields are then not to be used.
	Impossible string

	Least, Most grammar.Weight // bounds on the total cost, from each row alone
	Step        grammar.Weight // every cost is a multiple of it
}

// A Class is a set of interchangeable rows.
type Class struct {
	Rows []int
	DAG  *andor.DAG
}

// Extent returns bounds on the cost of one of the class's rows.
func (c Class) Extent() (least, most grammar.Weight) { return c.DAG.Bounds(c.DAG.Root()) }

// Build builds one DAG for each class of rows.
func Build(p *Problem) (m *Model, err error) {
	m = &Model{Problem: p, Impossible: p.tooFewRows()}
	if m.Impossible != "" {
		return m, nil
	}
	size := 0
	for _, rows := range p.Classes() {
		d, err := andor.Build(p.Staff[rows[0]].Rules[0].Grammar, p.Row(rows[0]), p.RowBound(rows[0]))
		if err != nil {
			return nil, err
		}
		if d.Root() == andor.None {
			m.Impossible, err = p.WhyNoWord(rows[0])
			return m, err
		}
		_, ands := d.Size()
		if size += ands; size > limit.AndNodes {
			return nil, limit.Exceeded(limit.AndNodes, "AND nodes in all rows", "give fewer rows a --word of their own")
		}
		if err := m.add(Class{rows, d}); err != nil {
			return nil, err
		}
	}
	m.Step = max(m.Step, 1)
	m.Impossible, err = m.simpleCause()
	return m, err
}

func (m *Model) add(c Class) error {
	m.Classes = append(m.Classes, c)
	least, most := c.Extent()
	for range c.Rows {
		if m.Least, m.Most = m.Least+least, m.Most+most; m.Most > limit.Cost {
			return limit.TooCostly
		}
	}
	for v := range c.DAG.Root() + 1 {
		for _, a := range c.DAG.Ands(v) {
			for w := a.Weight; w != 0; {
				m.Step, w = w, m.Step%w // Euclid's algorithm
			}
		}
	}
	return nil
}

// Row returns a row as package andor takes it. Where the demand needs every
// row, only letters in demand are left.
func (p *Problem) Row(row int) andor.Row {
	domains := p.Staff[row].Domains
	if p.Demand != nil {
		domains = andor.NewDomains(p.Length(), len(p.Alphabet))
		for i, demand := range p.Demand {
			total := sum(demand)
			for a, needed := range demand {
				domains[i][a] = p.Staff[row].Domains[i][a] && total-needed < p.Rows()
			}
		}
	}
	return andor.Row{Domains: domains, Costs: p.Costs}
}

// Supply returns how many rows can hold each letter at each position.
func Supply(classes []Class) [][]int {
	supply := make([][]int, classes[0].DAG.Length())
	for i := range supply {
		supply[i] = make([]int, len(classes[0].DAG.Alphabet()))
	}
	for _, c := range classes {
		for v := range c.DAG.Root() + 1 {
			if i, a, ok := c.DAG.Leaf(v); ok {
				supply[i][a] += len(c.Rows)
			}
		}
	}
	return supply
}

// RoundUp returns the least multiple of the step that is at least w.
func (m *Model) RoundUp(w grammar.Weight) grammar.Weight { return m.RoundDown(w + m.Step - 1) }

// RoundDown returns the greatest multiple of the step that is at most w, which must not be negative.
func (m *Model) RoundDown(w grammar.Weight) grammar.Weight { return w - w%m.Step }

func sum(counts []int) (total int) {
	for _, n := range counts {
		total += n
	}
	return total
}

// Cheapest returns a cheapest word of a row's first rule, whatever the bounds and the
// demand, by weighted CYK alone. The word is nil if the row has none.
func (p *Problem) Cheapest(row int) (Word, grammar.Weight, error) {
	tree, err := andor.Parse(p.Staff[row].Rules[0].Grammar, andor.Row{Domains: p.Staff[row].Domains, Costs: p.Costs})
	if tree == nil {
		return nil, grammar.Infinity, err
	}
	letters := map[string]grammar.Letter{}
	for a, name := range p.Alphabet {
		letters[name] = grammar.Letter(a)
	}
	var word Word
	for _, name := range tree.Word() {
		word = append(word, letters[name])
	}
	return word, tree.Cost, nil
}

// Plain returns the problem of rows that have one grammar and one bound, and differ in their domains alone.
func Plain(g *grammar.Grammar, bound grammar.Weight, domains ...andor.Domains) *Problem {
	p := &Problem{Grammar: g, Alphabet: g.Terminals(), Total: grammar.Infinity}
	rules := []Rule{{Grammar: g, Bound: grammar.Infinity}}
	for _, d := range domains {
		p.Staff = append(p.Staff, Row{Rules: rules, Domains: d, Bound: bound})
	}
	return p
}

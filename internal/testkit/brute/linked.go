package brute

import (
	"fmt"
	"slices"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// pieces says what a linked problem may have beyond a mixed one.
type pieces struct {
	covers, squares, softBounds, softLengths, windows, back, histories, plans bool
}

// DrawLinked is like DrawMixed, and adds any of these, alone or mixed: covers on groups and for each of a
// group, squares, soft bounds and lengths, windows, rules that look back on a history of any kind, and plans.
func DrawLinked(t *rapid.T) Roster {
	m := newLinkedMixer(t)
	return m.roster()
}

// DrawLinkedRow draws a problem of one such row without covers, and returns its words.
func DrawLinkedRow(t *rapid.T) (*problem.Problem, Words) {
	m := newLinkedMixer(t)
	if m.Wrap == problem.Rotating {
		m.Wrap = problem.Cyclic
	}
	return m.oneRow()
}

func newLinkedMixer(t *rapid.T) *mixer {
	m := newMixer(t)
	if m.oneIn(2) { // which leaves room for more rows
		m.length = 2
		m.Costs = Costs(t, m.length, len(m.Alphabet))
	}
	odds := Uniform(t, 2, 5)
	m.linked = &pieces{m.oneIn(2), m.oneIn(odds), m.oneIn(odds), m.oneIn(odds), m.oneIn(odds), m.oneIn(odds), false, m.oneIn(odds)}
	switch Uniform(t, 0, 5) {
	case 2, 3:
		m.linked.histories = true
	case 4:
		m.Wrap = problem.Cyclic
	case 5:
		m.Wrap = problem.Rotating
	}
	if (m.linked.histories || m.Wrap != problem.NoWrap) && !m.linked.windows {
		m.linked.windows = m.oneIn(3)
		m.linked.back = m.linked.back || !m.linked.windows
	}
	if m.linked.plans {
		m.ChangeCost = grammar.Weight(Uniform(t, 1, 3))
	}
	t.Logf("%+v", *m.linked)
	return m
}

// linkedRow draws a row with the problem's pieces. It tries a few times for one that has words.
func (m *mixer) linkedRow() (row problem.Row) {
	for range 4 {
		row = m.mixedRow()
		row.Bound = None
		if len(m.Staff) > 0 && !m.oneIn(3) {
			row.Rules, row.Counts = m.Staff[0].Rules, m.Staff[0].Counts
		} else {
			m.linkRules(&row)
		}
		for k := Uniform(m.t, 0, 4); m.linked.histories && k > 0; k-- {
			row.History = append(row.History, m.letter())
		}
		if m.linked.plans && !m.oneIn(4) {
			row.Plan = Domains(m.t, m.length, len(m.Alphabet), 2)
		}
		if words := m.words(&row); len(words) > 0 {
			if m.oneIn(4) {
				row.Bound = words[Uniform(m.t, 0, len(words)-1)].Cost + grammar.Weight(Uniform(m.t, 0, 3))
			}
			break
		}
	}
	return row
}

func (m *mixer) linkRules(row *problem.Row) {
	row.Rules = slices.Clone(row.Rules)
	if m.linked.softLengths {
		row.Rules = append(row.Rules, problem.Rule{Grammar: m.runs(), Bound: None})
	}
	if m.linked.back {
		row.Rules = append(row.Rules, m.ruleThatLooksBack())
	}
	if m.linked.softBounds && len(row.Rules) == 1 {
		row.Rules = append(row.Rules, problem.Rule{Grammar: m.machine(true), Bound: None})
	}
	for k := 1; m.linked.softBounds && k < len(row.Rules); k++ {
		if r := &row.Rules[k]; !m.oneIn(3) && (r.Back == 0 || m.Wrap == problem.NoWrap) {
			r.Bound = grammar.Weight(Uniform(m.t, 0, 4))
			r.Unit = 1
			r.Price = m.square(problem.Price{Rate: grammar.Weight(Uniform(m.t, 1, 3))})
		}
	}
	for k := Uniform(m.t, 1, 2); m.linked.windows && k > 0; k-- {
		row.Counts = append(row.Counts, m.sum(m.window()))
	}
	for k, s := range row.Counts {
		c := m.counts[s]
		c.Price = m.square(c.Price)
		row.Counts[k] = m.sum(c)
	}
}

// square may square a price.
func (m *mixer) square(p problem.Price) problem.Price {
	p.Squared = m.linked != nil && m.linked.squares && p.Rate != None && !m.oneIn(3)
	return p
}

func (m *mixer) window() Count {
	c := Count{Text: "a window", Sliding: true, Per: Uniform(m.t, 1, m.length+3), Price: problem.Price{Rate: m.price()}}
	var largest int
	for range Uniform(m.t, 1, 2) {
		term := problem.Term{Letter: m.letter(), Amount: []int64{1, 1, 1, 2}[Uniform(m.t, 0, 3)]}
		if m.Wrap == problem.NoWrap && !m.linked.histories && m.oneIn(4) {
			term.At = Domains(m.t, 1, m.length, 3)[0]
		}
		c.Terms = append(c.Terms, term)
		largest = max(largest, int(term.Amount))
	}
	c.Least = int64(max(Uniform(m.t, -1, c.Per*largest/2), 0))
	c.Most = c.Least + int64(Uniform(m.t, 0, c.Per*largest/2+1))
	return c
}

func (m *mixer) ruleThatLooksBack() problem.Rule {
	weighted := m.Wrap == problem.NoWrap
	r := problem.Rule{Grammar: m.machine(weighted), Bound: None, Back: Uniform(m.t, 1, 8-m.length-len(m.Alphabet)/3)}
	switch {
	case weighted && m.oneIn(4):
		r.Grammar = m.runs()
	case m.oneIn(4): // any grammar, after any letters
		r.Grammar, _ = grammarOver(m.t, m.Alphabet, false)
		for _, name := range m.Alphabet {
			r.Grammar.Add(grammar.N("S"), 1, grammar.T(name), grammar.N("S"))
		}
		for k := 0; !weighted && k < len(r.Grammar.Rules); k++ {
			r.Grammar.Rules[k].Weight = 0
		}
	}
	if weighted && m.oneIn(3) {
		r.Bound = grammar.Weight(Uniform(m.t, 1, 6))
	}
	m.t.Logf("grammar %p: %v", r.Grammar, r.Grammar.Rules)
	return r
}

// machine draws the grammar of a small automaton, which has most words.
func (m *mixer) machine(weighted bool) *grammar.Grammar {
	g := &grammar.Grammar{Start: "S", Alphabet: m.Alphabet}
	states := []string{"S", "A", "B"}[:Uniform(m.t, 2, 3)]
	add := func(head string, body ...grammar.Symbol) {
		if weight := grammar.Weight(max(Uniform(m.t, -1, 2), 0)); weighted {
			g.Add(grammar.N(head), weight, body...)
		} else {
			g.Add(grammar.N(head), 0, body...)
		}
	}
	for _, state := range states {
		for a, name := range m.Alphabet {
			if a == 0 || !m.oneIn(4) {
				add(state, grammar.T(name), grammar.N(states[Uniform(m.t, 0, len(states)-1)]))
			}
		}
		if state == "S" || !m.oneIn(5) {
			add(state)
		}
	}
	return g
}

// runs draws a grammar of all words, with a soft length on the runs of each letter.
func (m *mixer) runs() *grammar.Grammar {
	g := &grammar.Grammar{Start: "S", Alphabet: m.Alphabet}
	for _, name := range m.Alphabet {
		from := grammar.N("From" + name)
		run := grammar.N("Run" + name)
		g.Add(grammar.N("S"), 0, from)
		g.Add(run, 0, grammar.T(name), run)
		g.Add(run, 0, grammar.T(name))
		least := Uniform(m.t, 1, 2)
		soft := softLength{run.Name, least, least + Uniform(m.t, 0, 1), m.square(problem.Price{Rate: grammar.Weight(Uniform(m.t, 1, 3))})}
		run = soft.symbol()
		m.softLengths[run] = soft
		m.t.Logf("grammar %p: runs of %+v", g, soft)
		g.Add(from, 0, run)
		for _, next := range m.Alphabet {
			if next != name {
				g.Add(from, 0, run, grammar.N("From"+next))
			}
		}
	}
	return g
}

type softLength struct {
	name        string
	least, most int
	problem.Price
}

// symbol has the parser make the symbol, as nothing else can.
func (s softLength) symbol() grammar.Symbol {
	squared := map[bool]string{true: " squared"}[s.Squared]
	text := fmt.Sprintf("S -> %s{len %d..%d [%d]%s}\n%[1]s -> 'a'+\n", s.name, s.least, s.most, s.Rate, squared)
	f, err := grammar.Parse("", []byte(text), grammar.Options{AllRules: true, Format: 3})
	if err != nil {
		panic(err)
	}
	return f.Grammar.Rules[0].Body[0]
}

// covers draws covers around a roster. Some are on the same rows and letters as the one before.
func (m *mixer) covers(words []problem.Word) {
	for line := range Uniform(m.t, 1, 3) {
		c := problem.Cover{Origin: problem.Origin{Who: "some", File: "cover.csv", Line: line + 2}, Letters: []grammar.Letter{m.letter()}}
		if other := m.letter(); other > c.Letters[0] {
			c.Letters = append(c.Letters, other)
		}
		if m.oneIn(2) {
			c.Rows = m.some(len(m.Staff))
		}
		if m.oneIn(3) {
			c.Each = m.some(len(m.Staff))
			c.EachWho = "others"
		}
		if line > 0 && m.oneIn(3) {
			c = m.Covers[line-1]
			c.Line++
		}
		c.Positions = m.some(m.length)
		for range 4 {
			c.Under = m.square(problem.Price{Rate: m.price()})
			c.Over = m.square(problem.Price{Rate: m.price()})
			c.Least = int64(max(Uniform(m.t, -1, len(m.Staff)), 0))
			c.Most = []int64{c.Least, c.Least + 1, problem.NoLimit}[Uniform(m.t, 0, 2)]
			if len(words) < len(m.Staff) || withCover(0, &c, words) < None {
				break
			}
		}
		m.Covers = append(m.Covers, c)
	}
}

// some draws some of the numbers below n, and at least one.
func (m *mixer) some(n int) (numbers []int) {
	sure := Uniform(m.t, 0, n-1)
	for k := range n {
		if k == sure || m.oneIn(3) {
			numbers = append(numbers, k)
		}
	}
	return numbers
}

package cause

import (
	"cmp"
	"context"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A part is one thing that is asked of a row.
type part struct {
	kind  kind
	index int // among the row's rules, counts or wishes
	piece int // a block of a count, or a position of the word; or whole
}

type kind int

const (
	rule kind = iota
	count
	wish
	word // the row's domains
	plan
	bound
)

const whole = -1

func (q part) compare(other part) int {
	return cmp.Or(cmp.Compare(q.kind, other.kind), cmp.Compare(q.index, other.index))
}

// A person is one row of a problem.
type person struct {
	*problem.Problem
	row int
}

func (p person) own() *problem.Row { return &p.Staff[p.row] }

func (p person) blocks(index int) []problem.Constraint {
	return p.Constraints(p.row, p.own().Counts[index])
}

// parts lists all that can keep the row from having a word. What has a price matters only under a bound.
// The history is no part: a rule may ask more without it than with it.
func (p person) parts() (parts []part) {
	row := p.own()
	bounded := row.Bound < grammar.Infinity
	add := func(matters bool, kind kind, index int) {
		if matters {
			parts = append(parts, part{kind, index, whole})
		}
	}
	for k := range row.Rules {
		add(true, rule, k)
	}
	for k, c := range row.Counts {
		add(bounded || c.Under.Hard() || c.Over.Hard(), count, k)
	}
	for k, w := range row.Wishes {
		add(bounded || w.Weight == grammar.Infinity, wish, k)
	}
	add(slices.ContainsFunc(row.Domains, narrowed), word, 0)
	add(bounded && row.Plan != nil, plan, 0)
	add(bounded, bound, 0)
	return parts
}

func narrowed(domain []bool) bool { return slices.Contains(domain, false) }

// pieces splits counts into their blocks, and the word into its positions.
func (p person) pieces(parts []part) (pieces []part) {
	for _, q := range parts {
		switch {
		case q.kind == count && p.divisible(q.index):
			for k := range p.blocks(q.index) {
				pieces = append(pieces, part{count, q.index, k})
			}
		case q.kind == word:
			for i, domain := range p.own().Domains {
				if narrowed(domain) {
					pieces = append(pieces, part{word, 0, i})
				}
			}
		default:
			pieces = append(pieces, q)
		}
	}
	return pieces
}

// divisible reports whether a count has blocks that can each be asked for alone, and not too many.
func (p person) divisible(index int) bool {
	const most = 1 << 22 // It bounds blocks × terms × positions.
	c := p.own().Counts[index]
	wraps := c.Reach() > 0 && p.Wrap != problem.NoWrap
	few := len(p.blocks(index))*len(c.Terms) <= most/p.Length()
	return c.Layout != problem.Whole && !wraps && few
}

// alone returns the problem of this row, with some of its parts and nothing else.
func (p person) alone(parts []part) *problem.Problem {
	return withRows(p.Problem, []problem.Row{p.with(parts, anyWord(p.Problem))})
}

// withRows returns a problem with other rows, and with no covers and no total.
func withRows(p *problem.Problem, rows []problem.Row) *problem.Problem {
	q := withRequirements(p, nil)
	q.Staff, q.Grammar = rows, rows[0].Rules[0].Grammar
	if !slices.ContainsFunc(rows, func(row problem.Row) bool { return row.Reach() > 0 }) {
		q.Wrap = problem.NoWrap
	}
	return q
}

// with returns the row with some of its parts. Where none of those can be its first rule, a grammar of all words is.
func (p person) with(parts []part, free *grammar.Grammar) problem.Row {
	own := p.own()
	row := problem.Row{Domains: andor.NewDomains(p.Length(), len(p.Alphabet)), Bound: grammar.Infinity, History: own.History}
	for _, q := range parts {
		switch {
		case q.kind == rule:
			row.Rules = append(row.Rules, own.Rules[q.index])
		case q.kind == count:
			row.Counts = append(row.Counts, p.countIn(q))
		case q.kind == wish:
			row.Wishes = append(row.Wishes, own.Wishes[q.index])
		case q.kind == plan:
			row.Plan = own.Plan
		case q.kind == bound:
			row.Bound = own.Bound
		case q.piece == whole:
			row.Domains = own.Domains
		default:
			row.Domains[q.piece] = own.Domains[q.piece]
		}
	}
	if len(row.Rules) == 0 || !row.Rules[0].Paid() || row.Rules[0].Back > 0 {
		row.Rules = slices.Insert(row.Rules, 0, problem.Rule{Grammar: free, Bound: grammar.Infinity})
	}
	return row
}

// countIn returns a count, or one that has a single block of it, without what the history adds.
func (p person) countIn(q part) *problem.Sum {
	if q.piece == whole {
		return p.own().Counts[q.index]
	}
	c := p.blocks(q.index)[q.piece]
	s := *c.Sum
	s.Blocks = []problem.Block{{First: max(c.First, 0), End: c.End}}
	s.Layout = problem.Apart
	s.Range = c.Less(c.Given)
	s.Least = max(s.Least, 0)
	return &s
}

// anyWord returns the grammar in which every word costs nothing.
func anyWord(p *problem.Problem) *grammar.Grammar {
	g := &grammar.Grammar{Alphabet: p.Alphabet, Decimals: p.Grammar.Decimals}
	start := grammar.N("Any")
	g.Add(start, 0)
	for _, name := range p.Alphabet {
		g.Add(start, 0, start, grammar.T(name))
	}
	return g
}

// parsable reports whether weighted CYK alone decides a problem.
func parsable(p *problem.Problem) bool {
	row := &p.Staff[0]
	priced := func(w problem.Wish) bool { return w.Weight < grammar.Infinity }
	return p.Rows() == 1 && !p.HasCovers() && len(row.Rules) == 1 && len(row.Counts) == 0 && row.Plan == nil &&
		!slices.ContainsFunc(row.Wishes, priced)
}

// cheapest returns the least cost of a word in a parsable problem, or Infinity.
func cheapest(ctx context.Context, p *problem.Problem) (grammar.Weight, error) {
	row := &p.Staff[0]
	tree, err := andor.ParseContext(ctx, row.Rules[0].Grammar, andor.Row{Domains: row.Granted(row.Domains), Costs: p.Costs})
	if tree == nil {
		return grammar.Infinity, err
	}
	return tree.Cost, nil
}

package brute

import "github.com/wcfg2cnf/wcfg2cnf/internal/problem"

// The problem has its sums with their blocks spelt out. The oracle must not take those on trust,
// so it keeps each count, cover and table as it was drawn, and works out blocks and windows for itself.

// A Count is a count as a user writes it.
type Count struct {
	Text  string
	Terms []problem.Term
	problem.Range
	Per     int
	Sliding bool
	Price   problem.Price
}

// Sum returns the count as the problem has it, for a word of some length.
func (c Count) Sum(length int) *problem.Sum {
	s := &problem.Sum{Terms: c.Terms, Need: problem.Need{Range: c.Range, Under: c.Price, Over: c.Price}, Origin: &problem.Origin{Text: c.Text}}
	s.Blocks, s.Layout = problem.Per(c.Per, length)
	if c.Sliding {
		s.Blocks, s.Layout = problem.PerAny(c.Per, length)
	}
	return s
}

// sum returns a count's sum, and remembers what it was made from.
func (m *mixer) sum(c Count) *problem.Sum {
	s := c.Sum(m.length)
	m.counts[s] = c
	return s
}

// Links is what ties the rows together, as a user writes it.
type Links struct {
	problem.Tables
	Covers []problem.Cover
}

// Tie gives a problem the sums of the links, in place of those that it has.
func (l Links) Tie(p *problem.Problem) {
	*p = *p.WithSums(nil)
	p.AddTables(l.Tables)
	for _, c := range l.Covers {
		p.AddCover(c)
	}
}

// Between returns the need for a number from least to most.
func Between(least, most int64, under, over problem.Price) problem.Need {
	return problem.Need{Range: problem.Range{Least: least, Most: most}, Under: under, Over: over}
}

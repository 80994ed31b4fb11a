package show

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/runs"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A series has a number for each position.
type series []int

func (t series) peak() int { return slices.Max(t) }

// A cover sets the rows that hold some letters against what is asked. It stands for all
// of the problem's covers that count the same, such as a floor and a wish above it.
type cover struct {
	name                        string
	letters                     []grammar.Letter
	grouped                     bool // whether it counts only some of the rows
	demand, held, short, beyond series
}

// simple reports whether it counts one letter in all rows, as the tables by position do.
func (c *cover) simple() bool { return !c.grouped && len(c.letters) == 1 }

// spare reports whether it is above its demand anywhere, at no price.
func (c *cover) spare() bool {
	for i, held := range c.held {
		if held-c.beyond[i] > c.demand[i] {
			return true
		}
	}
	return false
}

// coverName says what a sum between rows counts, as in "N" or "senior E|L".
func coverName(p *problem.Problem, s *problem.Sum) string {
	name := join(s.Letters().Spell(p.Alphabet), "|")
	if rows := problem.RowsOf(s.Terms); rows != nil {
		name = p.Group(s.Who, rows) + " " + name
	}
	if s.Each != nil {
		name += " per " + p.Group(s.EachWho, problem.RowsOf(s.Each))
	}
	return name
}

// newCovers returns those that have a demand or are exceeded: first the simple ones, as the alphabet has them.
func newCovers(p *problem.Problem, words []problem.Word) (covers []*cover) {
	if len(p.Sums) == 0 {
		return nil
	}
	byName := map[string]*cover{}
	roster := p.Census(words)
	for t := range roster.Tallies(p.Sums) {
		if t.Least == 0 && t.Value <= t.Most {
			continue
		}
		name := coverName(p, t.Sum)
		if byName[name] == nil {
			byName[name] = newCover(name, t.Sum, roster, p.Length())
			covers = append(covers, byName[name])
		}
		c, i := byName[name], t.First
		c.demand[i] = max(c.demand[i], int(t.Least))
		c.short[i] = max(c.short[i], int(t.Least-t.Value))
		c.beyond[i] = max(c.beyond[i], int(max(t.Value-t.Most, 0)))
	}
	rank := func(c *cover) int {
		switch {
		case !c.simple():
			return 2 * len(p.Alphabet)
		case c.demand.peak() == 0:
			return len(p.Alphabet) + int(c.letters[0])
		}
		return int(c.letters[0])
	}
	slices.SortStableFunc(covers, func(a, b *cover) int { return cmp.Compare(rank(a), rank(b)) })
	return notable(covers)
}

func newCover(name string, s *problem.Sum, roster *problem.Census, length int) *cover {
	c := &cover{
		name: name, letters: s.Letters(), grouped: problem.RowsOf(s.Terms) != nil || s.Each != nil,
		demand: make(series, length), held: make(series, length), short: make(series, length), beyond: make(series, length),
	}
	for i := range length {
		c.held[i] = int(roster.At(s.Terms, i))
	}
	return c
}

// notable leaves out the covers of groups that are met, if the groups are too many to take in.
func notable(covers []*cover) []*cover {
	const many = 12
	first := slices.IndexFunc(covers, func(c *cover) bool { return !c.simple() })
	if first < 0 || len(covers)-first <= many {
		return covers
	}
	return slices.DeleteFunc(covers, func(c *cover) bool { return !c.simple() && c.short.peak()+c.beyond.peak() == 0 })
}

// excess says what the covers that are exceeded are beyond. Where a price is given without a most, that is the demand.
func (s *sheet) excess() string {
	demand := func(m problem.Tally) bool { return m.Sum.MostIsDemand }
	switch {
	case !slices.ContainsFunc(s.Beyond, demand):
		return "beyond the most"
	case slices.ContainsFunc(s.Beyond, func(m problem.Tally) bool { return !demand(m) }):
		return "beyond the demand or the most"
	}
	return "beyond the demand"
}

// misses lists where a cover is out of its range. Neighbours that miss by as much share a line.
func (s *sheet) misses(caption string, misses []problem.Tally) table {
	type alike struct {
		subject string
		line    int
		rows    int64
	}
	place := func(m problem.Tally) (alike, int) { return alike{s.Subject(m.Sum), m.Sum.Line, m.Missed()}, m.First }
	t := table{captions: []string{caption}}
	for _, stretch := range runs.Interleaved(misses, place) {
		first, last := stretch[0], stretch[len(stretch)-1]
		what := fmt.Sprint(first.Missed(), " ", s.Subject(first.Sum))
		t.add(s.stretch(first.First, last.End-1), what, s.costs(price(stretch), 1), first.Sum.Source())
	}
	return t
}

func price(misses []problem.Tally) (sum grammar.Weight) {
	for _, m := range misses {
		sum += m.Cost
	}
	return sum
}

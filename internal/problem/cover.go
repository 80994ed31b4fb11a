package problem

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// A Cover is a way to make a sum between rows: how many of some rows hold one of some letters, at each of some positions.
type Cover struct {
	Positions []int            // in order
	Rows      []int            // in order, each once; nil for all
	Letters   []grammar.Letter // each once
	Need
	// Each, unless nil, has rows in order. The range is multiplied by the number of those that hold one of the letters.
	Each []int
	Origin
}

// AddCover adds a cover to the sums between rows, unless it has no position.
func (p *Problem) AddCover(c Cover) {
	if len(c.Positions) == 0 {
		return
	}
	c.MostIsDemand = c.Most == c.Least && c.Least > 0
	s := Sum{Terms: headcount(c.Letters, c.Rows), Layout: Apart, Need: c.Need, Origin: new(c.Origin)}
	if c.Each != nil {
		s.Each = headcount(c.Letters, c.Each)
	}
	for _, i := range c.Positions {
		s.Blocks = append(s.Blocks, Block{First: i, End: i + 1})
	}
	p.Sums = append(p.Sums, s)
	p.ListsMisses = true
}

// headcount returns the terms that count those of some rows that hold one of some letters.
func headcount(letters []grammar.Letter, rows []int) (terms []Term) {
	for _, a := range letters {
		terms = append(terms, Term{Letter: a, Amount: 1, Rows: rows})
	}
	return terms
}

// Tables is another way to make sums between rows. It has a need for each position and letter, in all rows. Each table may be nil.
type Tables struct {
	Demand      [][]int64
	Most        [][]int64 // An empty cell has NoLimit.
	Under, Over [][]Price
}

// AddTables adds a sum for each cell of the tables that asks for anything, by position and then letter.
func (p *Problem) AddTables(t Tables) {
	p.ListsMisses = p.ListsMisses || t.Most != nil || t.Under != nil || t.Over != nil
	if t.Demand == nil && t.Most == nil && t.Over == nil {
		return
	}
	p.HasTables = true
	p.Sums = slices.Grow(p.Sums, t.asking(p.Length(), len(p.Alphabet)))
	terms := headcount(allLetters(len(p.Alphabet)), nil)
	positions, _ := Per(1, p.Length())
	withMost := &Origin{InTable: true}
	withoutMost := &Origin{InTable: true, MostIsDemand: true}
	for i := range positions {
		for a := range terms {
			need := t.need(i, a)
			if need.isOpen() {
				continue
			}
			s := Sum{Terms: terms[a : a+1], Blocks: positions[i : i+1], Layout: Apart, Need: need, Origin: withoutMost}
			if cellOf(t.Most, i, a, NoLimit) != NoLimit {
				s.Origin = withMost
			}
			p.Sums = append(p.Sums, s)
		}
	}
}

// asking returns the number of cells that ask for anything. A large table has millions, and their sums are then not copied as they grow.
func (t Tables) asking(length, letters int) (cells int) {
	for i := range length {
		for a := range letters {
			if !t.need(i, a).isOpen() {
				cells++
			}
		}
	}
	return cells
}

func allLetters(size int) (letters Word) {
	for a := range grammar.Letter(size) {
		letters = append(letters, a)
	}
	return letters
}

// need returns what the tables say of a letter at a position. With a price for more rows and no most, the demand is the most.
func (t Tables) need(i, a int) Need {
	n := Need{
		Range: Range{Least: cellOf(t.Demand, i, a, 0), Most: cellOf(t.Most, i, a, NoLimit)},
		Under: cellOf(t.Under, i, a, Hard),
		Over:  cellOf(t.Over, i, a, Hard),
	}
	if n.Most == NoLimit && !n.Over.Hard() {
		n.Most = n.Least
	}
	return n
}

func cellOf[T any](table [][]T, i, a int, missing T) T {
	if table == nil {
		return missing
	}
	return table[i][a]
}

// HasCovers reports whether anything ties the rows together, or a table was given that might have.
func (p *Problem) HasCovers() bool { return p.HasTables || len(p.Sums) > 0 }

// WithSums returns the same rows with other sums between them, which may be nil.
func (p *Problem) WithSums(sums []Sum) *Problem {
	q := *p
	q.Sums = sums
	q.HasTables = false
	q.ListsMisses = false
	return &q
}

// demanded returns the letters for which the tables by position have a demand, by position. It is nil if they have none.
func (p *Problem) demanded() (demanded [][]grammar.Letter) {
	for k := range p.Sums {
		s := &p.Sums[k]
		if !s.InTable || s.Least == 0 {
			continue
		}
		if demanded == nil {
			demanded = make([][]grammar.Letter, p.Length())
		}
		i := s.Blocks[0].First
		demanded[i] = append(demanded[i], s.Terms[0].Letter)
	}
	return demanded
}

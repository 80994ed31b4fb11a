package problem

import "slices"

// A Block is the positions from First up to End.
type Block struct {
	// First is negative in a window that looks back. Under Cyclic and Rotating,
	// [Problem.Cell] says which cells those are, and one may come up several times.
	First, End int
	// Cut says that the block lacks some of its positions, and so is held to the upper end of the range alone.
	Cut bool
}

// A Layout says how the blocks of a sum lie.
type Layout int

const (
	// Whole is one block of all positions.
	Whole Layout = iota
	// Apart is blocks that do not overlap.
	Apart
	// Sliding is windows of one length, each a position later than the one before.
	Sliding
)

// Per returns the blocks of a word of some length that have so many positions each. If that is 0, one has all.
func Per(per, length int) (blocks []Block, layout Layout) {
	if per == 0 {
		return []Block{{End: length}}, Whole
	}
	for first := 0; first < length; first += per {
		size := min(per, length-first)
		blocks = append(blocks, Block{First: first, End: first + size, Cut: size < per})
	}
	return blocks, Apart
}

// PerAny returns the windows of so many positions that end in a word of some length. The first of them look back.
func PerAny(per, length int) (windows []Block, layout Layout) {
	for end := 1; end <= length; end++ {
		windows = append(windows, Block{First: end - per, End: end})
	}
	return windows, Sliding
}

// A Constraint is what a sum asks of one block.
type Constraint struct {
	Sum *Sum
	Block
	// Range is the sum's, unless the block is cut or a history has put that out of reach. It is for the value with Given.
	Range
	// Given is what the letters of a row's History add to the value.
	Given int64
}

// In returns what the sum asks of one of its blocks, whatever the history.
func (s *Sum) In(b Block) Constraint {
	c := Constraint{Sum: s, Block: b, Range: s.Range}
	if b.Cut {
		c.Least = 0
	}
	return c
}

// Constraints returns what one of a row's counts asks of it, block by block.
func (p *Problem) Constraints(row int, s *Sum) []Constraint {
	blocks := s.Blocks
	history := p.Staff[row].History.last(s.Reach())
	if p.Wrap == NoWrap {
		blocks = within(blocks, -len(history))
	}
	constraints := make([]Constraint, len(blocks))
	for k, b := range blocks {
		constraints[k] = s.In(b)
	}
	if len(history) > 0 {
		forgive(constraints, s.Terms, history, len(p.Alphabet))
	}
	return constraints
}

// within returns the blocks that do not start before some position. If all do, it cuts the last one there.
func within(blocks []Block, earliest int) []Block {
	first := slices.IndexFunc(blocks, func(b Block) bool { return b.First >= earliest })
	switch {
	case first >= 0:
		return blocks[first:]
	case len(blocks) == 0:
		return nil
	}
	return []Block{{First: earliest, End: blocks[len(blocks)-1].End, Cut: true}}
}

// forgive widens the range of each window that reaches into a history, until some word could meet it.
func forgive(windows []Constraint, terms []Term, history Word, letters int) {
	amounts := amountRange(terms, letters)
	past := newRunningSum(rowAmounts(terms, history, nil))
	for k := 0; k < len(windows) && windows[k].First < 0; k++ {
		w := &windows[k]
		w.Given = past.over(w.First, 0)
		w.Least = min(w.Least, w.Given+amounts.Most*int64(w.End))
		w.Most = max(w.Most, w.Given+amounts.Least*int64(w.End))
	}
}

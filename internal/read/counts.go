package read

import (
	"encoding/binary"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/pack"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/position"
)

// A countBook turns counts as they are written into sums. It keeps one of all that are the same, and
// likewise one list of terms and one of blocks, so the memory does not grow with the rows that have them.
type countBook struct {
	letters map[string]grammar.Letter
	horizon position.Horizon
	terms   map[string][]problem.Term
	blocks  map[blocksKey]problem.Sum
	sums    map[sumKey]*problem.Sum

	// These add up what is held against the limits: the first of what is stored, the others of all rows.
	storedMarks, rowMarks, rowBlocks int64
}

type blocksKey struct {
	per     int
	sliding bool
}

type sumKey struct {
	text, terms string
	blocksKey
	problem.Need
}

func newCountBook(alphabet []string, h position.Horizon) *countBook {
	b := &countBook{
		letters: map[string]grammar.Letter{}, horizon: h,
		terms: map[string][]problem.Term{}, blocks: map[blocksKey]problem.Sum{}, sums: map[sumKey]*problem.Sum{},
	}
	for a, name := range alphabet {
		b.letters[name] = grammar.Letter(a)
	}
	return b
}

// sumsOf returns the sums of some counts that so many rows have.
func (b *countBook) sumsOf(counts []grammar.Count, rows int) (sums []*problem.Sum, err error) {
	for _, c := range counts {
		s, err := b.sumOf(c, rows)
		if err != nil {
			return nil, err
		}
		sums = append(sums, s)
	}
	return sums, nil
}

func (b *countBook) sumOf(c grammar.Count, rows int) (*problem.Sum, error) {
	const advice = "use fewer rows or counts"
	marks := int64(len(c.Terms)) * int64(b.horizon.Length)
	b.rowMarks += marks * int64(max(rows, 1))
	if b.rowMarks > limit.CountedCells {
		return nil, limit.Exceeded(limit.CountedCells, "rows × positions × terminals in %count", advice)
	}
	terms, termsKey := b.termsOf(c)
	if b.terms[termsKey] == nil {
		b.terms[termsKey] = terms
		b.storedMarks += marks
	}
	if b.storedMarks > limit.Marks {
		return nil, limit.Exceeded(limit.Marks, "positions × terminals in all different %count", "use fewer counts")
	}
	price := problem.Price{Rate: c.Weight, Squared: c.Squared}
	need := problem.Need{Range: problem.Range{Least: c.Least, Most: c.Most}, Under: price, Over: price}
	key := sumKey{text: c.Text, terms: termsKey, blocksKey: blocksKey{c.Per, c.Sliding}, Need: need}
	if b.sums[key] == nil {
		s := b.laidOut(key.blocksKey)
		s.Terms = b.terms[termsKey]
		s.Need = need
		s.Origin = &problem.Origin{Text: c.Text}
		b.sums[key] = &s
	}
	b.rowBlocks += int64(len(b.sums[key].Blocks)) * int64(rows)
	if b.rowBlocks > limit.Marks {
		return nil, limit.Exceeded(limit.Marks, "rows × blocks and windows in %count", advice)
	}
	return b.sums[key], nil
}

// termsOf returns the terms of a count, and a key that no other terms have.
func (b *countBook) termsOf(c grammar.Count) (terms []problem.Term, key string) {
	var spelt []byte
	for _, t := range c.Terms {
		term := problem.Term{Letter: b.letters[t.Terminal], Amount: t.Amount, At: tabulate(t.At, b.horizon.Length)}
		terms = append(terms, term)
		spelt = pack.Append(spelt, int64(term.Letter), term.Amount, int64(len(term.At)))
		spelt, _ = binary.Append(spelt, binary.NativeEndian, term.At) // It fails only for data of no fixed size.
	}
	return terms, string(spelt)
}

// laidOut returns a sum that has its blocks, and nothing else yet.
func (b *countBook) laidOut(key blocksKey) problem.Sum {
	s, known := b.blocks[key]
	switch {
	case known:
	case key.sliding:
		s.Blocks, s.Layout = problem.PerAny(key.per, b.horizon.Length)
	default:
		s.Blocks, s.Layout = problem.Per(key.per, b.horizon.Length)
	}
	b.blocks[key] = s
	return s
}

// tabulate returns a test of positions from 1 as a list from 0. A nil test gives nil.
func tabulate(holds func(position int) bool, length int) []bool {
	if holds == nil {
		return nil
	}
	at := make([]bool, length)
	for i := range at {
		at[i] = holds(i + 1)
	}
	return at
}

package problem

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
)

// MostRows is the greatest end that the range of a cover may have. It is far more than there can be rows, yet safe to multiply.
const MostRows = math.MaxInt32

func (v validator) count(r *Row, s *Sum) error {
	looksBack := s.Reach() > 0 && (v.Wrap != NoWrap || len(r.History) > 0)
	term := func(t *Term) error {
		return cmp.Or(
			v.term(t),
			require(t.Rows == nil, "it names rows, in a sum within one"),
			require(t.At == nil || !looksBack, "it has positions, in a window that reaches into the history"),
		)
	}
	return cmp.Or(
		require(0 <= s.Least && s.Least <= s.Most, "the range %d..%d is empty or negative", s.Least, s.Most),
		require(s.Each == nil, "its range is for each of some rows, in a sum within one"),
		require(s.Reach() < limit.Length, "a window has more than %s positions", limit.Commas(limit.Length)),
		v.blocks(s.Blocks, -s.Reach()),
		validPrice("the price", s.Under),
		validPrice("the price", s.Over),
		each("term", s.Terms, term),
	)
}

func (v validator) sums() error { return each("cover", v.Sums, v.between) }

func (v validator) between(s *Sum) error {
	return cmp.Or(
		require(len(s.Terms) > 0, "it names no terminal"),
		v.blocks(s.Blocks, 0),
		each("term", s.Terms, v.term),
		each("term", s.Each, v.term),
		require(0 <= s.Least && s.Least <= MostRows, "%d is not a number of rows", s.Least),
		require(0 <= s.Most && s.Most <= MostRows || s.Most == NoLimit, "%d is not a number of rows", s.Most),
		require(s.Least <= s.Most, "least is %d, which is above most, %d", s.Least, s.Most),
		validPrice("under", s.Under),
		validPrice("over", s.Over),
	)
}

func (v validator) term(t *Term) error {
	return cmp.Or(
		require(!v.unknown(t.Letter), "its terminal is unknown"),
		require(0 <= t.Amount && t.Amount <= limit.Amount, "the amount is not from 0 to %s", limit.Commas(limit.Amount)),
		require(t.At == nil || len(t.At) == v.Length(), "its length is %d, where the problem's is %d", len(t.At), v.Length()),
		indices("row", t.Rows, v.Rows()),
		require(slices.IsSorted(t.Rows), "its rows are not in order"),
	)
}

// blocks checks that some blocks are in order, and lie between a position and the end of the word.
func (v validator) blocks(blocks []Block, earliest int) error {
	before := Block{First: earliest}
	for k, b := range blocks {
		inOrder := b.First >= before.First && b.End >= before.End
		if !inOrder || b.First >= b.End || b.End > v.Length() {
			return fmt.Errorf("block %d is empty, out of order, or beyond the word", k+1)
		}
		before = b
	}
	return nil
}

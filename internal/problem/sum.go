package problem

import (
	"fmt"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// A Sum adds up an amount for each cell that holds one of some letters, and wants that in a range, in each of its blocks.
// A count is a sum within a row, and a cover is one between rows. They differ in their terms and blocks alone.
type Sum struct {
	// Terms and Blocks are shared by all sums that have the same, and never change.
	Terms  []Term
	Blocks []Block // Neither end of one comes before that of the one before it.
	Layout Layout
	Need
	// Each, unless nil, multiplies both ends of the range by what its terms come to in the block.
	// Only a sum between rows has any.
	Each []Term
	*Origin
}

// A Term adds its amount for each cell that holds its letter. Terms that name the same cell add up.
type Term struct {
	Letter grammar.Letter
	Amount int64
	At     []bool // the positions that count, or nil for all
	Rows   []int  // the rows that count, in order; nil for all, and in a sum within a row
}

// CountsAt reports whether a position counts. One before the first counts only if all do.
func (t *Term) CountsAt(i int) bool { return t.At == nil || i >= 0 && t.At[i] }

// CountsRow reports whether a row counts.
func (t *Term) CountsRow(row int) bool {
	_, among := slices.BinarySearch(t.Rows, row)
	return among || t.Rows == nil
}

// NoLimit is the upper end of a range that has none.
const NoLimit = math.MaxInt64

// A Range is the values from Least to Most.
type Range struct{ Least, Most int64 }

// Outside returns how far a value is from the range.
func (r Range) Outside(value int64) int64 { return max(r.Least-value, value-r.Most, 0) }

// Written returns the range as a grammar file has it.
func (r Range) Written() string {
	switch r.Most {
	case NoLimit:
		return fmt.Sprintf("%d..", r.Least)
	case r.Least:
		return fmt.Sprint(r.Least)
	}
	return fmt.Sprintf("%d..%d", r.Least, r.Most)
}

// Less returns the range for a value of which some amount is given already.
func (r Range) Less(given int64) Range {
	r.Least -= given
	if r.Most != NoLimit {
		r.Most -= given
	}
	return r
}

// isOpen reports whether the range has every value of 0 or more.
func (r Range) isOpen() bool { return r.Least == 0 && r.Most == NoLimit }

// times multiplies both ends. An open end stays open.
func (r Range) times(factor int64) Range {
	r.Least *= factor
	if r.Most != NoLimit {
		r.Most *= factor
	}
	return r
}

// A Need is a range that is not empty, with the price of each unit under it and over it.
type Need struct {
	Range
	Under, Over Price
}

// Hard reports whether both ends must hold.
func (n Need) Hard() bool { return n.Under.Hard() && n.Over.Hard() }

// Reach returns how many letters before a row's first the sum looks at.
func (s *Sum) Reach() int {
	if len(s.Blocks) == 0 {
		return 0
	}
	return max(-s.Blocks[0].First, 0)
}

// Span returns the most positions in a block.
func (s *Sum) Span() (span int) {
	for _, b := range s.Blocks {
		span = max(span, b.End-b.First)
	}
	return span
}

// Letters returns those of the terms, each once and in the terms' order.
func (s *Sum) Letters() (letters Word) {
	for _, t := range s.Terms {
		if !slices.Contains(letters, t.Letter) {
			letters = append(letters, t.Letter)
		}
	}
	return letters
}

// RowsOf returns the rows that any of some terms counts, in order. It returns nil for all.
func RowsOf(terms []Term) []int {
	rows := []int{}
	for _, t := range terms {
		if t.Rows == nil {
			return nil
		}
		rows = append(rows, t.Rows...)
	}
	slices.Sort(rows)
	return slices.Compact(rows)
}

// amountRange returns the least and the most that one cell can add to some terms, if its position and its row count.
// It is asked of each cell of a table, so its work must not grow with the alphabet.
func amountRange(terms []Term, letters int) Range {
	amounts := map[grammar.Letter]int64{}
	for _, t := range terms {
		amounts[t.Letter] += t.Amount
	}
	r := Range{Least: math.MaxInt64, Most: math.MinInt64}
	if len(amounts) < letters { // Some letter adds nothing.
		r = Range{}
	}
	for _, amount := range amounts {
		r = Range{Least: min(r.Least, amount), Most: max(r.Most, amount)}
	}
	return r
}

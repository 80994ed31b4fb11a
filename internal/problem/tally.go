package problem

import (
	"iter"
	"math"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// A Tally is what a sum comes to in one block. Its range is multiplied by the sum's Each already.
type Tally struct {
	Constraint
	Value int64
	Cost  grammar.Weight // It is 0 if the tally is broken.
}

func newTally(c Constraint, value int64) Tally {
	t := Tally{Constraint: c, Value: value}
	if price := t.price(); t.Missed() > 0 && !price.Hard() {
		t.Cost = price.Of(t.Missed())
	}
	return t
}

// Missed returns how far the value is from the range.
func (t Tally) Missed() int64 { return t.Outside(t.Value) }

// Short reports whether the value is under the range.
func (t Tally) Short() bool { return t.Value < t.Least }

// Broken reports whether the value is past an end that must hold.
func (t Tally) Broken() bool { return t.Missed() > 0 && t.price().Hard() }

func (t Tally) price() Price {
	if t.Short() {
		return t.Sum.Under
	}
	return t.Sum.Over
}

// A runningSum adds up stretches of positions, none of whose ends comes before that of the last.
// It takes each position in once and out once, so windows cost no more than blocks do.
type runningSum struct {
	amount     func(i int) int64
	first, end int
	value      int64
}

func newRunningSum(amount func(i int) int64) runningSum {
	return runningSum{amount: amount, first: math.MinInt, end: math.MinInt}
}

func (r *runningSum) over(first, end int) int64 {
	if first >= r.end {
		*r = runningSum{amount: r.amount, first: first, end: first}
	}
	for ; r.end < end; r.end++ {
		r.value += r.amount(r.end)
	}
	for ; r.first < first; r.first++ {
		r.value -= r.amount(r.first)
	}
	return r.value
}

// rowAmounts returns what each position of a word adds to some terms. The positions of its history are negative.
func rowAmounts(terms []Term, history, word Word) func(i int) int64 {
	return func(i int) (amount int64) {
		var held grammar.Letter
		if i < 0 {
			held = history[len(history)+i]
		} else {
			held = word[i]
		}
		for k := range terms {
			if t := &terms[k]; t.Letter == held && t.CountsAt(i) {
				amount += t.Amount
			}
		}
		return amount
	}
}

// A Census says what the sums between rows come to in a roster.
type Census struct {
	words   []Word
	letters int
	holding []int32 // the number of rows, by position and then letter, which is all that most terms ask
}

// Census counts the letters of a roster.
func (p *Problem) Census(words []Word) *Census {
	c := &Census{words: words, letters: len(p.Alphabet)}
	c.holding = make([]int32, p.Length()*c.letters)
	for _, word := range words {
		for i, a := range word {
			c.holding[i*c.letters+int(a)]++
		}
	}
	return c
}

// At returns what all rows add to some terms at a position.
func (c *Census) At(terms []Term, i int) (amount int64) {
	for k := range terms {
		if t := &terms[k]; t.CountsAt(i) {
			amount += t.Amount * c.rowsHolding(t, i)
		}
	}
	return amount
}

func (c *Census) rowsHolding(t *Term, i int) (rows int64) {
	if t.Rows == nil {
		return int64(c.holding[i*c.letters+int(t.Letter)])
	}
	for _, row := range t.Rows {
		if c.words[row][i] == t.Letter {
			rows++
		}
	}
	return rows
}

// Tally returns what a sum between rows comes to in a block.
func (c *Census) Tally(s *Sum, b Block) Tally {
	var value, each int64
	for i := b.First; i < b.End; i++ {
		value += c.At(s.Terms, i)
		each += c.At(s.Each, i)
	}
	asked := s.In(b)
	if s.Each != nil {
		asked.Range = asked.times(each)
	}
	return newTally(asked, value)
}

// Tallies yields what each of some sums between rows comes to in each of its blocks.
func (c *Census) Tallies(sums []Sum) iter.Seq[Tally] {
	return func(yield func(Tally) bool) {
		for k := range sums {
			for _, b := range sums[k].Blocks {
				if !yield(c.Tally(&sums[k], b)) {
					return
				}
			}
		}
	}
}

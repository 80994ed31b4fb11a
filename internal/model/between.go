package model

import (
	"context"
	"hash/maphash"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A linker turns the problem's sums between rows into the model's, one for each block.
type linker struct {
	*Instance
	maker *termMaker
	// index finds a sum in Sums by the hash of its terms. Where two have the same, the later takes the next number.
	index map[uint64]int
	seed  maphash.Seed
}

func (in *Instance) addSums(ctx context.Context, p *problem.Problem, maker *termMaker) error {
	b := linker{Instance: in, maker: maker, index: make(map[uint64]int, len(p.Sums)), seed: maphash.MakeSeed()}
	in.Sums = slices.Grow(in.Sums, len(p.Sums))
	for k := range p.Sums {
		if err := ctx.Err(); err != nil {
			return err
		}
		s := &p.Sums[k]
		if s.Each == nil {
			b.add(s, s.Terms, s.Range)
		} else {
			b.addForEach(s)
		}
	}
	in.Sums = slices.DeleteFunc(in.Sums, func(s Sum) bool { return s.Idle() })
	return nil
}

// addForEach takes a range for each of some rows. With x for the terms and e for Each, it is x − least·e ≥ 0 and x − most·e ≤ 0.
func (b *linker) addForEach(s *problem.Sum) {
	lessEach := func(factor int64) []problem.Term {
		terms := slices.Clone(s.Terms)
		for _, t := range s.Each {
			t.Amount *= -factor
			terms = append(terms, t)
		}
		return terms
	}
	b.add(s, lessEach(s.Least), problem.Range{Least: 0, Most: math.MaxInt64})
	if s.Most != problem.NoLimit {
		b.add(s, lessEach(s.Most), problem.Range{Least: math.MinInt64, Most: 0})
	}
}

// add wants some terms in a range, in each block of a sum and at its prices.
func (b *linker) add(s *problem.Sum, written []problem.Term, within problem.Range) {
	source := b.maker.source(written)
	for _, block := range s.Blocks {
		var terms []Term
		for i := block.First; i < block.End; i++ {
			terms = source.appendAt(terms, i, b.Length)
		}
		need := s.Need
		need.Range = within
		if block.Cut {
			need.Least = math.MinInt64
		}
		b.sumOf(terms).want(need)
	}
}

// sumOf returns the sum that has some terms, so that all that is asked of those goes into one. It adds it if need be.
func (b *linker) sumOf(terms []Term) *Sum {
	var hash uint64
	for _, t := range terms {
		hash += maphash.Comparable(b.seed, t)
	}
	for ; ; hash++ {
		k, taken := b.index[hash]
		if !taken {
			b.index[hash] = len(b.Sums)
			b.Sums = append(b.Sums, b.idleSum(terms))
			return &b.Sums[len(b.Sums)-1]
		}
		if slices.Equal(b.Sums[k].Terms, terms) {
			return &b.Sums[k]
		}
	}
}

// idleSum returns the sum of some terms, of which nothing is asked yet.
func (b *linker) idleSum(terms []Term) Sum {
	s := Sum{Terms: terms}
	for k := range b.Classes {
		c := &b.Classes[k]
		least, most := s.extent(c.Rows[0], c.Domains)
		s.Floor += least * int64(len(c.Rows))
		s.Reach += most * int64(len(c.Rows))
	}
	s.Least, s.Most = s.Floor, s.Reach
	return s
}

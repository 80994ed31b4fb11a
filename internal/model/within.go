package model

import (
	"cmp"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/runs"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A counter turns the counts of rows into sums, one for each block. Counts with the same terms share them, whatever the rows' domains.
type counter struct {
	*problem.Problem
	frame   *Frame
	maker   *termMaker
	tracks  map[trackKey]*track
	wrapped int // the terms of windows that meet their own cells again
}

// A track has the terms of a count at each position from first on. Those of a block are a stretch of them.
type track struct {
	first   int
	terms   []Term
	starts  []int   // by position: where its terms begin
	reaches []int64 // by position: the most that the terms before it come to
	wrapped map[int][]Term
}

// A trackKey tells terms by their address, since the problem has each list of them once.
type trackKey struct {
	terms       *problem.Term
	size, first int
}

var errManyTerms = limit.Exceeded(limit.Marks, "terms in the windows that go all the way round", "try shorter windows, or fewer positions")

// addCounts adds the counts of a class's rows to its sums, or to its domains.
func (b *counter) addCounts(spec *RowSpec) error {
	for k, count := range b.Staff[spec.Rows[0]].Counts {
		if b.wraps() && count.Reach() > limit.Length {
			return errManyTerms
		}
		if err := b.addCount(spec, count, k+1); err != nil {
			return err
		}
	}
	return nil
}

// addCount adds a sum for each block of a count. Windows get the number of their series, since the back ends encode them together.
func (b *counter) addCount(spec *RowSpec, count *problem.Sum, series int) error {
	track := b.track(count)
	sliding := count.Layout == problem.Sliding
	forbids := count.Most == 0 && count.Hard() && !sliding
	inSeries := sliding && count.Span() <= b.period()
	for _, c := range b.Constraints(spec.Rows[0], count) {
		s := b.sum(track, c)
		if b.wrapped > limit.Marks {
			return errManyTerms
		}
		if inSeries {
			s.Series = series
			s.First, s.End = max(c.First, track.first), c.End
		}
		if forbids {
			spec.forbid(s.Terms)
		} else if !s.Idle() {
			spec.Sums = append(spec.Sums, s)
		}
	}
	return nil
}

func (spec *RowSpec) forbid(terms []Term) {
	for _, t := range terms {
		spec.Domains[t.Position][t.Letter] = false
	}
}

func (b *counter) wraps() bool { return b.frame.Wrap != problem.NoWrap }

// period returns after how many positions the rows come round again.
func (b *counter) period() int {
	switch b.frame.Wrap {
	case problem.Cyclic:
		return b.Length()
	case problem.Rotating:
		return b.Length() * b.Rows()
	}
	return math.MaxInt
}

func (b *counter) track(count *problem.Sum) *track {
	key := trackKey{size: len(count.Terms)}
	if key.size > 0 {
		key.terms = &count.Terms[0]
	}
	if b.wraps() {
		key.first = -count.Reach()
	}
	if b.tracks[key] == nil {
		b.tracks[key] = b.newTrack(count.Terms, key.first)
	}
	return b.tracks[key]
}

func (b *counter) newTrack(written []problem.Term, first int) *track {
	t := &track{first: first, starts: []int{0}, reaches: []int64{0}, wrapped: map[int][]Term{}}
	source := b.maker.source(written)
	for i := first; i < b.Length(); i++ {
		t.terms = source.appendAt(t.terms, i, b.Length())
		here := Sum{Terms: t.terms[t.starts[i-first]:]}
		_, reach := here.extent(0, nil)
		t.starts = append(t.starts, len(t.terms))
		t.reaches = append(t.reaches, t.reaches[i-first]+reach)
	}
	return t
}

// sum returns the sum of one block or window, less what a given history adds to it.
func (b *counter) sum(t *track, c problem.Constraint) Sum {
	from, to := max(c.First-t.first, 0), c.End-t.first
	terms := slices.Clip(t.terms[t.starts[from]:t.starts[to]])
	lowest := b.Length() - b.period()
	if b.wraps() && c.First < lowest {
		if t.wrapped[from] == nil {
			b.wrapped += len(terms)
			t.wrapped[from] = wrap(terms, lowest, b.period())
		}
		terms = t.wrapped[from]
	}
	need := c.Sum.Need
	need.Range = c.Less(c.Given)
	return newSum(terms, t.reaches[to]-t.reaches[from], need)
}

// merged puts terms in order, and adds up those of the same letter and position. It rewrites them.
func merged(terms []Term) []Term {
	order := func(a, b Term) int {
		return cmp.Or(cmp.Compare(a.Position, b.Position), cmp.Compare(a.Letter, b.Letter))
	}
	slices.SortFunc(terms, order)
	distinct := terms[:0]
	for _, t := range terms {
		if last := len(distinct) - 1; last >= 0 && order(distinct[last], t) == 0 {
			distinct[last].Amount += t.Amount
		} else {
			distinct = append(distinct, t)
		}
	}
	return distinct
}

// wrap moves terms by whole periods to the positions from lowest on, where each cell has one name.
func wrap(terms []Term, lowest, period int) []Term {
	terms = slices.Clone(terms)
	for k, t := range terms {
		terms[k].Position = int32(lowest + mod(int(t.Position)-lowest, period))
	}
	return merged(terms)
}

// Series returns the windows of each sliding count together, and each other sum alone.
func Series(sums []Sum) [][]Sum {
	return runs.Split(sums, func(a, b Sum) bool { return a.Series > 0 && a.Series == b.Series })
}

package order

import (
	"errors"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/sumset"
)

// AtLeastSum posts s ≥ x + y + offset, so that lower bounds on x and y raise
// that on s. It takes x and y to be finite.
func (b *Builder) AtLeastSum(s, x, y Int, offset int64) {
	// For each value of y, the number of values of s below the sum with the x before. It only grows.
	b.passed = append(b.passed[:0], make([]int, len(y.Values))...)
	for i, xv := range x.Values {
		previous, t := True, 0
		for j, yv := range y.Values {
			t = max(t, b.passed[j])
			for t < len(s.Values) && s.Values[t] < xv+yv+offset {
				t++
			}
			reached := s.beyond(t)
			// A smaller x or y may reach as far, in a clause that implies this one.
			if reached != previous && (i == 0 || reached != s.beyond(b.passed[j])) {
				b.Implies(reached.Not(), x.beyond(i).Not(), y.beyond(j).Not())
			}
			previous, b.passed[j] = reached, t
			if t == len(s.Values) {
				break
			}
		}
	}
}

// AtMostSum posts s ≤ x + y + offset, so that upper bounds on x and y lower
// that on s. A sum between two values of s counts as the larger.
func (b *Builder) AtMostSum(s, x, y Int, offset int64) {
	for i, xv := range x.Values {
		for j, yv := range y.Values {
			t, _ := slices.BinarySearch(s.Values, xv+yv+offset)
			if t == len(s.Values) {
				break
			}
			b.Implies(x.Lits[i], y.Lits[j].Not(), s.Lits[t])
		}
	}
}

// Sum posts that the sum of the terms, which must be finite, is at most most and 2^61.
// No value may be negative. It returns an integer that is at least the sum.
// Sums up to loose are not told apart, which makes the encoding smaller: where
// only the bound matters, pass it twice.
//
// The encoding is a balanced tree of partial sums, and unit propagation
// enforces every upper bound on the result.
func (b *Builder) Sum(terms []Int, loose, most int64) Int {
	loose = min(max(loose, -1), largest)
	most = min(max(most, -1), largest)
	for _, x := range terms {
		if len(x.Values) == 0 {
			b.Clause()
			return Int{}
		} else if x.Values[0] < 0 && b.err == nil {
			b.err = errors.New("a term of a sum has a negative value")
		}
	}
	if b.err != nil {
		return Int{}
	}
	_, greatest := extent(terms, most)
	switch {
	case len(terms) == 1:
		return b.narrow(terms[0], loose, most)
	case len(terms) == 0 || greatest <= min(loose, most):
		return b.narrow(Int{[]int64{greatest}, []Lit{True}}, loose, most)
	}
	left, right := terms[:len(terms)/2], terms[len(terms)/2:]
	leftLeast, leftMost := extent(left, most)
	rightLeast, rightMost := extent(right, most)
	x := b.Sum(left, loose-rightMost, most-rightLeast)
	y := b.Sum(right, loose-leftMost, most-leftLeast)

	if len(x.Values) == 0 || len(y.Values) == 0 {
		return Int{}
	}
	if loose >= most {
		for _, v := range x.Values {
			b.Implies(x.AtLeast(v), y.AtMost(most-v))
		}
		return Int{[]int64{most}, []Lit{True}}
	}
	if b.Expect(sumset.Count(x.Values, y.Values, 0, most)) {
		b.err = b.sums.Add(x.Values, y.Values, 0, most)
	}
	if b.err != nil {
		return Int{}
	}
	s := b.NewInt(b.sums.Take(nil, loose), True)
	b.AtLeastSum(s, x, y, 0)
	return s
}

// narrow posts x ≤ most, and returns x without the values that need no telling apart.
func (b *Builder) narrow(x Int, loose, most int64) Int {
	b.Clause(x.AtMost(most))
	end, _ := slices.BinarySearch(x.Values, most+1)
	if end == 0 {
		return Int{}
	}
	first, _ := slices.BinarySearch(x.Values[:end], loose+1)
	first = max(first-1, 0)
	return Int{x.Values[first:end], append(slices.Clone(x.Lits[first:end-1]), True)}
}

// extent returns the least and the greatest sum of the terms, stopping just above most.
func extent(terms []Int, most int64) (least, greatest int64) {
	for _, x := range terms {
		least = min(least+x.Values[0], most+1)
		greatest = min(greatest+x.Values[len(x.Values)-1], most+1)
	}
	return least, greatest
}

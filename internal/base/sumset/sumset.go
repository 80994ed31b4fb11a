// Package sumset computes the values that a sum of sparse integers can take.
package sumset

import (
	"iter"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
)

// A Set collects sums, which must not be negative. The zero value is empty, and Take empties it again.
type Set struct {
	sums  []int64
	small []uint64 // a bit for each sum below smallSums
	large map[int64]bool
}

const smallSums = 1 << 26

// pairs yields x + y + offset for the values x and y, which must increase,
// as far as it is at most most.
func pairs(xs, ys []int64, offset, most int64) iter.Seq[int64] {
	return func(yield func(int64) bool) {
		for _, x := range xs {
			for _, y := range ys {
				if x+y+offset > most {
					break
				}
				if !yield(x + y + offset) {
					return
				}
			}
		}
	}
}

// Count returns how many sums pairs yields, in linear time.
func Count(xs, ys []int64, offset, most int64) (pairs int) {
	fitting := len(ys)
	for _, x := range xs {
		for fitting > 0 && x+ys[fitting-1]+offset > most {
			fitting--
		}
		pairs += fitting
	}
	return pairs
}

// Add adds what pairs yields.
func (s *Set) Add(xs, ys []int64, offset, most int64) error {
	for sum := range pairs(xs, ys, offset, most) {
		if !s.mark(sum) {
			continue
		}
		s.sums = append(s.sums, sum)
		if len(s.sums) > limit.Values {
			return limit.Exceeded(limit.Values, "different costs in one sum", limit.FewerCosts)
		}
	}
	return nil
}

// mark notes a sum, and reports whether it is new.
func (s *Set) mark(sum int64) bool {
	if sum >= smallSums {
		if s.large == nil {
			s.large = map[int64]bool{}
		}
		known := s.large[sum]
		s.large[sum] = true
		return !known
	}
	word := int(sum / 64)
	bit := uint64(1) << (sum % 64)
	if word >= len(s.small) {
		s.small = append(s.small, make([]uint64, word+1)...)
	}
	known := s.small[word]&bit != 0
	s.small[word] |= bit
	return !known
}

// Take appends the sums to a slice in increasing order, and empties the set. Sums up to
// loose need not be told apart, so the largest of them stands for all.
func (s *Set) Take(to []int64, loose int64) []int64 {
	slices.Sort(s.sums)
	for _, sum := range s.sums {
		if sum < smallSums {
			s.small[sum/64] = 0
		}
	}
	merged, _ := slices.BinarySearch(s.sums, loose+1)
	to = append(to, s.sums[max(merged-1, 0):]...)
	s.sums, s.large = s.sums[:0], nil
	return to
}

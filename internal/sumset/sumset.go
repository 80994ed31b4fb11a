// Package sumset computes the values that a sum of sparse integers can take.
package sumset

import (
	"iter"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/limit"
)

// A Set collects the sums that matter. Those above Most are out of the
// question. Those up to Loose need not be told apart, so the largest of them
// stands for all.
type Set struct {
	Loose, Most int64
	sums        map[int64]struct{}
}

// Pairs yields x + y + offset for the values x and y, which must increase,
// as far as it is at most most.
func Pairs(xs, ys []int64, offset, most int64) iter.Seq[int64] {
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

// Count returns how many sums Pairs yields, in linear time.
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

// Add adds the sums of all pairs.
func (s *Set) Add(xs, ys []int64, offset int64) error {
	if s.sums == nil {
		s.sums = map[int64]struct{}{}
	}
	for sum := range Pairs(xs, ys, offset, s.Most) {
		if s.sums[sum] = struct{}{}; len(s.sums) > limit.Values {
			return limit.Exceeded(limit.Values, "different costs in one sum", limit.FewerCosts)
		}
	}
	return nil
}

// Values returns the sums in increasing order.
func (s *Set) Values() []int64 {
	values := make([]int64, 0, len(s.sums))
	for sum := range s.sums {
		values = append(values, sum)
	}
	slices.Sort(values)
	loose, _ := slices.BinarySearch(values, s.Loose+1)
	return values[max(loose-1, 0):]
}

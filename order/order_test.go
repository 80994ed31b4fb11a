package order_test

import (
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

func TestBuilderCleansClauses(t *testing.T) {
	f := &brute.CNF{}
	b := order.NewBuilder(f)
	b.Clause(1, order.False, 2, 1)
	b.Clause(1, order.True)
	b.Implies(3, 4, 3)
	b.Implies(order.False)
	b.Implies(3, -3)
	b.Clause(9, 8, 7, 6, 5, 4, 3, 2, 1, 9, order.False)
	b.Clause(9, 8, 7, 6, 5, 4, 3, 2, 1, -9)
	b.Clause(order.False)
	want := [][]order.Lit{{1, 2}, {-3}, {1, 2, 3, 4, 5, 6, 7, 8, 9}, {}}
	if diff := cmp.Diff(want, f.Clauses); diff != "" {
		t.Error(diff)
	}
}

func TestExactlyOnePropagatesFullyInLinearSize(t *testing.T) {
	for _, n := range []int{1, 2, 8, 9, 10, 17, 100} {
		f := &brute.CNF{}
		lits := f.NewVars(1, n)[0]
		order.NewBuilder(f).ExactlyOne(lits...)
		if len(f.Clauses) > 4*n {
			t.Errorf("%d literals take %d clauses", n, len(f.Clauses))
		}
		for _, chosen := range lits {
			var othersFalse []order.Lit
			holds := f.Propagate(chosen)
			for _, l := range lits {
				if l != chosen {
					if othersFalse = append(othersFalse, l.Not()); !holds.Has(l.Not()) {
						t.Fatalf("of %d, %d leaves %d open", n, chosen, l)
					}
				}
			}
			if !f.Satisfiable(chosen) || !f.Propagate(othersFalse...).Has(chosen) {
				t.Fatalf("of %d, %d cannot be the one", n, chosen)
			}
		}
	}
}

func TestSumOnEveryAssignmentAndBound(t *testing.T) {
	brute.Check(t, 300, func(t *rapid.T) {
		f := &brute.CNF{}
		b := order.NewBuilder(f)
		terms := make([]order.Int, brute.Uniform(t, 0, 4))
		for i := range terms {
			values := rapid.SliceOfNDistinct(rapid.Int64Range(0, 9), 1, 3, rapid.ID).Draw(t, "values")
			slices.Sort(values)
			terms[i] = b.NewInt(values, order.True)
		}
		most := int64(brute.Uniform(t, -1, 20))
		loose := most - int64(brute.Uniform(t, 0, 12))
		sum := b.Sum(terms, loose, most)
		for choice := range brute.Tuples[int](len(terms), 3) {
			var total int64
			var fixed []order.Lit
			for i, x := range terms {
				v := x.Values[choice[i]%len(x.Values)]
				total, fixed = total+v, append(fixed, x.AtLeast(v), x.AtMost(v))
			}
			for bound := loose; bound <= most+1; bound++ {
				assumptions := append(slices.Clone(fixed), sum.AtMost(bound))
				want := total <= min(bound, most)
				if f.Satisfiable(assumptions...) != want || (f.Propagate(assumptions...) != nil) != want {
					t.Fatalf("the sum %d under the bound %d, with loose %d and most %d: want %v", total, bound, loose, most, want)
				}
			}
		}
	})
}

func TestExtremeBoundsDoNotWrap(t *testing.T) {
	f := &brute.CNF{}
	b := order.NewBuilder(f)
	x := b.NewInt([]int64{0, 3}, order.True)
	if x.AtMost(math.MaxInt64) != order.True || x.AtLeast(math.MaxInt64) != order.False || x.AtMost(math.MinInt64) != order.False {
		t.Error("a bound beyond the values is not a constant")
	}
	if sum := b.Sum([]order.Int{x, x}, math.MinInt64, math.MaxInt64); !slices.Equal(sum.Values, []int64{0, 3, 6}) || !f.Satisfiable(x.AtLeast(3)) {
		t.Errorf("without a bound, the sum takes %v", sum.Values)
	}
	if b.Sum([]order.Int{x, x}, 0, math.MinInt64); f.Satisfiable() {
		t.Error("the sum is below 0")
	}
}

package order

import "slices"

// largest bounds the values of an Int, so that sums of a few do not wrap.
const largest = 1 << 61

// An Int is an integer in the order encoding over a sparse domain: it has a
// literal [x ≤ v] for each of its values v. So its size follows the number of
// values, not their magnitude.
type Int struct {
	Values []int64 // increasing, and no more than 2^61 from 0
	// Lits[t] is [x ≤ Values[t]]. The last is usually True; where it is false,
	// x is infinite.
	Lits []Lit
}

// NewInt returns a new integer that takes one of the values, which must increase,
// if finite holds, and is infinite otherwise. Without values, finite must not hold.
func (b *Builder) NewInt(values []int64, finite Lit) Int {
	if len(values) == 0 {
		b.Clause(finite.Not())
		return Int{}
	}
	lits := append(b.newVars(len(values)-1), finite)
	for t := 1; t < len(lits); t++ {
		b.Implies(lits[t-1], lits[t])
	}
	return Int{values, lits}
}

// Weighted returns the integer that is w, which must be positive, if l holds, and else 0.
func Weighted(l Lit, w int64) Int {
	switch l {
	case True:
		return Int{[]int64{w}, []Lit{True}}
	case False:
		return Int{[]int64{0}, []Lit{True}}
	}
	return Int{[]int64{0, w}, []Lit{l.Not(), True}}
}

// AtMost returns the literal [x ≤ v], for any v.
func (x Int) AtMost(v int64) Lit { return x.AtLeast(min(v, largest) + 1).Not() }

// AtLeast returns the literal [x ≥ v], for any v.
func (x Int) AtLeast(v int64) Lit {
	t, _ := slices.BinarySearch(x.Values, v)
	return x.beyond(t)
}

// beyond returns the literal saying that x is above its first t values.
func (x Int) beyond(t int) Lit {
	if t == 0 {
		return True
	}
	return x.Lits[t-1].Not()
}

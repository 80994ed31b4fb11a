package vipr

import (
	"maps"
	"math/big"
)

// A Vector has the coefficients that are not 0, by index.
type Vector map[int]*big.Rat

// Equal reports whether two vectors have the same coefficients.
func (v Vector) Equal(other Vector) bool {
	return maps.EqualFunc(v, other, func(a, b *big.Rat) bool { return a.Cmp(b) == 0 })
}

// Add adds a multiple of another vector.
func (v Vector) Add(factor *big.Rat, other Vector) {
	for k, x := range other {
		sum := new(big.Rat).Mul(factor, x)
		if v[k] != nil {
			sum.Add(sum, v[k])
		}
		v[k] = sum
		if sum.Sign() == 0 {
			delete(v, k)
		}
	}
}

func (v Vector) dot(other Vector) *big.Rat {
	sum := new(big.Rat)
	for k, x := range v {
		if other[k] != nil {
			sum.Add(sum, new(big.Rat).Mul(x, other[k]))
		}
	}
	return sum
}

// These are the senses of a constraint.
const (
	atMost  = -1
	equal   = 0
	atLeast = +1
)

// A Constraint compares a sum of variables with a value.
type Constraint struct {
	Name  string
	Left  Vector
	Sense int // −1 for ≤, 0 for =, +1 for ≥
	Value *big.Rat
}

// admits reports whether the left side may have some value.
func (q Constraint) admits(left *big.Rat) bool {
	side := left.Cmp(q.Value)
	return side == 0 || side == q.Sense
}

func (q Constraint) absurd() bool { return len(q.Left) == 0 && !q.admits(new(big.Rat)) }

// dominates is the specification's narrow kind of implication: the left sides must be the same, or q absurd.
func (q Constraint) dominates(other Constraint) bool {
	if q.absurd() {
		return true
	}
	sensesFit := q.Sense == equal || q.Sense == other.Sense
	return sensesFit && q.Left.Equal(other.Left) && other.admits(q.Value)
}

// rounded returns the constraint with its value tightened to a whole number.
func (q Constraint) rounded() Constraint {
	whole := new(big.Int).Div(q.Value.Num(), q.Value.Denom())
	if q.Sense == atLeast && !q.Value.IsInt() {
		whole.Add(whole, big.NewInt(1))
	}
	q.Value = new(big.Rat).SetInt(whole)
	return q
}

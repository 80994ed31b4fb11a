package flatzinc

import (
	"fmt"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
)

// A term is an integer variable with its range, or a constant.
type term struct {
	expr     Expr
	min, max int64
}

func constant(n int64) term { return term{Int(n), n, n} }

func (t term) isConstant() bool { return t.min == t.max }

// A builder posts arithmetic on terms, and folds what their ranges settle.
type builder struct {
	Sink
	overflow bool
}

// note records whether numbers that go into the model are in range.
func (b *builder) note(numbers ...int64) {
	for _, n := range numbers {
		b.overflow = b.overflow || max(n, -n) > limit.FlatZincInt
	}
}

// between returns a new variable over a range.
func (b *builder) between(least, most int64) term {
	b.note(least, most)
	return term{b.NewVar(fmt.Sprintf("%d..%d", least, most)), least, most}
}

// either returns a new variable with two values.
func (b *builder) either(least, most int64) term {
	return term{b.NewVar(fmt.Sprintf("{%d,%d}", least, most)), least, most}
}

// linear returns x + sign × y + offset, where sign is 1 or −1.
func (b *builder) linear(x term, sign int64, y term, offset int64) term {
	least, most := x.min+min(sign*y.min, sign*y.max)+offset, x.max+max(sign*y.min, sign*y.max)+offset
	if least == most {
		b.note(least)
		return constant(least)
	}
	var factors, vars []Expr
	for _, part := range []struct {
		term
		factor int64
	}{{x, 1}, {y, sign}} {
		if part.isConstant() {
			offset += part.factor * part.min
		} else {
			factors = append(factors, Int(part.factor))
			vars = append(vars, part.expr)
		}
	}
	if offset == 0 && len(vars) == 1 && factors[0] == Int(1) {
		return term{vars[0], least, most}
	}
	b.note(offset)
	sum := b.between(least, most)
	b.AddConstraint("int_lin_eq", Array(append(factors, Int(-1))...), Array(append(vars, sum.expr)...), Int(-offset))
	return sum
}

// least returns the minimum of x and y.
func (b *builder) least(x, y term) term {
	switch {
	case x.max <= y.min:
		return x
	case y.max <= x.min:
		return y
	}
	return b.apply("int_min", x, y, min(x.min, y.min), min(x.max, y.max))
}

// greatest returns the maximum of x and y.
func (b *builder) greatest(x, y term) term {
	switch {
	case x.min >= y.max:
		return x
	case y.min >= x.max:
		return y
	}
	return b.apply("int_max", x, y, max(x.min, y.min), max(x.max, y.max))
}

func (b *builder) apply(builtin string, x, y term, least, most int64) term {
	b.note(x.min, x.max, y.min, y.max)
	result := b.between(least, most)
	b.AddConstraint(builtin, x.expr, y.expr, result.expr)
	return result
}

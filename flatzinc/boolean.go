package flatzinc

import "slices"

// The constant Booleans. A builder folds them away, so no sink sees one.
const (
	yes Expr = "true"
	no  Expr = "false"
)

// both returns the conjunction of two Booleans.
func (b *builder) both(x, y Expr) Expr {
	switch {
	case x == no || y == yes || x == y:
		return x
	case y == no || x == yes:
		return y
	}
	result := b.NewVar("bool")
	b.AddConstraint("array_bool_and", Array(x, y), result)
	return result
}

// some returns the disjunction of Booleans. It takes clauses, since CP-SAT has no
// bool_clause_reif, and newer MiniZinc drivers refuse array_bool_or.
func (b *builder) some(list []Expr) Expr {
	list = possible(list)
	switch {
	case len(list) == 0:
		return no
	case slices.Contains(list, yes):
		return yes
	case len(list) == 1:
		return list[0]
	}
	result := b.NewVar("bool")
	b.implies(result, list...)
	for _, x := range list {
		b.implies(x, result)
	}
	return result
}

// implies posts that one of the conclusions holds if the premise does.
func (b *builder) implies(premise Expr, conclusions ...Expr) {
	if premise == no || slices.Contains(conclusions, yes) {
		return
	}
	premises := Array(premise)
	if premise == yes {
		premises = Array()
	}
	b.AddConstraint("bool_clause", Array(possible(conclusions)...), premises)
}

// possible returns the Booleans that are not constantly false.
func possible(list []Expr) []Expr {
	return slices.DeleteFunc(slices.Clone(list), func(x Expr) bool { return x == no })
}

// atMost returns a Boolean that says whether x ≤ y.
func (b *builder) atMost(x, y term) Expr {
	switch {
	case x.max <= y.min || x.expr == y.expr:
		return yes
	case x.min > y.max:
		return no
	}
	holds := b.NewVar("bool")
	b.AddConstraint("int_le_reif", x.expr, y.expr, holds)
	return holds
}

// choose returns a term that is one number where a Boolean holds, and another where not.
func (b *builder) choose(condition Expr, then, otherwise int64) term {
	b.note(then, otherwise)
	switch condition {
	case yes:
		return constant(then)
	case no:
		return constant(otherwise)
	}
	chosen := b.either(min(then, otherwise), max(then, otherwise))
	if then < otherwise {
		b.AddConstraint("int_le_reif", chosen.expr, Int(then), condition)
	} else {
		b.AddConstraint("int_le_reif", Int(then), chosen.expr, condition)
	}
	return chosen
}

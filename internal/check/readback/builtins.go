package readback

import (
	"math"
	"slices"
)

// A builtin is a FlatZinc constraint with a bounds propagator. Each need only be
// strong enough to compute a result from its inputs, and to fail when all
// arguments are fixed and it does not hold.
type builtin struct {
	// signature has a letter for each argument: i for an integer, b for a Boolean,
	// I and B for arrays of those, and N and n for numbers.
	signature string
	propagate func(s *store, args [][]variable)
}

var builtins = map[string]*builtin{
	"bool_clause": {"BB", propagateClause},
	"bool_clause_reif": {"BBb", func(s *store, a [][]variable) { // in the files of release 2
		least, most := s.extremes(a[0], 0)
		notMost, notLeast := s.extremes(a[1], 1)
		s.narrow(a[2][0], max(least, 1-notLeast), max(most, 1-notMost))
	}},
	"array_bool_and": {"Bb", func(s *store, a [][]variable) {
		least, most := s.extremes(a[0], 1)
		s.narrow(a[1][0], least, most)
	}},
	"array_int_element": {"iNi", propagateElement},
	"bool2int":          {"bi", propagateEqual},
	"int_eq":            {"ii", propagateEqual},
	"int_le":            {"ii", func(s *store, a [][]variable) { s.atMost(a[0][0], a[1][0], 0) }},
	"int_le_reif":       {"iib", propagateLeReif},
	"int_eq_reif":       {"iib", propagateEqReif},
	"int_min": {"iii", func(s *store, a [][]variable) {
		x, y := s.domains[a[0][0]], s.domains[a[1][0]]
		s.narrow(a[2][0], min(x.min, y.min), min(x.max, y.max))
	}},
	"int_max": {"iii", func(s *store, a [][]variable) {
		x, y := s.domains[a[0][0]], s.domains[a[1][0]]
		s.narrow(a[2][0], max(x.min, y.min), max(x.max, y.max))
	}},
	"int_lin_le": {"NIn", func(s *store, a [][]variable) { propagateLinear(s, a, 1) }},
	"int_lin_eq": {"NIn", func(s *store, a [][]variable) {
		propagateLinear(s, a, 1)
		propagateLinear(s, a, -1)
	}},
}

// takes reports whether the arguments fit the signature.
func (b *builtin) takes(f *File, args [][]variable) bool {
	if len(args) != len(b.signature) || b.signature[0] == 'N' && len(args[0]) != len(args[1]) {
		return false
	}
	for k, kind := range []byte(b.signature) {
		misfit := func(v variable) bool {
			d := f.domains[v]
			return d.boolean != (kind == 'b' || kind == 'B') || (kind == 'n' || kind == 'N') && d.min != d.max
		}
		if kind >= 'a' && len(args[k]) != 1 || slices.ContainsFunc(args[k], misfit) {
			return false
		}
	}
	return true
}

// extremes returns the bounds of a disjunction of Booleans, whose unit is 0, or of a conjunction, whose unit is 1.
func (s *store) extremes(list []variable, unit int64) (least, most int64) {
	least, most = unit, unit
	for _, v := range list {
		if d := s.domains[v]; unit == 0 {
			least, most = max(least, d.min), max(most, d.max)
		} else {
			least, most = min(least, d.min), min(most, d.max)
		}
	}
	return least, most
}

func propagateEqual(s *store, args [][]variable) {
	s.atMost(args[0][0], args[1][0], 0)
	s.atMost(args[1][0], args[0][0], 0)
}

// propagateElement keeps the index and the value between the first and the last that fit each other.
func propagateElement(s *store, args [][]variable) {
	index := s.domains[args[0][0]]
	table := args[1]
	value := s.domains[args[2][0]]
	first, last := int64(math.MaxInt32), int64(0)
	least, most := value.max, value.min
	for k := max(index.min, 1); k <= min(index.max, int64(len(table))); k++ {
		if n := s.domains[table[k-1]].min; value.min <= n && n <= value.max {
			first, last = min(first, k), k
			least, most = min(least, n), max(most, n)
		}
	}
	s.narrow(args[0][0], first, last)
	s.narrow(args[2][0], least, most)
}

func propagateClause(s *store, args [][]variable) {
	open := 0
	last := variable(0)
	needed := int64(0)
	for side, satisfying := range []int64{1, 0} {
		for _, v := range args[side] {
			if d := s.domains[v]; d.min != d.max {
				open = open + 1
				last = v
				needed = satisfying
			} else if d.min == satisfying {
				return
			}
		}
	}
	s.failed = s.failed || open == 0
	if open == 1 {
		s.narrow(last, needed, needed)
	}
}

func propagateLeReif(s *store, args [][]variable) {
	x := args[0][0]
	y := args[1][0]
	holds := args[2][0]
	switch {
	case s.domains[x].max <= s.domains[y].min:
		s.narrow(holds, 1, 1)
	case s.domains[x].min > s.domains[y].max:
		s.narrow(holds, 0, 0)
	case s.domains[holds].min == 1:
		s.atMost(x, y, 0)
	case s.domains[holds].max == 0:
		s.atMost(y, x, -1)
	}
}

func propagateEqReif(s *store, args [][]variable) {
	x := s.domains[args[0][0]]
	y := s.domains[args[1][0]]
	holds := args[2][0]
	switch {
	case x.max < y.min || y.max < x.min:
		s.narrow(holds, 0, 0)
	case x.min == x.max && y.min == y.max:
		s.narrow(holds, 1, 1)
	}
}

// propagateLinear propagates sign × Σ factor × term ≤ sign × constant.
func propagateLinear(s *store, args [][]variable, sign int64) {
	const far = 1 << 62 // products of 32-bit numbers stay below it, so sums held to it do not wrap
	slack := sign * s.domains[args[2][0]].min
	for k, v := range args[1] {
		factor := sign * s.domains[args[0][k]].min
		slack = min(max(slack-min(factor*s.domains[v].min, factor*s.domains[v].max), -far+1), far-1)
	}
	if slack < 0 {
		s.failed = true
		return
	}
	for k, v := range args[1] {
		if d, factor := s.domains[v], sign*s.domains[args[0][k]].min; factor > 0 {
			s.narrow(v, d.min, d.min+slack/factor)
		} else if factor < 0 {
			s.narrow(v, d.max+slack/factor, d.max)
		}
	}
}

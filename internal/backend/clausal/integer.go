package clausal

import (
	"cmp"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/sumset"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

func constant(v int64) order.Int { return order.Int{Values: []int64{v}, Lits: []order.Lit{order.True}} }

// amount returns exactly what the terms of one position come to, given the literals of its letters.
func amount(b *order.Builder, terms []model.Term, letters []order.Lit) order.Int {
	if len(terms) == 1 {
		return order.Weighted(letters[terms[0].Letter], terms[0].Amount)
	}
	terms = slices.SortedStableFunc(slices.Values(terms), func(s, t model.Term) int { return cmp.Compare(t.Amount, s.Amount) })
	x := order.Int{Lits: []order.Lit{order.True}} // from the top down
	var reaching []order.Lit
	for k, t := range terms {
		reaching = append(reaching, letters[t.Letter])
		if k+1 == len(terms) || terms[k+1].Amount < t.Amount {
			reaching = []order.Lit{anyOf(b, reaching)}
			x.Values = append(x.Values, t.Amount)
			x.Lits = append(x.Lits, reaching[0].Not())
		}
	}
	x.Values = append(x.Values, 0)
	slices.Reverse(x.Values)
	slices.Reverse(x.Lits)
	return x
}

// anyOf returns a literal that holds exactly where one of the literals does.
func anyOf(b *order.Builder, lits []order.Lit) order.Lit {
	if len(lits) == 1 {
		return lits[0]
	}
	some := b.NewVar()
	b.Implies(some, lits...)
	for _, l := range lits {
		b.Implies(l, some)
	}
	return some
}

// mirror returns top − x.
func mirror(x order.Int, top int64) (y order.Int) {
	for _, v := range slices.Backward(x.Values) {
		y.Values = append(y.Values, top-v)
		y.Lits = append(y.Lits, x.AtLeast(v))
	}
	return y
}

// image returns f(x), for an f that never falls.
func image(x order.Int, f func(int64) int64) (y order.Int) {
	for t, v := range x.Values {
		if t+1 == len(x.Values) || f(v) < f(x.Values[t+1]) {
			y.Values = append(y.Values, f(v))
			y.Lits = append(y.Lits, x.Lits[t])
		}
	}
	return y
}

// exactSum is like [order.Builder.Sum], but the integer that it returns equals the sum of the terms.
func exactSum(b *order.Builder, terms []order.Int, most int64) (order.Int, error) {
	if len(terms) < 2 {
		return b.Sum(terms, -1, most), b.Err()
	}
	x, err := exactSum(b, terms[:len(terms)/2], most)
	if err != nil {
		return x, err
	}
	y, err := exactSum(b, terms[len(terms)/2:], most)
	if err != nil || !b.Expect(2*sumset.Count(x.Values, y.Values, 0, most)) {
		return y, cmp.Or(err, b.Err())
	}
	var sums sumset.Set
	if err := sums.Add(x.Values, y.Values, 0, most); err != nil {
		return y, err
	}
	s := b.NewInt(sums.Take(nil, -1), order.True)
	b.AtLeastSum(s, x, y, 0)
	b.AtMostSum(s, x, y, 0)
	return s, b.Err()
}

// chainSum is like [order.Builder.Sum], but adds one term at a time. That is smaller than
// a tree where each term has few values and a partial sum has many.
func chainSum(b *order.Builder, terms []order.Int, loose, most int64) order.Int {
	var least, greatest int64 // of the terms that are still to come
	for _, x := range terms {
		least += x.Values[0]
		greatest += x.Values[len(x.Values)-1]
	}
	sum := constant(0)
	for _, x := range terms {
		least -= x.Values[0]
		greatest -= x.Values[len(x.Values)-1]
		sum = b.Sum([]order.Int{sum, x}, loose-greatest, most-least)
	}
	return sum
}

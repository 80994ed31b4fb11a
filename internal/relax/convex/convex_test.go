package convex

import (
	"math"
	"math/rand/v2"
	"testing"
)

// draw returns a function with its definition.
func draw(random *rand.Rand) (*Function, func(float64) float64) {
	var hinges []Hinge
	for range random.IntN(5) {
		hinges = append(hinges, Hinge{float64(random.IntN(9) - 4), float64(random.IntN(9) - 4)})
	}
	for _, side := range []int{-1, +1} {
		if random.IntN(2) == 0 {
			hinges = append(hinges, Hinge{float64(side * random.IntN(4)), math.Inf(side)})
		}
	}
	return New(hinges...), func(x float64) (sum float64) {
		for _, h := range hinges {
			if x != h.At {
				sum += max(h.Slope*(x-h.At), 0)
			}
		}
		return sum
	}
}

func TestAFunctionIsTheSumOfItsHinges(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		f, want := draw(random)
		price, from := float64(random.IntN(13)-6), float64(random.IntN(11)-6)
		to, least := from+float64(random.IntN(8)), math.Inf(1)
		for x := from; x <= to; x += 0.5 {
			if least = min(least, want(x)+price*x); f.At(x) != want(x) {
				t.Fatalf("%+v at %v: got %v, want %v", f, x, f.At(x), want(x))
			}
		}
		if x := f.Cheapest(price, from, to); x < from || x > to || want(x)+price*x != least {
			t.Fatalf("%+v at the price %v from %v to %v: got %v, and the least is %v", f, price, from, to, x, least)
		}
	}
}

func TestTheProximalPriceIsMinusASlopeWhereItLeads(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		f, want := draw(random)
		x, centre := float64(random.IntN(25)-12)/2, float64(random.IntN(13)-6)
		p, _ := f.Proximal(x, centre, 2)
		z := x + (p-centre)/2
		for _, other := range []float64{z - 0.25, z + 0.25} {
			if want(other)+p*other < want(z)+p*z || math.IsInf(want(z), 1) {
				t.Fatalf("%+v at %v around %v: got the price %v", f, x, centre, p)
			}
		}
	}
}

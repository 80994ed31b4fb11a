package decimal_test

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
)

func TestAgreesWithExactFractions(t *testing.T) {
	brute.Check(t, 3000, func(t *rapid.T) {
		s, places := rapid.StringMatching(`[0-9]{1,25}(\.[0-9]{1,20})?(e-?[0-9]{1,2})?`).Draw(t, "number"), rapid.IntRange(0, 15).Draw(t, "places")
		n, err := decimal.Parse(s)
		if err != nil {
			t.Fatal(err)
		}
		exact, _ := new(big.Rat).SetString(s)
		scaled := new(big.Rat).Mul(exact, big.NewRat(int64(math.Pow10(places)), 1))
		want := new(big.Int).Quo(scaled.Num(), scaled.Denom())
		if !want.IsInt64() {
			want.SetInt64(math.MaxInt64)
		}
		if got := n.Floor(places); got != want.Int64() || (n.Places() <= places) != scaled.IsInt() {
			t.Fatalf("got %d with %d places, want %v", got, n.Places(), want)
		}
		back, _ := new(big.Rat).SetString(decimal.Format(want.Int64(), places))
		if back.Cmp(big.NewRat(want.Int64(), int64(math.Pow10(places)))) != 0 {
			t.Fatalf("%v is written as %s", want, decimal.Format(want.Int64(), places))
		}
	})
}

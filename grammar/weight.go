package grammar

import (
	"fmt"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A Weight is an exact cost, in the unit that [Grammar.Decimals] sets.
// A rule's weight lies between 0 and 10^15, and a word's cost below 10^18.
type Weight int64

// Infinity is the cost of what has no derivation. As a bound, it is no bound.
// The sum of three such weights does not overflow.
const Infinity Weight = 1 << 61

// Format writes a weight of at least 0 in the user's units, such as "4.82".
func (g *Grammar) Format(w Weight) string { return decimal.Format(int64(w), max(g.Decimals, 0)) }

// ParseBound reads a bound in the user's units. Rounding it down to a Weight
// loses nothing, since every cost is a Weight.
func (g *Grammar) ParseBound(s string) (Weight, error) {
	n, err := decimal.Parse(s)
	if err != nil {
		return 0, fmt.Errorf("%s %w; a bound is a cost of 0 or more, such as 12 or 4.82", text.Quote(s), err)
	}
	return min(Weight(n.Floor(g.Decimals)), Infinity), nil
}

package read

import (
	"cmp"
	"fmt"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// A unit is the last decimal place of all costs of a problem.
type unit struct{ decimals int }

// widen makes the unit fine enough for a price.
func (u *unit) widen(price decimal.Number) error {
	if price.Places() > limit.Decimals {
		return limit.Exceeded(limit.Decimals, "decimals", "round the cost")
	}
	u.decimals = max(u.decimals, price.Places())
	return nil
}

// rates has the prices that flags give, and the coarsest unit that has both.
type rates struct {
	edit, change decimal.Number
	unit         unit
}

func readRates(spec Spec) (r rates, err error) {
	if r.edit, err = r.read(spec.EditCost); err != nil {
		return r, fmt.Errorf("%s: %w", setting.EditCost, err)
	}
	if r.change, err = r.read(spec.ChangeCost); err != nil {
		return r, fmt.Errorf("%s: %w", setting.ChangeCost, err)
	}
	return r, nil
}

// read reads a price that is 1 unless it is given.
func (r *rates) read(given string) (decimal.Number, error) {
	n, err := decimal.Parse(cmp.Or(given, "1"))
	if err != nil {
		return n, fmt.Errorf("%s %w; give a cost of 0 or more, such as 100", text.Quote(given), err)
	}
	return n, r.unit.widen(n)
}

// widenFor makes the unit fine enough for all prices in the tables.
func (u *unit) widenFor(t *tables) error {
	for _, prices := range []*byPosition{t.costs, t.under, t.over} {
		for i := 0; prices != nil && i < len(prices.Lines); i++ {
			for _, c := range prices.Lines[i] {
				if err := u.widen(c.Number); err != nil {
					return prices.errorAt(c, err)
				}
			}
		}
	}
	var listed []cells.Number
	for _, w := range t.wishes {
		listed = append(listed, w.Weight)
	}
	for _, c := range t.covers {
		listed = append(listed, c.Under, c.Over)
	}
	for _, c := range listed {
		if err := u.widen(c.Number); err != nil {
			return c.Errorf("%w", err)
		}
	}
	return nil
}

// weight returns a price in the unit.
func (u unit) weight(price decimal.Number) (grammar.Weight, error) {
	units := price.Floor(u.decimals)
	if units > limit.Weight {
		return 0, fmt.Errorf("too large: with %d decimals a cost is at most %s; use smaller costs or fewer decimals",
			u.decimals, decimal.Format(limit.Weight, u.decimals))
	}
	return grammar.Weight(units), nil
}

func (u unit) cost(c cells.Number) (grammar.Weight, error) { return u.weight(c.Number) }

func (u unit) price(c cells.Number) (problem.Price, error) {
	rate, err := u.weight(c.Number)
	return problem.Price{Rate: rate, Squared: c.Squared}, err
}

// priceIn returns the price in a cell of a list. An empty one says that the rule must hold.
func (u unit) priceIn(c cells.Number) (problem.Price, error) {
	if c.Empty {
		return problem.Hard, nil
	}
	price, err := u.price(c)
	if err != nil {
		return price, c.Errorf("%w", err)
	}
	return price, nil
}

// bound reads a bound, which may be absent.
func (u unit) bound(s string) (grammar.Weight, error) {
	if s == "" {
		return grammar.Infinity, nil
	}
	return (&grammar.Grammar{Decimals: u.decimals}).ParseBound(s)
}

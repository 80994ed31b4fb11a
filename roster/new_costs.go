package roster

import (
	"fmt"
	"strings"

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

// finestUnit returns the unit that all prices and grammars in Go need. One that is too fine is refused where it stands.
func (s *Spec) finestUnit() (u unit) {
	widen := func(decimals int) {
		if decimals <= limit.Decimals {
			u.decimals = max(u.decimals, decimals)
		}
	}
	widen(places(s.ChangeCost))
	for _, c := range s.Covers {
		widen(max(places(c.Under), places(c.Over)))
	}
	for _, row := range s.Rows {
		for _, r := range row.Rules {
			if r.Grammar != nil {
				widen(max(r.Grammar.Decimals, places(r.Price)))
			}
		}
		for _, c := range row.Counts {
			widen(places(c.Price))
		}
		for _, w := range row.Wishes {
			widen(places(w.Weight))
		}
	}
	return u
}

// places returns the decimals of a price, or 0 if it is none.
func places[T Cost | Price](price T) int {
	rate, _ := cells.CutSquared(strings.TrimSpace(string(price)))
	n, _ := decimal.Parse(rate)
	return n.Places()
}

func (u unit) weight(what setting.Name, cost Cost) (grammar.Weight, error) {
	n, err := decimal.Parse(string(cost))
	switch {
	case err != nil:
		return 0, fmt.Errorf("%s: %s %w; give a cost of 0 or more, such as 12 or 4.82", what, text.Quote(string(cost)), err)
	case n.Places() > u.decimals:
		return 0, fmt.Errorf("%s: %w", what, limit.Exceeded(limit.Decimals, "decimals", "round the cost"))
	case n.Floor(u.decimals) > limit.Weight:
		return 0, fmt.Errorf("%s: %w", what, limit.Exceeded(int64(limit.Weight), "units of the last decimal", "use smaller costs or fewer decimals"))
	}
	return grammar.Weight(n.Floor(u.decimals)), nil
}

func (u unit) price(what setting.Name, price Price) (problem.Price, error) {
	if price == "" {
		return problem.Hard, nil
	}
	rate, squared := cells.CutSquared(strings.TrimSpace(string(price)))
	weight, err := u.weight(what, Cost(rate))
	return problem.Price{Rate: weight, Squared: squared}, err
}

func (u unit) bound(what setting.Name, bound Cost) (grammar.Weight, error) {
	if bound == "" {
		return grammar.Infinity, nil
	}
	weight, err := (&grammar.Grammar{Decimals: u.decimals}).ParseBound(string(bound))
	if err != nil {
		return 0, fmt.Errorf("%s: %w", what, err)
	}
	return weight, nil
}

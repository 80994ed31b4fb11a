package problem

import (
	"cmp"
	"fmt"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// CheckPrices makes sure that all prices of counts, wishes, changes and covers can be added up, even if each is paid in full.
func (p *Problem) CheckPrices() error {
	var sum worstCase
	for k := range p.Staff {
		if err := sum.addRow(p, &p.Staff[k]); err != nil {
			return err
		}
	}
	for k := range p.Sums {
		s := &p.Sums[k]
		switch {
		case sum.addBetween(p, s):
		case s.InTable:
			return sum.excess("under and over at " + p.Place(s.Blocks[0].First))
		default:
			return sum.excess(cmp.Or(s.Source(), "a cover"))
		}
	}
	return nil
}

// A worstCase adds up the most that prices can come to.
type worstCase struct {
	cost    grammar.Weight
	squared bool // The last price was squared.
}

func (sum *worstCase) addRow(p *Problem, row *Row) error {
	for _, s := range row.Counts {
		if !sum.addWithin(p, s) {
			return sum.excess(text.Escape(s.Text))
		}
	}
	for _, w := range row.Wishes {
		if !sum.add(Price{Rate: w.Weight}, 1, len(w.Positions)) {
			return sum.excess(w.Source)
		}
	}
	if !sum.add(Price{Rate: p.ChangeCost}, 1, len(row.Plan)) {
		return sum.excess("the cost of a change")
	}
	return nil
}

// add pays for so many units, so many times, and reports whether the sum is still within the limit.
func (sum *worstCase) add(price Price, units int64, times int) bool {
	if !price.Hard() {
		sum.cost = Plus(sum.cost, Times(price.Of(units), int64(times)))
		sum.squared = price.Squared
	}
	return sum.cost <= limit.Cost
}

func (sum *worstCase) excess(where string) error {
	advice := "use smaller weights or fewer decimals"
	if sum.squared {
		advice = "a square could overflow, so use smaller weights, amounts or ranges, or fewer decimals"
	}
	return fmt.Errorf("%s: %w", where, limit.Exceeded(int64(limit.Cost), "units of cost in the prices of counts, wishes and cover", advice))
}

// addWithin pays for a count at its dearer end, and reports whether the sum is still within the limit.
func (sum *worstCase) addWithin(p *Problem, s *Sum) bool {
	if s.Hard() {
		return true
	}
	under, over := *sum, *sum
	under.add(s.Under, s.Least, len(s.Blocks))
	over.add(s.Over, max(p.largest(s, s.Terms, 1)-s.Most, 0), len(s.Blocks))
	*sum = under
	if over.cost > under.cost {
		*sum = over
	}
	return sum.cost <= limit.Cost
}

// addBetween pays for a sum between rows at both its ends, and reports whether the sum is still within the limit.
func (sum *worstCase) addBetween(p *Problem, s *Sum) bool {
	if s.Hard() {
		return true
	}
	under, over := s.Least, max(p.largest(s, s.Terms, p.Rows())-s.Most, 0)
	if s.Each != nil {
		under = int64(Times(grammar.Weight(s.Least), p.largest(s, s.Each, len(RowsOf(s.Each)))))
	}
	if s.Each != nil && s.Most != NoLimit {
		over = p.largest(s, s.Terms, p.Rows())
	}
	return sum.add(s.Under, under, len(s.Blocks)) && sum.add(s.Over, over, len(s.Blocks))
}

// largest bounds what some terms come to in so many rows, in one block of a sum.
func (p *Problem) largest(s *Sum, terms []Term, rows int) int64 {
	amount := amountRange(terms, len(p.Alphabet)).Most
	return int64(Times(grammar.Weight(amount), int64(s.Span())*int64(rows)))
}

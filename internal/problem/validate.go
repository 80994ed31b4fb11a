package problem

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/parse"
)

// Validate says what is wrong with a problem that was built by hand. All else takes a valid problem for granted.
func (p *Problem) Validate() error {
	v := validator{p, map[*grammar.Grammar]bool{}}
	for _, check := range []func() error{v.sizes, v.whole, v.costs, v.rows, v.sums, v.wrap, p.CheckPrices} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

type validator struct {
	*Problem
	seen map[*grammar.Grammar]bool
}

// require returns an error unless something holds.
func require(holds bool, format string, args ...any) error {
	if holds {
		return nil
	}
	return fmt.Errorf(format, args...)
}

// each checks some items, and says which is at fault.
func each[T any](what string, items []T, check func(*T) error) error {
	for k := range items {
		if err := check(&items[k]); err != nil {
			return fmt.Errorf("%s %d: %w", what, k+1, err)
		}
	}
	return nil
}

// indices checks that some items are from 0 to below n, and that none comes twice. Messages count from 1.
func indices[T int | grammar.Letter](what string, items []T, n int) error {
	sorted := slices.Sorted(slices.Values(items))
	for k, item := range sorted {
		if item < 0 || int(item) >= n {
			return fmt.Errorf("there is no %s %d; there are %d", what, item+1, n)
		}
		if k > 0 && item == sorted[k-1] {
			return fmt.Errorf("%s %d is given twice", what, item+1)
		}
	}
	return nil
}

func validWeight(what string, w grammar.Weight) error {
	if w < 0 || w > limit.Weight {
		return fmt.Errorf("%s is not from 0 to %s units", what, limit.Commas(int64(limit.Weight)))
	}
	return nil
}

func validPrice(what string, price Price) error {
	if price.Hard() {
		return nil
	}
	return validWeight(what, price.Rate)
}

func validBound(what string, bound grammar.Weight) error {
	return require(0 <= bound && bound <= grammar.Infinity, "%s is negative, or beyond any cost", what)
}

func (v validator) sizes() error {
	switch {
	case v.Grammar == nil:
		return errors.New("the problem has no grammar")
	case v.Rows() == 0:
		return errors.New("the problem has no rows")
	case v.Length() == 0:
		return errors.New("a row needs at least one position")
	case v.Rows() > limit.Rows:
		return limit.Exceeded(limit.Rows, "rows", "split the roster")
	case v.Length() > limit.Length:
		return limit.Exceeded(limit.Length, "positions", "use a shorter word")
	case int64(v.Rows())*int64(v.Length())*int64(len(v.Alphabet)) > limit.Cells:
		return limit.Exceeded(limit.Cells, "rows × positions × terminals", "split the roster")
	}
	return nil
}

func (v validator) whole() error {
	labels := v.Calendar.Labels
	return cmp.Or(
		v.grammar(v.Grammar),
		require(labels == nil || len(labels) == v.Length(), "there are %d labels for %d positions", len(labels), v.Length()),
		require(NoWrap <= v.Wrap && v.Wrap <= Rotating, "the rows neither stand alone, nor repeat, nor rotate"),
		validBound("the total", v.Total),
		validWeight("the cost of an edit", v.EditCost),
		validWeight("the cost of a change", v.ChangeCost),
	)
}

func (v validator) grammar(g *grammar.Grammar) error {
	if g == nil {
		return errors.New("there is no grammar")
	}
	if v.seen[g] {
		return nil
	}
	v.seen[g] = true
	_, err := parse.For(g)
	return cmp.Or(
		err,
		require(slices.Equal(g.Terminals(), v.Alphabet), "the grammar's terminals are not the problem's, in the same order"),
		require(g.Decimals == v.Grammar.Decimals, "the grammar has %d decimals and the problem has %d", g.Decimals, v.Grammar.Decimals),
	)
}

// validTable checks a table by position and letter, which may be nil.
func validTable[T any](p *Problem, what string, table [][]T, check func(T) error) error {
	if table != nil && len(table) != p.Length() {
		return fmt.Errorf("%s: %d positions, where the problem has %d", what, len(table), p.Length())
	}
	for i, line := range table {
		if len(line) != len(p.Alphabet) {
			return fmt.Errorf("%s at %s: %d entries for %d terminals", what, p.Place(i), len(line), len(p.Alphabet))
		}
		for a := 0; check != nil && a < len(line); a++ {
			if err := check(line[a]); err != nil {
				return fmt.Errorf("%s of %s at %s: %w", what, text.Quote(p.Alphabet[a]), p.Place(i), err)
			}
		}
	}
	return nil
}

func (v validator) costs() error {
	return validTable(v.Problem, "the costs", v.Costs, func(w grammar.Weight) error { return validWeight("the cost", w) })
}

func (v validator) rows() error {
	for k := range v.Staff {
		if err := v.row(&v.Staff[k]); err != nil {
			return fmt.Errorf("%s: %w", v.Who(k), err)
		}
	}
	return nil
}

func (v validator) row(r *Row) error {
	if len(r.Rules) == 0 || !r.Rules[0].Paid() || r.Rules[0].Back > 0 {
		return errors.New("its first rule must be a grammar that has no bound and does not look back")
	}
	return cmp.Or(
		require(r.Domains != nil, "it has no domains"),
		v.domains("the domains", r.Domains),
		v.domains("the plan", r.Plan),
		validBound("the bound", r.Bound),
		require(!slices.ContainsFunc(r.History, v.unknown), "its history has an unknown terminal"),
		require(len(r.History) == 0 || v.Wrap == NoWrap, "it has a history, and takes another from the roster"),
		each("rule", r.Rules, v.rule),
		each("count", r.Counts, func(s **Sum) error { return v.count(r, *s) }),
		each("wish", r.Wishes, v.wish),
	)
}

func (v validator) domains(what string, d andor.Domains) error {
	return validTable(v.Problem, what, d, nil)
}

func (v validator) rule(r *Rule) error {
	if err := v.grammar(r.Grammar); err != nil {
		return err
	}
	if r.Hard != nil {
		if _, err := parse.For(r.Hard); err != nil {
			return err
		}
	}
	uneven := func(rule grammar.Rule) bool { return rule.Weight%r.Unit != 0 }
	return cmp.Or(
		validBound("the bound", r.Bound),
		validWeight("the unit", r.Unit),
		require(0 <= r.Back && r.Back <= limit.Length, "it looks back %d letters; that is not from 0 to %s", r.Back, limit.Commas(limit.Length)),
		require(r.Unit <= 0 || !r.Paid() && !r.Price.Hard(), "a soft bound needs both a bound and a price"),
		validPrice("the price", r.Price),
		require(!r.Soft() || r.Bound%r.Unit == 0 && !slices.ContainsFunc(r.Grammar.Rules, uneven), "the unit does not divide the bound and every weight"),
		require(r.Back == 0 || v.Wrap == NoWrap || !weighted(r.Grammar), "it has weights and looks back into the roster, so they would count twice"),
		require(r.Back == 0 || !anySymbol(r.Grammar, grammar.Symbol.Positional), "it looks back and has a condition on positions, which the letters before a word do not have"),
	)
}

func weighted(g *grammar.Grammar) bool {
	soft := func(s grammar.Symbol) bool { return s.Surcharge() != nil }
	return anySymbol(g, soft) || slices.ContainsFunc(g.Rules, func(r grammar.Rule) bool { return r.Weight > 0 })
}

func anySymbol(g *grammar.Grammar, test func(grammar.Symbol) bool) bool {
	return slices.ContainsFunc(g.Rules, func(r grammar.Rule) bool { return test(r.Head) || slices.ContainsFunc(r.Body, test) })
}

func (v validator) wish(w *Wish) error {
	return cmp.Or(
		require(len(w.Letters) > 0, "it names no terminal"),
		indices("position", w.Positions, v.Length()),
		indices("terminal", w.Letters, len(v.Alphabet)),
		validPrice("the weight", Price{Rate: w.Weight}),
	)
}

func (v validator) wrap() error {
	looksBack := func(r Row) bool { return r.TakesHistory() }
	return require(v.Wrap == NoWrap || slices.ContainsFunc(v.Staff, looksBack), "the rows repeat or rotate, but no rule or window looks back")
}

package grammar

import (
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/numset"
)

// resolveAlso gives each %also its grammar, once the rules have their weights.
func (p *parser) resolveAlso(Options) error {
	for _, pending := range p.also {
		also, err := p.readAlso(pending)
		if err != nil {
			return err
		}
		p.file.Also = append(p.file.Also, also)
	}
	return nil
}

func (p *parser) readAlso(pending pendingAlso) (also Also, err error) {
	if also.Bound, err = p.readAlsoBound(pending.bound); err != nil {
		return also, err
	}
	rules := p.index.reachable(N(pending.symbol.text))
	if also.Grammar, err = p.part(pending.symbol, rules); err != nil {
		return also, err
	}
	if pending.price.isSoft() && also.Bound <= limit.Cost { // no word weighs more
		also.Unit = also.unit()
		also.Squared = pending.price.squared
		if also.Price, err = p.readUnitPrice(pending.price, also.Unit); err != nil {
			return also, err
		}
	}
	if also.Back, err = p.readBack(pending.back); err != nil || also.Back == 0 {
		return also, err
	}
	return also, p.checkBack(pending, rules)
}

// part returns the grammar of some of the file's rules.
func (p *parser) part(start token, rules []int) (*Grammar, error) {
	g := p.file.Grammar
	part := &Grammar{Start: start.text, Alphabet: slices.Clip(g.Alphabet), Decimals: g.Decimals}
	size := 0
	for _, i := range rules {
		part.Rules = append(part.Rules, g.Rules[i])
		size += 1 + len(g.Rules[i].Body)
	}
	return part, p.checkSizeAt(start, size)
}

func (p *parser) readAlsoBound(item numset.Item) (Weight, error) {
	if item.Text == "" {
		return Infinity, nil
	}
	if numset.IsName(item.Text) {
		n, err := p.readSingle(item, "the bound of %also")
		if err != nil {
			return 0, err
		}
		item.Text = strconv.Itoa(n)
	}
	bound, err := p.file.Grammar.ParseBound(item.Text)
	if err != nil {
		return 0, p.Errorf(item.Offset, "%v", err)
	}
	return min(bound, Infinity-1), nil
}

func (p *parser) readBack(item numset.Item) (int, error) {
	if item.Text == "" {
		return 0, nil
	}
	back, err := p.readSingle(item, "the length after back")
	if err == nil && back > limit.Length {
		return 0, p.Errorf(item.Offset, "%v", limit.Exceeded(limit.Length, "letters to look back", "look back only as far as the rule needs"))
	}
	return back, err
}

// unit returns the greatest weight that divides the bound and the weight of every word.
func (a Also) unit() Weight {
	unit := a.Bound
	for _, r := range a.Grammar.Rules {
		unit = decimal.GCD(unit, r.Weight)
		for _, s := range append([]Symbol{r.Head}, r.Body...) {
			if soft := s.softLength(); soft != nil {
				unit = decimal.GCD(unit, soft.rate)
			}
		}
	}
	if unit == 0 {
		return Weight(decimal.Scale(a.Grammar.Decimals))
	}
	return unit
}

// readUnitPrice returns what one unit beyond a soft bound costs. By [parser.softBoundDecimals], the division is exact.
func (p *parser) readUnitPrice(price pendingPrice, unit Weight) (Weight, error) {
	rate, err := p.readRate(price)
	if err != nil {
		return 0, err
	}
	cost := big.NewInt(int64(rate))
	one := big.NewInt(decimal.Scale(p.file.Grammar.Decimals))
	for range price.power() {
		cost.Mul(cost, big.NewInt(int64(unit))).Quo(cost, one)
	}
	if !cost.IsInt64() {
		cost.SetInt64(math.MaxInt64)
	}
	return p.checkWeight(price.rate, cost.Int64())
}

// softBoundDecimals returns the decimal places of a soft bound's price times a weight of its rule, or times that weight's
// square. It goes by how the numbers are written, and so is the same whatever whole numbers the named sets give.
func (p *parser) softBoundDecimals(placesOf func(rule int) int) (decimals int, err error) {
	if !slices.ContainsFunc(p.also, func(a pendingAlso) bool { return a.price.isSoft() }) {
		return 0, nil
	}
	for root, rules := range p.grammars {
		if root == 0 || !p.also[root-1].price.isSoft() {
			continue
		}
		also := p.also[root-1]
		places := writtenPlaces(also.bound.Text)
		for _, rule := range rules {
			places = max(places, placesOf(rule))
			for _, c := range p.conditionsIn(p.file.Grammar.Rules[rule]) {
				places = max(places, writtenPlaces(c.price.rate.text))
			}
		}
		decimals = max(decimals, writtenPlaces(also.price.rate.text)+also.price.power()*places)
		if decimals > limit.Decimals {
			return 0, p.Errorf(also.price.rate.offset+1, "%v",
				limit.Exceeded(limit.Decimals, "decimals in this price times a weight of its rule", "round the price or the weights"))
		}
	}
	return decimals, nil
}

package grammar

import (
	"fmt"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
)

const (
	defaultPrecision = 2
	// sumTolerance is how far from 1 NLTK lets a symbol's probabilities sum.
	sumTolerance = 0.01 + 1e-9
)

// resolveWeights gives each rule its weight, and the grammar its unit.
func (p *parser) resolveWeights(opts Options) error {
	precision := defaultPrecision
	if opts.Precision != nil {
		precision = *opts.Precision
	}
	if min(precision, opts.MinDecimals) < 0 || max(precision, opts.MinDecimals) > limit.Decimals {
		return fmt.Errorf("the number of decimals must be from 0 to %d", limit.Decimals)
	}
	numbers, err := p.readNumbers()
	if err != nil {
		return err
	}
	ofPrices, err := p.priceDecimals()
	if err != nil {
		return err
	}
	ofSoftBounds, err := p.softBoundDecimals(func(rule int) int {
		if opts.Weights == Probabilities {
			return precision
		}
		return numbers[rule].Places()
	})
	if err != nil {
		return err
	}
	decimals := max(ofPrices, ofSoftBounds, opts.MinDecimals)
	switch opts.Weights {
	case Probabilities:
		return p.setProbabilities(numbers, precision, max(precision, decimals))
	case "":
		if t, ok := p.looksLikeProbabilities(numbers); ok {
			return p.Errorf(t.offset, "every symbol's weights sum to 1: are they probabilities or costs? "+
				"Say which with %%weights prob or %%weights cost, or with %s", setting.Weights)
		}
	case Costs:
	default:
		return fmt.Errorf("weights are %q or %q, not %q", Costs, Probabilities, opts.Weights)
	}
	if opts.Precision != nil {
		p.file.Warnings = append(p.file.Warnings, fmt.Errorf("%s: the precision is for probabilities; costs are kept exact", p.Name))
	}
	return p.setCosts(numbers, decimals)
}

func (p *parser) readNumbers() ([]decimal.Number, error) {
	numbers := make([]decimal.Number, len(p.weights))
	for i, t := range p.weights {
		var err error
		if numbers[i], err = p.readNumber(t); err != nil {
			return nil, err
		}
	}
	return numbers, nil
}

// widen returns enough decimals for n too, which t gives.
func (p *parser) widen(decimals int, n decimal.Number, t token) (int, error) {
	if n.Places() > limit.Decimals {
		return 0, p.Errorf(t.offset+1, "%v", limit.Exceeded(limit.Decimals, "decimals", "round the weight"))
	}
	return max(decimals, n.Places()), nil
}

func (p *parser) setCosts(numbers []decimal.Number, minDecimals int) error {
	if t := p.misplacedWeight; t != nil { // only NLTK's probabilities may stand anywhere
		if isDigitClass(t.text) {
			return p.classError(*t)
		}
		return p.Errorf(t.offset, "a weight ends its alternative; move it to the end, or add a | after it")
	}
	g := p.file.Grammar
	g.Decimals = minDecimals
	for i, n := range numbers {
		var err error
		if g.Decimals, err = p.widen(g.Decimals, n, p.weights[i]); err != nil {
			return err
		}
	}
	for i, n := range numbers {
		if err := p.setWeight(i, n.Floor(g.Decimals)); err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) setProbabilities(numbers []decimal.Number, precision, decimals int) error {
	g := p.file.Grammar
	g.Decimals = decimals
	sums := p.sumsByHead(numbers)
	possible, written := g.Rules[:0], p.weights[:0]
	for i, n := range numbers {
		t, head := p.weights[i], g.Rules[i].Head
		switch {
		case t.text == "" && head.Kind == Nonterminal && sumsToOne(sums[head.Name]):
			p.suspectf(t.offset, "this alternative has no probability and the others sum to 1, so it is never used")
			continue
		case t.text == "":
		case n.IsZero():
			continue
		case n.Ceil() > 1:
			return p.Errorf(t.offset+1, "a probability is at most 1; if the weights are costs, say %%weights cost")
		default:
			units := math.Round(-n.Log()*math.Pow10(precision)) * math.Pow10(decimals-precision)
			if err := p.setWeight(i, int64(min(max(units, 0), limit.Cost))); err != nil {
				return err
			}
		}
		possible = append(possible, g.Rules[i])
		written = append(written, t)
	}
	g.Rules, p.weights = possible, written
	return nil
}

func (p *parser) setWeight(rule int, units int64) (err error) {
	p.file.Grammar.Rules[rule].Weight, err = p.checkWeight(p.weights[rule], units)
	return err
}

func (p *parser) checkWeight(t token, units int64) (Weight, error) {
	if g := p.file.Grammar; units > limit.Weight {
		return 0, p.Errorf(t.offset+1, "too large: with %d decimals a weight is at most %s; use smaller weights or fewer decimals",
			g.Decimals, g.Format(limit.Weight))
	}
	return Weight(units), nil
}

// looksLikeProbabilities returns the first fraction of a grammar in which every symbol's weights sum to 1.
func (p *parser) looksLikeProbabilities(numbers []decimal.Number) (token, bool) {
	isFraction := func(n decimal.Number) bool { return n.Places() > 0 }
	isNamed := func(t token) bool { _, ok := weightName(t); return ok }
	if !slices.ContainsFunc(numbers, isFraction) || slices.ContainsFunc(p.weights, isNamed) {
		return token{}, false
	}
	sums := p.sumsByHead(numbers)
	missesOne := func(rule int) bool {
		head := p.file.Grammar.Rules[rule].Head
		return head.Kind == Nonterminal && !sumsToOne(sums[head.Name])
	}
	for _, rules := range p.grammars {
		first := slices.IndexFunc(rules, func(rule int) bool { return isFraction(numbers[rule]) })
		if first >= 0 && !slices.ContainsFunc(rules, missesOne) {
			return p.weights[rules[first]], true
		}
	}
	return token{}, false
}

// grammars yields the rules of each grammar in the file, with its index among the roots. Without %also, that is all rules.
func (p *parser) grammars(yield func(root int, rules []int) bool) {
	rules := p.file.Grammar.Rules
	if len(p.also) == 0 {
		all := make([]int, len(rules))
		for i := range all {
			all[i] = i
		}
		yield(0, all)
		return
	}
	index := indexRules(rules)
	room := limit.Symbols // Past this, the file is refused.
	for k, root := range p.roots() {
		reached := index.reachable(root)
		room -= len(reached)
		if !yield(k, reached) || room < 0 {
			return
		}
	}
}

func (p *parser) sumsByHead(numbers []decimal.Number) map[string]float64 {
	sums := map[string]float64{}
	for i, r := range p.file.Grammar.Rules {
		if r.Head.Kind == Nonterminal {
			sums[r.Head.Name] += math.Exp(numbers[i].Log())
		}
	}
	return sums
}

func sumsToOne(sum float64) bool { return math.Abs(sum-1) <= sumTolerance }

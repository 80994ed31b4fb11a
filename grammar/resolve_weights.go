package grammar

import (
	"fmt"
	"math"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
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
	switch opts.Weights {
	case Probabilities:
		return p.setProbabilities(numbers, precision, max(precision, opts.MinDecimals))
	case "":
		if t, ok := p.looksLikeProbabilities(numbers); ok {
			return p.Errorf(t.offset, "every symbol's weights sum to 1: are they probabilities or costs? "+
				"Say which with %%weights prob or %%weights cost, or with --weights")
		}
	case Costs:
	default:
		return fmt.Errorf("weights are %q or %q, not %q", Costs, Probabilities, opts.Weights)
	}
	if opts.Precision != nil {
		p.file.Warnings = append(p.file.Warnings, fmt.Errorf("%s: the precision is for probabilities; costs are kept exact", p.Name))
	}
	return p.setCosts(numbers, opts.MinDecimals)
}

func (p *parser) readNumbers() ([]decimal.Number, error) {
	numbers := make([]decimal.Number, len(p.weights))
	for i, t := range p.weights {
		if t.text == "" {
			continue
		}
		var err error
		written := strings.TrimSpace(t.text)
		switch numbers[i], err = decimal.Parse(written); {
		case err == decimal.ErrNegative:
			return nil, p.Errorf(t.offset+1, "weight %.40s is negative; weights are costs of 0 or more", written)
		case err != nil && strings.Contains(written, ","):
			return nil, p.Errorf(t.offset+1, "weight %s has a comma; write a decimal point, and no thousands separator", text.Quote(written))
		case err != nil:
			return nil, p.Errorf(t.offset+1, "weight %s is not a number; write one like [2] or [0.25], or ( )? for an optional part", text.Quote(written))
		}
	}
	return numbers, nil
}

func (p *parser) setCosts(numbers []decimal.Number, minDecimals int) error {
	if t := p.misplacedWeight; t != nil { // only NLTK's probabilities may stand anywhere
		return p.Errorf(t.offset, "a weight ends its alternative; move it to the end, or add a | after it")
	}
	g := p.file.Grammar
	g.Decimals = minDecimals
	for i, n := range numbers {
		if g.Decimals = max(g.Decimals, n.Places()); g.Decimals > limit.Decimals {
			return p.Errorf(p.weights[i].offset+1, "%v", limit.Exceeded(limit.Decimals, "decimals", "round the weight"))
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
	possible := g.Rules[:0]
	for i, n := range numbers {
		t, head := p.weights[i], g.Rules[i].Head
		switch {
		case t.text == "" && head.Kind == Nonterminal && sumsToOne(sums[head.Name]):
			if len(p.file.Warnings) < 2*maxUndefined {
				p.warnf(t.offset, "this alternative has no probability and the others sum to 1, so it is never used")
			}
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
	}
	g.Rules = possible
	return nil
}

func (p *parser) setWeight(rule int, units int64) error {
	g := p.file.Grammar
	if units > limit.Weight {
		return p.Errorf(p.weights[rule].offset+1, "too large: with %d decimals a weight is at most %s; use smaller weights or fewer decimals",
			g.Decimals, g.Format(limit.Weight))
	}
	g.Rules[rule].Weight = Weight(units)
	return nil
}

// looksLikeProbabilities returns the first fraction, if there is one and every symbol's weights sum to 1.
func (p *parser) looksLikeProbabilities(numbers []decimal.Number) (token, bool) {
	for _, sum := range p.sumsByHead(numbers) {
		if !sumsToOne(sum) {
			return token{}, false
		}
	}
	for i, n := range numbers {
		if n.Places() > 0 {
			return p.weights[i], true
		}
	}
	return token{}, false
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

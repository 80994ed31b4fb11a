package grammar

import (
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/numset"
)

// An Also is one more grammar that the word must belong to, from %also.
type Also struct {
	// Grammar has the alphabet and the decimals of [File.Grammar], and the rules that its own start symbol reaches.
	Grammar *Grammar
	// Bound is the most that the word may weigh in Grammar. If it is
	// [Infinity], that weight adds to the word's cost, and otherwise it does not.
	Bound Weight
	// Unit, if it is positive, makes the bound soft. It divides Bound and the weight of every word. A word that
	// weighs k Units more than Bound costs k × Price, or k² × Price if Squared. See [Options.Format].
	Unit, Price Weight
	Squared     bool
	// Back is how many of the letters before the word Grammar judges together with it. See [Options.Format].
	Back int
}

// A pendingAlso is a %also as it is written. Parts that are absent have no text.
type pendingAlso struct {
	symbol      token
	bound, back numset.Item
	price       pendingPrice
}

const alsoExample = "%also Weekends <= 2 [30] back 7"

var (
	alsoSymbol = lazy.Regexp(`^(?:<[^=>][^>]*>|[^\s\['][^\s\[]*?)(\s|\[|<=|≤|$)`)
	alsoBound  = lazy.Regexp(`^\s*(?:(?:<=|≤)\s*(\S.*?)\s*)?$`)
	alsoBack   = lazy.Regexp(`\s+back\s+([^\s\[\]]+)$`)
)

// parseAlso reads: symbol [<= bound [price]] [back length].
func (p *parser) parseAlso() error {
	line := p.restOfLine()
	also, err := p.splitAlso(line)
	if err != nil {
		return err
	}
	if len(p.also) == limit.Also {
		return p.Errorf(line.offset, "%v", limit.Exceeded(limit.Also, "lines of %also", "join some of their grammars"))
	}
	paidToo := func(a pendingAlso) bool { return a.symbol.text == also.symbol.text && a.bound.Text == "" }
	if also.bound.Text == "" && slices.ContainsFunc(p.also, paidToo) {
		p.suspectf(line.offset, "an earlier line says this too, so the weight of %.40s is added twice; keep one of them", also.symbol.text)
	}
	p.also = append(p.also, also)
	return nil
}

func (p *parser) splitAlso(line token) (also pendingAlso, err error) {
	usage := func() error {
		return p.Errorf(line.offset, "%%also takes one symbol, and perhaps a bound, its price and back, in that order, as in %%also Order or %s",
			alsoExample)
	}
	at := alsoSymbol().FindStringSubmatchIndex(line.text)
	if at == nil {
		return also, usage()
	}
	also.symbol = token{nameToken, line.text[:at[2]], line.offset}
	rest := token{nameToken, line.text[at[2]:], line.offset + at[2]}
	if at := alsoBack().FindStringSubmatchIndex(rest.text); at != nil {
		also.back = numset.Item{Text: rest.text[at[2]:], Offset: rest.offset + at[2]}
		rest.text = rest.text[:at[0]]
	}
	if rest, also.price, err = p.cutLastPrice(rest, alsoExample+", where only back follows it"); err != nil {
		return also, err
	}
	at = alsoBound().FindStringSubmatchIndex(rest.text)
	if at != nil && at[2] >= 0 {
		also.bound = numset.Item{Text: rest.text[at[2]:at[3]], Offset: rest.offset + at[2]}
	}
	if at == nil || strings.ContainsAny(also.bound.Text, " \t") || also.price.isSoft() && also.bound.Text == "" {
		return also, usage()
	}
	return also, nil
}

// roots returns the start symbol and the symbols of %also.
func (p *parser) roots() []Symbol {
	roots := []Symbol{p.file.Grammar.StartSymbol()}
	for _, also := range p.also {
		roots = append(roots, N(also.symbol.text))
	}
	return roots
}

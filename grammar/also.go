package grammar

import (
	"slices"
	"strconv"
	"strings"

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
}

// A pendingAlso is a %also as it is written.
type pendingAlso struct {
	symbol token
	bound  numset.Item // its text is empty if there is none
}

// parseAlso reads: symbol [<= bound].
func (p *parser) parseAlso() error {
	line := p.restOfLine()
	symbol, bound, bounded := strings.Cut(line.text, "<=")
	if !bounded {
		symbol, bound, bounded = strings.Cut(line.text, "≤")
	}
	symbol, bound = strings.TrimSpace(symbol), strings.TrimSpace(bound)
	severalWords := strings.ContainsAny(symbol, " \t") && !strings.HasSuffix(symbol, ">") || strings.HasPrefix(symbol, "'")
	if symbol == "" || severalWords || bounded && bound == "" {
		return p.Errorf(line.offset, "%%also takes one symbol and perhaps a bound, as in %%also Order or %%also Weekends <= 2")
	}
	if len(p.also) == limit.Also {
		return p.Errorf(line.offset, "%v", limit.Exceeded(limit.Also, "lines of %also", "join some of their grammars"))
	}
	if bound == "" && slices.ContainsFunc(p.also, func(a pendingAlso) bool { return a.symbol.text == symbol && a.bound.Text == "" }) {
		p.suspectf(line.offset, "an earlier line says this too, so the weight of %.40s is added twice; keep one of them", symbol)
	}
	p.also = append(p.also, pendingAlso{
		symbol: token{nameToken, symbol, line.offset},
		bound:  numset.Item{Text: bound, Offset: line.offset + len(line.text) - len(bound)},
	})
	return nil
}

// roots returns the start symbol and the symbols of %also.
func (p *parser) roots() []Symbol {
	roots := []Symbol{p.file.Grammar.StartSymbol()}
	for _, also := range p.also {
		roots = append(roots, N(also.symbol.text))
	}
	return roots
}

// resolveAlso gives each %also its grammar, once the rules have their weights.
func (p *parser) resolveAlso(Options) error {
	g := p.file.Grammar
	for _, also := range p.also {
		bound, err := p.readAlsoBound(also.bound)
		if err != nil {
			return err
		}
		part := &Grammar{Start: also.symbol.text, Alphabet: slices.Clip(g.Alphabet), Decimals: g.Decimals}
		size := 0
		for _, i := range p.index.reachable(part.StartSymbol()) {
			part.Rules = append(part.Rules, g.Rules[i])
			size += 1 + len(g.Rules[i].Body)
		}
		if err := p.checkSizeAt(also.symbol, size); err != nil {
			return err
		}
		p.file.Also = append(p.file.Also, Also{part, bound})
	}
	return nil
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

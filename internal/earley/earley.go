// Package earley parses a given word from left to right, and so meets only
// what the word can derive. It is Earley's algorithm on the normal form, with
// weights, and with tail calls so that right recursion takes linear time.
//
// A soft grammar is parsed as its hard grammar, with edits as moves of the
// parser. The search then keeps to a bound on the cost, and raises that until it
// finds a word, so its time follows the distance.
//
// On a very ambiguous grammar the CYK table is faster. The parser counts its
// steps, and gives up once the table is the better bet.
package earley

import (
	"context"
	"errors"
	"sync"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/normal"
)

// ErrGaveUp says that the word is left to the CYK table, or that the context is done.
var ErrGaveUp = errors.New("parsing from left to right takes too many steps")

// A Parser parses words of one grammar. Goroutines may share it.
type Parser struct {
	form          *normal.Form
	edits         *edits         // nil unless the grammar is soft
	approximation *approximation // nil unless the grammar is soft, and small enough for one
	// conditional says that some rule depends on its span.
	conditional bool
	room        []int // the longest useful span of each symbol, if so
	// rules and wide count all rules, and those for which the table tries every split.
	rules, wide int
	period      int // divides the difference of any two lengths of non-empty words
	charts      sync.Pool
}

// New prepares a grammar for parsing.
func New(g *grammar.Grammar) (*Parser, error) {
	hard, edits := harden(g)
	form, err := normal.AnyLength(hard)
	if err != nil {
		return nil, err
	}
	p := &Parser{form: form, edits: edits, conditional: form.Positional()}
	p.charts.New = func() any { return newChart(p) }
	for _, symbol := range form.Symbols {
		for _, r := range symbol.Rules {
			p.rules++
			p.conditional = p.conditional || r.Conditional
			if r.Right != normal.None && p.stretches(r.Left) && p.stretches(r.Right) {
				p.wide++
			}
		}
	}
	if p.conditional {
		p.room = form.Room()
	}
	if edits != nil {
		p.approximation = newApproximation(form, edits)
	}
	if edits != nil && !edits.shifts() {
		p.period = form.Period()
	}
	return p, nil
}

// stretches reports whether a symbol may cover any number of the word's letters.
func (p *Parser) stretches(id normal.ID) bool {
	return p.form.Symbols[id].Longest >= limit.Length || p.edits != nil && p.edits.shifts()
}

// Conditional reports whether the grammar has span conditions.
func (p *Parser) Conditional() bool { return p.conditional }

// Cost returns the least weight of a word, or grammar.Infinity. Its only error is [ErrGaveUp].
func (p *Parser) Cost(ctx context.Context, word []grammar.Letter) (grammar.Weight, error) {
	best, err := p.search(ctx, word, p.patience(len(word)), false)
	return best.cost, err
}

// patience returns the steps that are worth taking: a share of what the table would take.
func (p *Parser) patience(length int) int {
	const share = 12 // a step here takes about as long as so many there
	n := float64(length)
	table := n*n*n/6*float64(p.wide) + n*n/2*float64(p.rules)
	return int(min(100_000+200*n+4*float64(p.rules)+table/share, limit.ChartSteps))
}

// A result is a derivation of the whole word.
type result struct {
	cost  grammar.Weight
	trail *trail
	steps int // the work that it took to find
}

// search finds a cheapest derivation, whose trail is kept if that is asked for.
func (p *Parser) search(ctx context.Context, word []grammar.Letter, steps int, traced bool) (result, error) {
	if p.period > 1 && len(word) > 0 && (len(word)-p.form.Symbols[p.form.Start].Shortest)%p.period != 0 {
		return result{cost: grammar.Infinity}, nil // which no bound would show
	}
	c := p.charts.Get().(*chart)
	defer p.charts.Put(c)
	c.begin(ctx, word, steps, traced)
	defer c.end()
	bound := grammar.Weight(limit.Cost)
	if p.approximation != nil {
		c.ahead, bound = p.approximation.bounds(word)
	} else if p.edits != nil {
		bound = 0
	}
	for bound <= limit.Cost {
		// Half an edit to spare saves a pass where the approximation misses some small weights.
		c.pass(min(bound+(c.quantum-1)/2, limit.Cost))
		switch {
		case c.steps < 0:
			return result{}, ErrGaveUp
		case c.best.cost < grammar.Infinity || c.beyond == grammar.Infinity:
			c.best.steps = steps - c.steps
			return c.best, nil
		}
		bound = max(c.beyond, min(bound+c.quantum, normal.Overweight))
	}
	if bound == grammar.Infinity { // not even the approximation has such a word
		return result{cost: grammar.Infinity}, nil
	}
	return result{}, ErrGaveUp
}

// An Impasse is the place where a word leaves the language.
type Impasse struct {
	// Position counts the letters with which some word of the language begins.
	// If those are all its letters, the word ends too soon.
	Position int
	// Expected has the letters that could come next, in order.
	Expected []grammar.Letter
	// MayEnd says that the letters before Position are a word.
	MayEnd bool
}

// Impasse returns where a word that is not in the language of a hard grammar
// cannot go on. A span condition is seen only where its span ends, so with
// conditions the true place may lie earlier. Its only error is [ErrGaveUp].
func (p *Parser) Impasse(ctx context.Context, word []grammar.Letter) (Impasse, error) {
	c := p.charts.Get().(*chart)
	defer p.charts.Put(c)
	c.begin(ctx, word, limit.ChartSteps, false)
	defer c.end()
	c.pass(limit.Cost)
	if c.steps < 0 || c.beyond < grammar.Infinity {
		return Impasse{}, ErrGaveUp
	}
	at := Impasse{Position: c.reached, MayEnd: c.ended == c.reached}
	for a := range grammar.Letter(len(p.form.Alphabet)) {
		failed := c.reached < len(word) && word[c.reached] == a
		if !failed && len(c.last) > 0 && c.last[0].corners[normal.ID(a)] != nil {
			at.Expected = append(at.Expected, a)
		}
	}
	return at, nil
}

package problem

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// A Row has all that is asked of one word. Rows may share their slices, and nothing changes those.
//
// It costs the weights of the rules that are paid, the problem's Costs, and the prices of its soft bounds, counts, wishes and changes.
type Row struct {
	Name    string // empty without a table of staff
	Rules   []Rule // first the start symbol's, which is paid
	Counts  []*Sum // Rows that have the same count point to the same sum.
	Wishes  []Wish
	Domains andor.Domains  // as the user gave them, without the wishes
	Bound   grammar.Weight // the most that the row may cost, or grammar.Infinity
	History Word           // the given letters before its first; empty unless the problem's Wrap is NoWrap
	Plan    andor.Domains  // the letters that are no change, by position; or nil
}

// A Rule is a weighted grammar constraint.
type Rule struct {
	// Grammar has the problem's alphabet and unit. Rules that mean the same share it, and so all that is built from it.
	Grammar *grammar.Grammar
	// Hard is the grammar that Grammar is a soft variant of, or nil.
	Hard *grammar.Grammar
	// Bound limits the weight. If it is grammar.Infinity, the weight is paid instead.
	Bound grammar.Weight
	// Unit, if positive, makes the bound soft: it divides Bound and every weight, and each Unit beyond Bound is paid at Price.
	Unit  grammar.Weight
	Price Price
	// Back is how many letters of the history the rule judges before the word.
	Back int
}

// Paid reports whether the rule's weight adds to the row's cost.
func (r Rule) Paid() bool { return r.Bound == grammar.Infinity }

// Soft reports whether the weight may exceed the bound, at a price.
func (r Rule) Soft() bool { return r.Unit > 0 && !r.Paid() }

// Cost returns what a word of some weight pays for the rule, or grammar.Infinity if it breaks it.
func (r Rule) Cost(weight grammar.Weight) grammar.Weight {
	switch {
	case r.Paid() || weight == grammar.Infinity:
		return weight
	case weight <= r.Bound:
		return 0
	case r.Soft():
		return r.Price.Of(int64((weight - r.Bound + r.Unit - 1) / r.Unit))
	}
	return grammar.Infinity
}

// A Wish is for, or against, holding one of some letters at each of some positions.
type Wish struct {
	Positions []int
	Letters   []grammar.Letter
	Yes       bool
	Weight    grammar.Weight // for each position where it is not granted, or grammar.Infinity if it must be
	Source    string         // the file and line, as in "wishes.csv:4"
}

// Grants reports whether a letter at one of its positions is what the wish wants.
func (w *Wish) Grants(a grammar.Letter) bool { return slices.Contains(w.Letters, a) == w.Yes }

// Granted returns some domains without the letters that break a wish of the row which must hold.
func (r *Row) Granted(domains andor.Domains) andor.Domains {
	domains = slices.Clone(domains)
	for _, w := range r.Wishes {
		if w.Weight < grammar.Infinity {
			continue
		}
		for _, i := range w.Positions {
			domains[i] = slices.Clone(domains[i])
			for a := range domains[i] {
				domains[i][a] = domains[i][a] && w.Grants(grammar.Letter(a))
			}
		}
	}
	return domains
}

// Letters returns those that a domain allows.
func Letters(domain []bool) (letters Word) {
	for a, allowed := range domain {
		if allowed {
			letters = append(letters, grammar.Letter(a))
		}
	}
	return letters
}

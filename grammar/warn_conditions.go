package grammar

import (
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/numset"
)

// A site is a symbol with a condition, as the head of rules or within them.
type site struct {
	Symbol
	isHead bool
}

// A writtenSite is a site with its condition, where it first stands.
type writtenSite struct {
	site
	pendingCondition
}

// checkConditions warns of conditions that can never hold. An empty set is taken to be meant.
func (p *parser) checkConditions() {
	if len(p.sites) == 0 {
		return
	}
	f := newSpans(p.index)
	roots := p.roots()
	var below []Symbol
	for _, s := range p.sites {
		below = append(below, s.Symbol)
	}
	positions := slices.ContainsFunc(p.sites, hasFixedPositions)
	if positions {
		below = append(below, roots...)
	}
	rules := p.index.reachable(below...)
	if !f.findLengths(rules) {
		return
	}
	p.checkLengths(f, rules)
	if positions && f.findStarts(roots, rules) {
		p.checkPositions(f, rules)
	}
}

// hasFixedPositions reports whether a condition gives positions, and names no set. Named ones vary with the data.
func hasFixedPositions(s writtenSite) bool {
	items := itemsOf(s.token)
	isName := func(item numset.Item) bool {
		return numset.IsName(item.Text) && !isConditionKeyword(item) && item.Text != "every"
	}
	return hasPositions(s.pendingCondition) && !slices.ContainsFunc(items, isName)
}

func (p *parser) checkLengths(f *spans, rules []int) {
	asHead := map[Symbol]extent{}
	for _, rule := range rules {
		if r := f.rules[rule]; r.Head.condition != nil {
			asHead[r.Head] = asHead[r.Head].or(f.bodyLengths(r))
		}
	}
	for _, s := range p.sites {
		possible := f.lengthsOf(s.Symbol)
		allowed := f.allowance(s.Symbol).lengths
		if s.isHead {
			possible = asHead[s.Symbol]
		}
		switch {
		case s.target.soft != nil && s.Kind == Terminal:
			p.suspectf(s.token.offset, "this price is the same every time, since it applies to one letter; for a run of them, write + before the braces")
		case possible.isEmpty() || allowed.isEmpty() || !possible.and(allowed).isEmpty():
		case possible == extentOf(1) && !s.isHead && allowed != extentOf(0):
			p.suspectf(s.token.offset, "this condition can never hold, since it applies to one letter; for a run of them, write +{%.60s}", s.token.text)
		default:
			p.suspectf(s.token.offset, "this condition can never hold, since the length here is %s", possible.describe())
		}
	}
}

func (p *parser) checkPositions(f *spans, rules []int) {
	starts := map[site]extent{}
	for _, rule := range rules {
		r := f.rules[rule]
		starts[site{r.Head, true}] = f.starts[r.Head.bare()]
		f.eachStart(r, func(s Symbol, more extent) { starts[site{s, false}] = starts[site{s, false}].or(more) })
	}
	for _, s := range p.sites {
		possible := starts[s.site]
		if hasFixedPositions(s) && !possible.isEmpty() && possible.and(f.allowance(s.Symbol).starts).isEmpty() {
			p.suspectf(s.token.offset, "this condition can never hold, since the position here, counted from 1, is %s", possible.describe())
		}
	}
}

// describe lists the first few numbers of a set that is not empty.
func (e extent) describe() string {
	const shown = 4
	var words []string
	for n := range e.all {
		switch {
		case len(words) == shown:
			return strings.Join(words, ", ") + ", …"
		case n == horizon:
			words = append(words, strconv.Itoa(n)+" or more")
		default:
			words = append(words, strconv.Itoa(n))
		}
	}
	return strings.Join(words, " or ")
}

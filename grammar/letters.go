package grammar

import (
	"fmt"
	"slices"
)

// Letters returns the terminals for which a nonterminal stands in a count, a
// wish or a cover: its words, which must all be single letters. Weights and
// conditions on positions play no part. For a name without rules it returns nil and no error.
func (g *Grammar) Letters(name string) ([]string, error) {
	return newSpans(indexRules(g.Rules)).letters(N(name))
}

func (f *spans) letters(s Symbol) ([]string, error) {
	if f.byHead[s] == nil {
		return nil, nil
	}
	finished := f.findLengths(f.reachable(s))
	lengths := f.lengthsOf(s)
	switch {
	case !finished:
		return nil, fmt.Errorf("%.40s has too many rules to stand for its letters; list the terminals", s.Name)
	case lengths.isEmpty():
		return nil, fmt.Errorf("%.40s has no word, so it stands for no letter", s.Name)
	case lengths != extentOf(1):
		return nil, fmt.Errorf("%.40s has words of length %s; a symbol stands for its letters only if its words are all single letters",
			s.Name, lengths.describe())
	}
	var letters []string
	seen := map[Symbol]bool{s: true}
	for queue := []Symbol{s}; len(queue) > 0; queue = queue[1:] {
		if queue[0].Kind == Terminal {
			letters = append(letters, queue[0].Name)
		}
		for _, rule := range f.byHead[queue[0]] {
			for _, child := range f.bearers(f.rules[rule]) {
				if !seen[child.bare()] {
					seen[child.bare()] = true
					queue = append(queue, child.bare())
				}
			}
		}
	}
	return letters, nil
}

// bearers returns the symbols of a rule that can derive its only letter, while the others derive nothing.
func (f *spans) bearers(r Rule) []Symbol {
	lacks := func(length int) func(Symbol) bool {
		return func(s Symbol) bool { return !f.lengthsOf(s).and(f.allowance(s).lengths).has(length) }
	}
	candidates := slices.Clone(r.Body)
	if k := slices.IndexFunc(r.Body, lacks(0)); k >= 0 {
		if slices.ContainsFunc(r.Body[k+1:], lacks(0)) {
			return nil
		}
		candidates = candidates[k : k+1]
	}
	if !f.allowance(r.Head).lengths.has(1) {
		return nil
	}
	return slices.DeleteFunc(candidates, lacks(1))
}

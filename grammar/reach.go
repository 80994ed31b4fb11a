package grammar

import "slices"

// A ruleIndex finds the rules of a symbol.
type ruleIndex struct {
	rules  []Rule
	byHead map[Symbol][]int // by the head without its condition
}

func indexRules(rules []Rule) ruleIndex {
	index := ruleIndex{rules, map[Symbol][]int{}}
	for i, r := range rules {
		index.byHead[r.Head.bare()] = append(index.byHead[r.Head.bare()], i)
	}
	return index
}

// reachable lists, in order, the rules that derivations from the roots can come to.
func (index ruleIndex) reachable(roots ...Symbol) []int {
	var found []int
	seen := map[Symbol]bool{}
	visit := func(symbols []Symbol) {
		for _, s := range symbols {
			if s.Kind != Terminal && !seen[s.bare()] {
				seen[s.bare()] = true
				found = append(found, index.byHead[s.bare()]...)
			}
		}
	}
	visit(roots)
	for next := 0; next < len(found); next++ {
		visit(index.rules[found[next]].Body)
	}
	slices.Sort(found)
	return found
}

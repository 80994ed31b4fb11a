package normal

import "github.com/wcfg2cnf/wcfg2cnf/grammar"

// anchorRepetitions makes repetitions at the ends of the word cheap.
//
// With X → B X | B, a run at the start of the word needs a node for each of its
// suffixes, and so O(n²) nodes for all lengths. With X → X B | B it needs O(n),
// and at the end of the word it is the other way round. Both derive the same
// words at the same weights, so each span gets the rule that suits it. If
// verbatim is set only helpers are turned, which derivations do not show.
func (f *Form) anchorRepetitions(rules []Rule, verbatim bool) []Rule {
	for head, own := range f.byHead(rules) {
		step := repetition(rules, own)
		if step == nil || verbatim && f.Symbols[head].Source.Kind != grammar.Helper {
			continue
		}
		turned := *step
		turned.Left, turned.Right = step.Right, step.Left
		turned.holds = func(i, j int) bool { return i == 1 }
		if step.Left == step.Head {
			turned.holds = func(i, j int) bool { return i > 1 && i+j-1 == f.length }
		}
		step.holds = func(i, j int) bool { return !turned.holds(i, j) }
		rules = append(rules, turned)
	}
	return rules
}

// repetition returns the recursive one of a symbol's own rules if they make a plain repetition, or else nil.
func repetition(rules []Rule, own []int) *Rule {
	if len(own) != 2 {
		return nil
	}
	step, last := &rules[own[0]], &rules[own[1]]
	if step.Right == None {
		step, last = last, step
	}
	if !repeats(step, last) {
		return nil
	}
	return step
}

// repeats reports whether step is X → B X or X → X B, and last is X → B or X → ε.
func repeats(step, last *Rule) bool {
	x, b := step.Left, step.Right
	if b == step.Head {
		x, b = b, x
	}
	addsOne := x == step.Head && b != x && b != None
	ends := last.Right == None && (last.Left == b || last.Left == None)
	return addsOne && ends && step.unconditional() && last.unconditional()
}

// byHead returns the indices of each symbol's rules.
func (f *Form) byHead(rules []Rule) [][]int {
	own := make([][]int, len(f.Symbols))
	for i, r := range rules {
		own[r.Head] = append(own[r.Head], i)
	}
	return own
}

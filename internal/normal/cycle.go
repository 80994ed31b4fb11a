package normal

import "slices"

// A Cycle is a set of symbols that all derive each other by unit rules. On one
// span, a member costs a shortest path to some member plus that member's Exit.
type Cycle struct {
	Members []Member
	Rules   []Rule // the unit rules between members
}

// A Member is a symbol on a cycle.
type Member struct {
	Symbol  ID
	Exit    ID      // a helper that has taken over the symbol's other rules
	Out, In []int32 // the rules from and to the symbol, as indices into Rules
}

// separateCycles makes a Cycle of each strongly connected component of the unit rules that has several symbols.
func (f *Form) separateCycles() {
	units := func(id ID, visit func(ID)) {
		for i := range f.Symbols[id].Rules {
			if r := &f.Symbols[id].Rules[i]; r.Right == None {
				visit(r.Left)
			}
		}
	}
	var cycles [][]ID
	Components(len(f.Symbols), units, func(component []ID) {
		if len(component) > 1 {
			cycles = append(cycles, slices.Clone(component))
		}
	})
	for _, symbols := range cycles {
		f.addCycle(symbols)
	}
}

func (f *Form) addCycle(symbols []ID) {
	cycle := &Cycle{Members: make([]Member, len(symbols))}
	for i, id := range symbols {
		f.Symbols[id].Cycle, f.Symbols[id].Member = cycle, i
	}
	for i, id := range symbols {
		member := &cycle.Members[i]
		member.Symbol = id
		member.Exit = f.newHelper(id)
		symbol, exit := &f.Symbols[id], &f.Symbols[member.Exit]
		exit.Shortest, exit.Longest = symbol.Shortest, symbol.Longest
		exit.Parts = symbol.Parts
		for _, r := range symbol.Rules {
			if target := &f.Symbols[r.Left]; r.Right == None && target.Cycle == cycle {
				k, next := int32(len(cycle.Rules)), &cycle.Members[target.Member]
				cycle.Rules = append(cycle.Rules, r)
				member.Out = append(member.Out, k)
				next.In = append(next.In, k)
			} else {
				exit.Rules = append(exit.Rules, r)
			}
		}
		symbol.Rules = nil
	}
}

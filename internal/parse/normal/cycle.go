package normal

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

// separateCycles finds the strongly connected components of the unit rules, by
// Tarjan's algorithm, and makes a Cycle of each that has several symbols.
func (f *Form) separateCycles() {
	const finished = 1 << 30
	var (
		number = make([]int, len(f.Symbols)) // 1 + the depth on the stack, or 0 before the visit
		stack  []ID
		cycles [][]ID
		visit  func(ID) int
	)
	visit = func(id ID) (lowest int) {
		if number[id] != 0 {
			return number[id]
		}
		stack = append(stack, id)
		number[id], lowest = len(stack), len(stack)
		for i := range f.Symbols[id].Rules {
			if r := &f.Symbols[id].Rules[i]; r.Right == None {
				lowest = min(lowest, visit(r.Left))
			}
		}
		if lowest == number[id] {
			component := stack[lowest-1:]
			stack = stack[:lowest-1]
			for _, member := range component {
				number[member] = finished
			}
			if len(component) > 1 {
				cycles = append(cycles, append([]ID(nil), component...))
			}
		}
		return lowest
	}
	for id := range number {
		visit(ID(id))
	}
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
		member.Symbol, member.Exit = id, f.newHelper(id)
		symbol, exit := &f.Symbols[id], &f.Symbols[member.Exit]
		exit.Shortest, exit.Longest = symbol.Shortest, symbol.Longest
		for _, r := range symbol.Rules {
			if target := &f.Symbols[r.Left]; r.Right == None && target.Cycle == cycle {
				k, next := int32(len(cycle.Rules)), &cycle.Members[target.Member]
				cycle.Rules, member.Out, next.In = append(cycle.Rules, r), append(member.Out, k), append(next.In, k)
			} else {
				exit.Rules = append(exit.Rules, r)
			}
		}
		symbol.Rules = nil
	}
}

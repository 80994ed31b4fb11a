package normal

import "github.com/wcfg2cnf/wcfg2cnf/grammar"

// removeEmpty gives each symbol its rules for non-empty spans.
func (f *Form) removeEmpty(rules []Rule) {
	vanishes := func(id ID) bool { return id == None || f.Symbols[id].Shortest == 0 }
	for i, r := range rules {
		if r.Shortest <= 0 && vanishes(r.Left) && vanishes(r.Right) {
			f.erasable = append(f.erasable, &rules[i])
			f.positional = f.positional || r.holds != nil
		}
		if r.Left == None {
			continue
		}
		f.keep(r)
		if r.Right != None && vanishes(r.Right) {
			unit := r
			unit.Right, unit.After = None, r.Right
			f.keep(unit)
		}
		if r.Right != None && vanishes(r.Left) {
			unit := r
			unit.Before = r.Left
			unit.Left = r.Right
			unit.Right = None
			f.keep(unit)
		}
	}
	for id := range f.Symbols {
		f.Symbols[id].Shortest = max(f.Symbols[id].Shortest, 1)
	}
}

// keep adds a rule to its head, with its lengths narrowed to what its body can
// derive. A rule that can never apply, or never help, is dropped.
func (f *Form) keep(r Rule) {
	r.Conditional = !r.unconditional()
	shortest, longest := 0, 0
	for id := range r.body {
		shortest = shortest + max(f.Symbols[id].Shortest, 1)
		longest = longest + f.Symbols[id].Longest
	}
	r.Shortest, r.Longest = max(r.Shortest, shortest), min(r.Longest, longest)
	if r.Shortest <= r.Longest && (r.Right != None || r.Left != r.Head) {
		f.Symbols[r.Head].Rules = append(f.Symbols[r.Head].Rules, r)
	}
}

// Erasures returns, for each symbol, the cheapest way to derive the empty span
// at a position. The Left and Right of its rule, unless None, vanish too.
func (f *Form) Erasures(start int) []Least {
	return f.leastFixpoint(f.erasable, func(r *Rule, body grammar.Weight) grammar.Weight {
		if !r.Allows(start, 0) {
			return grammar.Infinity
		}
		return Add(Add(r.Weight, r.Surcharge(0)), body)
	})
}

// Positional reports whether Erasures may depend on the position.
func (f *Form) Positional() bool { return f.positional }

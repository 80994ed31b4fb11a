package clausal

import "github.com/wcfg2cnf/wcfg2cnf/order"

// notAfter posts that one word does not come after another in lexicographic order. Both keep to the domains.
func notAfter(b *order.Builder, first, second [][]order.Lit, domains [][]bool) {
	const longest = 4   // more letters than this get a variable for their disjunction, which keeps the size linear
	equal := order.True // so far
	for i := range first {
		stillEqual := order.True
		if i+1 < len(first) {
			stillEqual = b.NewVar()
		}
		var later []order.Lit // second holds this letter or a later one
		for a := len(first[i]) - 1; a >= 0; a-- {
			if !domains[i][a] {
				continue
			}
			if len(later) > longest {
				some := b.NewVar()
				b.Implies(some, later...)
				later = append(later[:0], some)
			}
			later = append(later, second[i][a])
			b.Implies(equal, append(later, first[i][a].Not())...)
			b.Implies(equal, first[i][a].Not(), second[i][a].Not(), stillEqual)
		}
		equal = stillEqual
	}
}

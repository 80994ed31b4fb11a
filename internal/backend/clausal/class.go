package clausal

import (
	"cmp"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// postClass posts the rows of a class, and enters the terms of their costs. Identical rows
// have the same clauses on other variables, so those are made once and copied.
func postClass(b *order.Builder, f *model.Frame, c *model.Class, x Letters, want wants, costs [][]order.Int) (err error) {
	if len(c.Rows) == 1 {
		row := c.Rows[0]
		costs[row], err = postRow(b, f, c, row, x, want)
		return err
	}
	template := &Formula{}
	recorder := order.NewBuilder(template)
	recorder.MaxClauses, recorder.Context = b.MaxClauses, b.Context
	terms, err := postRow(recorder, f, c, 0, NewLetters(1, f.Length, len(f.Alphabet), template.NewVar), want)
	if err != nil {
		return err
	}
	template.sortLongClauses()
	b.Expect(template.Count * len(c.Rows) / 2) // a row's own literals may satisfy some clauses

	var renamed []order.Lit // by the template's variable
	rename := func(from []order.Lit) (to []order.Lit) {
		for _, l := range from {
			switch {
			case l.Var() == order.True:
				to = append(to, l)
			case l > 0:
				to = append(to, renamed[l])
			default:
				to = append(to, renamed[-l].Not())
			}
		}
		return to
	}
	for k := 0; k < len(c.Rows) && b.Err() == nil; k++ {
		row := c.Rows[k]
		renamed = slices.AppendSeq(append(renamed[:0], 0), x[row:row+1].All)
		for len(renamed) <= template.Vars {
			renamed = append(renamed, b.NewVar())
		}
		b.Copy(template.lits, renamed)
		for _, term := range terms {
			costs[row] = append(costs[row], order.Int{Values: term.Values, Lits: rename(term.Lits)})
		}
	}
	return b.Err()
}

// sortLongClauses does what cleaning would, so that a copy is the same whether it needs cleaning or not.
func (f *Formula) sortLongClauses() {
	const short = 8 // as in order.Builder
	for clause := range f.Clauses {
		if len(clause) > short {
			slices.SortFunc(clause, func(x, y order.Lit) int { return cmp.Compare(x.Var(), y.Var()) })
		}
	}
}

package clausal

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/encode"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// postClass posts the rows of a class, and enters their costs. Identical rows
// have the same clauses on other variables, so those are made once and copied.
func postClass(b *order.Builder, c model.Class, x Letters, opts encode.Options, costs []order.Int) (err error) {
	if row := c.Rows[0]; len(c.Rows) == 1 {
		costs[row], err = encode.Post(b, c.Rules[0].DAG, x[row], opts)
		return err
	}
	block := &Formula{}
	recorder := order.NewBuilder(block)
	recorder.MaxClauses = b.MaxClauses
	cost, err := encode.Post(recorder, c.Rules[0].DAG, NewLetters(1, len(x[0]), len(x[0][0]), block.NewVar)[0], opts)
	if err != nil {
		return err
	}
	b.Expect(block.Count * len(c.Rows) / 2) // a row's own literals may satisfy some clauses

	var renamed []order.Lit // by the block's variable
	rename := func(to, from []order.Lit) []order.Lit {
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
	var clause []order.Lit
	for k := 0; k < len(c.Rows) && b.Err() == nil; k++ {
		row := c.Rows[k]
		renamed = slices.AppendSeq(append(renamed[:0], 0), x[row:row+1].All)
		for len(renamed) <= block.Vars {
			renamed = append(renamed, b.NewVar())
		}
		for original := range block.Clauses {
			clause = rename(clause[:0], original)
			b.Clause(clause...)
		}
		costs[row] = order.Int{Values: cost.Values, Lits: rename(nil, cost.Lits)}
	}
	return b.Err()
}

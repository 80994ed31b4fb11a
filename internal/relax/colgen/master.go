// Package colgen bounds the cost of a roster by column generation, as in Desrosiers and Lübbecke, "A primer in column generation".
//
// The master problem chooses a word, a column, for each row, under the constraints between rows. Give each constraint
// a dual, and the rows fall apart into pricing problems. Their answers give a lower bound whatever the duals are, the
// Lagrangian relaxation, and new columns for the restricted master, whose linear program gives better duals.
//
// All of this is in floating point, but a bound never trusts the linear
// program. It comes from the oracles alone, less a margin for rounding.
package colgen

import (
	"context"
	"fmt"
	"iter"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/convex"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/pricing"
)

// A Master is the master problem of an instance. It has a constraint for each of its Sums, in their order. It never changes.
type Master struct {
	*pricing.Decomposition
	entries []entry // by cell
	ends    []int32 // of each cell's entries
}

// A Constraint says what each value of a linear expression costs.
type Constraint struct {
	Terms []Term
	Cost  *convex.Function
}

// A Term adds an amount for each of some rows that has a variable.
type Term struct {
	Var    pricing.Var
	Amount float64
	// Classes says which rows count, or is nil for all.
	Classes []bool
}

// Counts reports whether the term counts the rows of a class.
func (t *Term) Counts(class int) bool { return t.Classes == nil || t.Classes[class] }

// An Incumbent is where searches share the best roster and the best bound.
type Incumbent interface {
	// Cutoff returns the greatest total that would be news.
	Cutoff() grammar.Weight
	// Offer submits words that may be a roster.
	Offer(words []problem.Word)
	// Prove submits a lower bound on the total of any roster within the cutoff.
	Prove(bound grammar.Weight)
}

// An entry is a term, as its cell sees it.
type entry struct {
	constraint int
	*Term
}

// Root returns the node of a whole instance, which has a block for each class.
func Root(ctx context.Context, in *model.Instance, threads int) (*Node, error) {
	d, err := pricing.New(ctx, in, threads)
	if err != nil {
		return nil, err
	}
	return NewRoot(d), nil
}

// NewRoot is Root for a decomposition.
func NewRoot(d *pricing.Decomposition) *Node {
	root := &Node{Master: &Master{Decomposition: d}}
	for k, class := range d.Classes {
		root.Blocks = append(root.Blocks, Block{Class: k, Rows: len(class.Rows), Oracle: d.Oracles[k]})
	}
	sets := map[*model.RowSet][]bool{nil: nil}
	costs := map[string]*convex.Function{}
	for k := range d.Sums {
		s := &d.Sums[k]
		key := fmt.Sprint(s.Least, s.Most, s.Floor, s.Reach, s.Penalties)
		if costs[key] == nil {
			costs[key] = d.Convex(s, 1)
		}
		c := Constraint{Cost: costs[key]}
		for _, t := range s.Terms {
			if _, known := sets[t.Rows]; !known {
				sets[t.Rows] = classesIn(t.Rows, d.Classes)
			}
			c.Terms = append(c.Terms, Term{d.Cell(int(t.Position), t.Letter), float64(t.Amount), sets[t.Rows]})
		}
		root.Constraints = append(root.Constraints, c)
	}
	root.index(root.Constraints)
	return root
}

func classesIn(set *model.RowSet, classes []model.RowSpec) (in []bool) {
	for _, class := range classes {
		in = append(in, set.Has(class.Rows[0]))
	}
	return in
}

func (m *Master) index(constraints []Constraint) {
	byCell := make([][]entry, m.CellCount())
	for k, c := range constraints {
		for j, t := range c.Terms {
			byCell[t.Var] = append(byCell[t.Var], entry{k, &c.Terms[j]})
		}
	}
	m.ends = []int32{0}
	for _, entries := range byCell {
		m.entries = append(m.entries, entries...)
		m.ends = append(m.ends, int32(len(m.entries)))
	}
}

// Entries yields each of the master's own constraints that counts a cell in a row of some class, with its amount.
func (m *Master) Entries(class int, cell pricing.Var) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		for _, e := range m.entries[m.ends[cell]:m.ends[cell+1]] {
			if e.Counts(class) && !yield(e.constraint, e.Amount) {
				return
			}
		}
	}
}

// Count adds what some rows with a column give to the value of each of the master's own constraints.
func (m *Master) Count(values []float64, c *pricing.Column, rows float64) {
	for _, cell := range c.Vars[:m.Length] {
		for k, amount := range m.Entries(c.Class, cell) {
			values[k] += rows * amount
		}
	}
}

// Values returns the value of each of the master's own constraints, for some columns.
func (m *Master) Values(columns []*pricing.Column) []float64 {
	values := make([]float64, len(m.Sums))
	for _, c := range columns {
		m.Count(values, c, 1)
	}
	return values
}

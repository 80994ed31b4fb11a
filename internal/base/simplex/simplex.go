// Package simplex solves small linear programs whose columns arrive one by one,
// by the revised primal simplex method on a dense inverse.
//
// It exists for column generation, which needs duals and warm starts. Its
// answers are only guidance: callers derive their bounds from the duals in a
// way that holds for any duals.
package simplex

import (
	"math"
	"slices"
)

const (
	pivotTolerance = 1e-7
	costTolerance  = 1e-9
	// perturbation shifts each row a little differently, which breaks degenerate ties.
	perturbation = 1e-6
)

// A Row says that the columns' entries sum to at least, or exactly, Bound.
type Row struct {
	Bound float64
	Exact bool
}

// An Entry is a column's coefficient in one row.
type Entry struct {
	Row   int
	Value float64
}

// A Column is a variable of at least 0.
type Column[T any] struct {
	Cost    float64
	Entries []Entry
	Item    T // what it stands for

	slack   bool
	basic   bool
	reduced float64 // its reduced cost
	norm    float64 // the squared length of the edge along which it would enter; 0 until known
}

// An LP minimises the cost of its columns. Rows may be violated at a penalty,
// so it always has a solution.
type LP[T any] struct {
	rows    []Row
	columns []*Column[T] // two slacks for each row, then the caller's
	basis   []*Column[T]
	inverse [][]float64
	values  []float64 // of the basis
	duals   []float64
	step    []float64 // scratch: the inverse times a column
	back    []float64 // scratch: step times the inverse

	Pivots int // so far
}

// New returns an LP without columns.
func New[T any](rows []Row, penalty float64) *LP[T] {
	m := len(rows)
	lp := &LP[T]{
		rows: rows, basis: make([]*Column[T], m), inverse: make([][]float64, m),
		values: make([]float64, m), duals: make([]float64, m), step: make([]float64, m), back: make([]float64, m),
	}
	cells, slacks, entries := make([]float64, m*m), make([]Column[T], 2*m), make([]Entry, 2*m)
	for k := range slacks {
		entries[k] = Entry{k / 2, float64(1 - 2*(k%2))}
		slacks[k] = Column[T]{Entries: entries[k : k+1], slack: true}
		lp.columns = append(lp.columns, &slacks[k])
	}
	for i := range rows {
		lp.inverse[i] = cells[i*m : (i+1)*m]
	}
	lp.reset()
	lp.SetPenalty(penalty)
	return lp
}

// reset makes the basis all slacks.
func (lp *LP[T]) reset() {
	for _, c := range lp.columns {
		c.basic = false
	}
	for i, row := range lp.rows {
		clear(lp.inverse[i])
		lp.basis[i], lp.inverse[i][i], lp.values[i] = lp.columns[2*i], 1, row.Bound
		lp.basis[i].basic = true
		if !row.Exact {
			_, scattered := math.Modf(float64(i+1) * math.Phi)
			lp.values[i] -= perturbation * (1 + scattered)
		}
	}
	lp.flipSlacks()
}

// flipSlacks swaps each negative slack for its opposite. It reports whether the basis is then feasible.
func (lp *LP[T]) flipSlacks() (feasible bool) {
	for i, c := range lp.basis {
		switch {
		case lp.values[i] >= 0:
		case c.slack:
			e := c.Entries[0]
			lp.basis[i] = lp.columns[2*e.Row+int(1+e.Value)/2]
			c.basic, lp.basis[i].basic, lp.values[i] = false, true, -lp.values[i]
			for k := range lp.inverse[i] {
				lp.inverse[i][k] *= -1
			}
		case lp.values[i] < -perturbation:
			return false
		}
	}
	return true
}

// SetPenalty sets the cost of violating a row by 1.
func (lp *LP[T]) SetPenalty(penalty float64) {
	for i, row := range lp.rows {
		if lp.columns[2*i].Cost = penalty; row.Exact {
			lp.columns[2*i+1].Cost = penalty
		}
	}
}

// Add adds a column.
func (lp *LP[T]) Add(c *Column[T]) { lp.columns = append(lp.columns, c) }

// A Basis lets another LP, with the same rows and more, start where this one stands.
type Basis[T any] struct {
	Items []T
	Tight []bool // for each row, whether neither of its slacks is basic
}

// Basis returns the current basis.
func (lp *LP[T]) Basis() Basis[T] {
	b := Basis[T]{Tight: slices.Repeat([]bool{true}, len(lp.rows))}
	for _, c := range lp.basis {
		if c.slack {
			b.Tight[c.Entries[0].Row] = false
		} else {
			b.Items = append(b.Items, c.Item)
		}
	}
	return b
}

// Start adds the columns of a basis to a new LP, and makes them basic if it can.
func (lp *LP[T]) Start(b Basis[T], column func(T) *Column[T]) {
	for _, item := range b.Items {
		c := column(item)
		lp.Add(c)
		lp.solveFor(c)
		leaving, largest := -1, pivotTolerance
		for i, tight := range b.Tight {
			if size := math.Abs(lp.step[i]); tight && lp.basis[i].slack && size > largest {
				leaving, largest = i, size
			}
		}
		if leaving >= 0 {
			lp.pivot(c, leaving)
		}
	}
	if !lp.flipSlacks() {
		lp.reset()
	}
}

// Duals returns the price of each row. The slice changes with the LP.
func (lp *LP[T]) Duals() []float64 { return lp.duals }

// Cost returns the cost of the solution, and by how much it violates the rows in all.
func (lp *LP[T]) Cost() (cost, violation float64) {
	for i, c := range lp.basis {
		cost += lp.duals[i] * lp.rows[i].Bound // which leaves out the perturbation
		if c.slack && c.Cost > 0 {
			violation += lp.values[i]
		}
	}
	return cost, violation
}

// Solution yields the caller's basic columns with their values.
func (lp *LP[T]) Solution(yield func(item T, value float64) bool) {
	for i, c := range lp.basis {
		if !c.slack && !yield(c.Item, lp.values[i]) {
			return
		}
	}
}

// Trim drops the least promising columns, if there are more than twice keep of the caller's.
func (lp *LP[T]) Trim(keep int) {
	own := lp.columns[2*len(lp.rows):]
	if len(own) <= 2*keep {
		return
	}
	reduced := make([]float64, len(own))
	for k, c := range own {
		reduced[k] = lp.ReducedCost(c)
	}
	slices.Sort(reduced)
	own = slices.DeleteFunc(own, func(c *Column[T]) bool { return !c.basic && lp.ReducedCost(c) >= reduced[keep] })
	lp.columns = lp.columns[:2*len(lp.rows)+len(own)]
}

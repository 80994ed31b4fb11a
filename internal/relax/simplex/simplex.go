// Package simplex solves linear programs whose columns arrive one by one, by the revised primal simplex method
// for piecewise-linear costs (Fourer, 1985), with steepest-edge pricing (Goldfarb and Reid, 1977).
//
// Every row may be violated at a penalty. So any point is feasible, and a program can start
// from the solution of another. The answers are only guidance: callers derive their bounds
// from the duals in a way that holds for any duals.
package simplex

import (
	"math"
	"slices"
)

const (
	// pivotTolerance is the least pivot. A smaller one is taken for a rounded zero.
	pivotTolerance = 1e-6
	// crashTolerance is the least pivot when the inverse is made anew, where a column can be left out instead.
	crashTolerance = 1e-3
	// dropTolerance is the size below which an element of the inverse or of a step is rounding.
	dropTolerance = 1e-13
	// valueTolerance is how far a value may overshoot, so that the ratio test has a choice of pivots.
	valueTolerance = 1e-9
	// perturbation moves each row's breakpoints a little differently, which breaks degenerate ties.
	perturbation = 1e-6
	// The inverse is made anew after so many pivots, and so many more for each of its rows, which keeps that to a small share of the time.
	stalePivots, stalePivotsPerRow = 1000, 4
)

// A Column is a variable of at least 0.
type Column[T any] struct {
	Cost  float64
	Rows  []int32   // it adds to each, as often as that is listed
	Coefs []float64 // what it adds, or nil for 1 each
	Value float64
	Basic bool

	Reduced float64 // its reduced cost
	norm    float64 // the squared length of the edge along which it would enter, or 0 until that is needed
	place   int     // in the kernel if it is basic, and else among the idle columns
	slots   []int32 // while it is basic: where each of its Rows has it among their users

	Item T // what it stands for
}

// Append gives the column an entry in a row.
func (c *Column[T]) Append(row int32, coef float64) {
	if coef != 1 && c.Coefs == nil {
		c.Coefs = append(slices.Repeat([]float64{1}, len(c.Rows)), coef)
	} else if c.Coefs != nil {
		c.Coefs = append(c.Coefs, coef)
	}
	c.Rows = append(c.Rows, row)
}

// Coef returns what the column adds to the row that it lists in that place.
func (c *Column[T]) Coef(k int) float64 {
	if c.Coefs == nil {
		return 1
	}
	return c.Coefs[k]
}

// A variable is a column, or else the slack of a row.
type variable[T any] struct {
	column *Column[T]
	row    int
}

// An LP minimises the cost of its columns and of its rows. The zero value is ready for Reset.
type LP[T any] struct {
	Columns []*Column[T]
	// Work counts roughly the nanoseconds spent, and is the same on every run.
	Work float64

	kernel[T]
	idle      []*Column[T] // those that are not basic
	tolerance float64      // of reduced costs
	stale     int          // pivots since the inverse was made

	// By row.
	slacks []slack[T]
	sums   []float64
	duals  []float64
	ends   []interval // of a basic slack's piece
	rates  []float64  // of a basic slack, as the entering variable grows; a pivot extends this to the transposed inverse times the step
	ratios []float64  // the leaving variable's row of the inverse, over the pivot

	breaks    []breakpoint[T]
	perturbed []float64 // the rows' breakpoints
}

// Reset starts a new program, from the values and the basis that its rows and columns have. Any will do.
func (lp *LP[T]) Reset(rows []Row, columns []*Column[T]) {
	lp.slacks = slices.Grow(lp.slacks[:0], len(rows))[:len(rows)]
	lp.perturbed = lp.perturbed[:0]
	for i, row := range rows {
		lp.perturbed = row.perturbed(lp.perturbed)
		row.Breaks = lp.perturbed[len(lp.perturbed)-len(row.Breaks):]
		lp.slacks[i].Row, lp.slacks[i].piece = row, 0
	}
	lp.Columns = columns
	lp.invert()
}

// Add adds a column at the value 0.
func (lp *LP[T]) Add(c *Column[T]) {
	lp.Columns = append(lp.Columns, c)
	lp.addIdle(c, 0)
}

func (lp *LP[T]) addIdle(c *Column[T], norm float64) {
	c.Basic = false
	c.Reduced = lp.ReducedCost(c)
	c.norm = norm
	c.place = len(lp.idle)
	lp.idle = append(lp.idle, c)
}

func (lp *LP[T]) removeIdle(c *Column[T]) {
	last := lp.idle[len(lp.idle)-1]
	lp.idle[c.place], last.place = last, c.place
	lp.idle = lp.idle[:len(lp.idle)-1]
}

// ReducedCost returns what one unit of a column would add to the cost.
func (lp *LP[T]) ReducedCost(c *Column[T]) float64 {
	reduced := c.Cost
	for k, i := range c.Rows {
		reduced -= c.Coef(k) * lp.duals[i]
	}
	return reduced
}

// Improves reports whether a column's reduced cost is negative by more than rounding explains.
func (lp *LP[T]) Improves(c *Column[T]) bool { return lp.ReducedCost(c) < -2*lp.tolerance }

// setTolerance fits the tolerance to the size of the duals.
func (lp *LP[T]) setTolerance() {
	largest := 0.0
	for _, dual := range lp.duals {
		if size := math.Abs(dual); size > largest {
			largest = size
		}
	}
	lp.tolerance = 1e-7 + 1e-11*largest
}

// Dual returns the dual value of a row. It is positive where a greater sum would be cheaper.
func (lp *LP[T]) Dual(row int) float64 { return lp.duals[row] }

// Tight reports whether a row's slack is out of the basis.
func (lp *LP[T]) Tight(row int) bool { return lp.slacks[row].Tight }

// Sum returns what the columns add up to in a row.
func (lp *LP[T]) Sum(row int) float64 { return lp.sums[row] }

// Cost returns the cost of the solution. That of a row counts from its minimum.
func (lp *LP[T]) Cost() (cost float64) {
	for _, c := range lp.Columns {
		cost += c.Cost * c.Value
	}
	for i := range lp.slacks {
		cost += lp.slacks[i].cost(lp.sums[i])
	}
	return cost
}

// Trim drops the least promising of the columns that are not in use, if there are more than twice keep of those.
func (lp *LP[T]) Trim(keep int) {
	if len(lp.idle) <= 2*keep {
		return
	}
	reduced := make([]float64, len(lp.idle))
	for k, c := range lp.idle {
		reduced[k] = c.Reduced
	}
	slices.Sort(reduced)
	lp.Columns = slices.DeleteFunc(lp.Columns, func(c *Column[T]) bool {
		drop := !c.Basic && c.Value == 0 && c.Reduced >= reduced[keep]
		if drop {
			lp.removeIdle(c)
		}
		return drop
	})
}

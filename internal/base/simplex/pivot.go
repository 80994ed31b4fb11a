package simplex

import "math"

// Solve pivots until no column improves the cost, or else reports false when it has
// pivoted once for each row.
//
// It takes the steepest edge: these programs are highly degenerate, and the
// most negative reduced cost needs several times as many pivots.
func (lp *LP[T]) Solve() (optimal bool) {
	clear(lp.duals)
	for i, c := range lp.basis {
		addScaled(lp.duals, c.Cost, lp.inverse[i])
	}
	for _, c := range lp.columns {
		if c.reduced = lp.ReducedCost(c); c.norm == 0 {
			c.norm = lp.solveFor(c)
		}
	}
	for range lp.rows {
		var entering *Column[T]
		steepest := 0.0
		for _, c := range lp.columns {
			if !c.basic && Improves(c.reduced, c.Cost) && c.reduced*c.reduced > steepest*c.norm {
				entering, steepest = c, c.reduced*c.reduced/c.norm
			}
		}
		if entering == nil {
			return true
		}
		entering.norm = lp.solveFor(entering)
		leaving := lp.ratioTest()
		if leaving < 0 {
			return true // costs are not negative, so only rounding makes the LP look unbounded
		}
		lp.updatePrices(entering, leaving)
		lp.values[leaving] = max(lp.values[leaving], 0)
		lp.pivot(entering, leaving)
	}
	return false
}

// updatePrices brings duals, reduced costs and norms to where a pivot will
// leave them, by the recurrences of Goldfarb and Reid.
func (lp *LP[T]) updatePrices(entering *Column[T], leaving int) {
	clear(lp.back)
	for i, step := range lp.step {
		addScaled(lp.back, step, lp.inverse[i])
	}
	line, scale := lp.inverse[leaving], 1/lp.step[leaving]
	for _, c := range lp.columns {
		if c.basic || c == entering {
			continue
		}
		var ratio, overlap float64
		for _, e := range c.Entries {
			ratio, overlap = ratio+e.Value*line[e.Row], overlap+e.Value*lp.back[e.Row]
		}
		ratio *= scale
		c.reduced -= ratio * entering.reduced
		c.norm = max(c.norm-2*ratio*overlap+ratio*ratio*entering.norm, 1+ratio*ratio)
	}
	addScaled(lp.duals, entering.reduced*scale, line)
	left := lp.basis[leaving]
	left.reduced, left.norm = -entering.reduced*scale, entering.norm*scale*scale
}

// Improves reports whether a reduced cost is negative by more than rounding explains.
func Improves(reduced, cost float64) bool { return reduced < -10*costTolerance*(1+cost) }

// ReducedCost returns what one unit of a column would add to the cost.
func (lp *LP[T]) ReducedCost(c *Column[T]) float64 {
	reduced := c.Cost
	for _, e := range c.Entries {
		reduced -= e.Value * lp.duals[e.Row]
	}
	return reduced
}

// solveFor sets step to the inverse times c, and returns c's norm.
func (lp *LP[T]) solveFor(c *Column[T]) (norm float64) {
	norm = 1
	for i, line := range lp.inverse {
		sum := 0.0
		for _, e := range c.Entries {
			sum += e.Value * line[e.Row]
		}
		lp.step[i], norm = sum, norm+sum*sum
	}
	return norm
}

// ratioTest returns the basic column that reaches 0 first. Among near ties it
// takes the largest pivot, as Harris does, which keeps the inverse accurate.
func (lp *LP[T]) ratioTest() int {
	reach := math.Inf(1)
	for i, step := range lp.step {
		if step > pivotTolerance {
			reach = min(reach, (max(lp.values[i], 0)+costTolerance)/step)
		}
	}
	leaving, largest := -1, pivotTolerance
	for i, step := range lp.step {
		if step > largest && lp.values[i] <= reach*step {
			leaving, largest = i, step
		}
	}
	return leaving
}

func (lp *LP[T]) pivot(entering *Column[T], leaving int) {
	lp.Pivots++
	line, scale := lp.inverse[leaving], 1/lp.step[leaving]
	for k := range line {
		line[k] *= scale
	}
	lp.values[leaving] *= scale
	for i, step := range lp.step {
		if i != leaving {
			addScaled(lp.inverse[i], -step, line)
			lp.values[i] -= step * lp.values[leaving]
		}
	}
	lp.basis[leaving].basic, entering.basic, lp.basis[leaving] = false, true, entering
}

func addScaled(to []float64, factor float64, from []float64) {
	if math.Abs(factor) < 1e-13 {
		return
	}
	for ; len(to) >= 4 && len(from) >= 4; to, from = to[4:], from[4:] { // unrolled: the solver lives here
		to[0] += factor * from[0]
		to[1] += factor * from[1]
		to[2] += factor * from[2]
		to[3] += factor * from[3]
	}
	for k := range to {
		to[k] += factor * from[k]
	}
}

package simplex

import (
	"math"

	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/vector"
)

// Solve pivots until nothing improves the cost, or else reports false after so many pivots.
func (lp *LP[T]) Solve(pivots int) (optimal bool) {
	for ; pivots > 0 && !optimal; pivots-- {
		if lp.stale > stalePivots+stalePivotsPerRow*len(lp.tight) {
			lp.refresh()
		}
		if best := lp.steepest(); best.direction != 0 {
			optimal = !lp.move(best)
			continue
		}
		before := lp.tolerance
		lp.setTolerance()
		optimal = lp.tolerance > before/2
	}
	lp.setTolerance()
	lp.storeValues()
	return optimal
}

func (lp *LP[T]) storeValues() {
	for place, c := range lp.basic {
		c.Value = lp.values[place]
	}
}

// refresh rids the inverse of its rounding errors.
func (lp *LP[T]) refresh() {
	lp.storeValues()
	lp.invert()
}

// An edge is a way for a variable to enter.
type edge[T any] struct {
	variable[T]
	direction float64 // +1 or −1
	gain      float64 // for each unit that it moves
}

// steepest returns the edge along which the cost falls fastest, or one with no direction.
// These programs are highly degenerate, and the most negative reduced cost needs several times as many pivots.
func (lp *LP[T]) steepest() (best edge[T]) {
	steepness, tolerance := 0.0, lp.tolerance
	consider := func(e edge[T], norm *float64) {
		if *norm == 0 {
			lp.solveFor(e.variable)
			*norm = lp.norm()
		}
		if e.gain*e.gain > steepness**norm {
			best, steepness = e, e.gain*e.gain / *norm
		}
	}
	// The first test of each loop seldom holds, so that the processor foresees it.
	for _, c := range lp.idle {
		gain := -c.Reduced
		if c.Value > 0 {
			gain = math.Abs(gain)
		}
		if gain*math.Abs(gain) > steepness*c.norm && gain > tolerance {
			consider(edge[T]{variable[T]{column: c}, math.Copysign(1, -c.Reduced), gain}, &c.norm)
		}
	}
	for place := range lp.tight {
		t := &lp.tight[place]
		up, down := -lp.duals[t.row]-t.up, lp.duals[t.row]+t.down
		if gain := max(up, down); gain*math.Abs(gain) > steepness*t.norm && gain > tolerance {
			consider(edge[T]{variable[T]{row: t.row}, math.Copysign(1, up-down), gain}, &t.norm)
		}
	}
	lp.Work += float64(200 + 2*len(lp.idle) + 2*len(lp.tight))
	return best
}

func (lp *LP[T]) value(v variable[T]) *float64 {
	switch {
	case v.column == nil:
		return &lp.sums[v.row]
	case v.column.Basic:
		return &lp.values[v.column.place]
	}
	return &v.column.Value
}

// move moves a variable as far as it pays, and makes it basic if another stops it. It reports false if nothing does.
func (lp *LP[T]) move(e edge[T]) bool {
	if e.column == nil {
		s := &lp.slacks[e.row]
		s.piece = s.pieceAt(lp.sums[e.row], e.direction)
	}
	lp.solveFor(e.variable)
	stop, ok := lp.ratioTest(e)
	if !ok {
		lp.refresh()
		return false
	}
	distance := e.direction * stop.distance
	vector.AddScaled(lp.values[:lp.width()], lp.step, -distance)
	vector.AddScaled(lp.sums, lp.rates, distance)
	*lp.value(e.variable) += distance
	*lp.value(stop.variable) = stop.value
	if stop.variable != e.variable {
		lp.pivot(e.variable, stop.variable)
		return true
	}
	if e.column == nil {
		lp.noteSlopes(e.row)
	}
	lp.setReducedCosts()
	return true
}

// pivot exchanges a basic variable, and updates the duals, the reduced costs and the norms.
func (lp *LP[T]) pivot(entering, leaving variable[T]) {
	var reduced float64
	if c := entering.column; c != nil {
		reduced = lp.ReducedCost(c)
		lp.removeIdle(c)
	} else {
		s := &lp.slacks[entering.row]
		reduced = s.Slopes[s.piece] + lp.duals[entering.row]
	}
	norm := lp.norm()
	lp.fold()
	pivot := lp.exchange(entering, leaving)
	for place := range lp.tight {
		t := &lp.tight[place]
		lp.duals[t.row] += reduced * lp.ratios[t.row]
		t.norm = updatedNorm(t.norm, lp.ratios[t.row], lp.rates[t.row], norm)
	}
	if entering.column == nil {
		lp.setPiece(entering.row, lp.slacks[entering.row].piece)
	}
	lp.updateIdle(norm)
	if c := leaving.column; c != nil {
		c.Value = 0
		lp.addIdle(c, norm/(pivot*pivot))
	} else {
		lp.noteSlopes(leaving.row)
		lp.tight[lp.slacks[leaving.row].place].norm = norm / (pivot * pivot)
	}
	lp.stale++
	lp.Work += float64(200 + 5*len(lp.tight))
}

// fold takes the loose rows into the step, so that the kernel's inverse alone can solve the transposed system for it.
func (lp *LP[T]) fold() {
	entries := 0
	for place := range lp.basic {
		loose := lp.basic[place].loose
		lp.folded[place] = lp.step[place] - dot(loose, lp.rates)
		entries += len(loose)
	}
	lp.Work += float64(4*len(lp.basic) + entries/2)
}

func (lp *LP[T]) updateIdle(enteringNorm float64) {
	duals, entries := lp.duals, 0
	ratios, rates := lp.ratios[:len(duals)], lp.rates[:len(duals)]
	for _, c := range lp.idle {
		var dual, ratio, overlap float64
		if c.Coefs == nil {
			for _, i := range c.Rows {
				dual += duals[i]
				ratio += ratios[i]
				overlap += rates[i]
			}
		}
		for k, coef := range c.Coefs {
			i := c.Rows[k]
			dual += coef * duals[i]
			ratio += coef * ratios[i]
			overlap += coef * rates[i]
		}
		c.Reduced = c.Cost - dual
		c.norm = updatedNorm(c.norm, ratio, overlap, enteringNorm)
		entries += len(c.Rows)
	}
	lp.Work += float64(6*len(lp.idle) + entries*2/3)
}

// updatedNorm is the recurrence of Goldfarb and Reid. A norm that is not known stays so.
func updatedNorm(norm, ratio, overlap, entering float64) float64 {
	if norm == 0 {
		return 0
	}
	norm += ratio * (ratio*entering - 2*overlap)
	if least := 1 + ratio*ratio; norm < least {
		return least
	}
	return norm
}

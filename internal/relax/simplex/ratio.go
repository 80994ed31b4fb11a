package simplex

import "math"

// A breakpoint is where a variable's cost gets steeper, as the entering variable moves.
type breakpoint[T any] struct {
	variable[T]
	value    float64 // that it has there
	distance float64
	// order is the distance with a tolerance, which puts large pivots first among ties, as Harris does.
	order float64
	rise  float64 // of the slope
	piece int     // that a slack is on afterwards
}

// A ray collects the breakpoints along an edge.
type ray[T any] struct {
	breaks []breakpoint[T]
	gain   float64
	reach  float64 // the order of the nearest breakpoint that takes the whole gain
}

// add notes the breakpoint of a variable that moves from a value at a rate. It reports false if that is out of reach.
func (r *ray[T]) add(b breakpoint[T], from, rate float64) bool {
	speed := math.Abs(rate)
	room := max((b.value-from)*math.Copysign(1, rate), 0)
	if speed <= pivotTolerance || room+valueTolerance >= r.reach*speed {
		return false
	}
	b.distance = room / speed
	b.order = (room + valueTolerance) / speed
	b.rise *= speed
	if b.rise >= r.gain {
		r.reach = b.order
	}
	r.breaks = append(r.breaks, b)
	return true
}

func (r *ray[T]) addColumn(c *Column[T], from, rate float64) {
	if rate < 0 {
		r.add(breakpoint[T]{variable: variable[T]{column: c}, rise: math.Inf(1)}, from, rate)
	}
}

func (r *ray[T]) addSlack(row int, s *slack[T], from, rate float64) {
	k := s.piece
	way := +1
	after := 1
	if rate < 0 {
		k = s.piece - 1
		way = -1
		after = 0
	}
	for ; 0 <= k && k < len(s.Breaks); k += way {
		b := breakpoint[T]{variable: variable[T]{row: row}, value: s.Breaks[k], rise: s.Slopes[k+1] - s.Slopes[k], piece: k + after}
		if !r.add(b, from, rate) {
			return
		}
	}
}

// breakpoints returns the breakpoints that an edge may get to, and perhaps more. Each variable's come in their order.
func (lp *LP[T]) breakpoints(e edge[T]) []breakpoint[T] {
	r := ray[T]{lp.breaks[:0], e.gain, math.Inf(1)}
	if e.column != nil {
		r.addColumn(e.column, e.column.Value, e.direction)
	} else {
		r.addSlack(e.row, &lp.slacks[e.row], lp.sums[e.row], e.direction)
	}
	for place, value := range lp.values[:len(lp.basic)] {
		if falls := e.direction * lp.step[place]; value+valueTolerance < r.reach*falls {
			r.addColumn(lp.basic[place].Column, value, -falls)
		}
	}
	sums, rates := lp.sums[:len(lp.ends)], lp.rates[:len(lp.ends)]
	for i, ends := range lp.ends {
		rate := e.direction * rates[i]
		if to := sums[i] + r.reach*rate; to < ends.low || to > ends.high {
			r.addSlack(i, &lp.slacks[i], sums[i], rate)
		}
	}
	lp.breaks = r.breaks
	lp.Work += float64(len(lp.basic) + 3*len(sums)/2 + 20*len(r.breaks))
	return r.breaks
}

// ratioTest passes breakpoints while the cost still falls, and returns the one where it stops.
func (lp *LP[T]) ratioTest(e edge[T]) (stop breakpoint[T], ok bool) {
	for breaks := lp.breakpoints(e); len(breaks) > 0; breaks = breaks[1:] {
		nearest := 0
		for k := range breaks {
			if breaks[k].order < breaks[nearest].order {
				nearest = k
			}
		}
		stop = breaks[nearest]
		e.gain -= stop.rise
		if e.gain <= 1e-9 {
			return stop, true
		}
		copy(breaks[1:], breaks[:nearest])
		lp.pass(stop)
		lp.Work += float64(2 * len(breaks))
	}
	return stop, false // only rounding makes the program look unbounded
}

// pass puts a slack on the other side of a breakpoint.
func (lp *LP[T]) pass(b breakpoint[T]) {
	s := &lp.slacks[b.row]
	if s.Tight {
		s.piece = b.piece
		return
	}
	if change := s.Slopes[b.piece] - s.Slopes[s.piece]; change != 0 {
		lp.inverseRow(b.variable, change)
		for place, t := range lp.tight {
			lp.duals[t.row] += lp.factors[place]
		}
	}
	lp.setPiece(b.row, b.piece)
}

package simplex

import "math"

// A Row has a convex cost on the sum of its columns, which is linear between its breakpoints.
type Row struct {
	Breaks []float64 // ascending; they may repeat, and be infinite
	Slopes []float64 // finite and ascending: one before each breakpoint, and one after the last
	// Tight says that the row's slack is not in the basis.
	Tight bool
	// Seed picks the perturbation. The same row of two programs should have the same. With 0 there is none.
	Seed int
}

// Range returns a row that is free from least to most, and has a penalty for each unit under and over that.
func Range(least, most, under, over float64) Row {
	numbers := []float64{least, most, -under, 0, over}
	return Row{Breaks: numbers[:2:2], Slopes: numbers[2:]}
}

// JustAbove returns an upper end for a range of one value, which the perturbation then widens instead of moving it.
// That suits equations that depend on each other: moved apart, they would conflict, and their duals run up to their slopes.
func JustAbove(value float64) float64 { return math.Nextafter(value, math.Inf(1)) }

// perturbed appends the row's breakpoints, each moved a little away from where the cost is least.
// That breaks degenerate ties. The two ends of a range of one point move together, or it would have two to pivot between.
func (r *Row) perturbed(breaks []float64) []float64 {
	if r.Seed == 0 {
		return append(breaks, r.Breaks...)
	}
	_, scattered := math.Modf(float64(r.Seed) * math.Phi)
	shift := -perturbation * (1 + scattered)
	for k, at := range r.Breaks {
		distinct := k == 0 || at > r.Breaks[k-1]
		if shift < 0 && r.Slopes[k] >= 0 && distinct {
			shift = -shift
		}
		breaks = append(breaks, at+shift)
	}
	return breaks
}

// cost returns what a sum costs more than the best one. A cost with no minimum counts from its cheapest breakpoint.
func (r *Row) cost(sum float64) (cost float64) {
	for k, at := range r.Breaks {
		if below := r.Slopes[k]; below < 0 && sum < at {
			cost += (below - min(r.Slopes[k+1], 0)) * (sum - at)
		}
		if above := r.Slopes[k+1]; above > 0 && sum > at {
			cost += (above - max(r.Slopes[k], 0)) * (sum - at)
		}
	}
	last := len(r.Breaks)
	switch {
	case last == 0:
		return r.Slopes[0] * sum
	case r.Slopes[0] > 0:
		return cost + r.Slopes[0]*(sum-r.Breaks[0])
	case r.Slopes[last] < 0:
		return cost + r.Slopes[last]*(sum-r.Breaks[last-1])
	}
	return cost
}

// A slack is the sum of a row's columns. Its column in the matrix has −1 in that row.
type slack[T any] struct {
	Row
	piece int // while basic: which of the slopes it has
	place int // while tight: in the kernel
	users []user[T]
}

// A user is a basic column's entry in a row.
type user[T any] struct {
	*Column[T]
	coef  float64
	entry int // its place among the column's Rows
}

// pieceAt returns the piece that a value is on, once it has moved a little in a direction. At a breakpoint it prefers the present one.
func (s *slack[T]) pieceAt(value, direction float64) int {
	piece := s.piece
	value += direction * valueTolerance
	for piece > 0 && value < s.Breaks[piece-1] {
		piece--
	}
	for piece < len(s.Breaks) && value > s.Breaks[piece] {
		piece++
	}
	return piece
}

// An interval has the ends of a piece.
type interval struct{ low, high float64 }

var everything = interval{math.Inf(-1), math.Inf(1)}

// setPiece puts a basic slack on a piece. The duals of the tight rows are left to the caller.
func (lp *LP[T]) setPiece(row, piece int) {
	s, ends := &lp.slacks[row], everything
	if piece > 0 {
		ends.low = s.Breaks[piece-1] - valueTolerance
	}
	if piece < len(s.Breaks) {
		ends.high = s.Breaks[piece] + valueTolerance
	}
	s.piece = piece
	lp.ends[row] = ends
	lp.duals[row] = -s.Slopes[piece]
}

// A tightRow has what pricing needs of a slack that is not basic.
type tightRow struct {
	row      int
	down, up float64 // the slopes on either side of its value
	norm     float64
}

// noteSlopes brings a tight row's slopes up to date with its value.
func (lp *LP[T]) noteSlopes(row int) {
	s, sum := &lp.slacks[row], lp.sums[row]
	t := &lp.tight[s.place]
	t.down = s.Slopes[s.pieceAt(sum, -1)]
	t.up = s.Slopes[s.pieceAt(sum, +1)]
	lp.ends[row] = everything
}

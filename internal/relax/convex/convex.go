// Package convex has convex piecewise-linear functions of one number: what a linear constraint costs, by its value.
package convex

import (
	"cmp"
	"math"
	"slices"
)

// A Function is linear between its breaks. An infinite slope at either end is a limit that must hold. It never changes.
type Function struct {
	Breaks []float64 // ascending; at least one
	Values []float64 // at each break
	Slopes []float64 // left of each break, and then right of the last
}

// A Hinge is 0 on one side of a point, and rises on the other: to the right if its slope is positive.
type Hinge struct{ At, Slope float64 }

// New returns the sum of some hinges. Those of infinite slope must leave some value between them.
func New(hinges ...Hinge) *Function {
	least, most := math.Inf(-1), math.Inf(1)
	for _, h := range hinges {
		if math.IsInf(h.Slope, -1) {
			least = max(least, h.At)
		} else if math.IsInf(h.Slope, 1) {
			most = min(most, h.At)
		}
	}
	if len(hinges) == 0 {
		hinges = []Hinge{{}}
	}
	f := &Function{}
	for _, h := range slices.SortedFunc(slices.Values(hinges), func(a, b Hinge) int { return cmp.Compare(a.At, b.At) }) {
		f.Breaks = append(f.Breaks, min(max(h.At, least), most))
	}
	f.Breaks = slices.Compact(f.Breaks)
	f.Values = make([]float64, len(f.Breaks))
	f.Slopes = make([]float64, len(f.Breaks)+1)
	for _, h := range hinges {
		f.add(h)
	}
	return f
}

func (f *Function) add(h Hinge) {
	for k, at := range f.Breaks {
		switch {
		case h.Slope < 0 && at <= h.At:
			f.Slopes[k] += h.Slope
		case h.Slope > 0 && at >= h.At:
			f.Slopes[k+1] += h.Slope
		}
		if at != h.At {
			f.Values[k] += max(h.Slope*(at-h.At), 0)
		}
	}
}

// Range returns the function that is 0 from least to most, and infinite elsewhere. Either end may be infinite.
func Range(least, most float64) *Function {
	hinges := []Hinge{{least, math.Inf(-1)}, {most, math.Inf(1)}}
	return New(slices.DeleteFunc(hinges, func(h Hinge) bool { return math.IsInf(h.At, 0) })...)
}

// Piece returns the index of the slope just right of x.
func (f *Function) Piece(x float64) (piece int) {
	for piece < len(f.Breaks) && f.Breaks[piece] <= x {
		piece++
	}
	return piece
}

// At returns the value at x. It is counted uphill from a break, so that no large numbers cancel.
func (f *Function) At(x float64) float64 {
	piece := f.Piece(x)
	slope := f.Slopes[piece]
	switch {
	case piece > 0 && x == f.Breaks[piece-1]:
		return f.Values[piece-1]
	case piece == 0 || slope < 0 && piece < len(f.Breaks):
		return f.Values[piece] + slope*(x-f.Breaks[piece])
	default:
		return f.Values[piece-1] + slope*(x-f.Breaks[piece-1])
	}
}

// Cheapest returns an x from least to most that minimises f(x) + dual × x. f may be infinite even there.
func (f *Function) Cheapest(dual, least, most float64) (x float64) {
	x = least
	for k, at := range f.Breaks {
		if f.Slopes[k]+dual >= 0 {
			return min(x, most)
		}
		x = max(x, at)
	}
	if f.Slopes[len(f.Breaks)]+dual < 0 {
		return most
	}
	return min(x, most)
}

// Limit returns the dual nearest to a given one at which f(x) + dual × x has a least value.
func (f *Function) Limit(dual float64) float64 {
	return min(max(dual, -f.Slopes[len(f.Breaks)]), -f.Slopes[0])
}

// Proximal returns the dual p that is minus a slope of f at x + (p − centre)/rho. That is minus the slope
// at x of f's augmented Lagrangian. bends reports whether p changes with x there, as it does near a break.
func (f *Function) Proximal(x, centre, rho float64) (p float64, bends bool) {
	for k, at := range f.Breaks {
		p = centre + rho*(at-x)
		if p >= -f.Slopes[k] {
			return -f.Slopes[k], false
		}
		if p >= -f.Slopes[k+1] {
			return p, true
		}
	}
	return -f.Slopes[len(f.Breaks)], false
}

// Hard reports whether the function has a limit.
func (f *Function) Hard() bool {
	return math.IsInf(f.Slopes[0], 0) || math.IsInf(f.Slopes[len(f.Breaks)], 0)
}

// Steepest returns the size of its greatest finite slope.
func (f *Function) Steepest() (slope float64) {
	for _, s := range f.Slopes {
		if !math.IsInf(s, 0) {
			slope = max(slope, math.Abs(s))
		}
	}
	return slope
}

// Soften returns the function in which each unit beyond a limit costs a penalty more than one within it.
func (f *Function) Soften(penalty float64) *Function {
	if !f.Hard() {
		return f
	}
	soft := &Function{f.Breaks, f.Values, slices.Clone(f.Slopes)}
	last := len(f.Breaks)
	steep := penalty + f.Steepest()
	if math.IsInf(f.Slopes[0], 0) {
		soft.Slopes[0] = -steep
	}
	if math.IsInf(f.Slopes[last], 0) {
		soft.Slopes[last] = steep
	}
	return soft
}

// Nearest returns the number nearest to x that keeps to the limits.
func (f *Function) Nearest(x float64) float64 {
	if math.IsInf(f.Slopes[0], 0) {
		x = max(x, f.Breaks[0])
	}
	if last := len(f.Breaks); math.IsInf(f.Slopes[last], 0) {
		x = min(x, f.Breaks[last-1])
	}
	return x
}

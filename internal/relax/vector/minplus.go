package vector

import "math"

// An Edge adds a price to the elements from an offset on.
type Edge struct{ Offset, Price int32 }

// The width given to MinPlus must be 1 or a multiple of WidthUnit, and the gap a multiple of GapUnit.
const WidthUnit, GapUnit = 8, 4

// minPlus is MinPlus in Go.
func minPlus(to, from, prices []float64, ends []int32, edges []Edge, width, gap int) {
	for v := range len(ends) - 1 {
		own := to[v*(width+gap):][:width+gap]
		for k := range own {
			own[k] = math.Inf(1)
		}
		for _, e := range edges[ends[v]:ends[v+1]] {
			for k, value := range from[e.Offset:][:width] {
				if sum := value + prices[e.Price]; sum < own[k] {
					own[k] = sum
				}
			}
		}
	}
}

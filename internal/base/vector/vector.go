// Package vector has the three loops in which the built-in search spends most of its time.
// Each has a version in AVX, which rounds exactly as the one in Go does.
package vector

// Lanes is what the lengths given to AddScaled and DotThenAdd must be a multiple of.
const Lanes = 16

// Padded returns the least multiple of Lanes that is at least n.
func Padded(n int) int { return (n + Lanes - 1) / Lanes * Lanes }

// The conversions to float64 keep the compiler from fusing a product with a sum.

func addScaled(to, from []float64, factor float64) {
	for k, v := range from[:len(to)] {
		to[k] += float64(factor * v)
	}
}

func dotThenAdd(to, from []float64, factor float64) float64 {
	var sums [Lanes]float64
	for k, v := range from[:len(to)] {
		sums[k%Lanes] += float64(v * to[k])
		to[k] += float64(factor * v)
	}
	var quarter [4]float64
	for k := range quarter {
		quarter[k] = (sums[k] + sums[k+4]) + (sums[k+8] + sums[k+12])
	}
	return (quarter[0] + quarter[2]) + (quarter[1] + quarter[3])
}

func lower(to, from []float64, offset float64) {
	for k, v := range from[:len(to)] {
		if v+offset < to[k] {
			to[k] = v + offset
		}
	}
}

// Package vector has the loops in which the built-in search spends most of its time.
// The heaviest have a version in AVX, which rounds exactly as the one in Go does.
package vector

// Lanes is what the lengths given to AddScaled, Eliminate and Squares must be a multiple of.
const Lanes = 16

// Padded returns the least multiple of Lanes that is at least n.
func Padded(n int) int { return (n + Lanes - 1) / Lanes * Lanes }

// The conversions to float64 keep the compiler from fusing a product with a sum.

func addScaled(to, from []float64, factor float64) {
	for k, v := range from[:len(to)] {
		to[k] += float64(factor * v)
	}
}

func eliminate(matrix []float64, stride int, step, with, factors, dots []float64) {
	for k, factor := range factors {
		line := matrix[k*stride:][:len(step)]
		dots[k] = dot(line, with)
		addScaled(line, step, -factor)
	}
}

// Squares returns the sum of the squares.
func Squares(v []float64) float64 {
	var a, b, c, d float64
	for ; len(v) >= 4; v = v[4:] {
		a += float64(v[0] * v[0])
		b += float64(v[1] * v[1])
		c += float64(v[2] * v[2])
		d += float64(v[3] * v[3])
	}
	return (a + b) + (c + d)
}

func dot(a, b []float64) float64 {
	var sums [Lanes]float64
	for k, v := range b[:len(a)] {
		sums[k%Lanes] += float64(v * a[k])
	}
	var quarter [4]float64
	for k := range quarter {
		quarter[k] = (sums[k] + sums[k+4]) + (sums[k+8] + sums[k+12])
	}
	return (quarter[0] + quarter[2]) + (quarter[1] + quarter[3])
}

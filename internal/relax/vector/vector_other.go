//go:build !amd64

package vector

// AddScaled adds factor × from to to.
func AddScaled(to, from []float64, factor float64) { addScaled(to, from, factor) }

// Eliminate goes through the lines of a matrix, one for each factor. It notes the line's
// dot product with with, and then takes factor × step off it. The lines are as long as step.
func Eliminate(matrix []float64, stride int, step, with, factors, dots []float64) {
	eliminate(matrix, stride, step, with, factors, dots)
}

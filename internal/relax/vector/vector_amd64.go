package vector

import "golang.org/x/sys/cpu"

// AddScaled adds factor × from to to.
func AddScaled(to, from []float64, factor float64) {
	if cpu.X86.HasAVX {
		addScaledAVX(to, from[:len(to)], factor)
	} else {
		addScaled(to, from, factor)
	}
}

// Eliminate goes through the lines of a matrix, one for each factor. It notes the line's
// dot product with with, and then takes factor × step off it. The lines are as long as step.
func Eliminate(matrix []float64, stride int, step, with, factors, dots []float64) {
	if cpu.X86.HasAVX && len(factors) > 0 {
		eliminateAVX(matrix[:(len(factors)-1)*stride+len(step)], stride, step, with[:len(step)], factors, dots[:len(factors)])
	} else {
		eliminate(matrix, stride, step, with, factors, dots)
	}
}

//go:noescape
func addScaledAVX(to, from []float64, factor float64)

//go:noescape
func eliminateAVX(matrix []float64, stride int, step, with, factors, dots []float64)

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

// DotThenAdd returns the dot product of the two, and then adds factor × from to to.
func DotThenAdd(to, from []float64, factor float64) float64 {
	if cpu.X86.HasAVX {
		return dotThenAddAVX(to, from[:len(to)], factor)
	}
	return dotThenAdd(to, from, factor)
}

// Lower lowers each element of to to that of from plus offset, where that is less.
func Lower(to, from []float64, offset float64) {
	if cpu.X86.HasAVX && len(to) >= 4 {
		lowerAVX(to, from[:len(to)], offset)
	} else {
		lower(to, from, offset)
	}
}

//go:noescape
func addScaledAVX(to, from []float64, factor float64)

//go:noescape
func dotThenAddAVX(to, from []float64, factor float64) float64

//go:noescape
func lowerAVX(to, from []float64, offset float64)

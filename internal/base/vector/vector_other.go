//go:build !amd64

package vector

// AddScaled adds factor × from to to.
func AddScaled(to, from []float64, factor float64) { addScaled(to, from, factor) }

// DotThenAdd returns the dot product of the two, and then adds factor × from to to.
func DotThenAdd(to, from []float64, factor float64) float64 { return dotThenAdd(to, from, factor) }

// Lower lowers each element of to to that of from plus offset, where that is less.
func Lower(to, from []float64, offset float64) { lower(to, from, offset) }

package vector

import "golang.org/x/sys/cpu"

// MinPlus is one layer of a shortest path with a resource. For each vertex v it writes so many elements to
// to, each the least over the edges from ends[v] up to ends[v+1], and then a gap of infinite ones.
// The edges must stay within from and prices, which is not checked.
func MinPlus(to, from, prices []float64, ends []int32, edges []Edge, width, gap int) {
	if cpu.X86.HasAVX2 {
		minPlusAVX(to[:(len(ends)-1)*(width+gap)], from, prices, ends, edges, width, gap)
	} else {
		minPlus(to, from, prices, ends, edges, width, gap)
	}
}

//go:noescape
func minPlusAVX(to, from, prices []float64, ends []int32, edges []Edge, width, gap int)

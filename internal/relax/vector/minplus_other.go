//go:build !amd64

package vector

// MinPlus is one layer of a shortest path with a resource. For each vertex v it writes so many elements to
// to, each the least over the edges from ends[v] up to ends[v+1], and then a gap of infinite ones.
func MinPlus(to, from, prices []float64, ends []int32, edges []Edge, width, gap int) {
	minPlus(to, from, prices, ends, edges, width, gap)
}

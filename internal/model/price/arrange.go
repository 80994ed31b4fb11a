package price

import (
	"cmp"
	"math"
	"slices"
)

// A candidate is a counter with how many different sums it has at a vertex, on average.
type candidate struct {
	*counter
	width float64
}

// arrange decides how to take each counter.
func (l *labeller) arrange() {
	l.trellis, l.wide = l.source, &counter{byCell: []int64{}, unit: 1}
	candidates, width := l.candidates(), 1.0
	if k := l.widest(candidates); k >= 0 {
		l.wide, width = candidates[k].counter, candidates[k].width
		candidates = slices.Delete(candidates, k, k+1)
	}
	mostArcs := foldedWork / (arcWork + width)
	var loose []*counter
	for _, c := range candidates {
		var folded *trellis
		if float64(len(l.arcs))*c.width/2 < mostArcs {
			folded = l.fold(c.counter, int(mostArcs))
		}
		if folded == nil {
			loose = append(loose, c.counter)
		} else {
			l.trellis = folded
		}
	}
	for _, c := range loose {
		l.loose = append(l.loose, looseCounter{c, l.leftByPosition(c)})
	}
	l.bands, l.offsets = l.trellis.bands(l.wide), make([]int, l.vertices()+1)
	for v, band := range l.bands {
		l.offsets[v+1] = l.offsets[v] + int(band.width())
	}
	seen := make([]bool, l.Cells())
	for _, a := range l.arcs {
		if !seen[a.cell] {
			seen[a.cell], l.held = true, append(l.held, a.cell)
		}
	}
	slices.Sort(l.held)
}

// candidates returns the counters that can bind, in the order in which to fold them: the rules, then narrow
// sums before wide ones, and the row's cost last, since folding a fine adds to that.
func (l *labeller) candidates() (candidates []candidate) {
	for _, c := range l.counters {
		isCost := c.byCell == nil && c.byTag == nil
		left := l.remaining(c)
		if len(l.arcs) == 0 || !isCost && c.idle(left[0]) {
			continue
		}
		width := 0.0
		for v, band := range l.trellis.bands(c) {
			if left[v].width() > 1 {
				width += float64(band.width()) * float64(len(l.from(v)))
			}
		}
		candidates = append(candidates, candidate{c, max(width/float64(len(l.arcs)), 1)})
	}
	rank := func(c candidate) float64 {
		switch {
		case c.byTag != nil:
			return 0
		case c.byCell == nil:
			return math.Inf(1)
		}
		return c.width
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(rank(a), rank(b)) })
	return candidates
}

// widest picks the counter for the table, or −1. One with a lower limit comes
// first: a high enough price meets any upper limit, but hardly both at once.
func (l *labeller) widest(candidates []candidate) int {
	best, most := -1, 0.0
	for k, c := range candidates {
		score := c.width
		if c.fine(0) > 0 {
			score *= 1e9
		}
		size := 0.0
		for _, band := range l.trellis.bands(c.counter) {
			size += float64(band.width())
		}
		if score > most && size < mostTable {
			best, most = k, score
		}
	}
	return best
}

func (l *labeller) leftByPosition(c *counter) []span {
	left := slices.Repeat([]span{noSpan}, l.Length+1)
	left[l.Length] = span{}
	for v, sums := range l.remaining(c) {
		if arcs := l.from(v); len(arcs) > 0 {
			left[l.Position(arcs[0].cell)].cover(sums, 0)
		}
	}
	return left
}

// These are variables so that tests can make small rows take the ways of large ones.
var (
	// foldedWork bounds a pass over the table, in elements, while counters are being folded.
	foldedWork = 1e6
	// mostTable bounds the elements of the table.
	mostTable = 20e6
)

// arcWork is what an arc costs in a pass, beyond its elements.
const arcWork = 16

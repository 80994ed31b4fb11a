package pricing

import (
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/vector"
)

// A table lays out the cheapest way to the end, for each vertex of a graph and each sum of one resource. It never changes:
// the entries are in a Workspace.
type table struct {
	graph
	resource      *Resource    // or nil
	layers        []tableLayer // by position, and one for the end
	size          int          // of all layers
	letterClasses int          // of all layers
	work          float64      // of filling it
}

// A tableLayer has the entries before one position: a gap, and then for each vertex its sums and a gap.
// The gaps are infinite, and so wide that no arc of the layer before reads past them.
type tableLayer struct {
	first      int   // its index in the table
	least      int64 // the first sum
	width, gap int

	amounts          []int64       // by letter class of the position's layer
	fewest           int64         // the least of the amounts
	edges            []vector.Edge // from the next layer's entry for its first vertex and the least sum that an arc leads to
	firstLetterClass int
}

// index returns the place of a vertex's entry for a sum, within the layer.
func (b *tableLayer) index(v int32, sum int64) int {
	return b.gap + int(v)*(b.width+b.gap) + int(sum-b.least)
}

// newTable returns the table of a graph whose letter classes each have one amount of a resource, with a band of sums
// at each position. It returns nil beyond mostSize entries. Without a resource, there are no bands.
func newTable(g graph, r *Resource, bands []span, extraGap int64, mostSize float64) *table {
	t := &table{graph: g, resource: r, layers: make([]tableLayer, len(g)+1)}
	for i := range t.layers {
		b := &t.layers[i]
		width := int64(1)
		gap := int64(0)
		if r != nil {
			b.least = max(min(bands[i].least, bands[i].most), 0)
			width = roundUp(max(bands[i].width(), 1), vector.WidthUnit)
		}
		if r != nil && i > 0 {
			gap = roundUp(t.layers[i-1].overhang(b.least, width)+extraGap, vector.GapUnit)
		}
		size := float64(gap) + float64(t.vertices(i))*(float64(width)+float64(gap))
		if r != nil && float64(t.size)+size > mostSize {
			return nil
		}
		b.first, b.firstLetterClass = t.size, t.letterClasses
		b.width = int(width)
		b.gap = int(gap)
		t.size += int(size)
		if i < len(g) {
			t.setAmounts(i)
		}
	}
	for i := range g {
		t.setEdges(i)
	}
	return t
}

// newCorridor returns a table that has only a few sums at each position, which
// [table.along] chooses. It returns nil if the amounts differ too much for that.
func newCorridor(g graph, r *Resource) *table {
	most := int64(0)
	for i := range g {
		for k := range g[i].letterClasses {
			most = max(most, r.amounts(&g[i].letterClasses[k]).most)
		}
	}
	if most > corridorWidth/2 {
		return nil
	}
	return newTable(g, r, slices.Repeat([]span{{0, corridorWidth - 1}}, len(g)+1), most+1, mostEntries)
}

// along returns a corridor with its bands around the sums that a path has before each position and at its end.
// They drift from those by at most one for each position, towards the nearest end at which the resource costs least.
func (t *table) along(sums []int64) *table {
	moved := *t
	length := int64(len(t.graph))
	end := float64(sums[length])
	const tilt = 1e-9 // picks the first and the last of the cheapest sums
	best := min(max(end, t.resource.Convex.Cheapest(tilt, 0, far)), t.resource.Convex.Cheapest(-tilt, 0, far))
	drift := min(max(int64(best-end), -length), length)
	moved.layers = slices.Clone(t.layers)
	for i := range moved.layers {
		moved.layers[i].least = sums[i] + drift*int64(i)/length - corridorWidth/2
	}
	return &moved
}

func roundUp(n, unit int64) int64 { return (n + unit - 1) / unit * unit }

// overhang returns by how much a layer's arcs lead past either end of the next layer's sums.
func (b *tableLayer) overhang(least, width int64) (overhang int64) {
	for _, amount := range b.amounts {
		overhang = max(overhang, least-(b.least+amount), b.least+int64(b.width)+amount-(least+width))
	}
	return overhang
}

func (t *table) setAmounts(i int) {
	letterClasses := t.graph[i].letterClasses
	t.layers[i].amounts = make([]int64, len(letterClasses))
	for k := range letterClasses {
		if t.resource != nil {
			t.layers[i].amounts[k] = t.resource.amount(&letterClasses[k], letterClasses[k].cells[0])
		}
		t.work += float64(workPerLetterClass + len(letterClasses[k].cells))
	}
	t.letterClasses += len(letterClasses)
}

func (t *table) setEdges(i int) {
	b, next := &t.layers[i], &t.layers[i+1]
	arcs := t.graph[i].arcs
	if len(arcs) > 0 {
		b.fewest = slices.Min(b.amounts)
	}
	b.edges = make([]vector.Edge, len(arcs))
	for k, a := range arcs {
		offset := int(a.to)*(next.width+next.gap) + int(b.amounts[a.letterClass]-b.fewest)
		b.edges[k] = vector.Edge{Offset: int32(offset), Price: a.letterClass}
	}
	t.work += float64(len(arcs))*arcWork(float64(b.width)) + workPerLayer
}

// fill fills the entries from the end, once the letter classes have their prices.
func (t *table) fill(w *Workspace) {
	w.entries = sized(w.entries, t.size)
	end := &t.layers[len(t.graph)]
	for k := range w.entries[end.first:] {
		w.entries[end.first+k] = math.Inf(1)
	}
	for sum := end.least; sum < end.least+int64(end.width); sum++ {
		w.entries[end.first+end.index(0, sum)] = t.endCost(sum)
	}
	for i := len(t.graph) - 1; i >= 0; i-- {
		b, next := &t.layers[i], &t.layers[i+1]
		for k := range b.gap {
			w.entries[b.first+k] = math.Inf(1)
		}
		from := w.entries[next.first:]
		if len(b.edges) > 0 {
			from = from[next.index(0, b.least+b.fewest):]
		}
		vector.MinPlus(w.entries[b.first+b.gap:], from, w.letterClassPrices[b.firstLetterClass:], t.graph[i].ends, b.edges, b.width, b.gap)
	}
	w.Work += t.work
}

// endCost returns what a whole path pays for its sum of the table's resource.
func (t *table) endCost(sum int64) float64 {
	if t.resource == nil {
		return 0
	}
	return t.resource.Cost(sum)
}

// toEnd returns the entry for a vertex before a position, and a sum.
func (t *table) toEnd(w *Workspace, position int, v int32, sum int64) float64 {
	if b := &t.layers[position]; uint64(sum-b.least) < uint64(b.width) {
		return w.entries[b.first+b.index(v, sum)]
	}
	return math.Inf(1)
}

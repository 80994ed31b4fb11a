package price

import "github.com/wcfg2cnf/wcfg2cnf/grammar"

// A feature is something that can be counted in a roster: how often its
// derivations use a set of vertices, or else one arc. A demand is a lower bound
// on a feature, and so is each side of a branch.
type feature int32

// A grain says how many vertices a feature lumps together. A coarse feature
// splits the rosters more evenly, but only the finest can tell all of them apart.
type grain int

const (
	bySymbol grain = iota // all nodes of a symbol
	bySpan                // those of one span
	byStart               // those that start at one position
	byEnd                 // those that end at one position
	byArc                 // one AND node of one class
)

// features numbers the features of a graph. Those of arcs come last.
type features struct {
	*graph
	ofVertex [][byArc]feature
	vertices [][]vertex // of each feature
	grains   []grain
}

func newFeatures(g *graph) *features {
	type key struct {
		symbol     int
		start, end int32
	}
	f := &features{graph: g, ofVertex: make([][byArc]feature, len(g.cells))}
	symbols, ids := map[grammar.Symbol]int{}, map[key]feature{}
	for class, c := range g.Classes {
		for v := range c.DAG.Root() + 1 {
			symbol, i, length := c.DAG.Span(v)
			if _, ok := symbols[symbol]; !ok {
				symbols[symbol] = len(symbols)
			}
			s, start, end := symbols[symbol], int32(i), int32(i+length)
			keys := [byArc]key{bySymbol: {s, -1, -1}, bySpan: {s, start, end}, byStart: {s, start, -1}, byEnd: {s, -1, end}}
			for grain := range byArc {
				id, ok := ids[keys[grain]]
				if !ok {
					id = feature(len(ids))
					ids[keys[grain]] = id
					f.vertices, f.grains = append(f.vertices, nil), append(f.grains, grain)
				}
				f.vertices[id] = append(f.vertices[id], g.vertex(class, v))
				f.ofVertex[g.vertex(class, v)][grain] = id
			}
		}
	}
	return f
}

func (f *features) count() int { return len(f.vertices) + len(f.arcs) }

// arcOf returns the arc of a feature, if it is of that grain.
func (f *features) arcOf(id feature) (arc int32, ok bool) {
	arc = int32(id) - int32(len(f.vertices))
	return arc, arc >= 0
}

func (f *features) grain(id feature) grain {
	if _, ok := f.arcOf(id); ok {
		return byArc
	}
	return f.grains[id]
}

// A tally adds up features over derivations.
type tally struct {
	*features
	amount []float64
	seen   []feature // those with an amount
}

func newTally(f *features) *tally { return &tally{features: f, amount: make([]float64, f.count())} }

// add counts a derivation so many times, which must be more than 0.
func (t *tally) add(d *derivation, times float64) {
	bump := func(id feature) {
		if t.amount[id] == 0 {
			t.seen = append(t.seen, id)
		}
		t.amount[id] += times
	}
	for _, id := range d.arcs {
		a := &t.arcs[id]
		bump(feature(len(t.vertices)) + feature(id))
		for _, f := range t.ofVertex[a.parent] {
			bump(f)
		}
		for _, child := range [...]vertex{a.left, a.right} {
			if t.isLeaf(child) {
				bump(t.ofVertex[child][bySymbol])
				bump(t.ofVertex[child][bySpan]) // its start and its end say no more
			}
		}
	}
}

func (t *tally) reset() {
	for _, id := range t.seen {
		t.amount[id] = 0
	}
	t.seen = t.seen[:0]
}

package pricing

import "slices"

// A graph has a layer of arcs for each position, so its paths are words. The first layer may have several
// vertices, for rows with different histories; those keep their numbers in every graph that is made from it.
// The last layer leads to one vertex, and every arc lies on a path to that. A graph never changes.
type graph []layer

type layer struct {
	ends          []int32 // the arcs from vertex v are arcs[ends[v]:ends[v+1]]
	arcs          []arc
	letterClasses []letterClass
}

// An arc leads to a vertex of the next layer.
type arc struct{ to, letterClass int32 }

// A letterClass has the letters that an arc may take. Nothing in the graph tells them apart, so the cheapest stands for all.
type letterClass struct {
	cells []Var
	cost  float64
	tag   int32 // stands for what the arc weighs in the rules that are not paid
}

func (l *layer) vertices() int { return len(l.ends) - 1 }

func (l *layer) from(v int32) []arc { return l.arcs[l.ends[v]:l.ends[v+1]] }

// vertices returns the number of vertices before a position, which may be the length.
func (g graph) vertices(position int) int {
	if position == len(g) {
		return 1
	}
	return g[position].vertices()
}

func (g graph) arcs() (arcs int) {
	for i := range g {
		arcs += len(g[i].arcs)
	}
	return arcs
}

// A machine runs beside a graph. Its state is a number, at first 0.
type machine struct {
	// split returns what becomes of a letter class: none, one or several.
	split func(l letterClass) []letterClass
	// step, unless nil, returns the state after an arc and a cost to add to it, or false to leave the arc out.
	step func(position int, state int64, to int32, l *letterClass) (next int64, cost float64, ok bool)
	// start, unless anyStart, is the one vertex of the first layer that keeps its arcs.
	start int32
}

const anyStart = -1

// A pair is a vertex of a graph with a state of a machine.
type pair struct {
	vertex int32
	twin   int32 // 1 + the pair before it with the same vertex, or 0
	state  int64
}

// times returns the product with a machine, or nil beyond mostArcs.
func (g graph) times(m machine, mostArcs int) graph {
	product := make(graph, len(g))
	pairs := make([]pair, g.vertices(0))
	for v := range pairs {
		pairs[v].vertex = int32(v)
	}
	var next []pair
	var latest []int32 // by vertex of the next layer: 1 + its last pair, or 0
	for i := range g {
		b := layerBuilder{source: &g[i], split: m.split, parts: make([][]int32, len(g[i].letterClasses))}
		b.ends = make([]int32, 1, len(pairs)+1)
		next = next[:0]
		latest = zeros(latest, g.vertices(i+1))
		for _, p := range pairs {
			for _, a := range g[i].from(p.vertex) {
				if i == 0 && m.start != anyStart && m.start != p.vertex {
					break
				}
				for _, part := range b.partsOf(a.letterClass) {
					state := int64(0)
					cost := 0.0
					ok := true
					if m.step != nil {
						state, cost, ok = m.step(i, p.state, a.to, &b.letterClasses[part])
					}
					if !ok {
						continue
					}
					to := latest[a.to]
					for to != 0 && next[to-1].state != state && i+1 < len(g) {
						to = next[to-1].twin
					}
					if to == 0 {
						next = append(next, pair{a.to, latest[a.to], state})
						to = int32(len(next))
						latest[a.to] = to
					}
					b.arcs = append(b.arcs, arc{to - 1, b.surcharged(part, cost)})
				}
			}
			b.ends = append(b.ends, int32(len(b.arcs)))
		}
		mostArcs -= len(b.arcs)
		if mostArcs < 0 {
			return nil
		}
		product[i] = b.layer
		pairs, next = next, pairs
	}
	product.trim()
	return product
}

// A layerBuilder makes the letter classes of a layer from those of another, as they are needed.
type layerBuilder struct {
	layer
	source    *layer
	split     func(letterClass) []letterClass
	parts     [][]int32 // by letter class of the source; nil until it is met
	surcharge map[surcharge]int32
}

type surcharge struct {
	letterClass int32
	cost        float64
}

func (b *layerBuilder) partsOf(source int32) []int32 {
	if b.parts[source] == nil {
		b.parts[source] = []int32{}
		for _, part := range b.split(b.source.letterClasses[source]) {
			b.parts[source] = append(b.parts[source], int32(len(b.letterClasses)))
			b.letterClasses = append(b.letterClasses, part)
		}
	}
	return b.parts[source]
}

// surcharged returns the letter class that costs so much more than a given one.
func (b *layerBuilder) surcharged(l int32, cost float64) int32 {
	if cost == 0 {
		return l
	}
	dearer, known := b.surcharge[surcharge{l, cost}]
	if !known {
		if b.surcharge == nil {
			b.surcharge = map[surcharge]int32{}
		}
		dearer = int32(len(b.letterClasses))
		b.letterClasses = append(b.letterClasses, b.letterClasses[l])
		b.letterClasses[dearer].cost += cost
		b.surcharge[surcharge{l, cost}] = dearer
	}
	return dearer
}

// trim drops the dead ends of a graph that is being made, and the letter classes that no arc has.
func (g graph) trim() {
	const dead = -1
	after := []int32{0} // the new number of each vertex of the next layer
	var before, renumbered []int32
	for i := len(g) - 1; i >= 0; i-- {
		l := &g[i]
		kept := layer{ends: []int32{0}, arcs: l.arcs[:0]}
		before = before[:0]
		renumbered = zeros(renumbered, len(l.letterClasses))
		for v := range int32(l.vertices()) {
			for _, a := range l.from(v) {
				if after[a.to] == dead {
					continue
				}
				if renumbered[a.letterClass] == 0 {
					kept.letterClasses = append(kept.letterClasses, l.letterClasses[a.letterClass])
					renumbered[a.letterClass] = int32(len(kept.letterClasses))
				}
				kept.arcs = append(kept.arcs, arc{after[a.to], renumbered[a.letterClass] - 1})
			}
			if end := int32(len(kept.arcs)); i == 0 || end > kept.ends[kept.vertices()] {
				before = append(before, int32(kept.vertices()))
				kept.ends = append(kept.ends, end)
			} else {
				before = append(before, dead)
			}
		}
		*l = kept
		after, before = before, after
	}
}

// restrict returns the paths from one start that have only some cells.
func (g graph) restrict(start int32, keep func(Var) bool) graph {
	drop := func(cell Var) bool { return !keep(cell) }
	return g.times(machine{start: start, split: func(l letterClass) []letterClass {
		if !slices.ContainsFunc(l.cells, keep) {
			return nil
		}
		if slices.ContainsFunc(l.cells, drop) {
			l.cells = slices.DeleteFunc(slices.Clone(l.cells), drop)
		}
		return []letterClass{l}
	}}, g.arcs())
}

// reach returns how many arcs the paths from one start may use with only some cells, and which of those cells, in order.
func (g graph) reach(start int32, keep func(Var) bool) (arcs int, cells []Var) {
	const unseen, usable, useless = 0, 1, 2
	reached := make([]bool, g.vertices(0))
	reached[start] = true
	var next []bool
	var verdicts []uint8 // by letter class
	for i := range g {
		next = zeros(next, g.vertices(i+1))
		verdicts = zeros(verdicts, len(g[i].letterClasses))
		first := len(cells)
		for v, ok := range reached {
			for k := g[i].ends[v]; ok && k < g[i].ends[v+1]; k++ {
				a := g[i].arcs[k]
				if verdicts[a.letterClass] == unseen {
					verdicts[a.letterClass] = useless
					for _, cell := range g[i].letterClasses[a.letterClass].cells {
						if keep(cell) {
							verdicts[a.letterClass] = usable
							cells = append(cells, cell)
						}
					}
				}
				if verdicts[a.letterClass] == usable {
					next[a.to] = true
					arcs++
				}
			}
		}
		slices.Sort(cells[first:])
		cells = cells[:first+len(slices.Compact(cells[first:]))]
		reached, next = next, reached
	}
	return arcs, cells
}

// zeros returns a slice of n zeros, in the memory of s if that is large enough.
func zeros[T any](s []T, n int) []T {
	s = sized(s, n)
	clear(s)
	return s
}

// sized is like zeros, but leaves whatever is there.
func sized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

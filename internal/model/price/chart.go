package price

import (
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// A Grain says what a mark stands for. But for cells, that is a set of nodes of one symbol. A coarse
// grain splits the rosters more evenly, and a count of it does not ask which rows, so their symmetry costs nothing.
type Grain uint8

const (
	BySymbol Grain = iota // all nodes of a symbol
	BySpan                // those of one span
	ByStart               // those that start at one position
	ByEnd                 // those that end at one position
	ByCell
)

type featureKey struct {
	symbol     grammar.Symbol
	start, end int
}

// A chart is the oracle of a row with one rule: the upward pass of Algorithm 1, under tolls.
type chart struct {
	*Catalog
	kind  int
	costs []float64 // by cell, or nil

	// Vertex 0 weighs nothing, and stands for a missing child. The leaves follow, and then the
	// other nodes, children first. The last of those is the root; without any, there is no word.
	leaves []Mark
	nodes  []node
	ands   []and
}

type vertex int32

type node struct {
	end      int32 // its AND nodes end here
	features [ByCell]Mark
}

type and struct {
	left, right vertex
	weight      float64
}

func (s *supplier) newChart(d *andor.DAG) *chart {
	c := &chart{Catalog: s.Catalog}
	for v := range d.Root() + 1 {
		if i, a, leaf := d.Leaf(v); leaf {
			c.leaves = append(c.leaves, s.Cell(i, a))
		}
	}
	slices.Sort(c.leaves)
	vertices := make([]vertex, d.Root()+2) // shifted by one, for andor.None
	for v := range d.Root() + 1 {
		if i, a, leaf := d.Leaf(v); leaf {
			k, _ := slices.BinarySearch(c.leaves, s.Cell(i, a))
			vertices[v+1] = vertex(1 + k)
			continue
		}
		for _, a := range d.Ands(v) {
			c.ands = append(c.ands, and{vertices[a.Left+1], vertices[a.Right+1], s.steps(a.Weight)})
		}
		vertices[v+1] = vertex(c.size())
		c.nodes = append(c.nodes, node{int32(len(c.ands)), s.featuresOf(d.Span(v))})
	}
	return c
}

func (s *supplier) featuresOf(symbol grammar.Symbol, start, length int) (marks [ByCell]Mark) {
	keys := [ByCell]featureKey{BySymbol: {symbol, -1, -1}, BySpan: {symbol, start, start + length}, ByStart: {symbol, start, -1}, ByEnd: {symbol, -1, start + length}}
	for grain, key := range keys {
		mark, known := s.features[key]
		if !known {
			mark = Mark(len(s.grains))
			s.features[key], s.grains = mark, append(s.grains, Grain(grain))
		}
		marks[grain] = mark
	}
	return marks
}

func (c *chart) cells() []Mark { return c.leaves }

// size returns the number of vertices.
func (c *chart) size() int { return 1 + len(c.leaves) + len(c.nodes) }

// andsOf returns those of a node, by its index.
func (c *chart) andsOf(k int) []and {
	if k == 0 {
		return c.ands[:c.nodes[0].end]
	}
	return c.ands[c.nodes[k-1].end:c.nodes[k].end]
}

// toll returns that of a node's features. Tolls for the cells alone stand for none.
func (c *chart) toll(k int, tolls []float64) float64 {
	if len(tolls) == c.Cells() {
		return 0
	}
	f := &c.nodes[k].features
	return tolls[f[0]] + tolls[f[1]] + tolls[f[2]] + tolls[f[3]]
}

// up returns the least weight below each vertex, and a margin for its rounding.
func (c *chart) up(inside, tolls []float64) (_ []float64, margin float64) {
	inside = append(slices.Grow(inside[:0], c.size()), 0)
	for _, cell := range c.leaves {
		if c.costs != nil {
			inside = append(inside, tolls[cell]+c.costs[cell])
		} else {
			inside = append(inside, tolls[cell])
		}
	}
	largest, first, featured := c.Heaviest+magnitude(inside), int32(0), len(tolls) > c.Cells()
	for k := range c.nodes {
		least, end := math.Inf(1), c.nodes[k].end
		for _, a := range c.ands[first:end] {
			if w := a.weight + inside[a.left] + inside[a.right]; w < least {
				least = w
			}
		}
		if featured {
			f := &c.nodes[k].features
			toll := tolls[f[0]] + tolls[f[1]] + tolls[f[2]] + tolls[f[3]]
			if least += toll; toll != 0 && toll < math.MaxFloat64 {
				largest += math.Abs(toll)
			}
		}
		inside, first = append(inside, least), end
	}
	return inside, largest * float64(len(inside)) * roundoff
}

// roundoff bounds the error of a few operations, as a share of the largest number that they meet.
const roundoff = 0x1p-49

// magnitude adds up the sizes of the finite numbers.
func magnitude(numbers []float64) (sum float64) {
	for _, v := range numbers {
		if !math.IsInf(v, 1) {
			sum += math.Abs(v)
		}
	}
	return sum
}

func (c *chart) cheapest(w *Worker, tolls []float64, _ int) answer {
	var margin float64
	w.inside, margin = c.up(w.inside, tolls)
	w.work += float64(len(c.ands) + 4*c.size() + 40*c.Length)
	least := w.inside[len(w.inside)-1]
	if len(c.nodes) == 0 || math.IsInf(least, 1) {
		return answer{lower: math.Inf(1)}
	}
	column := c.derive(w)
	return answer{least - margin, column, column.Marks[:c.Length]}
}

// derive returns the cheapest derivation of the last pass. It takes any of those that tie.
func (c *chart) derive(w *Worker) *Column {
	column := &Column{Kind: c.kind}
	marks := append(w.marks[:0], make([]Mark, c.Length)...)
	for pending := []vertex{vertex(c.size() - 1)}; len(pending) > 0; {
		v := int(pending[len(pending)-1])
		pending = pending[:len(pending)-1]
		switch {
		case v > len(c.leaves):
			k := v - 1 - len(c.leaves)
			a := w.choose(c.andsOf(k))
			column.Cost += a.weight
			marks, pending = append(marks, c.nodes[k].features[:]...), append(pending, a.left, a.right)
		case v > 0:
			cell := c.leaves[v-1]
			if marks[c.Position(cell)] = cell; c.costs != nil {
				column.Cost += c.costs[cell]
			}
		}
	}
	w.marks, column.Marks = marks, slices.Clone(marks)
	return column
}

func (w *Worker) choose(ands []and) (choice and) {
	const tie = 1e-9
	least, ties := math.Inf(1), 0
	for _, a := range ands {
		switch weight := a.weight + w.inside[a.left] + w.inside[a.right]; {
		case weight < least-tie:
			choice, least, ties = a, weight, 1
		case weight < least+tie:
			if ties++; w.Random.IntN(ties) == 0 {
				choice = a
			}
		}
	}
	return choice
}

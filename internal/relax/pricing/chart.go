package pricing

import (
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// A Grain says what a variable stands for. But for cells, it counts a set of nodes of one symbol. Branching on
// a coarse grain splits the rosters more evenly, and does not ask which rows, so their symmetry costs nothing.
type Grain uint8

const (
	BySymbol Grain = iota // all nodes of a symbol
	BySpan                // those of one span
	ByStart               // those that start at one position
	ByEnd                 // those that end at one position
	ByCell
)

type nodeSet struct {
	symbol     grammar.Symbol
	start, end int
}

// A chart is the oracle of a row with one rule: the upward pass of Algorithm 1, under prices.
type chart struct {
	*Decomposition
	class int
	costs []float64 // by cell, or nil

	// Vertex 0 weighs nothing, and stands for a missing child. The leaves follow, and then the
	// other nodes, children first. The last of those is the root; without any, there is no word.
	leaves []Var
	nodes  []node
	ands   []and
}

type vertex int32

type node struct {
	end  int32 // its AND nodes end here
	vars [ByCell]Var
}

type and struct {
	left, right vertex
	weight      float64
}

// newChart adds the variables of a DAG's nodes to the decomposition, and notes them in sets.
func (d *Decomposition) newChart(dag *andor.DAG, sets map[nodeSet]Var) *chart {
	c := &chart{Decomposition: d}
	for v := range dag.Root() + 1 {
		if i, a, leaf := dag.Leaf(v); leaf {
			c.leaves = append(c.leaves, d.Cell(i, a))
		}
	}
	slices.Sort(c.leaves)
	vertices := make([]vertex, dag.Root()+2) // shifted by one, for andor.None
	for v := range dag.Root() + 1 {
		if i, a, leaf := dag.Leaf(v); leaf {
			k, _ := slices.BinarySearch(c.leaves, d.Cell(i, a))
			vertices[v+1] = vertex(1 + k)
			continue
		}
		for _, a := range dag.Ands(v) {
			c.ands = append(c.ands, and{vertices[a.Left+1], vertices[a.Right+1], d.Steps(a.Weight)})
		}
		vertices[v+1] = vertex(c.size())
		c.nodes = append(c.nodes, node{int32(len(c.ands)), d.varsOf(dag, v, sets)})
	}
	return c
}

func (d *Decomposition) varsOf(dag *andor.DAG, v andor.Or, sets map[nodeSet]Var) (vars [ByCell]Var) {
	symbol, start, length := dag.Span(v)
	own := [ByCell]nodeSet{
		BySymbol: {symbol, -1, -1},
		BySpan:   {symbol, start, start + length},
		ByStart:  {symbol, start, -1},
		ByEnd:    {symbol, -1, start + length},
	}
	for grain, set := range own {
		setVar, known := sets[set]
		if !known {
			setVar = Var(len(d.grains))
			sets[set] = setVar
			d.grains = append(d.grains, Grain(grain))
		}
		vars[grain] = setVar
	}
	return vars
}

func (c *chart) Cells() []Var { return c.leaves }

func (c *chart) Resources() []*Resource { return nil }

func (c *chart) Dualised() []int { return nil }

// size returns the number of vertices.
func (c *chart) size() int { return 1 + len(c.leaves) + len(c.nodes) }

// andsOf returns the AND nodes of the node with some index.
func (c *chart) andsOf(k int) []and {
	if k == 0 {
		return c.ands[:c.nodes[0].end]
	}
	return c.ands[c.nodes[k-1].end:c.nodes[k].end]
}

// price adds up the prices of a node's variables.
func (n *node) price(prices []float64) float64 {
	return prices[n.vars[0]] + prices[n.vars[1]] + prices[n.vars[2]] + prices[n.vars[3]]
}

// up returns the least weight below each vertex, and a margin for its rounding.
func (c *chart) up(inside, prices []float64) (_ []float64, margin float64) {
	inside = sized(inside, c.size())
	inside[0] = 0
	for k, cell := range c.leaves {
		inside[1+k] = prices[cell]
		if c.costs != nil {
			inside[1+k] += c.costs[cell]
		}
	}
	own, first := inside[1+len(c.leaves):], int32(0)
	largest := c.MostRowCost + magnitude(inside[:1+len(c.leaves)])
	nodesPriced := len(prices) > c.CellCount()
	for k := range c.nodes {
		least, n := math.Inf(1), &c.nodes[k]
		for _, a := range c.ands[first:n.end] {
			least = min(least, a.weight+inside[a.left]+inside[a.right])
		}
		if nodesPriced {
			price := n.price(prices)
			least += price
			if price != 0 && price < math.MaxFloat64 {
				largest += math.Abs(price)
			}
		}
		own[k], first = least, n.end
	}
	return inside, largest * float64(len(inside)) * Roundoff
}

// lower makes the upward pass, and returns the bound that it gives.
func (c *chart) lower(w *Workspace, prices []float64) float64 {
	if len(c.nodes) == 0 {
		return math.Inf(1)
	}
	var margin float64
	w.inside, margin = c.up(w.inside, prices)
	w.Work += float64(len(c.ands) + 4*c.size() + 40*c.Length)
	return w.inside[len(w.inside)-1] - margin
}

func (c *chart) Cheapest(w *Workspace, prices []float64, _ int) Answer {
	a := Answer{Lower: c.lower(w, prices)}
	if a.Lower < math.MaxFloat64 {
		a.Column = c.derive(w)
	}
	return a
}

// Shortest follows the leftmost derivation. Its state is the nodes that are still to be derived, as a hash.
func (c *chart) Shortest(w *Workspace, prices, _ []float64, path *Path) {
	*path = Path{Lower: c.lower(w, prices), Steps: path.Steps[:0]}
	type pending struct {
		vertex
		hash int64 // of those that follow it
	}
	var step Step
	for stack := []pending{{vertex(c.size() - 1), 0}}; len(stack) > 0 && path.Lower < math.MaxFloat64; {
		top := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		v := int(top.vertex)
		switch {
		case v > len(c.leaves):
			a := c.choose(w, v-1-len(c.leaves))
			step.Cost += a.weight
			if a.right != 0 {
				stack = append(stack, pending{a.right, top.hash})
				top.hash = (top.hash^top.hash>>29)*0x2545f4914f6cdd1d + int64(a.right)
			}
			stack = append(stack, pending{a.left, top.hash})
		case v > 0:
			step.Cell, step.State = c.leaves[v-1], top.hash
			if c.costs != nil {
				step.Cost += c.costs[step.Cell]
			}
			path.Steps = append(path.Steps, step)
			step = Step{}
		}
	}
}

// choose returns the cheapest AND node of a node in the last pass, or any of those that tie.
func (c *chart) choose(w *Workspace, k int) and {
	ands := c.andsOf(k)
	best := w.newChoice()
	for j, a := range ands {
		best.consider(j, a.weight+w.inside[a.left]+w.inside[a.right])
	}
	return ands[best.index]
}

// derive returns the cheapest derivation of the last pass.
func (c *chart) derive(w *Workspace) *Column {
	column := &Column{Class: c.class}
	vars := sized(w.vars, c.Length)
	for pending := []vertex{vertex(c.size() - 1)}; len(pending) > 0; {
		v := int(pending[len(pending)-1])
		pending = pending[:len(pending)-1]
		switch {
		case v > len(c.leaves):
			k := v - 1 - len(c.leaves)
			a := c.choose(w, k)
			column.Cost += a.weight
			vars = append(vars, c.nodes[k].vars[:]...)
			pending = append(pending, a.left, a.right)
		case v > 0:
			cell := c.leaves[v-1]
			vars[c.Position(cell)] = cell
			if c.costs != nil {
				column.Cost += c.costs[cell]
			}
		}
	}
	w.vars = vars
	column.Vars = slices.Clone(vars)
	return column
}

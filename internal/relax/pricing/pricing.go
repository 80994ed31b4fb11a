// Package pricing solves the pricing problems of a roster: the cheapest word of one row, where each letter at each
// position has a price. It is the row's half of the Dantzig–Wolfe decomposition, and package colgen has the master's.
//
// A row of one rule takes the upward pass of Algorithm 1, and any other a shortest path with resource constraints.
// Both work in floating point, and take a margin for rounding off their lower bounds.
package pricing

import (
	"math"
	"math/rand/v2"
)

// The tuning numbers. Work is counted in about nanoseconds, and unlike time is the same on every run.
const (
	// foldingWork bounds a pass over a table while resources are being folded into it. Beyond it, a
	// search with labels that the smaller table guides is quicker than the larger table alone.
	foldingWork = 3e5
	// mostEntries bounds a table, and keeps each thread's within 80 MB.
	mostEntries = 5e6
	// Beyond longRow positions a row's sums are so wide that a first-order method does better with all of them dualised.
	longRow = 100
	// A row gets a graph of its own if its domains leave less than 1/ownGraph of its family's. Else sharing keeps that in the cache.
	ownGraph = 3

	// corridorWidth is how many sums a corridor has. A row that is far from its range drifts there, so few will do.
	corridorWidth = 24
	// A search with labels keeps narrowestBeam labels at first, and at most mostLabels for all positions.
	narrowestBeam, mostLabels = 12, 1_000_000
	// mostTries bounds the changes of a row's own duals in search of any legal word, and corridorTries those in a corridor.
	mostTries, corridorTries = 25, 15

	// mostSquares is how many values from its mark a square is followed exactly. Beyond, its pieces are longer and lie below it.
	mostSquares = 256

	// What each part of a pass or of building a graph costs, as measured.
	workPerLayer, workPerLetterClass, workPerStep = 30, 2, 30
	workPerBuiltArc, workPerBuiltLayer            = 25, 300
)

// arcWork returns what an arc costs in a pass over a table of some width.
func arcWork(width float64) float64 { return 1.2 + width/12 }

// Roundoff bounds the error of a few operations, as a share of the largest number that they meet.
const Roundoff = 0x1p-49

// A Var is a variable of the original formulation, which a word of one row sets: a cell, which is a letter
// at a position, or how often its derivation has some nodes. Cells come first, by position and then letter.
type Var int32

// A Column is a word for a row of some class. It never changes.
type Column struct {
	Class int
	Cost  float64 // in steps, as all costs in the search are
	Vars  []Var   // the cell of each position, then any others
}

// Priced returns the column's cost plus the prices of its variables. There may be prices for the cells alone.
func (c *Column) Priced(prices []float64) float64 {
	value := c.Cost
	for _, v := range c.Vars {
		if int(v) >= len(prices) {
			break
		}
		value += prices[v]
	}
	return value
}

// An Oracle solves the pricing problem of a class. It never changes. A price may be +Inf, which forbids its variable.
type Oracle interface {
	// Cheapest returns a lower bound on the priced cost of a word, and a cheap word. With more effort, from 0 on, the two are closer.
	Cheapest(w *Workspace, prices []float64, effort int) Answer
	// Shortest is the quick form for a first-order method. It takes the resources that Dualised
	// lists at the given duals, so its path may break them.
	Shortest(w *Workspace, prices, duals []float64, path *Path)
	Resources() []*Resource
	Dualised() []int

	// Narrow may leave out the words whose priced cost is above most.
	Narrow(w *Workspace, prices []float64, most float64) Oracle
	// Within leaves out the words with other cells.
	Within(w *Workspace, keep func(cell Var) bool) Oracle
	// Cells returns the cells that its words may have, in order.
	Cells() []Var
}

// An Answer is what an oracle says of some prices.
type Answer struct {
	Lower  float64
	Column *Column // the cheapest legal word that it found, or nil
}

// A Path is a word with the states that it passes. Two paths of one oracle may change places wherever they meet.
type Path struct {
	Lower float64 // as in an Answer; if it is infinite, there are no steps
	Steps []Step
	Uses  []Use
}

// A Step is a path at one position.
type Step struct {
	State int64 // after it; 0 after the last
	Cost  float64
	Cell  Var
	Uses  int32 // where its uses end, among those of the path
}

// A Use adds an amount to a dualised resource, which is named by its index.
type Use struct {
	Resource int32
	Amount   int64
}

func (p *Path) sums(resources int) []int64 {
	sums := make([]int64, resources)
	for _, use := range p.Uses {
		sums[use.Resource] = min(sums[use.Resource]+use.Amount, far)
	}
	return sums
}

// A Workspace has the memory for pricing. Each goroutine needs its own.
type Workspace struct {
	Random *rand.Rand
	// Work counts roughly the nanoseconds that have been spent with it.
	Work float64

	source *rand.PCG
	duals  map[int]duals // by class

	inside                                          []float64
	vars                                            []Var
	cellPrices, letterClassPrices, letterClassCosts []float64
	entries                                         []float64
	dualTerms                                       []dualTerm
	path                                            Path
	beam                                            beam
}

// NewWorkspace returns a Workspace whose choices follow from a seed.
func NewWorkspace(seed uint64) *Workspace {
	source := rand.NewPCG(seed, 2008)
	return &Workspace{Random: rand.New(source), source: source, beam: beam{seen: map[uint64]int32{}}, duals: map[int]duals{}}
}

// Reseed makes the choices from here on follow from two numbers alone.
func (w *Workspace) Reseed(a, b uint64) { w.source.Seed(a, b) }

// SetDuals gives Cheapest the duals of a class's resources to go on from.
func (w *Workspace) SetDuals(class int, values []float64) {
	d := w.dualsOf(class, len(values))
	copy(d.values, values)
	clear(d.stepSizes)
}

func (w *Workspace) dualsOf(class, resources int) duals {
	d, known := w.duals[class]
	if !known {
		d = duals{make([]float64, resources), make([]float64, resources)}
		w.duals[class] = d
	}
	return d
}

// A choice picks the least of some values, and any of those that tie.
type choice struct {
	random      *rand.Rand
	least       float64
	index, ties int
}

func (w *Workspace) newChoice() choice { return choice{random: w.Random, least: math.Inf(1)} }

func (c *choice) consider(index int, value float64) {
	const tie = 1e-9
	switch {
	case value < c.least-tie:
		c.index = index
		c.least = value
		c.ties = 1
	case value < c.least+tie:
		c.ties++
		if c.random.IntN(c.ties) == 0 {
			c.index = index
		}
	}
}

// magnitude adds up the sizes of the finite numbers.
func magnitude(numbers []float64) (sum float64) {
	for _, v := range numbers {
		if v < math.MaxFloat64 {
			sum += math.Abs(v)
		}
	}
	return sum
}

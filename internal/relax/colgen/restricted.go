package colgen

import (
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/convex"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/pricing"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/simplex"
)

// A Worker has the memory for column generation. Each goroutine needs its own.
type Worker struct {
	*pricing.Workspace
	lp     simplex.LP[Share]
	prices Prices
}

// NewWorker returns a Worker whose choices follow from a seed.
func NewWorker(seed uint64) *Worker { return &Worker{Workspace: pricing.NewWorkspace(seed)} }

// A restricted master is the linear program of a node, over the columns found so far. It has a row for each open
// block, and one for each constraint that is not settled. Every limit in it may be broken at a penalty.
type restricted struct {
	*Worker
	*Lagrangian
	softened softener
	live     []int     // the constraint of each row after those of the blocks
	blockRow []int32   // by block, and then their number
	row      []int32   // by constraint, or settled
	duals    []float64 // by constraint, for those that are settled
	constant float64   // what the cost has beyond that of the program
}

const settled = -1

func (w *Worker) restrict(n *Node, penalty float64) *restricted {
	m := &restricted{
		Worker: w, Lagrangian: NewLagrangian(w.Workspace, n), softened: softener{penalty: penalty},
		blockRow: make([]int32, len(n.Blocks)+1), row: make([]int32, len(n.Constraints)), duals: make([]float64, len(n.Constraints)),
	}
	for k, b := range n.Blocks {
		m.blockRow[k+1] = m.blockRow[k] + int32(min(b.Rows, 1))
	}
	m.constant = m.fixedCost
	for k := range m.Residuals {
		r := &m.Residuals[k]
		if dual, ok := r.Settled(); ok {
			least, _ := r.part(dual)
			m.row[k], m.duals[k] = settled, dual
			m.constant += least
		} else {
			m.row[k] = int32(m.size())
			m.live = append(m.live, k)
			m.constant += slices.Min(r.Cost.Values)
		}
	}
	return m
}

// size returns the number of rows.
func (m *restricted) size() int { return int(m.blockRow[len(m.Blocks)]) + len(m.live) }

// Size returns the number of rows in a node's linear program.
func (w *Worker) Size(n *Node) int { return w.restrict(n, 0).size() }

func (m *restricted) cost(constraint int) *convex.Function {
	return m.softened.of(m.Constraints[constraint].Cost)
}

// start sets up the program, with the columns of another that fit.
func (m *restricted) start(from *Relaxation) {
	steepest := m.softened.penalty
	for _, k := range m.live {
		steepest = max(steepest, m.cost(k).Steepest())
	}
	for _, dual := range m.duals {
		steepest = max(steepest, math.Abs(dual))
	}
	var rows []simplex.Row
	// A row without a word pays more than a word is likely to cost.
	entriesPerWord := max(m.Length, len(m.entries)/len(m.Alphabet)) + len(m.Constraints) - len(m.Sums)
	wordless := 2 * (m.MostRowCost + steepest*float64(entriesPerWord))
	for _, b := range m.Blocks {
		if b.Rows > 0 {
			rows = append(rows, simplex.Range(float64(b.Rows), float64(b.Rows), wordless, wordless))
			rows[len(rows)-1].Tight = true
		}
	}
	var breaks []float64
	for _, k := range m.live {
		f, first := m.cost(k), len(breaks)
		for _, at := range f.Breaks {
			breaks = append(breaks, at-m.Residuals[k].Fixed)
		}
		rows = append(rows, simplex.Row{Breaks: breaks[first:], Slopes: f.Slopes, Tight: k < len(from.tight) && from.tight[k], Seed: 1 + k})
	}
	m.lp.Reset(rows, m.inherit(from))
	m.Work += m.lp.Work
	m.lp.Work = 0
}

// inherit returns the columns of another relaxation that the blocks may take.
func (m *restricted) inherit(from *Relaxation) (columns []*simplex.Column[Share]) {
	byClass := map[int][]Share{}
	for _, share := range from.Shares {
		byClass[share.Class] = append(byClass[share.Class], share)
	}
	allowed := make([]int32, m.vars) // for the cells, 1 + the last block that may hold them; for the others, that may not
	for k := range m.Blocks {
		b := &m.Blocks[k]
		if b.Rows == 0 {
			continue
		}
		fits := m.fitting(b, allowed, int32(k+1))
		for _, share := range byClass[b.Class] {
			offered := share.Block == k || share.Block == anyBlock || k >= len(from.Blocks)
			if offered && fits(share.Column) {
				c := m.column(share.Column, k)
				if share.Block == k {
					c.Value, c.Basic = share.Value, share.basic
				}
				columns = append(columns, c)
			}
		}
	}
	return columns
}

// fitting returns a test for the columns that a block may take. It keeps what it knows in marks, under a stamp of its own.
func (m *restricted) fitting(b *Block, marks []int32, stamp int32) func(*pricing.Column) bool {
	isCell := func(v pricing.Var) bool { return int(v) < m.CellCount() }
	for _, cell := range b.Cells() {
		marks[cell] = stamp
	}
	for _, v := range slices.Concat(b.banned, m.shut) {
		marks[v] = stamp
		if isCell(v) {
			marks[v] = 0
		}
	}
	m.Work += float64(len(b.Cells()))
	return func(c *pricing.Column) bool {
		m.Work += float64(len(m.priced(c)))
		return !slices.ContainsFunc(m.priced(c), func(v pricing.Var) bool { return (marks[v] == stamp) != isCell(v) })
	}
}

func (m *restricted) column(c *pricing.Column, block int) *simplex.Column[Share] {
	column := &simplex.Column[Share]{Cost: c.Cost, Item: Share{Column: c, Block: block}, Rows: append(make([]int32, 0, 40), m.blockRow[block])}
	for _, v := range m.priced(c) {
		for k, amount := range m.EntriesOf(c.Class, v) {
			if m.row[k] == settled {
				column.Cost -= m.duals[k] * amount
			} else {
				column.Append(m.row[k], amount)
			}
		}
	}
	m.Work += float64(4*len(m.priced(c)) + 100)
	return column
}

// startDuals returns the duals of another relaxation, as far as they apply.
func (m *restricted) startDuals(from *Relaxation) []float64 {
	duals := slices.Clone(m.duals)
	for _, k := range m.live {
		if k < len(from.Duals) {
			duals[k] = from.Duals[k]
		}
	}
	return duals
}

// smooth returns duals between a centre and those of the program.
func (m *restricted) smooth(centre []float64, smoothing float64) []float64 {
	duals := slices.Clone(centre)
	for _, k := range m.live {
		duals[k] = smoothing*centre[k] + (1-smoothing)*m.cost(k).Limit(m.lp.Dual(int(m.row[k])))
	}
	return duals
}

// solve pivots for about twice the work that the oracles have just had, or until the program is solved.
func (m *restricted) solve(pricingWork float64) (optimal bool) {
	for !optimal && m.lp.Work <= 2*pricingWork {
		optimal = m.lp.Solve(min(m.size()/3+20, mostPivots))
	}
	m.lp.Trim(m.size()/6 + 20)
	m.Work += m.lp.Work
	m.lp.Work = 0
	return optimal
}

// solution returns the program's columns, and which constraints are tight.
func (m *restricted) solution() (shares []Share, tight []bool) {
	for _, c := range m.lp.Columns {
		shares = append(shares, Share{c.Item.Column, c.Item.Block, c.Value, c.Basic})
	}
	tight = make([]bool, len(m.Constraints))
	for _, k := range m.live {
		tight[k] = m.lp.Tight(int(m.row[k]))
	}
	return shares, tight
}

// broken reports whether the solution breaks a limit, or gives a block too many words or too few.
func (m *restricted) broken() bool {
	excess := 0.0
	for k, b := range m.Blocks {
		if b.Rows > 0 {
			excess += math.Abs(m.lp.Sum(int(m.blockRow[k])) - float64(b.Rows))
		}
	}
	return excess > Whole || slices.ContainsFunc(m.live, func(k int) bool {
		r := &m.Residuals[k]
		value := r.Fixed + m.lp.Sum(int(m.row[k]))
		return math.IsInf(r.Cost.At(r.Cost.Cheapest(0, value-Whole, value+Whole)), 1)
	})
}

package colgen

import (
	"iter"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/pricing"
)

// A Lagrangian works out what duals on the constraints of a node prove. Whatever they are,
//
//	cost = Σ over rows (its cost − the duals times what it adds to each constraint) + Σ over constraints (its cost + dual × value),
//
// so the least of each term gives a bound. Goroutines may share it.
type Lagrangian struct {
	*Node
	Residuals []Residual // by constraint

	fixedCost float64
	vars      int           // how many variables have prices: the cells, or all
	branched  []bool        // by variable: whether a constraint of branching counts it; nil if there are none
	shut      []pricing.Var // the variables that the fixed rows leave no room for
	selective []entry       // the terms that count only some classes
}

// A Residual is what the fixed rows leave of a constraint.
type Residual struct {
	*Constraint
	// Fixed is what the fixed rows add to its value. With the open rows, the value is from Least to Most.
	Fixed, Least, Most float64
}

// NewLagrangian returns the Lagrangian of a node.
func NewLagrangian(w *pricing.Workspace, n *Node) *Lagrangian {
	l := &Lagrangian{Node: n, vars: n.CellCount(), Residuals: make([]Residual, len(n.Constraints))}
	for k := range n.Constraints {
		c := &n.Constraints[k]
		l.Residuals[k].Constraint = c
		for j, t := range c.Terms {
			if t.Classes != nil {
				l.selective = append(l.selective, entry{k, &c.Terms[j]})
			}
			if k >= len(n.Sums) {
				if l.branched == nil {
					l.branched = make([]bool, n.VarCount())
				}
				l.branched[t.Var] = true
			}
			if int(t.Var) >= n.CellCount() {
				l.vars = n.VarCount()
				l.Residuals[k].Most = float64(n.Open() * n.VarCount())
			}
		}
	}
	for _, c := range n.Fixed {
		l.fixedCost += c.Cost
		for _, v := range l.priced(c) {
			for k, amount := range l.EntriesOf(c.Class, v) {
				l.Residuals[k].Fixed += amount
			}
		}
	}
	l.addOpenRows(w)
	for k := range l.Residuals {
		r := &l.Residuals[k]
		r.Least += r.Fixed
		r.Most += r.Fixed
		if r.full() {
			r.Most = r.Fixed
			l.shut = append(l.shut, r.Terms[0].Var)
		}
	}
	w.Work += float64(4*len(n.Fixed)*n.Length + 20*len(n.Constraints))
	return l
}

// full reports whether a constraint on one variable has no room for any more of it.
func (r *Residual) full() bool {
	countsOneVar := len(r.Terms) == 1 && r.Terms[0].Classes == nil && r.Terms[0].Amount >= 0
	if !countsOneVar || r.Least != r.Fixed {
		return false
	}
	last := len(r.Cost.Breaks)
	return math.IsInf(r.Cost.Slopes[last], 1) && r.Cost.Breaks[last-1] == r.Fixed
}

// addOpenRows finds the least and the most that the open rows can add to each constraint.
func (l *Lagrangian) addOpenRows(w *pricing.Workspace) {
	for _, b := range l.Blocks {
		if b.Rows == 0 {
			continue
		}
		cells := b.Cells()
		for j, cell := range cells {
			first := cell - pricing.Var(l.Letter(cell))
			firstAtPosition := j == 0 || cells[j-1] < first
			lastAtPosition := j+1 == len(cells) || int(cells[j+1]-first) >= len(l.Alphabet)
			forced := firstAtPosition && lastAtPosition
			for k, amount := range l.EntriesOf(b.Class, cell) {
				if forced || amount < 0 {
					l.Residuals[k].Least += amount * float64(b.Rows)
				}
				if forced || amount > 0 {
					l.Residuals[k].Most += amount * float64(b.Rows)
				}
			}
		}
		w.Work += float64(10 * len(cells))
	}
}

// priced returns the variables of a column that have prices.
func (l *Lagrangian) priced(c *pricing.Column) []pricing.Var {
	if l.vars == l.CellCount() {
		return c.Vars[:l.Length]
	}
	return c.Vars
}

// EntriesOf is like [Master.Entries], for any variable, and with the constraints of branching.
func (l *Lagrangian) EntriesOf(class int, v pricing.Var) iter.Seq2[int, float64] {
	return func(yield func(int, float64) bool) {
		if int(v) < len(l.ends)-1 {
			for k, amount := range l.Entries(class, v) {
				if !yield(k, amount) {
					return
				}
			}
		}
		if l.branched == nil || !l.branched[v] {
			return
		}
		for k := len(l.Sums); k < len(l.Constraints); k++ {
			if l.Constraints[k].Terms[0].Var == v && !yield(k, 1) {
				return
			}
		}
	}
}

// Settled returns the dual of a constraint whose cost is linear over all that the open rows can do. It needs no row in a linear program.
func (r *Residual) Settled() (dual float64, ok bool) {
	if r.Least == r.Most {
		return 0, true
	}
	piece := r.Cost.Piece(r.Least)
	slope := r.Cost.Slopes[piece]
	bends := piece < len(r.Cost.Breaks) && r.Cost.Breaks[piece] < r.Most
	if bends || math.IsInf(slope, 0) {
		return 0, false
	}
	return -slope, true
}

// part returns the least of the constraint's cost plus a dual times what the open rows add, and a value that attains it.
func (r *Residual) part(dual float64) (least, at float64) {
	at = r.Cost.Cheapest(dual, r.Least, r.Most)
	return r.Cost.At(at) + dual*(at-r.Fixed), at
}

// Prices has what a row pays for each variable under some duals: it earns the duals of what it adds to.
type Prices struct {
	*Lagrangian
	duals  []float64
	values []float64
	undo   []change // of what For has set
}

type change struct {
	pricing.Var
	was float64
}

// Set gives the prices new duals, in a node.
func (p *Prices) Set(l *Lagrangian, duals []float64) {
	p.Lagrangian, p.duals = l, duals
	p.undo = p.undo[:0]
	p.values = slices.Grow(p.values[:0], l.vars)[:l.vars]
	clear(p.values)
	for k := range l.Constraints {
		for _, t := range l.Constraints[k].Terms {
			if t.Classes == nil {
				p.values[t.Var] -= duals[k] * t.Amount
			}
		}
	}
	for _, v := range l.shut {
		p.values[v] = math.Inf(1)
	}
}

// For returns the prices of a block's rows. They hold until the next call.
func (p *Prices) For(b *Block) []float64 {
	for _, c := range slices.Backward(p.undo) {
		p.values[c.Var] = c.was
	}
	p.undo = p.undo[:0]
	for _, e := range p.selective {
		if e.Classes[b.Class] {
			p.Add(e.Var, -p.duals[e.constraint]*e.Amount)
		}
	}
	for _, v := range b.banned {
		p.Add(v, math.Inf(1))
	}
	return p.values
}

// Marginal returns the prices of a block's rows where each amount that they add to a constraint costs what a function says.
func (p *Prices) Marginal(l *Lagrangian, b *Block, cost func(constraint int, amount float64) float64) []float64 {
	p.undo = p.undo[:0]
	p.values = slices.Grow(p.values[:0], l.vars)[:l.vars]
	clear(p.values)
	for _, cell := range b.Cells() {
		for k, amount := range l.Entries(b.Class, cell) {
			p.values[cell] += cost(k, amount)
		}
	}
	for _, v := range b.banned {
		p.values[v] = math.Inf(1)
	}
	return p.values
}

// Add changes one of the prices that For has returned.
func (p *Prices) Add(v pricing.Var, price float64) {
	p.undo = append(p.undo, change{v, p.values[v]})
	p.values[v] += price
}

// A Proof is a lower bound, with the duals that prove it.
type Proof struct {
	Bound  float64   // no roster of the node costs less
	Duals  []float64 // by constraint
	Lowers []float64 // by block: no row costs less under those duals
}

// Prove adds up the bound, from what the oracles have said under some duals.
func (l *Lagrangian) Prove(duals, lowers []float64) *Proof {
	bound, largest := l.fixedCost, l.fixedCost
	for k := range l.Residuals {
		r := &l.Residuals[k]
		least, at := r.part(duals[k])
		bound += least
		size := 2 * (math.Abs(at) + math.Abs(r.Fixed))
		for _, t := range r.Terms {
			size += math.Abs(t.Amount) * float64(l.Rows)
		}
		largest += math.Abs(least) + math.Abs(duals[k])*size
	}
	for k, b := range l.Blocks {
		if b.Rows > 0 {
			bound += float64(b.Rows) * lowers[k]
			largest += float64(b.Rows) * math.Abs(lowers[k])
		}
	}
	if !math.IsInf(bound, 1) {
		bound -= largest * float64(len(l.Residuals)+len(l.Blocks)+l.Rows) * pricing.Roundoff
	}
	return &Proof{bound, duals, lowers}
}

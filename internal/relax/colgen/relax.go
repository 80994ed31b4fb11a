package colgen

import (
	"context"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/pricing"
)

// The tuning numbers. Work is counted in about nanoseconds.
const (
	// Whole is how far from a whole number a value may be, and still be taken for it. The program's perturbation adds up to about that.
	Whole = 2e-3
	// MostRows bounds a linear program. A pivot takes time with the square of its tight rows.
	MostRows = 2000
	// mostPivots bounds the pivots between two looks at the context.
	mostPivots = 200

	// smoothing is the weight of the best duals so far against the program's, which swing wildly (Wentges, 1997).
	smoothing = 0.9
	// A block gets a further column for each rowsPerMore rows, up to mostMore. Each earns only damping times
	// as much for the cells of those before it, so that they fit together.
	rowsPerMore, mostMore, damping = 4, 16, 0.925
	// The penalty for breaking a limit is raised tenfold, at most mostRaises times, while the solution breaks one.
	mostRaises = 4
	// The oracles' effort rises to usualEffort where that may prove more, and on to mostEffort while a round takes little work.
	usualEffort, mostEffort, littleWork = 3, 6, 2e8
)

// A Share is a column in the solution of a linear program, or at hand for it.
type Share struct {
	*pricing.Column
	Block int
	Value float64 // how many rows take it
	basic bool
}

// anyBlock is the Block of a share that any block of its class may take.
const anyBlock = -1

// A Relaxation is a node with the solution of its linear program: choose words
// for the rows, in any fractions, at the least cost. It never changes.
type Relaxation struct {
	*Node
	// Proof has the best bound. Duals are those to go on from, and Estimate is a guess at what the best would prove.
	Proof    *Proof
	Duals    []float64
	Estimate float64
	// Solved says that the Shares are a solution. Broken says that they break a limit, or leave a row without a word.
	Solved, Broken bool
	Shares         []Share
	// Unfinished says that the goal's work ran out, so that more of it may give a better bound.
	Unfinished bool

	tight   []bool // by constraint
	penalty float64
}

// A Goal says when to stop looking for better duals.
type Goal struct {
	// Cutoff is the greatest cost that is of interest.
	Cutoff float64
	// Enough is a cost of the Shares that will do, and Close a gap between that and the Estimate that is not worth closing.
	Enough, Close float64
	// Work bounds the work.
	Work float64
	// Prove asks for a bound as good as the Estimate. Without it, an Estimate above the Cutoff ends the search.
	Prove bool
	// Progress, unless nil, is told the best bound as the search goes on.
	Progress func(bound float64)
}

// Seed returns a start for the relaxation of a node: some duals, which may be nil, and some columns.
func Seed(n *Node, duals []float64, columns []*pricing.Column) *Relaxation {
	seed := &Relaxation{Node: n, Duals: duals, penalty: 2 * (n.MostRowCost + 1)}
	for _, c := range columns {
		seed.Shares = append(seed.Shares, Share{Column: c, Block: anyBlock})
	}
	return seed
}

// Relax solves the linear program of a node by column generation. It starts from the relaxation
// of a node with the same constraints, or some of them, and returns what it has if ctx ends.
func (w *Worker) Relax(ctx context.Context, n *Node, from *Relaxation, goal Goal) *Relaxation {
	g := &generation{ctx: ctx, restricted: w.restrict(n, from.penalty), goal: goal, workLimit: w.Work + goal.Work}
	g.centre = g.price(g.startDuals(from))
	if g.proof.Bound > goal.Cutoff || ctx.Err() != nil {
		return g.relaxation(false)
	}
	g.start(from)
	g.correct(g.centre)
	g.add(g.centre, true)
	for raises := 0; g.run() && g.broken() && raises < mostRaises; raises++ {
		g.softened = softener{penalty: 10 * g.softened.penalty}
		g.start(g.relaxation(true))
	}
	return g.relaxation(true)
}

// A generation is the state of column generation.
type generation struct {
	*restricted
	ctx       context.Context
	goal      Goal
	workLimit float64 // Generation stops once the worker's Work is above this.
	proof     *Proof  // This has the best bound so far.
	centre    *round  // This round has the best estimate, and the duals are smoothed towards it.
	effort    int     // The oracles are asked with this effort.
	roundWork float64 // A round took this much work at the present effort.
	floor     float64 // The program's cost seems unlikely to fall below this.
}

// A round is what the oracles say of some duals.
type round struct {
	*Proof
	estimate float64           // what the bound would be if the oracles had found the cheapest words
	columns  []*pricing.Column // by block; some may be nil
	found    []float64         // by block: the least priced cost of any word seen
}

// price asks all oracles.
func (g *generation) price(duals []float64) *round {
	r := &round{columns: make([]*pricing.Column, len(g.Blocks)), found: make([]float64, len(g.Blocks))}
	lowers, unproved := make([]float64, len(g.Blocks)), 0.0
	g.prices.Set(g.Lagrangian, duals)
	for k := range g.Blocks {
		b := &g.Blocks[k]
		if b.Rows == 0 {
			continue
		}
		if g.ctx.Err() != nil {
			r.Proof = &Proof{math.Inf(-1), duals, lowers}
			r.estimate = math.Inf(-1)
			break
		}
		prices := g.prices.For(b)
		a := b.Cheapest(g.Workspace, prices, g.effort)
		lowers[k] = a.Lower
		r.columns[k], r.found[k] = a.Column, a.Lower
		if a.Column != nil {
			r.found[k] = a.Column.Priced(prices)
			unproved += float64(b.Rows) * (r.found[k] - a.Lower)
		}
		g.Work += 500
		if math.IsInf(a.Lower, 1) {
			break
		}
	}
	if r.Proof == nil {
		r.Proof = g.Prove(duals, lowers)
		r.estimate = r.Bound + unproved
	}
	g.Work += float64(30*len(duals) + g.vars/4)
	if g.proof == nil || r.Bound > g.proof.Bound {
		g.proof = r.Proof
	}
	if g.goal.Progress != nil {
		g.goal.Progress(g.proof.Bound)
	}
	return r
}

// correct lowers the estimate of a round where the program has words that are cheaper than those that the oracles found.
func (g *generation) correct(r *round) {
	if !(r.estimate-r.Bound >= Whole) {
		return
	}
	g.prices.Set(g.Lagrangian, r.Duals)
	for _, c := range g.lp.Columns {
		k := c.Item.Block
		saving := max(r.found[k]-c.Item.Priced(g.prices.For(&g.Blocks[k])), 0)
		r.found[k] -= saving
		r.estimate -= saving * float64(g.Blocks[k].Rows)
	}
	g.Work += float64(len(g.lp.Columns) * g.Length)
}

// add adds the columns of a round, all or as far as they improve the program, and for a block of several rows some more.
func (g *generation) add(r *round, all bool) (added bool) {
	g.prices.Set(g.Lagrangian, r.Duals)
	for k, column := range r.columns {
		b := &g.Blocks[k]
		prices := g.prices.For(b)
		for more := min((b.Rows+1)/rowsPerMore, mostMore); column != nil; more-- {
			c := g.column(column, k)
			if !all && !g.lp.Improves(c) {
				break
			}
			g.lp.Add(c)
			added = true
			if more == 0 || g.ctx.Err() != nil {
				break
			}
			for _, cell := range column.Vars[:g.Length] {
				if prices[cell] < 0 {
					g.prices.Add(cell, (damping-1)*prices[cell])
				}
			}
			column = b.Cheapest(g.Workspace, prices, 0).Column
		}
	}
	return added
}

// run takes turns between the program and the oracles. It reports whether it ended because they agree.
func (g *generation) run() (agree bool) {
	var values []float64
	for priced := g.Work; !g.hopeless() && g.ctx.Err() == nil; {
		optimal := g.solve(g.Work - priced)
		priced = g.Work
		value := g.constant + g.lp.Cost()
		values = append(values, value)
		goodEnough := value <= g.goal.Enough && !g.broken()
		if goodEnough || g.Work > g.workLimit || g.stalls(values) {
			return false
		}
		open := value-g.centre.estimate > g.goal.Close
		if open && (g.try(smoothing) || g.try(0) || !optimal) {
			continue
		}
		if !g.tryHarder(value) {
			return !g.hopeless()
		}
	}
	return false
}

// stalls reports whether the program's cost falls too slowly to be waited for.
func (g *generation) stalls(values []float64) bool {
	value := values[len(values)-1]
	fall := func(rounds int) float64 {
		if len(values) <= rounds {
			return math.Inf(1)
		}
		return values[len(values)-1-rounds] - value
	}
	// Without a proof to give, it is cheaper to guess from the last rounds where the cost will end.
	if floor := value - 3*fall(10) - g.goal.Close; !g.goal.Prove && floor > g.goal.Cutoff {
		g.floor = floor
		return true
	}
	return fall(30+len(g.live)) < 1e-9*(1+math.Abs(value))
}

// estimate lies between what the oracles prove and what they find.
func (g *generation) estimate() float64 {
	return max((g.centre.estimate+g.proof.Bound)/2, g.proof.Bound, g.floor)
}

func (g *generation) hopeless() bool {
	if g.proof.Bound > g.goal.Cutoff {
		return true
	}
	return !g.goal.Prove && g.estimate() > g.goal.Cutoff
}

// try asks the oracles at smoothed duals, and reports whether that gave a column.
func (g *generation) try(smoothing float64) bool {
	if g.hopeless() {
		return false
	}
	r := g.price(g.smooth(g.centre.Duals, smoothing))
	g.correct(g.centre)
	g.correct(r)
	if r.estimate > g.centre.estimate {
		g.centre = r
	}
	return !g.hopeless() && g.add(r, false)
}

// tryHarder raises the oracles' effort where that may prove a higher cost, and reports whether it has.
func (g *generation) tryHarder(value float64) bool {
	if !g.goal.Prove || g.hopeless() {
		return false
	}
	tooSlow := g.effort >= usualEffort && g.roundWork > littleWork
	meetsProgram := math.Ceil(g.proof.Bound) >= value-Whole
	meetsEstimate := g.proof.Bound >= g.centre.estimate-g.goal.Close
	if g.effort == mostEffort || tooSlow || meetsProgram || meetsEstimate {
		return false
	}
	g.effort++
	before := g.Work
	g.centre = g.price(g.centre.Duals)
	g.roundWork = g.Work - before
	g.correct(g.centre)
	g.add(g.centre, false)
	return true
}

func (g *generation) relaxation(solved bool) *Relaxation {
	r := &Relaxation{
		Node: g.Node, Proof: g.proof, Duals: g.centre.Duals, Estimate: g.estimate(),
		Solved: solved, Broken: !solved || g.broken(), Unfinished: solved && g.Work > g.workLimit, penalty: g.softened.penalty,
	}
	if solved {
		r.Shares, r.tight = g.solution()
	}
	return r
}

// FixWhole returns the node in which the whole parts of the shares are fixed, and the fractions that are left.
func (r *Relaxation) FixWhole() (n *Node, fractions []Share) {
	fixed := *r.Node
	fixed.Blocks = slices.Clone(r.Blocks)
	fixed.Fixed = slices.Clone(r.Fixed)
	for _, share := range r.Shares {
		for b := &fixed.Blocks[share.Block]; share.Value > 1-Whole && b.Rows > 0; share.Value-- {
			fixed.Fixed = append(fixed.Fixed, share.Column)
			b.Rows--
		}
		if share.Value > Whole {
			fractions = append(fractions, share)
		}
	}
	return &fixed, slices.DeleteFunc(fractions, func(f Share) bool { return fixed.Blocks[f.Block].Rows == 0 })
}

package price

import (
	"context"
	"math"
	"slices"
)

// Whole is how far from a whole number a value may be, and still be taken for it.
const Whole = 2e-3

// A Share is a column in the solution of a linear program, or at hand for it.
type Share struct {
	*Column
	Group int
	Value float64 // how many rows take it
	basic bool
}

// A Relaxation is a market with prices, and with the solution of its linear program:
// choose words for the rows, in any fractions, at the least cost. It never changes.
type Relaxation struct {
	*Market
	Prices []float64 // by need
	// No roster of the market costs less than Bound. Estimate is a guess at what the best prices would prove.
	Bound, Estimate float64
	// Solved says that the Shares are a solution. Broken says that they break a hard need, or leave a row without a word.
	Solved, Broken bool
	Shares         []Share
	// Unfinished says that the goal's work ran out, so that more of it may give better prices.
	Unfinished bool

	proof   *quote // of Bound
	tight   []bool // by need
	penalty float64
}

// A Goal says when to stop looking for better prices.
type Goal struct {
	// Cutoff is the greatest cost that is of interest.
	Cutoff float64
	// Enough is a cost of the Shares that will do, and Close a gap between that and the Estimate that is not worth closing.
	Enough, Close float64
	// Work bounds the work.
	Work float64
	// Prove asks for a Bound as good as the Estimate. Without it, an Estimate above the Cutoff ends the search.
	Prove bool
	// Progress, unless nil, is told the best bound as the search goes on.
	Progress func(bound float64)
}

// Seed returns a start for the relaxation of a market: these prices, and some columns. r may be nil.
func (r *Relaxation) Seed(m *Market, columns []*Column) *Relaxation {
	seed := &Relaxation{Market: &Market{}, penalty: 2 * (m.Heaviest + 1)}
	if r != nil {
		seed.Prices = r.Prices
	}
	for _, c := range columns {
		seed.Shares = append(seed.Shares, Share{Column: c, Group: -1})
	}
	return seed
}

// Part returns what a row of a group adds to the Bound: no more than it costs with the tolls that prove that.
func (r *Relaxation) Part(group int) float64 { return r.proof.answers[group].lower }

// Settle finds the best prices for a market that it can within the goal's work.
// The result is not Solved if the market is too large for a linear program.
func (w *Worker) Settle(ctx context.Context, m *Market, goal Goal) *Relaxation {
	large := w.Size(m) > MostLive
	if !large {
		goal.Work /= 2
	}
	rough := w.approach(ctx, m, goal)
	if large || rough.Bound > goal.Cutoff {
		return rough
	}
	r := w.Relax(ctx, m, rough, goal)
	if r.Bound < rough.Bound {
		r.Bound, r.proof = rough.Bound, rough.proof
	}
	return r
}

// Relax solves the linear program of a market by column generation. It starts from the
// relaxation of a market with the same needs, or some of them, and returns what it has if ctx ends.
func (w *Worker) Relax(ctx context.Context, m *Market, from *Relaxation, goal Goal) *Relaxation {
	g := &generation{master: newMaster(newPricing(w, m), from.penalty), goal: goal, stop: w.Work() + goal.Work}
	g.best = g.quote(g.startPrices(from), 0)
	if g.proof = g.best; g.proof.bound > goal.Cutoff {
		return g.relaxation(false)
	}
	g.start(from)
	g.correct(g.best)
	g.add(g.best, true)
	const mostRaises = 4
	for raises := 0; g.run(ctx) && g.broken() && raises < mostRaises; raises++ {
		g.penalty *= 10
		g.start(g.relaxation(true))
	}
	return g.relaxation(true)
}

// A generation is the state of column generation.
type generation struct {
	*master
	goal        Goal
	stop        float64 // the work at which to
	best, proof *quote  // by estimate, and by bound
	effort      int     // of the oracles
	quoteWork   float64 // at that effort
	floor       float64 // that the program's cost seems unlikely to fall below
}

// run takes turns between the program and the oracles. It reports whether it ended because they agree.
func (g *generation) run(ctx context.Context) (agree bool) {
	var values []float64
	for priced := g.work; !g.hopeless() && ctx.Err() == nil; {
		optimal := g.solve(g.work - priced)
		priced = g.work
		value := g.constant + g.lp.Cost()
		values = append(values, value)
		if value <= g.goal.Enough && !g.broken() || g.Work() > g.stop || g.stalls(values) {
			return false
		}
		const steadiness = 0.9 // the weight of the best prices so far against the duals, which swing wildly
		open := value-g.best.estimate > g.goal.Close
		if open && (g.try(steadiness) || g.try(0) || !optimal) {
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
	return max((g.best.estimate+g.proof.bound)/2, g.proof.bound, g.floor)
}

func (g *generation) hopeless() bool {
	return g.proof.bound > g.goal.Cutoff || !g.goal.Prove && g.estimate() > g.goal.Cutoff
}

// try asks the oracles at prices between the best and the duals, and reports whether that gave a column.
func (g *generation) try(steadiness float64) bool {
	if g.hopeless() {
		return false
	}
	q := g.quote(g.blend(g.best.prices, steadiness), g.effort)
	g.correct(g.best)
	g.correct(q)
	if q.estimate > g.best.estimate {
		g.best = q
	}
	g.note(q)
	return !g.hopeless() && g.add(q, false)
}

// tryHarder raises the oracles' effort where that may prove a higher cost, and reports whether it has.
func (g *generation) tryHarder(value float64) bool {
	const usualEffort, mostEffort, little = 3, 6, 2e8 // beyond the usual only while a quote takes little work
	bound, spent := g.proof.bound, g.effort == mostEffort || g.effort >= usualEffort && g.quoteWork > little
	if !g.goal.Prove || spent || g.hopeless() || math.Ceil(bound) >= value-Whole || bound >= g.best.estimate-g.goal.Close {
		return false
	}
	g.effort++
	before := g.Work()
	g.best = g.quote(g.best.prices, g.effort)
	g.quoteWork = g.Work() - before
	g.correct(g.best)
	g.note(g.best)
	g.add(g.best, false)
	return true
}

func (g *generation) note(q *quote) {
	if q.bound > g.proof.bound {
		g.proof = q
	}
	if g.goal.Progress != nil {
		g.goal.Progress(g.proof.bound)
	}
}

func (g *generation) relaxation(solved bool) *Relaxation {
	r := &Relaxation{
		Market: g.Market, Prices: g.best.prices, Bound: g.proof.bound, Estimate: g.estimate(),
		Solved: solved, Broken: !solved || g.broken(), Unfinished: solved && g.Work() > g.stop, proof: g.proof, penalty: g.penalty,
	}
	if solved {
		r.Shares, r.tight = g.solution()
	}
	return r
}

// Narrow returns the relaxation without the words that no roster within the cutoff can use, as far as the
// oracles can leave those out. A roster costs at least the bound plus what any row costs beyond its part of that.
func (w *Worker) Narrow(r *Relaxation, cutoff float64) *Relaxation {
	p, part, market := newPricing(w, r.Market), *r, *r.Market
	p.setTolls(r.proof.prices)
	market.Groups, part.Market, part.Shares = slices.Clone(r.Groups), &market, nil
	most := func(group int) float64 { return r.Part(group) + cutoff - r.Bound }
	for k := range market.Groups {
		if g := &market.Groups[k]; g.Rows > 0 {
			undo := g.ban(p.tolls)
			g.oracle = g.oracle.narrow(w, p.tolls, most(k))
			undo()
		}
	}
	for _, share := range r.Shares {
		if share.Tolled(p.tolls) <= most(share.Group)+Whole {
			part.Shares = append(part.Shares, share)
		}
	}
	return &part
}

package improve

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/colgen"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/pricing"
)

// Respond finds a first solution by best responses.
func (s *Search) Respond(ctx context.Context) {
	if found := s.respond(ctx, s.root, make([]*pricing.Column, s.root.Rows), nil); found != nil {
		s.offer(found)
	}
}

// respond gives one open row of a node after another its best word against the others. It starts from a column for each, in the
// order of the blocks, which may be nil or cost infinitely much. Breaking a limit costs more with each sweep that leaves
// it broken, as in Morris's breakout method; duals, unless nil, say how much at first. It returns the best solution, or nil.
func (s *Search) respond(ctx context.Context, n *colgen.Node, columns []*pricing.Column, duals []float64) (best *solution) {
	r := s.newResponder(n, columns, duals)
	workLimit := s.Work + respondWork
	for sweep := range mostSweeps {
		rows := s.Random.Perm(len(columns))
		slices.SortStableFunc(rows, func(a, b int) int { return cmp.Compare(legality(columns[a]), legality(columns[b])) })
		for done, row := range rows {
			fromScratch := duals == nil && sweep == 0
			spent := s.Work - workLimit + respondWork
			tooSlow := spent*float64(len(rows)) > sweepWork*float64(done+sweepSample)
			if fromScratch && tooSlow || ctx.Err() != nil {
				return best
			}
			r.respond(row)
		}
		if slices.ContainsFunc(columns, func(c *pricing.Column) bool { return legality(c) == 0 }) {
			if s.Work > workLimit {
				return best
			}
			continue
		}
		found := s.weigh(slices.Concat(n.Fixed, columns))
		stalled := best != nil && found.cost >= enoughGain*best.cost
		if best == nil || found.cost < best.cost {
			best = found
		}
		if !found.broken && stalled || s.Work > workLimit {
			break
		}
		r.raiseBroken()
	}
	return best
}

// legality is 1 for a legal word. The other rows respond first, so that the rest can make up for what they change.
func legality(c *pricing.Column) int {
	if c == nil || math.IsInf(c.Cost, 1) {
		return 0
	}
	return 1
}

type responder struct {
	*Search
	*colgen.Lagrangian
	blocks    []*colgen.Block // by row
	columns   []*pricing.Column
	values    []float64 // by constraint
	penalties []float64 // by constraint, for each unit beyond its limits
	unit      float64   // a penalty at which a row would rather keep to a limit than not, as a rule
	prices    colgen.Prices
}

func (s *Search) newResponder(n *colgen.Node, columns []*pricing.Column, duals []float64) *responder {
	r := &responder{Search: s, Lagrangian: colgen.NewLagrangian(s.Workspace, n), columns: columns, values: n.Values(n.Fixed)}
	r.unit = 3 * (n.MostRowCost + 1) / float64(n.Length)
	r.penalties = slices.Repeat([]float64{r.unit}, len(r.values))
	for k, dual := range duals {
		r.penalties[k] += math.Abs(dual)
	}
	for k := range n.Blocks {
		r.blocks = append(r.blocks, slices.Repeat([]*colgen.Block{&n.Blocks[k]}, n.Blocks[k].Rows)...)
	}
	for _, c := range columns {
		r.count(c, 1)
	}
	return r
}

func (r *responder) count(c *pricing.Column, rows float64) {
	if c != nil {
		r.Count(r.values, c, rows)
	}
}

// cost returns what a constraint costs at a value, and by how much that is beyond its limits.
func (r *responder) cost(k int, value float64) (cost, beyond float64) {
	f := r.Constraints[k].Cost
	within := f.Nearest(value)
	beyond = math.Abs(value - within)
	return f.At(within) + beyond*(r.penalties[k]+f.Steepest()), beyond
}

func (r *responder) respond(row int) {
	own := r.columns[row]
	r.count(own, -1)
	prices := r.prices.Marginal(r.Lagrangian, r.blocks[row], func(k int, amount float64) float64 {
		before, beyond := r.cost(k, r.values[k])
		after, _ := r.cost(k, r.values[k]+amount)
		return (after - before) * (1 + beyond/float64(100*r.Rows)) // among equals, the largest breach comes first
	})
	r.Work += float64(30 * len(r.blocks[row].Cells()))
	if own != nil && legality(own) == 0 {
		r.stickTo(own, r.blocks[row], prices)
	}
	c := r.blocks[row].Cheapest(r.Workspace, prices, 0).Column
	if c != nil && (own == nil || c.Priced(prices) <= own.Priced(prices)) {
		r.columns[row] = c
	}
	r.count(r.columns[row], +1)
}

// stickTo makes the prices ask for the least change to a word. An oracle that
// is not exact may otherwise mend a small breach with a wholly different and dearer word.
func (r *responder) stickTo(own *pricing.Column, b *colgen.Block, prices []float64) {
	bonus := r.unit
	for _, cell := range b.Cells() {
		if prices[cell] < math.MaxFloat64 {
			bonus = max(bonus, 2*math.Abs(prices[cell]))
		}
	}
	for _, cell := range own.Vars[:r.Length] {
		prices[cell] -= bonus
	}
	r.SetDuals(b.Class, make([]float64, len(b.Resources())))
}

func (r *responder) raiseBroken() {
	for k, value := range r.values {
		if _, beyond := r.cost(k, value); beyond > 0 {
			r.penalties[k] += r.unit + r.penalties[k]/8
		}
	}
}

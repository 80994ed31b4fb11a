package price

import (
	"context"
	"math"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

// A Relaxation has the best prices found for a model's demand. It never
// changes, and goroutines may share it.
type Relaxation struct {
	*features
	demand []cut
	pricing
	basis basis
	pass  *pass // up and down, under the prices
}

// Relax prices the demand of a model. If ctx ends first, the prices are poorer but still valid.
func Relax(ctx context.Context, m *roster.Model) *Relaxation {
	r := &Relaxation{features: newFeatures(newGraph(m))}
	r.demand = r.demands()
	g := newGenerator(r.features)
	g.use(nil)
	best, lp := g.generate(ctx, r.demand, basis{}, nil, r.steps(m.Most))
	r.pricing, r.basis, r.pass = best, lp.Basis(), g.pass
	g.lagrangian(r.demand, r.prices)
	g.down()
	return r
}

// Bound returns a lower bound on the total cost, which is grammar.Infinity if there is no roster.
func (r *Relaxation) Bound() grammar.Weight { return r.cost(r.bound) }

// A roster costs the bound, plus the regret of each row, plus the price of
// each row beyond a demand. So under a total, none of these exceeds the gap.
func (r *Relaxation) gap(total grammar.Weight) float64 { return r.steps(total) - r.bound }

// Useless returns a test for the AND nodes of a class that no roster within the total uses.
func (r *Relaxation) Useless(class int, total grammar.Weight) func(andor.Or, andor.And) bool {
	gap := r.gap(total)
	return func(parent andor.Or, a andor.And) bool { return r.pass.regret(r.arc(class, parent, a)) > gap }
}

// MaxSurplus calls limit for each priced demand, with the most rows beyond it
// that a roster within the total has.
func (r *Relaxation) MaxSurplus(total grammar.Weight, limit func(position int, a grammar.Letter, rows int)) {
	for k, c := range r.demand {
		if rows := r.gap(total) / r.prices[k]; rows >= 0 && rows < float64(r.Rows()) {
			at := r.cell(c)
			limit(int(at.position), at.letter, int(math.Floor(rows)))
		}
	}
}

// Prices calls note with the price of each demand, in steps of cost.
func (r *Relaxation) Prices(note func(position int, a grammar.Letter, steps float64)) {
	for k, c := range r.demand {
		at := r.cell(c)
		note(int(at.position), at.letter, r.prices[k])
	}
}

// cell returns the position and letter of a demand.
func (r *Relaxation) cell(demand cut) cell { return r.cells[r.vertices[demand.feature][0]] }

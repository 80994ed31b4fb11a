package price

import (
	"math"
	"math/rand/v2"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/simplex"
)

// A Worker has the memory for pricing. Each goroutine needs its own.
type Worker struct {
	Random *rand.Rand

	lp   simplex.LP[Share]
	work float64

	inside              []float64
	marks               []Mark
	cellTolls, arcTolls []float64
	table               []float64
	beam                beam
	rates               map[int][]rate // by kind and counter: the prices of loose counters, kept from call to call
}

// NewWorker returns a Worker whose choices follow from a seed.
func NewWorker(seed uint64) *Worker {
	return &Worker{Random: rand.New(rand.NewPCG(seed, 2008)), beam: beam{seen: map[uint64]int32{}}, rates: map[int][]rate{}}
}

// Work returns roughly the nanoseconds that the worker has spent. Unlike time, it is the same on every run.
func (w *Worker) Work() float64 { return w.work + w.lp.Work }

// Spend counts work that was done beside the pricing.
func (w *Worker) Spend(work float64) { w.work += work }

func (w *Worker) ratesOf(kind, counters int) []rate {
	if w.rates[kind] == nil {
		w.rates[kind] = make([]rate, counters)
	}
	return w.rates[kind]
}

// Cheapest returns a cheap word for a row of a group, where each cell has a toll. It may find none.
func (w *Worker) Cheapest(g *Group, tolls []float64) *Column {
	return w.ask(g, tolls, 0).column
}

// ask asks a group's oracle, under the group's bans.
func (w *Worker) ask(g *Group, tolls []float64, effort int) answer {
	w.work += 500
	defer g.ban(tolls)()
	return g.oracle.cheapest(w, tolls, effort)
}

// ban makes the tolls of the banned marks infinite, and returns what undoes that.
func (g *Group) ban(tolls []float64) (undo func()) {
	saved := make([]float64, len(g.banned))
	for k, mark := range g.banned {
		saved[k], tolls[mark] = tolls[mark], math.Inf(1)
	}
	return func() {
		for k := len(saved) - 1; k >= 0; k-- {
			tolls[g.banned[k]] = saved[k]
		}
	}
}

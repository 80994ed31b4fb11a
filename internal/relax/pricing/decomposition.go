package pricing

import (
	"iter"
	"math"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/convex"
)

// A Decomposition has an oracle for each class of an instance, and their common variables and unit of cost. It never changes.
type Decomposition struct {
	*model.Instance
	Oracles []Oracle
	// Step divides every cost.
	Step grammar.Weight
	// Partial says that some oracle does not see all rules of its rows, so that a column may be no legal word, or cost more.
	Partial bool
	// MostCost bounds the cost of a roster, and MostRowCost that of a column, in steps.
	MostCost, MostRowCost float64

	// UsualCost is the size of the differences between costs that matter, in steps: the geometric mean of the different weights and rates.
	UsualCost float64

	letters int
	grains  []Grain // of each variable
	budget  Budget
}

// Cell returns the variable of a letter at a position.
func (d *Decomposition) Cell(position int, a grammar.Letter) Var {
	return Var(position*d.letters) + Var(a)
}

// Position returns a cell's position.
func (d *Decomposition) Position(cell Var) int { return int(cell) / d.letters }

// Letter returns a cell's letter.
func (d *Decomposition) Letter(cell Var) grammar.Letter { return grammar.Letter(int(cell) % d.letters) }

// VarCount returns the number of variables.
func (d *Decomposition) VarCount() int { return len(d.grains) }

// CellCount returns the number of variables that are cells.
func (d *Decomposition) CellCount() int { return d.Length * d.letters }

// Grain returns what a variable stands for.
func (d *Decomposition) Grain(v Var) Grain { return d.grains[v] }

// Steps returns how many whole steps a cost is.
func (d *Decomposition) Steps(w grammar.Weight) float64 { return float64(w / d.Step) }

// Cutoff returns how many whole steps a cost is, rounded so as never to be less, and at most MostCost.
func (d *Decomposition) Cutoff(cost grammar.Weight) float64 {
	if cost < 0 {
		return -1
	}
	return min(math.Nextafter(d.Steps(cost), math.Inf(1)), d.MostCost)
}

// Cost returns the least cost of at least so many steps, or Infinity if no roster costs that much.
func (d *Decomposition) Cost(steps float64) grammar.Weight {
	if steps > d.MostCost {
		return grammar.Infinity
	}
	return problem.Times(d.Step, int64(math.Ceil(min(max(steps, 0), limit.Cost))))
}

// Affordable reports whether a column keeps to its row's bound.
func (d *Decomposition) Affordable(c *Column) bool {
	return c.Cost < math.MaxFloat64 && c.Cost <= math.Nextafter(d.Steps(d.Classes[c.Class].Bound), math.Inf(1))
}

// Words returns the roster of a column for each row, in any order.
func (d *Decomposition) Words(columns []*Column) []problem.Word {
	words := make([]problem.Word, d.Rows)
	taken := make([]int, len(d.Classes))
	for _, column := range columns {
		word := make(problem.Word, d.Length)
		for i := range word {
			word[i] = d.Letter(column.Vars[i])
		}
		words[d.Classes[column.Class].Rows[taken[column.Class]]] = word
		taken[column.Class]++
	}
	return words
}

// Convex returns what a sum costs by its value, which is counted in some unit. It is never too much, and is
// exact but far out on a square. A sum that cannot hold gets a limit that no value keeps to.
func (d *Decomposition) Convex(s *model.Sum, unit int64) *convex.Function {
	least := math.Ceil(float64(s.Least) / float64(unit))
	most := math.Floor(float64(s.Most) / float64(unit))
	if s.Most > 1<<52 { // Rounding could tighten so large a limit.
		most = math.Nextafter(most, math.Inf(1))
	}
	if least > most {
		return convex.Range(math.Inf(-1), float64(s.Floor)-1)
	}
	var hinges []convex.Hinge
	if s.Least > s.Floor {
		hinges = append(hinges, convex.Hinge{At: least, Slope: math.Inf(-1)})
	}
	if s.Most < s.Reach {
		hinges = append(hinges, convex.Hinge{At: most, Slope: math.Inf(1)})
	}
	for _, p := range s.Penalties {
		side := float64(p.Side)
		rate := d.Steps(p.Rate) * float64(unit)
		hinge := func(units, slope float64) {
			hinges = append(hinges, convex.Hinge{At: (float64(p.Mark) + side*units) / float64(unit), Slope: side * slope * rate})
		}
		hinge(0, 1)
		if !p.Squared {
			continue
		}
		// From k units on, a square rises by at least 2k + 1 for each.
		last := 0.0
		for k := range squareBreakpoints(float64(max(p.Units(s.Least), p.Units(s.Most)))) {
			hinge(k, 2*(k-last))
			last = k
		}
	}
	return convex.New(hinges...)
}

// squareBreakpoints yields the units below an end at which a square's slope rises.
// Those are all whole numbers up to mostSquares, and then ever fewer.
func squareBreakpoints(end float64) iter.Seq[float64] {
	return func(yield func(float64) bool) {
		for k := 1.0; k < end && yield(k); {
			skipped := math.Floor(k/mostSquares) * mostSquares / 8
			k = k + 1 + skipped
		}
	}
}

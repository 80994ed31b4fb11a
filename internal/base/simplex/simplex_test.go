package simplex_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/simplex"
)

// A feasible solution and feasible duals of the same cost prove each other optimal.
func TestSolutionAndDualsCertifyEachOther(t *testing.T) {
	const tolerance, penalty = 1e-3, 50
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		rows := make([]simplex.Row, 2+random.IntN(8))
		for i := range rows {
			rows[i] = simplex.Row{Bound: float64(random.IntN(6) - 1), Exact: random.IntN(4) == 0}
		}
		table := make([][]float64, 25) // the cost, then a coefficient for each row
		for k := range table {
			table[k] = []float64{float64(random.IntN(9))}
			for range rows {
				table[k] = append(table[k], []float64{0, 0, 1, 1, 2, -1}[random.IntN(6)])
			}
		}
		// The second program has one more row, and starts from the basis of the first.
		var basis simplex.Basis[int]
		for m := len(rows) - 1; m <= len(rows); m++ {
			column := func(k int) *simplex.Column[int] {
				c := &simplex.Column[int]{Cost: table[k][0], Item: k}
				for i := range m {
					c.Entries = append(c.Entries, simplex.Entry{Row: i, Value: table[k][i+1]})
				}
				return c
			}
			lp := simplex.New[int](rows[:m], penalty)
			lp.Start(basis, column)
			for k := range table {
				lp.Add(column(k))
			}
			for !lp.Solve() {
			}
			basis = lp.Basis()

			primal, sums := 0.0, make([]float64, m)
			for k, x := range lp.Solution {
				if primal += x * table[k][0]; x < -tolerance {
					t.Fatalf("column %d has the value %v", k, x)
				}
				for i := range sums {
					sums[i] += x * table[k][i+1]
				}
			}
			dual := 0.0
			for i, y := range lp.Duals() {
				miss, least := max(rows[i].Bound-sums[i], 0), 0.0
				if rows[i].Exact {
					miss, least = math.Abs(rows[i].Bound-sums[i]), -penalty
				}
				if primal, dual = primal+penalty*miss, dual+y*rows[i].Bound; y < least-tolerance || y > penalty+tolerance {
					t.Fatalf("row %d has the dual %v", i, y)
				}
			}
			for k := range table {
				if reduced := lp.ReducedCost(column(k)); reduced < -tolerance {
					t.Fatalf("column %d has the reduced cost %v", k, reduced)
				}
			}
			if cost, _ := lp.Cost(); math.Abs(primal-dual) > tolerance || math.Abs(cost-dual) > tolerance {
				t.Fatalf("the solution costs %v, the duals prove %v, and Cost says %v", primal, dual, cost)
			}
		}
	}
}

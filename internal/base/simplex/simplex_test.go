package simplex_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/simplex"
)

// A solution and feasible duals of the same cost prove each other optimal.
func TestSolutionAndDualsCertifyEachOther(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		rows := make([]simplex.Row, 2+random.IntN(20))
		var columns []*simplex.Column[int]
		for range 40 {
			c := &simplex.Column[int]{Cost: float64(random.IntN(9))}
			for range 1 + random.IntN(6) {
				c.Rows = append(c.Rows, int32(random.IntN(len(rows))))
			}
			columns = append(columns, c)
		}
		// Each program after the first has other rows, and starts from the solution before.
		var lp simplex.LP[int]
		for round := range 3 {
			for i := range rows {
				least := float64(random.IntN(5))
				rows[i] = simplex.Row{
					Least: least, Most: least + float64(random.IntN(3)), Under: float64(random.IntN(20)), Over: float64(random.IntN(4)),
					Tight: round > 0 && lp.Tight(i), Seed: i,
				}
			}
			lp.Reset(rows, columns)
			for !lp.Solve(10) {
			}
			certify(t, &lp, rows)
		}
	}
}

func certify(t *testing.T, lp *simplex.LP[int], rows []simplex.Row) {
	const tolerance = 1e-2
	primal, dual, sums := 0.0, 0.0, make([]float64, len(rows))
	for _, c := range lp.Columns {
		reduced := c.Cost
		for _, i := range c.Rows {
			sums[i] += c.Value
			reduced -= lp.Dual(int(i))
		}
		if primal += c.Cost * c.Value; c.Value < -1e-6 || reduced < -1e-6 {
			t.Fatalf("a column has the value %v and the reduced cost %v", c.Value, reduced)
		}
	}
	for i, row := range rows {
		y := lp.Dual(i)
		primal += row.Under*max(row.Least-sums[i], 0) + row.Over*max(sums[i]-row.Most, 0)
		if dual += min(y*row.Least, y*row.Most); y > row.Under+1e-6 || y < -row.Over-1e-6 {
			t.Fatalf("row %d has the dual %v", i, y)
		}
	}
	if math.Abs(primal-dual) > tolerance || math.Abs(lp.Cost()-dual) > tolerance {
		t.Fatalf("the solution costs %v, the duals prove %v, and Cost says %v", primal, dual, lp.Cost())
	}
}

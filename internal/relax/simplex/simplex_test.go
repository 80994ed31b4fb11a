package simplex_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/simplex"
)

type column = simplex.Column[int]

// A solution and duals of the same cost prove each other optimal.
func TestSolutionAndDualsCertifyEachOther(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var lp simplex.LP[int]
	for trial := range 150 {
		size := 2 + random.IntN(20)
		if trial%50 == 0 {
			size = 200 // which outgrows the inverse, and makes it anew
		}
		var columns []*column
		tight := make([]bool, size)
		// Each program after the first has other rows, and starts from the solution before.
		for range 3 {
			rows := make([]simplex.Row, size)
			for i := range rows {
				rows[i] = drawRow(random)
				rows[i].Tight, rows[i].Seed = tight[i], i*(trial%2)
			}
			lp.Reset(rows, columns)
			for range 3 * size {
				lp.Add(drawColumn(random, size))
				lp.Solve(random.IntN(9))
				lp.Trim(size)
			}
			for !lp.Solve(10) {
			}
			certify(t, &lp, rows, 1e-5+float64(trial%2*size)*1e-4)
			for i := range tight {
				tight[i] = lp.Tight(i)
			}
			columns = lp.Columns
		}
	}
}

func drawRow(random *rand.Rand) simplex.Row {
	at, under := float64(random.IntN(5)), float64(random.IntN(20))
	if random.IntN(4) == 0 {
		return simplex.Range(at, math.Inf(1), under, 0)
	}
	row := simplex.Row{Slopes: []float64{-under}}
	for ; len(row.Breaks) == 0 || row.Slopes[len(row.Breaks)] < 0; at += float64(random.IntN(3)) {
		row.Slopes = append(row.Slopes, row.Slopes[len(row.Breaks)]+float64(random.IntN(12)))
		row.Breaks = append(row.Breaks, at)
	}
	return row
}

func drawColumn(random *rand.Rand, rows int) *column {
	c := &column{Cost: float64(random.IntN(9))}
	for range 1 + random.IntN(8) {
		c.Rows = append(c.Rows, int32(random.IntN(rows)))
		c.Coefs = append(c.Coefs, float64(random.IntN(7)-3))
	}
	if random.IntN(2) == 0 {
		c.Coefs = nil
	}
	return c
}

func exact(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

// addProduct adds a × b to a sum.
func addProduct(sum *big.Rat, a float64, b *big.Rat) { sum.Add(sum, new(big.Rat).Mul(exact(a), b)) }

func rounded(x *big.Rat) float64 {
	f, _ := x.Float64()
	return f
}

// rowCost returns the cost of a sum, but for a constant.
func rowCost(row simplex.Row, sum *big.Rat) *big.Rat {
	cost := new(big.Rat)
	addProduct(cost, row.Slopes[0], sum)
	for k, at := range row.Breaks {
		if !math.IsInf(at, 1) && sum.Cmp(exact(at)) > 0 {
			addProduct(cost, row.Slopes[k+1]-row.Slopes[k], new(big.Rat).Sub(sum, exact(at)))
		}
	}
	return cost
}

// cheapest returns the least cost at a breakpoint, where each unit of the sum has a price too.
func cheapest(row simplex.Row, price float64) *big.Rat {
	var costs []*big.Rat
	for _, at := range row.Breaks {
		if !math.IsInf(at, 1) {
			costs = append(costs, rowCost(row, exact(at)))
			addProduct(costs[len(costs)-1], price, exact(at))
		}
	}
	return slices.MinFunc(costs, (*big.Rat).Cmp)
}

// certify works out the costs of the solution and of the duals in exact arithmetic.
func certify(t *testing.T, lp *simplex.LP[int], rows []simplex.Row, gap float64) {
	const tolerance = 1e-6
	var primal, dual big.Rat
	sums := make([]big.Rat, len(rows))
	for _, c := range lp.Columns {
		reduced := exact(c.Cost)
		for k, i := range c.Rows {
			addProduct(&sums[i], c.Coef(k), exact(c.Value))
			addProduct(reduced, -c.Coef(k), exact(lp.Dual(int(i))))
		}
		addProduct(&primal, c.Cost, exact(c.Value))
		if c.Value < -tolerance || rounded(reduced) < -tolerance {
			t.Fatalf("a column has the value %v and the reduced cost %v", c.Value, rounded(reduced))
		}
	}
	for i, row := range rows {
		y, minimum := lp.Dual(i), cheapest(row, 0)
		primal.Add(&primal, rowCost(row, &sums[i])).Sub(&primal, minimum)
		dual.Add(&dual, cheapest(row, y)).Sub(&dual, minimum)
		if y > -row.Slopes[0]+tolerance || y < -row.Slopes[len(row.Breaks)]-tolerance || math.Abs(lp.Sum(i)-rounded(&sums[i])) > tolerance {
			t.Fatalf("row %d has the dual %v and the sum %v, which is truly %v", i, y, lp.Sum(i), rounded(&sums[i]))
		}
	}
	if !(math.Abs(rounded(&primal)-rounded(&dual)) <= gap && math.Abs(lp.Cost()-rounded(&dual)) <= gap) {
		t.Fatalf("the solution costs %v, the duals prove %v, and Cost says %v", rounded(&primal), rounded(&dual), lp.Cost())
	}
}

package vector

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestMinPlusGivesWhatTheLoopInGoDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	from, prices := make([]float64, 200), make([]float64, 9)
	for _, numbers := range [][]float64{from, prices} {
		for k := range numbers {
			numbers[k] = random.NormFloat64()
		}
	}
	for _, width := range []int{1, 8, 16, 24, 40} {
		for _, gap := range []int{0, 4, 12} {
			ends, edges := []int32{0}, []Edge{}
			for range 20 {
				for range random.IntN(4) {
					edges = append(edges, Edge{random.Int32N(150), random.Int32N(9)})
				}
				ends = append(ends, int32(len(edges)))
			}
			got, want := make([]float64, 21*(width+gap)), make([]float64, 21*(width+gap))
			MinPlus(got, from, prices, ends, edges, width, gap)
			if minPlus(want, from, prices, ends, edges, width, gap); !slices.Equal(got, want) {
				t.Errorf("width %d, gap %d: got %v, want %v", width, gap, got, want)
			}
		}
	}
}

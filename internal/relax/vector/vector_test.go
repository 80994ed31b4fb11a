package vector

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestBothVersionsGiveTheSameBits(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	draw := func(n int) (v []float64) {
		for range n {
			v = append(v, random.NormFloat64())
		}
		return v
	}
	for n := range 70 {
		got, from := draw(Padded(n)), draw(Padded(n))
		want := slices.Clone(got)
		AddScaled(got, from, 0.3)
		addScaled(want, from, 0.3)
		if !slices.Equal(got, want) {
			t.Errorf("%d elements: got %v, want %v", n, got, want)
		}
		lines, stride := n%5, Padded(n)+3
		with, factors := draw(Padded(n)), draw(lines)
		got = draw(lines*stride + lines)
		want = slices.Clone(got)
		Eliminate(got, stride, from, with, factors, got[lines*stride:])
		eliminate(want, stride, from, with, factors, want[lines*stride:])
		if !slices.Equal(got, want) {
			t.Errorf("%d elements: got %v, want %v", n, got, want)
		}
	}
}

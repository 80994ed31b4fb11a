package price

import (
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/vector"
)

// fill prices each arc, and fills the table from the end. It returns a margin for rounding.
func (l *labeller) fill(w *Worker, tolls []float64, rates []rate) (margin float64) {
	w.cellTolls = append(w.cellTolls[:0], tolls[:l.Cells()]...)
	largest := l.Heaviest
	var others []looseCounter // whose amounts are not by cell
	for _, c := range l.loose {
		rate := rates[c.id].price
		largest += 2 * math.Abs(rate) * float64(c.left[0].most)
		if rate != 0 && c.byCell == nil {
			others = append(others, c)
		}
		for k := 0; rate != 0 && k < len(c.byCell); k++ {
			w.cellTolls[int(c.firstCell)+k] += rate * float64(c.byCell[k])
		}
	}
	w.arcTolls = slices.Grow(w.arcTolls[:0], len(l.arcs))[:len(l.arcs)]
	w.table = slices.Grow(w.table[:0], l.offsets[l.vertices()])[:l.offsets[l.vertices()]]
	end, elements := l.vertices()-1, 0
	for k := range l.bands[end].width() {
		w.table[l.offsets[end]+int(k)] = l.wide.fine(l.bands[end].least + k)
	}
	for v := end - 1; v >= 0; v-- {
		band, own := l.bands[v], w.table[l.offsets[v]:l.offsets[v+1]]
		for k := range own {
			own[k] = math.Inf(1)
		}
		for k := l.ends[v]; k < l.ends[v+1]; k++ {
			a := &l.arcs[k]
			toll := a.cost + w.cellTolls[a.cell]
			for _, c := range others {
				toll += rates[c.id].price * float64(c.amount(a))
			}
			w.arcTolls[k] = toll
			amount, next := l.wide.amount(a), l.bands[a.to]
			if least, most := max(band.least, next.least-amount), min(band.most, next.most-amount); least <= most && toll < math.MaxFloat64 {
				vector.Lower(own[least-band.least:most-band.least+1], w.table[l.offsets[a.to]+int(least+amount-next.least):], toll)
				elements += int(most - least)
			}
		}
	}
	w.work += float64(elements/6 + len(w.table)/3 + 7*len(l.arcs) + l.Cells()*(2+len(l.loose))/2)
	return (largest + magnitude(tolls[:l.Cells()])) * float64(l.Length+len(l.loose)+1) * roundoff
}

// toEnd returns the table's entry for a vertex and a sum of the wide counter.
func (l *labeller) toEnd(w *Worker, v vertex, sum int64) float64 {
	if band := l.bands[v]; band.least <= sum && sum <= band.most {
		return w.table[l.offsets[v]+int(sum-band.least)]
	}
	return math.Inf(1)
}

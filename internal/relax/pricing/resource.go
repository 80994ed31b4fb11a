package pricing

import (
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/convex"
)

// A Resource adds up an amount along a path, and wants the sum in a range: it is one of a row's sums, the weight
// in a rule that is not paid, or the row's cost. It never changes, and rows that have the same one share it.
type Resource struct {
	// Convex is at most the cost of each sum, and mostly equal to it.
	Convex *convex.Function
	// Usual is the mean of its amounts that are not 0.
	Usual float64
	// Positions is how many positions may have an amount.
	Positions int

	// An arc adds the amounts of its cell and of its tag, and perhaps its cost. Their common divisor is taken out.
	byCell    []int64 // from firstCell on
	firstCell Var
	cells     []Var // that have an amount
	byTag     []int64
	ofCost    bool
	unit      int64

	span // The sum must be in this range.
	sum  *model.Sum
	step grammar.Weight
}

// newResource returns the resource of a sum, whose terms add to the amounts by tag.
func (d *Decomposition) newResource(s *model.Sum, byTag []int64) *Resource {
	r := &Resource{sum: s, step: d.Step, byTag: byTag}
	for k, t := range s.Terms {
		cell := d.Cell(int(t.Position), t.Letter)
		if k == 0 {
			r.firstCell = cell
		}
		r.byCell = append(r.byCell, make([]int64, int(cell-r.firstCell)-len(r.byCell))...)
		r.byCell = append(r.byCell, t.Amount)
		r.cells = append(r.cells, cell)
	}
	for _, amount := range slices.Concat(r.byCell, r.byTag) {
		r.unit = decimal.GCD(r.unit, amount)
	}
	r.unit = max(r.unit, 1)
	var sum, count float64
	for _, amounts := range [][]int64{r.byCell, r.byTag} {
		for k := range amounts {
			amounts[k] /= r.unit
			sum += float64(amounts[k])
			count += float64(min(amounts[k], 1))
		}
	}
	r.Usual = max(sum/max(count, 1), 1)
	r.Positions = d.Length
	if len(s.Terms) > 0 {
		r.Positions = int(s.Terms[len(s.Terms)-1].Position-s.Terms[0].Position) + 1
	}
	r.span = span{(max(s.Least, 0) + r.unit - 1) / r.unit, s.Most / r.unit}
	r.Convex = d.Convex(s, r.unit)
	return r
}

// costResource returns the resource that keeps a row's cost within its bound.
func (d *Decomposition) costResource(class *model.RowSpec) *Resource {
	s := &model.Sum{Most: int64(class.Bound / d.Step), Reach: math.MaxInt64}
	r := &Resource{sum: s, step: d.Step, ofCost: true, unit: 1, span: span{0, s.Most}, Convex: d.Convex(s, 1)}
	r.Usual = max(float64(s.Most)/float64(d.Length), 1)
	r.Positions = d.Length
	for cell, w := range slices.Concat(class.Costs...) {
		r.byCell = append(r.byCell, int64(w/d.Step))
		if w > 0 {
			r.cells = append(r.cells, Var(cell))
		}
	}
	return r
}

// Cost returns what a sum costs, which is infinite outside the range.
func (r *Resource) Cost(sum int64) float64 {
	switch {
	case sum < r.least || sum > r.most:
		return math.Inf(1)
	case r.hard():
		return 0
	}
	return float64(r.sum.Cost(sum*r.unit) / r.step)
}

func (r *Resource) hard() bool { return len(r.sum.Penalties) == 0 }

// idle reports whether all sums in a span are free.
func (r *Resource) idle(sums span) bool { return r.Cost(sums.least)+r.Cost(sums.most) == 0 }

func (r *Resource) ofCell(cell Var) int64 {
	if k := uint(cell - r.firstCell); k < uint(len(r.byCell)) {
		return r.byCell[k]
	}
	return 0
}

func (r *Resource) ofLetterClass(l *letterClass) int64 {
	switch {
	case r.byTag != nil:
		return r.byTag[l.tag]
	case r.ofCost:
		return int64(min(l.cost, 1<<60))
	}
	return 0
}

func (r *Resource) amount(l *letterClass, cell Var) int64 { return r.ofLetterClass(l) + r.ofCell(cell) }

// amounts returns the span of the amounts of a letter class's cells.
func (r *Resource) amounts(l *letterClass) span {
	amounts := noSpan
	for _, cell := range l.cells {
		amounts.cover(span{}, r.amount(l, cell))
	}
	return amounts
}

// split returns the parts of a letter class in each of which all cells have the same amount.
func (r *Resource) split(l letterClass) (parts []letterClass) {
	if r.amounts(&l).width() == 1 {
		return []letterClass{l}
	}
	for _, cell := range l.cells {
		k := slices.IndexFunc(parts, func(part letterClass) bool { return r.ofCell(part.cells[0]) == r.ofCell(cell) })
		if k < 0 {
			k = len(parts)
			parts = append(parts, letterClass{cost: l.cost, tag: l.tag})
		}
		parts[k].cells = append(parts[k].cells, cell)
	}
	return parts
}

// letterClassAmounts returns the amounts of each letter class of a layer.
func (r *Resource) letterClassAmounts(amounts []span, l *layer) []span {
	amounts = sized(amounts, len(l.letterClasses))
	for k := range l.letterClasses {
		amounts[k] = r.amounts(&l.letterClasses[k])
	}
	return amounts
}

// remaining returns the sums of the paths from each vertex to the end, by position and vertex.
func (g graph) remaining(r *Resource) [][]span {
	left, count := make([][]span, len(g)+1), 0
	for i := range g {
		count += g[i].vertices()
	}
	all := slices.Repeat([]span{noSpan}, count)
	left[len(g)] = []span{{}}
	var amounts []span
	for i := len(g) - 1; i >= 0; i-- {
		left[i] = all[:g[i].vertices()]
		all = all[g[i].vertices():]
		amounts = r.letterClassAmounts(amounts, &g[i])
		for v := range left[i] {
			for _, a := range g[i].from(int32(v)) {
				left[i][v].coverSum(left[i+1][a.to], amounts[a.letterClass])
			}
		}
	}
	return left
}

// A usage says how the paths of a graph use a resource.
type usage struct {
	*Resource
	left  []span  // by position: what the rest of a word can add
	bands []span  // by position: the sums that a path can have there, and still end in the range
	width float64 // how many different sums matter at an arc, on average
}

func (g graph) usage(r *Resource) *usage {
	u := &usage{Resource: r, left: slices.Repeat([]span{noSpan}, len(g)+1), bands: slices.Repeat([]span{noSpan}, len(g)+1)}
	left := g.remaining(r)
	bands := make([]span, g.vertices(0))
	var next, amounts []span
	for i := range left {
		if i < len(g) {
			next = sized(next, g.vertices(i+1))
			amounts = r.letterClassAmounts(amounts, &g[i])
		}
		for v := range next {
			next[v] = noSpan
		}
		for v, band := range bands {
			if left[i][v].width() == 0 {
				continue
			}
			u.left[i].cover(left[i][v], 0)
			band.least = max(band.least, r.least-left[i][v].most)
			band.most = min(band.most, r.most-left[i][v].least)
			if band.width() == 0 {
				continue
			}
			u.bands[i].cover(band, 0)
			if i == len(g) {
				continue
			}
			for _, a := range g[i].from(int32(v)) {
				next[a.to].coverSum(band, amounts[a.letterClass])
				if left[i][v].width() > 1 {
					u.width += float64(band.width())
				}
			}
		}
		bands, next = next, bands
	}
	u.width = max(u.width/float64(max(g.arcs(), 1)), 1)
	return u
}

// fold returns the graph whose paths keep to a resource and pay for it, or nil beyond mostArcs.
func (g graph) fold(r *Resource, mostArcs int) graph {
	const settled = -1 // in place of a sum that no longer matters
	left := g.remaining(r)
	return g.times(machine{start: anyStart, split: r.split, step: func(i int, sum int64, to int32, l *letterClass) (int64, float64, bool) {
		if sum == settled {
			return settled, 0, true
		}
		sum += r.amount(l, l.cells[0])
		final := (span{sum + left[i+1][to].least, sum + left[i+1][to].most})
		switch {
		case final.most < r.least || final.least > r.most:
			return 0, 0, false
		case final.width() == 1 || r.idle(final):
			return settled, r.Cost(final.least), true
		}
		return sum, 0, true
	}}, mostArcs)
}

// A span is the whole numbers from least to most. No amount is negative.
type span struct{ least, most int64 }

// far is where the ends of a span stop. Its triple does not wrap.
const far = 1 << 61

var noSpan = span{far, -far}

func (s span) width() int64 { return max(s.most-s.least, -1) + 1 }

// cover widens s to hold another span, moved by an offset.
func (s *span) cover(other span, offset int64) { s.coverSum(other, span{offset, offset}) }

// coverSum widens s to hold the sums of two others, which are not empty.
func (s *span) coverSum(a, b span) {
	s.least = min(s.least, a.least+b.least)
	s.most = min(max(s.most, a.most+b.most), far)
}

package clausal

import (
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// A sequence is what each position adds to the windows of a sliding count.
type sequence struct {
	*order.Builder
	windows []model.Sum
	first   int // the position of the first cell
	width   int // of the widest window
	cells   []order.Int
	tops    []int64 // tops[k] is the most that the first k cells come to
}

// postWindows posts the windows of a sliding count on a row, and returns integers that are at least their penalties.
func postWindows(b *order.Builder, f *model.Frame, windows []model.Sum, row int, x Letters) (costs []order.Int) {
	q := newSequence(b, f, windows, row, x)
	if q.isTwoSided() && q.partialSumClauses() <= float64(b.MaxClauses/partialSumShare/f.Rows) {
		q.postPartialSums()
		return nil
	}
	lackingCells := make([]order.Int, len(q.cells))
	for k, v := range q.cells {
		lackingCells[k] = mirror(v, q.top(k, k+1))
	}
	held := q.newStairs(q.cells)
	lacking := q.newStairs(lackingCells)
	for k := range windows {
		s := &windows[k]
		from, to := freeRange(s)
		top := q.top(q.span(s))
		if from > s.Floor {
			lacking.expect(top, top-from, top-s.Least)
		}
		if to < s.Reach {
			held.expect(top, to, s.Most)
		}
	}
	for k := 0; k < len(windows) && b.Err() == nil; k++ {
		s := &windows[k]
		t := tally{top: q.top(q.span(s))}
		t.postRange(s, held.adder(q.span(s)), lacking.adder(q.span(s)))
		costs = append(costs, t.costs(s.Penalties)...)
	}
	return costs
}

func newSequence(b *order.Builder, f *model.Frame, windows []model.Sum, row int, x Letters) *sequence {
	q := &sequence{Builder: b, windows: windows, first: windows[0].First, tops: []int64{0}}
	at := map[model.Cell][]model.Term{}
	for k := range windows {
		q.width = max(q.width, windows[k].End-windows[k].First)
		for cell, terms := range f.Cells(&windows[k], row) {
			at[cell] = terms
		}
	}
	amounts := map[model.Cell]order.Int{} // a cell comes twice where the windows wrap
	for i := q.first; i < windows[len(windows)-1].End; i++ {
		cell := f.Locate(row, i)
		if _, known := amounts[cell]; !known {
			amounts[cell] = cellAmount(b, at[cell], x[cell.Row][cell.Position])
		}
		q.cells = append(q.cells, amounts[cell])
		q.tops = append(q.tops, q.tops[i-q.first]+largest(at[cell]))
	}
	return q
}

// span returns the cells of a window.
func (q *sequence) span(s *model.Sum) (first, end int) { return s.First - q.first, s.End - q.first }

func (q *sequence) top(first, end int) int64 { return q.tops[end] - q.tops[first] }

// Stairs add up windows that share their partial sums. The cells are cut into segments as wide as a window, which
// is then the end of one segment and the start of the next. So the size is that of two counters over the row, and where
// the windows are bounded at one end alone, unit propagation is domain consistent.
type stairs struct {
	*sequence
	terms []order.Int
	spare int64 // a partial sum that is this far below its top cannot matter
	most  int64
	sums  map[[2]int]order.Int
}

func (q *sequence) newStairs(terms []order.Int) *stairs {
	return &stairs{sequence: q, terms: terms, sums: map[[2]int]order.Int{}}
}

// expect announces a window that is to be added up.
func (s *stairs) expect(top, loose, most int64) {
	s.spare = max(s.spare, top-loose)
	s.most = max(s.most, most)
}

func (s *stairs) adder(first, end int) adder {
	return func(loose, most int64) order.Int {
		cut := min((first+s.width-1)/s.width*s.width, end)
		return s.Sum([]order.Int{s.run(cut, first), s.run(cut, end)}, loose, most)
	}
}

// run returns the sum of the terms between two places, adding them one by one from the anchor on.
func (s *stairs) run(anchor, to int) order.Int {
	if to == anchor {
		return constant(0)
	}
	sum, known := s.sums[[2]int{anchor, to}]
	if known {
		return sum
	}
	before, last := to-1, to-1
	if to < anchor {
		before, last = to+1, to
	}
	loose := s.top(min(anchor, to), max(anchor, to)) - s.spare
	sum = s.Sum([]order.Int{s.run(anchor, before), s.terms[last]}, loose, s.most)
	s.sums[[2]int{anchor, to}] = sum
	return sum
}

// partialSumShare is how many times over the limit on clauses must hold the partial sums of a count in all rows.
const partialSumShare = 5

// isTwoSided reports whether the windows are hard, are bounded at both ends, and count each letter alike.
func (q *sequence) isTwoSided() bool {
	var below, above, soft bool
	for _, s := range q.windows {
		below = below || s.Least > s.Floor
		above = above || s.Most < s.Reach
		soft = soft || len(s.Penalties) > 0
	}
	unit := q.unit()
	uneven := func(v order.Int) bool {
		return slices.ContainsFunc(v.Values, func(n int64) bool { return n != 0 && n != unit })
	}
	return below && above && !soft && !slices.ContainsFunc(q.cells, uneven)
}

// unit returns the most that a cell adds.
func (q *sequence) unit() int64 {
	unit := int64(1)
	for k := range q.cells {
		unit = max(unit, q.top(k, k+1))
	}
	return unit
}

// partialSumClauses returns about how many clauses postPartialSums posts, from a window in the middle.
func (q *sequence) partialSumClauses() (clauses float64) {
	s := &q.windows[len(q.windows)/2]
	values := float64(min(s.Most, s.Reach-s.Least)/q.unit() + 1)
	if math.Pow(float64(q.width), 2) > float64(q.MaxClauses) {
		return math.Inf(1)
	}
	for left := 1; left < q.width; left++ {
		for right := 1; left+right <= q.width; right++ {
			clauses += 2 * min(float64(left+1), values) * min(float64(right+1), values)
		}
	}
	return clauses * float64(len(q.cells))
}

// postPartialSums posts an integer for each stretch within a window, which is the sum of its two parts wherever it is
// split. This is the encoding PS of Brand, Narodytska, Quimper, Stuckey and Walsh, "Encodings of the SEQUENCE Constraint".
// Unit propagation is domain consistent on it, which it is not on windows with two ends that are posted one by one.
func (q *sequence) postPartialSums() {
	sums := make([][]order.Int, len(q.cells)) // by first cell, and length less 1
	unit := q.unit()
	for first := len(q.cells) - 1; first >= 0 && q.Err() == nil; first-- {
		sums[first] = []order.Int{q.cells[first]}
		for end := first + 2; end <= min(first+q.width, len(q.cells)); end++ {
			var values []int64
			least, most := q.rangeOf(first, end)
			for v := (least + unit - 1) / unit * unit; v <= most; v += unit {
				values = append(values, v)
			}
			sum := q.NewInt(values, order.True)
			for split := first + 1; split < end; split++ {
				q.equalSum(sum, sums[first][split-first-1], sums[split][end-split-1])
			}
			sums[first] = append(sums[first], sum)
		}
	}
	for k := 0; k < len(q.windows) && q.Err() == nil; k++ {
		s := &q.windows[k]
		first, end := q.span(s)
		q.Clause(sums[first][end-first-1].AtLeast(s.Least))
		q.Clause(sums[first][end-first-1].AtMost(s.Most))
	}
}

// rangeOf returns what the windows around a stretch leave for its sum.
func (q *sequence) rangeOf(first, end int) (least, most int64) {
	most = q.top(first, end)
	k, _ := slices.BinarySearchFunc(q.windows, end+q.first, func(s model.Sum, end int) int { return s.End - end })
	for ; k < len(q.windows) && q.windows[k].First-q.first <= first; k++ {
		s := &q.windows[k]
		least = max(least, s.Least-q.top(q.span(s))+q.top(first, end))
		most = min(most, s.Most)
	}
	return least, most
}

// equalSum posts sum = x + y, for integers whose values are evenly spaced.
func (q *sequence) equalSum(sum, x, y order.Int) {
	q.AtLeastSum(sum, x, y, 0)
	for i, xv := range x.Values {
		for j, yv := range y.Values {
			q.Implies(x.Lits[i], y.Lits[j].Not(), sum.AtMost(xv+yv))
		}
	}
}

package price

import (
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/queue"
)

// A label is a path from the start of a trellis.
type label struct {
	parent, arc int32
	vertex      vertex
	wide        int64
	tolled      float64 // its arcs
	promise     float64 // that, and the table's way to the end
}

// beam is the memory of a search with labels.
type beam struct {
	labels     []label
	sums, next []int64 // of the loose counters, for each label of the last layer
	offspring  []label
	order      queue.Min[float64, int32] // of the offspring
	seen       map[uint64]int32
}

// beamWidth is how many labels a search keeps at each position. It grows with the effort, and when no word is found.
const beamWidth = 12

// cheapest follows the table, and searches with labels if that breaks a loose counter or pays for one. The
// table gives a bound, and so does the search: the cheapest of what it has found and what it has given up.

func (l *labeller) cheapest(w *Worker, tolls []float64, effort int) answer {
	if len(l.arcs) == 0 {
		return answer{lower: math.Inf(1)}
	}
	const mostTries = 25
	best, found := answer{lower: math.Inf(-1)}, math.Inf(1)
	consider := func(c *Column) {
		if c != nil && c.Tolled(tolls) < found {
			best.column, found = c, c.Tolled(tolls)
		}
	}
	rates := w.ratesOf(l.kind, len(l.counters))
	for try := 0; try <= max(effort, 0) || best.column == nil && effort != roughly && try < mostTries; try++ {
		margin, base := l.fill(w, tolls, rates), 0.0
		for _, c := range l.loose {
			base += c.cheapestAt(rates[c.id].price, c.left[0])
		}
		relaxed := base + l.toEnd(w, 0, 0)
		if math.IsInf(relaxed, 1) {
			return answer{lower: relaxed}
		}
		sums, traced := l.trace(w)
		if best.cells = traced.Marks; l.settle(traced, sums) {
			consider(traced)
		}
		lower := relaxed
		if found > relaxed+1e-7 && effort != roughly {
			column, unseen := l.search(w, beamWidth<<min(2*effort+try/4, 8), found-base)
			consider(column)
			lower = max(lower, min(found, unseen+base))
		}
		best.lower = max(best.lower, lower-margin)
		l.adjust(rates, sums, tolls)
		if lower >= found-1e-7 {
			break
		}
	}
	return best
}

// trace follows the table from the start, and returns the sums of the loose counters and the word, which may break them.
func (l *labeller) trace(w *Worker) (sums []int64, column *Column) {
	sums, column = make([]int64, len(l.loose)), &Column{Kind: l.kind, Marks: make([]Mark, l.Length)}
	var v vertex
	var wide int64
	for i := range column.Marks {
		var best *arc
		least, ties := math.Inf(1), 0
		for k := l.ends[v]; k < l.ends[v+1]; k++ {
			a := &l.arcs[k]
			switch toll := w.arcTolls[k] + l.toEnd(w, a.to, wide+l.wide.amount(a)); {
			case toll < least-1e-10:
				best, least, ties = a, toll, 1
			case toll < least+1e-10:
				if ties++; w.Random.IntN(ties) == 0 {
					best = a
				}
			}
		}
		for k, c := range l.loose {
			sums[k] += c.amount(best)
		}
		v, wide, column.Marks[i] = best.to, wide+l.wide.amount(best), best.cell
		column.Cost += best.cost
	}
	column.Cost += l.wide.fine(wide)
	w.work += float64(l.Length * (30 + 3*l.letters + 3*len(l.loose)))
	return sums, column
}

// settle adds the fines of the loose counters to a column, and reports whether it is legal.
func (l *labeller) settle(column *Column, sums []int64) (legal bool) {
	for k, c := range l.loose {
		column.Cost += c.fine(sums[k])
	}
	return column.Cost < math.MaxFloat64 && column.Cost <= math.Nextafter(l.steps(l.Kinds[l.kind].Bound), math.Inf(1))
}

// search keeps the most promising labels at each position, up to width. It returns the cheapest legal word that
// it finds among those that promise less than most, and the least promise that it has given up.
func (l *labeller) search(w *Worker, width int, most float64) (best *Column, unseen float64) {
	b, count := &w.beam, len(l.loose)
	b.labels, b.sums, unseen = append(b.labels[:0], label{parent: -1}), append(b.sums[:0], make([]int64, count)...), math.Inf(1)
	first := 0
	for i := range l.Length {
		l.extend(w, first, most)
		b.next = b.next[:0]
		clear(b.seen)
		end := len(b.labels)
		for b.order.Len() > 0 {
			_, k := b.order.Pop()
			child := b.offspring[k]
			if len(b.labels)-end == width {
				unseen = min(unseen, child.promise)
				break
			}
			l.admit(b, child, first, end, i)
		}
		w.work += float64(25*len(b.offspring) + (60+4*count)*(len(b.labels)-end) + 100)
		first, b.sums, b.next = end, b.next, b.sums
	}
	least := math.Inf(1)
	rates := w.ratesOf(l.kind, len(l.counters))
	for k, last := range b.labels[first:] {
		value, sums := last.promise, b.sums[k*count:(k+1)*count]
		for j, c := range l.loose {
			value += c.fine(sums[j]) - rates[c.id].price*float64(sums[j])
		}
		if value >= least {
			continue
		}
		if column := l.column(b, last); l.settle(column, sums) {
			best, least = column, value
		} else {
			unseen = min(unseen, last.promise)
		}
	}
	return best, unseen
}

// extend makes the offspring of the labels from first on.
func (l *labeller) extend(w *Worker, first int, most float64) {
	b := &w.beam
	b.offspring = b.offspring[:0]
	b.order.Clear()
	for at := first; at < len(b.labels); at++ {
		parent := &b.labels[at]
		for k := l.ends[parent.vertex]; k < l.ends[parent.vertex+1]; k++ {
			a := &l.arcs[k]
			child := label{parent: int32(at), arc: k, vertex: a.to, wide: parent.wide + l.wide.amount(a), tolled: parent.tolled + w.arcTolls[k]}
			if child.promise = child.tolled + l.toEnd(w, a.to, child.wide); child.promise < most {
				b.order.Push(child.promise, int32(len(b.offspring)))
				b.offspring = append(b.offspring, child)
			}
		}
	}
}

// admit adds a label to the layer that starts at end, unless it cannot keep to the loose counters or a cheaper one is just like it.
func (l *labeller) admit(b *beam, child label, first, end, position int) {
	count, start := len(l.loose), len(b.next)
	hash := uint64(child.vertex)<<32 + uint64(child.wide)
	for k, c := range l.loose {
		sum := b.sums[(int(child.parent)-first)*count+k] + c.amount(&l.arcs[child.arc])
		if left := c.left[position+1]; sum+left.least > c.most || sum+left.most < c.least {
			b.next = b.next[:start]
			return
		}
		b.next, hash = append(b.next, sum), hash*0x9e3779b97f4a7c15+uint64(sum)
	}
	if k, ok := b.seen[hash]; ok {
		twin := b.labels[end+int(k)]
		if twin.vertex == child.vertex && twin.wide == child.wide && slices.Equal(b.next[int(k)*count:][:count], b.next[start:]) {
			b.next = b.next[:start]
			return
		}
	}
	b.seen[hash] = int32(len(b.labels) - end)
	b.labels = append(b.labels, child)
}

// column returns the word of a label at the end, without the fines of the loose counters.
func (l *labeller) column(b *beam, last label) *Column {
	column := &Column{Kind: l.kind, Cost: l.wide.fine(last.wide), Marks: make([]Mark, l.Length)}
	for i := l.Length - 1; i >= 0; i, last = i-1, b.labels[last.parent] {
		column.Marks[i] = l.arcs[last.arc].cell
		column.Cost += l.arcs[last.arc].cost
	}
	return column
}

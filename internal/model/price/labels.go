package price

import (
	"math"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/queue"
)

// A label is a path from the start of a trellis.
type label struct {
	parent, arc int32
	vertex      vertex
	wide        int64
	tolled      float64 // its arcs
	promise     float64 // that, the table's way to the end, and the fines that the table does not foresee
}

// beam is the memory of a search with labels.
type beam struct {
	labels     []label
	sums, next []int64 // of the loose counters, for each label of the last layer
	offspring  []label
	order      queue.Min[float64, int32] // of the offspring
	seen       map[uint64]int32
	fined      []finedCounter
}

// width returns how many labels a search keeps at each position. That grows with the effort, and when no word is found.
func (l *labeller) width(effort, try int) int {
	const narrowest, mostLabels = 12, 1_000_000
	return max(narrowest<<min(2*effort+try/4, 8), min(narrowest<<(2*effort), mostLabels/l.Length))
}

// search keeps the most promising labels at each position, up to width. It returns the cheapest legal word that
// it finds among those that promise less than most, and the least promise that it has given up.
func (l *labeller) search(w *Worker, width int, most float64) (best *Column, unseen float64) {
	b, count := &w.beam, len(l.loose)
	b.labels, b.sums, unseen = append(b.labels[:0], label{parent: -1}), append(b.sums[:0], make([]int64, count)...), math.Inf(1)
	rates := w.ratesOf(l.kind, len(l.counters))
	b.fined = l.fined(b.fined[:0], rates)
	first := 0
	for i := range l.Length {
		l.extend(w, first, i, most)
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
		w.work += float64((25+8*len(b.fined))*len(b.offspring) + (60+4*count)*(len(b.labels)-end) + 100)
		first, b.sums, b.next = end, b.next, b.sums
	}
	least := math.Inf(1)
	for k, last := range b.labels[first:] {
		value, sums := last.tolled+l.wide.fine(last.wide), b.sums[k*count:(k+1)*count]
		for j, c := range l.loose {
			value += c.netFine(rates[c.id].price, sums[j])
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
func (l *labeller) extend(w *Worker, first, position int, most float64) {
	b := &w.beam
	b.offspring = b.offspring[:0]
	b.order.Clear()
	for at := first; at < len(b.labels); at++ {
		parent, sums := &b.labels[at], b.sums[(at-first)*len(l.loose):]
		for k := l.ends[parent.vertex]; k < l.ends[parent.vertex+1]; k++ {
			a := &l.arcs[k]
			child := label{parent: int32(at), arc: k, vertex: a.to, wide: parent.wide + l.wide.amount(a), tolled: parent.tolled + w.arcTolls[k]}
			child.promise = child.tolled + l.toEnd(w, a.to, child.wide)
			for j := 0; j < len(b.fined) && child.promise < most; j++ {
				c := &b.fined[j]
				child.promise += c.unforeseen(sums[c.index]+c.amount(a), position+1)
			}
			if child.promise < most {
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
		if b.next = append(b.next, sum); !c.paidAt(position + 1) {
			hash = hash*0x9e3779b97f4a7c15 + uint64(sum)
		}
	}
	if k, ok := b.seen[hash]; ok {
		twin := b.labels[end+int(k)]
		if twin.vertex == child.vertex && twin.wide == child.wide && l.alike(b.next[int(k)*count:], b.next[start:], position+1) {
			b.next = b.next[:start]
			return
		}
	}
	b.seen[hash] = int32(len(b.labels) - end)
	b.labels = append(b.labels, child)
}

// alike reports whether two labels have the same sums, where those still matter.
func (l *labeller) alike(a, b []int64, position int) bool {
	for k := range l.loose {
		if a[k] != b[k] && !l.loose[k].paidAt(position) {
			return false
		}
	}
	return true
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

package pricing

import (
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/queue"
)

// A prefix is a path from the start of a graph: a label, in the sense of labelling algorithms.
type prefix struct {
	parent, vertex, label int32
	cell                  Var
	sum                   int64   // of the table's resource
	priced                float64 // its arcs, the least of each dualised resource, and the excess of those that are finished
	promise               float64 // that, the table's way to the end, and the excess of the other resources
}

// A slack is a dualised resource at its present dual. The table takes it to end at the sum that is best at that dual.
type slack struct {
	dual, best float64
	least      float64 // the cost of that sum, plus the dual times the sum
}

// excess returns the least that a word comes to beyond the table's guess, given its sum before a
// position. The cost is convex, so that is at the nearest sum that the word can still reach.
func (s *slack) excess(r *usage, sum int64, position int) float64 {
	left := r.left[position]
	if left.least == left.most {
		return r.Cost(sum+left.least) + s.dual*float64(sum+left.least) - s.least
	}
	nearest := min(max(s.best, float64(sum+left.least)), float64(sum+left.most))
	if nearest == s.best {
		return 0
	}
	return r.Convex.At(nearest) + s.dual*nearest - s.least
}

// A beam is the memory of a search with labels.
type beam struct {
	prefixes   []prefix
	sums, next []int64 // of the dualised resources, for each prefix of the last layer
	offspring  []prefix
	order      queue.Min[float64, int32] // of the offspring
	seen       map[uint64]int32

	uses     []int64   // of the present position: by label, cell and active resource
	usesOf   []int     // by label: 1 + where its uses start, or 0
	excesses []float64 // by resource, of the present parent if it adds nothing
}

// beamWidth returns how many prefixes a search keeps at each position. That grows with the effort, and when no word is found.
func (n *network) beamWidth(effort, try int) int {
	return max(narrowestBeam<<min(2*effort+try/4, 8), min(narrowestBeam<<(2*effort), mostPrefixes/n.Length))
}

// search keeps the most promising prefixes at each position, up to width. It returns the cheapest legal word that
// it finds among those that promise less than most, and the least promise that it has given up.
func (n *network) search(w *Workspace, p *plan, width int, most float64) (best *Column, unseen float64) {
	b, count, root := &w.beam, len(p.dualised), prefix{parent: -1, vertex: n.start}
	for _, s := range w.slack {
		root.priced += s.least
	}
	b.prefixes, b.sums, unseen = append(b.prefixes[:0], root), zeros(b.sums, count), math.Inf(1)
	first := 0
	for i := range n.Length {
		p.extend(w, first, i, most)
		b.next = b.next[:0]
		clear(b.seen)
		end := len(b.prefixes)
		for b.order.Len() > 0 {
			_, k := b.order.Pop()
			child := b.offspring[k]
			if len(b.prefixes)-end == width {
				unseen = min(unseen, child.promise)
				break
			}
			p.admit(w, child, b.sums[(int(child.parent)-first)*count:][:count], end, i)
		}
		w.Work += float64((25+2*len(p.active[i]))*len(b.offspring) + (60+2*count)*(len(b.prefixes)-end) + 100)
		first, b.sums, b.next = end, b.next, b.sums
	}
	for _, last := range b.prefixes[first:] { // from the cheapest on
		if column := n.columnOf(b, p, last); column != nil {
			return column, unseen
		}
		unseen = min(unseen, last.promise)
	}
	return nil, unseen
}

// extend makes the offspring of the prefixes from first on.
func (p *plan) extend(w *Workspace, first, position int, most float64) {
	b, layer, block := &w.beam, &p.graph[position], &p.blocks[position]
	b.offspring = b.offspring[:0]
	b.order.Clear()
	b.uses, b.usesOf, b.excesses = b.uses[:0], zeros(b.usesOf, len(layer.labels)), sized(b.excesses, len(p.dualised))
	for at := first; at < len(b.prefixes); at++ {
		parent, sums := &b.prefixes[at], b.sums[(at-first)*len(p.dualised):]
		for _, j := range p.active[position] {
			b.excesses[j] = w.slack[j].excess(p.dualised[j].usage, sums[j], position+1)
		}
		for _, a := range layer.from(parent.vertex) {
			sum := parent.sum + block.amounts[a.label]
			toEnd := p.toEnd(w, position+1, a.to, sum)
			if parent.priced+w.labelPrices[block.firstLabel+int(a.label)]+toEnd >= most {
				continue
			}
			for k, cell := range layer.labels[a.label].cells {
				priced := parent.priced + w.labelCosts[block.firstLabel+int(a.label)] + w.cellPrices[cell]
				if priced+toEnd >= most {
					continue
				}
				open, finished := p.excessAfter(w, sums, p.amounts(b, position, a.label, k), position)
				if child := (prefix{int32(at), a.to, a.label, cell, sum, priced + finished, priced + finished + toEnd + open}); child.promise < most {
					b.order.Push(child.promise, int32(len(b.offspring)))
					b.offspring = append(b.offspring, child)
				}
			}
		}
	}
}

// amounts returns what one of a label's cells adds to each active resource. It works out each label once for a position.
func (p *plan) amounts(b *beam, position int, label int32, cell int) []int64 {
	active := p.active[position]
	if b.usesOf[label] == 0 {
		b.usesOf[label] = 1 + len(b.uses)
		l := &p.graph[position].labels[label]
		for _, cell := range l.cells {
			for _, j := range active {
				b.uses = append(b.uses, p.dualised[j].amount(l, cell))
			}
		}
	}
	return b.uses[b.usesOf[label]-1+cell*len(active):][:len(active)]
}

// excessAfter returns that of the active resources once they have had some amounts: of those that go on, and of those that then finish.
func (p *plan) excessAfter(w *Workspace, sums, amounts []int64, position int) (open, finished float64) {
	for k, j := range p.active[position] {
		r, excess := &p.dualised[j], w.beam.excesses[j]
		if amounts[k] != 0 {
			excess = w.slack[j].excess(r.usage, sums[j]+amounts[k], position+1)
		}
		if r.last == position {
			finished += excess
		} else {
			open += excess
		}
	}
	return open, finished
}

// admit adds a prefix to the layer that starts at end, unless a cheaper one is just like it. sums are its parent's.
func (p *plan) admit(w *Workspace, child prefix, sums []int64, end, position int) {
	b, start := &w.beam, len(w.beam.next)
	b.next = append(b.next, sums...)
	own, l := b.next[start:], &p.graph[position].labels[child.label]
	hash := uint64(child.vertex)<<32 + uint64(child.sum)
	for _, j := range p.active[position] {
		r, left := p.dualised[j].usage, p.dualised[j].left[position+1]
		own[j] += r.amount(l, child.cell)
		switch {
		case p.dualised[j].last == position:
			own[j] = 0
		case w.slack[j].dual == 0 && r.hard() && own[j]+left.least >= r.least: // all sums that can no longer bind are alike
			own[j] = max(own[j], r.most-left.most)
		}
		hash = hash*0x9e3779b97f4a7c15 + uint64(own[j])
	}
	if k, ok := b.seen[hash]; ok {
		twin := b.prefixes[end+int(k)]
		if twin.vertex == child.vertex && twin.sum == child.sum && slices.Equal(b.next[int(k)*len(own):][:len(own)], own) {
			b.next = b.next[:start]
			return
		}
	}
	b.seen[hash] = int32(len(b.prefixes) - end)
	b.prefixes = append(b.prefixes, child)
}

// columnOf returns the word of a prefix at the end, or nil if it is not legal.
func (n *network) columnOf(b *beam, p *plan, last prefix) *Column {
	steps, sums, endCost := make([]Step, n.Length), make([]int64, len(n.resources)), p.endCost(last.sum)
	for i := n.Length - 1; i >= 0; i, last = i-1, b.prefixes[last.parent] {
		l := &p.graph[i].labels[last.label]
		steps[i] = Step{Cell: last.cell, Cost: l.cost + n.costs[last.cell]}
		for _, j := range p.active[i] {
			sums[p.dualised[j].index] += p.dualised[j].amount(l, last.cell)
		}
	}
	steps[0].Cost += endCost
	return n.column(p, steps, sums)
}

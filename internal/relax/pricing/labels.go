package pricing

import (
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/queue"
)

// A label is a path from the start of a graph, as in the labelling algorithms for shortest paths with resource constraints.
type label struct {
	parent, vertex, letterClass int32
	cell                        Var
	sum                         int64 // of the table's resource
	// priced adds up its arcs, the least of each dualised resource, and the excess of the resources that are finished.
	priced float64
	// completionBound is at most the priced cost of any word that starts with the label.
	// It adds to priced the table's way to the end, and the excess of the other resources.
	completionBound float64
}

// A dualTerm is what a dualised resource adds to the Lagrangian at its present dual.
// The table takes it to end at the sum that is best at that dual.
type dualTerm struct {
	dual, best float64
	least      float64 // the cost of that sum, plus the dual times the sum
}

// excess returns the least that a word comes to beyond the table's guess, given its sum before a
// position. The cost is convex, so that is at the nearest sum that the word can still reach.
func (s *dualTerm) excess(r *usage, sum int64, position int) float64 {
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
	labels     []label
	sums, next []int64 // of the dualised resources, for each label of the last layer
	extensions []label
	order      queue.Min[float64, int32] // of the extensions
	seen       map[uint64]int32

	uses     []int64   // of the present position: by letter class, cell and active resource
	usesOf   []int     // by letter class: 1 + where its uses start, or 0
	excesses []float64 // by resource, of the present parent if it adds nothing
}

// beamWidth returns how many labels a search keeps at each position. That grows with the effort, and when no word is found.
func (n *network) beamWidth(effort, try int) int {
	return max(narrowestBeam<<min(2*effort+try/4, 8), min(narrowestBeam<<(2*effort), mostLabels/n.Length))
}

// search keeps up to width labels at each position, those of the least completion bounds below most.
// It returns the cheapest legal word that it finds, and the least completion bound that it has given up.
func (n *network) search(w *Workspace, p *plan, width int, most float64) (best *Column, unseen float64) {
	b, count := &w.beam, len(p.dualised)
	root := label{parent: -1, vertex: n.start}
	for _, s := range w.dualTerms {
		root.priced += s.least
	}
	b.labels = append(b.labels[:0], root)
	b.sums = zeros(b.sums, count)
	unseen = math.Inf(1)
	first := 0
	for i := range n.Length {
		p.extend(w, first, i, most)
		b.next = b.next[:0]
		clear(b.seen)
		end := len(b.labels)
		for b.order.Len() > 0 {
			_, k := b.order.Pop()
			child := b.extensions[k]
			if len(b.labels)-end == width {
				unseen = min(unseen, child.completionBound)
				break
			}
			p.admit(w, child, b.sums[(int(child.parent)-first)*count:][:count], end, i)
		}
		w.Work += float64((25+2*len(p.active[i]))*len(b.extensions) + (60+2*count)*(len(b.labels)-end) + 100)
		first = end
		b.sums, b.next = b.next, b.sums
	}
	for _, last := range b.labels[first:] { // The cheapest comes first.
		if column := n.columnOf(b, p, last); column != nil {
			return column, unseen
		}
		unseen = min(unseen, last.completionBound)
	}
	return nil, unseen
}

// extend extends the labels from first on by one position.
func (p *plan) extend(w *Workspace, first, position int, most float64) {
	b := &w.beam
	layer := &p.graph[position]
	entries := &p.layers[position]
	b.extensions = b.extensions[:0]
	b.order.Clear()
	b.uses = b.uses[:0]
	b.usesOf = zeros(b.usesOf, len(layer.letterClasses))
	b.excesses = sized(b.excesses, len(p.dualised))
	for at := first; at < len(b.labels); at++ {
		parent, sums := &b.labels[at], b.sums[(at-first)*len(p.dualised):]
		for _, j := range p.active[position] {
			b.excesses[j] = w.dualTerms[j].excess(p.dualised[j].usage, sums[j], position+1)
		}
		for _, a := range layer.from(parent.vertex) {
			sum := parent.sum + entries.amounts[a.letterClass]
			toEnd := p.toEnd(w, position+1, a.to, sum)
			inTable := entries.firstLetterClass + int(a.letterClass)
			if parent.priced+w.letterClassPrices[inTable]+toEnd >= most {
				continue
			}
			for k, cell := range layer.letterClasses[a.letterClass].cells {
				priced := parent.priced + w.letterClassCosts[inTable] + w.cellPrices[cell]
				if priced+toEnd >= most {
					continue
				}
				open, finished := p.excessAfter(w, sums, p.amounts(b, position, a.letterClass, k), position)
				priced += finished
				if bound := priced + toEnd + open; bound < most {
					b.order.Push(bound, int32(len(b.extensions)))
					b.extensions = append(b.extensions, label{int32(at), a.to, a.letterClass, cell, sum, priced, bound})
				}
			}
		}
	}
}

// amounts returns what one of a letter class's cells adds to each active resource. It works out each letter class once for a position.
func (p *plan) amounts(b *beam, position int, letterClass int32, cell int) []int64 {
	active := p.active[position]
	if b.usesOf[letterClass] == 0 {
		b.usesOf[letterClass] = 1 + len(b.uses)
		l := &p.graph[position].letterClasses[letterClass]
		for _, cell := range l.cells {
			for _, j := range active {
				b.uses = append(b.uses, p.dualised[j].amount(l, cell))
			}
		}
	}
	return b.uses[b.usesOf[letterClass]-1+cell*len(active):][:len(active)]
}

// excessAfter returns the excess of the active resources once they have had some amounts.
// It keeps apart the resources that go on and those that then finish.
func (p *plan) excessAfter(w *Workspace, sums, amounts []int64, position int) (open, finished float64) {
	for k, j := range p.active[position] {
		r, excess := &p.dualised[j], w.beam.excesses[j]
		if amounts[k] != 0 {
			excess = w.dualTerms[j].excess(r.usage, sums[j]+amounts[k], position+1)
		}
		if r.last == position {
			finished += excess
		} else {
			open += excess
		}
	}
	return open, finished
}

// admit adds a label to the layer that starts at end, unless a cheaper one is just like it. sums are its parent's.
func (p *plan) admit(w *Workspace, child label, sums []int64, end, position int) {
	b, start := &w.beam, len(w.beam.next)
	b.next = append(b.next, sums...)
	own, l := b.next[start:], &p.graph[position].letterClasses[child.letterClass]
	hash := uint64(child.vertex)<<32 + uint64(child.sum)
	for _, j := range p.active[position] {
		r, left := p.dualised[j].usage, p.dualised[j].left[position+1]
		own[j] += r.amount(l, child.cell)
		switch {
		case p.dualised[j].last == position:
			own[j] = 0
		case w.dualTerms[j].dual == 0 && r.hard() && own[j]+left.least >= r.least:
			// All sums that can no longer bind are alike.
			own[j] = max(own[j], r.most-left.most)
		}
		hash = hash*0x9e3779b97f4a7c15 + uint64(own[j])
	}
	if k, ok := b.seen[hash]; ok {
		twin := b.labels[end+int(k)]
		if twin.vertex == child.vertex && twin.sum == child.sum && slices.Equal(b.next[int(k)*len(own):][:len(own)], own) {
			b.next = b.next[:start]
			return
		}
	}
	b.seen[hash] = int32(len(b.labels) - end)
	b.labels = append(b.labels, child)
}

// columnOf returns the word of a label at the end, or nil if it is not legal.
func (n *network) columnOf(b *beam, p *plan, last label) *Column {
	steps := make([]Step, n.Length)
	sums := make([]int64, len(n.resources))
	endCost := p.endCost(last.sum)
	for i := n.Length - 1; i >= 0; i-- {
		l := &p.graph[i].letterClasses[last.letterClass]
		steps[i] = Step{Cell: last.cell, Cost: l.cost + n.costs[last.cell]}
		for _, j := range p.active[i] {
			sums[p.dualised[j].index] += p.dualised[j].amount(l, last.cell)
		}
		last = b.labels[last.parent]
	}
	steps[0].Cost += endCost
	return n.column(p, steps, sums)
}

package pricing

import (
	"cmp"
	"math"
	"slices"
	"sync"
)

// A plan takes each resource of a row in one of three ways. The product of all would have millions of states.
//
//   - Narrow ones are folded into the graph.
//   - The widest is the second dimension of the table.
//   - The others are dualised: the table takes them at their duals, and is then only a lower bound.
type plan struct {
	*table
	dualised []dualised
	indices  []int     // of the dualised resources
	active   [][]int32 // by position: the dualised resources that may have an amount there
	// Where even the widest resource is dualised, a search would meet its range only by luck. It then goes by a table
	// that has just the sums near those of the shortest path, as in Sniedovich and Voß's corridor method.
	corridor *plan
	guided   int // the index of the corridor's resource
}

// A dualised resource has its index among those of the row.
type dualised struct {
	*usage
	index int
	last  int // the position after which nothing can be added
}

// A Budget bounds the work of a pass over a table, and its size.
type Budget struct{ Folding, Entries float64 }

// A source is a graph with what has been made from it, which rows with the same resources share.
type source struct {
	graph
	mu     sync.Mutex
	usages map[*Resource]*usage
	folded map[budgeted]*source
	tables map[budgeted]*table
}

type budgeted struct {
	*Resource
	most float64
}

// remember returns what a source has made for a key, and makes it the first time.
func remember[K comparable, V any](s *source, made *map[K]V, key K, build func() V) V {
	s.mu.Lock()
	defer s.mu.Unlock()
	value, known := (*made)[key]
	if !known {
		if *made == nil {
			*made = map[K]V{}
		}
		value = build()
		(*made)[key] = value
	}
	return value
}

func (s *source) usageOf(r *Resource) *usage {
	return remember(s, &s.usages, r, func() *usage { return s.usage(r) })
}

// foldIn returns nil beyond mostArcs.
func (s *source) foldIn(r *Resource, mostArcs float64) *source {
	return remember(s, &s.folded, budgeted{r, mostArcs}, func() *source {
		if g := s.fold(r, int(mostArcs)); g != nil {
			return &source{graph: g}
		}
		return nil
	})
}

// tableOf returns nil beyond mostSize, and for a size of 0 a corridor. r may be nil.
func (s *source) tableOf(r *Resource, mostSize float64) *table {
	if r == nil {
		return remember(s, &s.tables, budgeted{}, func() *table { return newTable(s.graph, nil, nil, 0, 0) })
	}
	bands := s.usageOf(r).bands
	return remember(s, &s.tables, budgeted{r, mostSize}, func() *table {
		g := s.times(machine{start: anyStart, split: r.split}, math.MaxInt)
		if mostSize == 0 {
			return newCorridor(g, r)
		}
		return newTable(g, r, bands, 0, mostSize)
	})
}

func (s *source) plan(resources []*Resource, b Budget) *plan {
	rest, width := s.binding(resources), 1.0
	var wide []dualised
	if k := s.widest(rest, b); k >= 0 {
		wide = []dualised{rest[k]}
		width = rest[k].width
		rest = slices.Delete(rest, k, k+1)
	}
	p := &plan{}
	mostArcs := math.Floor(b.Folding / arcWork(width))
	for _, r := range rest {
		var folded *source
		if float64(s.arcs())*r.width/2 < mostArcs {
			folded = s.foldIn(r.Resource, mostArcs)
		}
		if folded == nil {
			p.dualised = append(p.dualised, r)
		} else {
			s = folded
		}
	}
	if wide != nil {
		p.table = s.tableOf(wide[0].Resource, 2*b.Entries)
	}
	if p.table == nil {
		p.table = s.tableOf(nil, 0)
		p.dualised = append(p.dualised, wide...)
	}
	p.findActive(s)
	if p.resource == nil && b.Entries > 0 {
		p.addCorridor(s)
	}
	return p
}

// addCorridor gives the plan a corridor for its widest dualised resource, if that can have one.
func (p *plan) addCorridor(s *source) {
	k := s.widest(p.dualised, Budget{Entries: math.Inf(1)})
	if k < 0 {
		return
	}
	corridor := s.tableOf(p.dualised[k].Resource, 0)
	if corridor == nil {
		return
	}
	p.corridor = &plan{table: corridor, dualised: slices.Delete(slices.Clone(p.dualised), k, k+1)}
	p.corridor.findActive(s)
	p.guided = p.dualised[k].index
}

// binding returns the resources that can bind, in the order in which to fold them: the rules, then narrow
// sums before wide ones, and the row's cost last, since folding a penalty adds to that.
func (s *source) binding(resources []*Resource) (binding []dualised) {
	for k, r := range resources {
		if u := s.usageOf(r); u.left[0].width() > 0 && (r.ofCost || !r.idle(u.left[0])) {
			binding = append(binding, dualised{usage: u, index: k})
		}
	}
	rank := func(r dualised) float64 {
		switch {
		case r.byTag != nil:
			return 0
		case r.ofCost:
			return math.Inf(1)
		}
		return r.width
	}
	slices.SortStableFunc(binding, func(a, b dualised) int { return cmp.Compare(rank(a), rank(b)) })
	return binding
}

// widest picks the resource for the table, or −1. One with a lower limit comes
// first: a high enough dual meets any upper limit, but hardly both at once.
func (s *source) widest(resources []dualised, b Budget) int {
	best, most := -1, 0.0
	for k, r := range resources {
		score, size := r.width, 0.0
		if r.Cost(0) > 0 {
			score *= 1e9
		}
		for i, band := range r.bands {
			size += float64(band.width()) * float64(s.vertices(i))
		}
		if score > most && size < b.Entries {
			best, most = k, score
		}
	}
	return best
}

// findActive notes where each dualised resource has amounts, in the graph that the plan has come to.
func (p *plan) findActive(s *source) {
	p.active = make([][]int32, len(p.graph))
	for k := range p.dualised {
		r := &p.dualised[k]
		p.indices = append(p.indices, r.index)
		if r.ofCost { // Folding has added to the costs.
			r.usage = s.usageOf(r.Resource)
		}
		first, last := 0, len(p.graph)-1
		for first < last && !r.usedAt(&p.graph[first]) {
			first++
		}
		for last > first && r.left[last] == (span{}) {
			last--
		}
		r.last = last
		for i := first; i <= last; i++ {
			p.active[i] = append(p.active[i], int32(k))
		}
	}
}

func (r *Resource) usedAt(l *layer) bool {
	return slices.ContainsFunc(l.letterClasses, func(l letterClass) bool { return r.amounts(&l) != span{} })
}

package andor

import "github.com/wcfg2cnf/wcfg2cnf/internal/normal"

// An item is a cell V[i,j] of the CYK table, with one symbol.
type item struct {
	symbol        normal.ID
	start, length int32
}

// An entryID is the index of an item's entry in the table, or one of two marks.
type entryID int32

const (
	unknown entryID = -1 // not looked at yet
	absent  entryID = -2 // the symbol does not derive the span within the bound
)

// An index finds an item's entry. It starts as arrays for the table's three edges, where a linear grammar has
// its O(n) items, and a map for the rest. It turns into one array once enough of all items are in the map.
// It holds IDs shifted by one, so that zero is unknown.
type index struct {
	symbols, length uint64
	edges           []entryID // nil if they would be too large
	sparse          map[uint64]entryID
	dense           []entryID
}

const (
	maxEdges     = 1 << 25 // bounds the entries of the arrays for spans at an edge
	maxDense     = 1 << 27 // bounds the entries of the array for all spans
	denseFromOne = 64      // The index turns dense once one in so many items is in the map.
)

func newIndex(symbols, length int) index {
	x := index{symbols: uint64(symbols), length: uint64(length), sparse: map[uint64]entryID{}}
	if size := 3 * x.symbols * x.length; size <= maxEdges {
		x.edges = make([]entryID, size)
	}
	return x
}

// key keeps the items of a symbol together, since a rule goes through those of two symbols.
func (x *index) key(it item) uint64 {
	return (uint64(it.symbol)*x.length+uint64(it.start))*x.length + uint64(it.length-1)
}

// onEdge returns the place of a single letter, a prefix or a suffix, and nil for any other item.
func (x *index) onEdge(it item) *entryID {
	line := 3 * uint64(it.symbol) * x.length
	switch {
	case x.edges == nil:
	case it.length == 1:
		return &x.edges[line+uint64(it.start)]
	case it.start == 0:
		return &x.edges[line+x.length+uint64(it.length-1)]
	case uint64(it.start+it.length) == x.length:
		return &x.edges[line+2*x.length+uint64(it.start)]
	}
	return nil
}

func (x *index) find(it item) entryID {
	if x.sparse == nil {
		return x.dense[x.key(it)] + unknown
	}
	return x.findSparse(it)
}

func (x *index) findSparse(it item) entryID {
	if place := x.onEdge(it); place != nil {
		return *place + unknown
	}
	return x.sparse[x.key(it)] + unknown
}

func (x *index) set(it item, id entryID) {
	if x.sparse == nil {
		x.dense[x.key(it)] = id - unknown
		return
	}
	if place := x.onEdge(it); place != nil {
		*place = id - unknown
		return
	}
	x.sparse[x.key(it)] = id - unknown
	if all := x.symbols * x.length * x.length; all <= maxDense && uint64(len(x.sparse)) >= all/denseFromOne {
		x.condense(all)
	}
}

// condense moves all items into one array.
func (x *index) condense(all uint64) {
	x.dense = make([]entryID, all)
	for key, shifted := range x.sparse {
		x.dense[key] = shifted
	}
	n := int32(x.length)
	for symbol := normal.ID(0); x.edges != nil && uint64(symbol) < x.symbols; symbol++ {
		for i := range n {
			for _, it := range [...]item{{symbol, i, 1}, {symbol, 0, i + 1}, {symbol, i, n - i}} {
				if shifted := *x.onEdge(it); shifted != 0 {
					x.dense[x.key(it)] = shifted
				}
			}
		}
	}
	x.sparse, x.edges = nil, nil
}

// stepsPerSplit is about how much slower the index is than a small array. Beyond some size, each look-up misses the cache.
func (x *index) stepsPerSplit() int {
	switch {
	case len(x.sparse) > 1<<16:
		return 12
	case x.sparse != nil:
		return 5
	case len(x.dense) > 1<<25:
		return 3
	}
	return 1
}

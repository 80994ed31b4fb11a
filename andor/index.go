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

// maxDense bounds the items for which the index is an array. The system lends
// an array's pages only as they are touched, so it is sparse too.
const maxDense = 1 << 25

// An index finds an item's entry, in an array where all items fit in one, and else in a map.
type index struct {
	symbols, length int
	dense           []entryID // shifted by one, so that zero is unknown
	sparse          map[uint64]entryID
}

func newIndex(symbols, length int) index {
	x := index{symbols: symbols, length: length}
	if items := float64(symbols) * float64(length) * float64(length); items <= maxDense {
		x.dense = make([]entryID, int(items))
	} else {
		x.sparse = map[uint64]entryID{}
	}
	return x
}

func (x *index) key(it item) uint64 {
	return (uint64(it.start)*uint64(x.length)+uint64(it.length-1))*uint64(x.symbols) + uint64(it.symbol)
}

func (x *index) find(it item) entryID {
	if x.sparse == nil {
		return x.dense[x.key(it)] + unknown
	}
	return x.sparse[x.key(it)] + unknown
}

func (x *index) set(it item, id entryID) {
	if x.sparse == nil {
		x.dense[x.key(it)] = id - unknown
	} else {
		x.sparse[x.key(it)] = id - unknown
	}
}

// stepsPerSplit is about how much slower than the array the index is.
func (x *index) stepsPerSplit() int {
	if x.sparse == nil {
		return 1
	}
	return 6
}

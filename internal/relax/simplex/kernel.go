package simplex

import (
	"math"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/vector"
)

// A kernel is the part of a basis that is not slack: the tight rows of the basic columns. Only that is inverted, so time and
// memory do not grow with the square of the other rows, the loose ones. Its inverse is dense, as
// its factors would nearly be: each column has an entry in a good share of the rows.
type kernel[T any] struct {
	tight []tightRow
	basic []basicColumn[T]
	// inverse has a line for each tight row, with an element for each basic column, and zeros from there to the stride.
	inverse []float64
	stride  int

	// By basic column, and as long as the stride.
	values []float64
	step   []float64 // how fast each falls, as the entering variable grows
	folded []float64 // the step, with what the loose rows add to its product with the transposed inverse
	// By tight row, and as long as the stride.
	factors, dots []float64

	entries []entry // of one row
}

type basicColumn[T any] struct {
	*Column[T]
	loose []entry // in the loose rows
}

type entry struct {
	index int
	coef  float64
}

func zeros[E any](s []E, n int) []E {
	s = slices.Grow(s[:0], n)[:n]
	clear(s)
	return s
}

// width is the length of the vectors by basic column.
func (k *kernel[T]) width() int { return vector.Padded(len(k.basic)) }

func (k *kernel[T]) line(place int) []float64 { return k.inverse[place*k.stride:][:k.width()] }

// reserve makes room for a kernel of some size, and for one more line and element in the middle of a pivot.
func (k *kernel[T]) reserve(size int) {
	if vector.Padded(size+1) <= k.stride {
		return
	}
	// An odd number of cache lines spreads the elements of one basic column over the whole cache.
	stride := vector.Padded(size+size/4+1) + vector.Lanes/2
	inverse := make([]float64, stride*stride)
	for place := range k.tight {
		copy(inverse[place*stride:], k.line(place))
	}
	k.inverse, k.stride = inverse, stride
	for _, v := range []*[]float64{&k.values, &k.step, &k.folded, &k.factors, &k.dots} {
		*v = append(*v, make([]float64, stride-len(*v))...)
	}
}

// empty leaves a basis of slacks.
func (k *kernel[T]) empty() {
	for place := range k.tight {
		clear(k.line(place))
	}
	clear(k.values)
	clear(k.step)
	clear(k.folded)
	k.tight, k.basic = k.tight[:0], k.basic[:0]
}

// invert makes the inverse anew. Each basic column takes the place of a tight row's slack, if it can.
func (lp *LP[T]) invert() {
	m := len(lp.slacks)
	lp.empty()
	lp.reserve(0)
	lp.sums = zeros(lp.sums, vector.Padded(m))
	lp.rates = zeros(lp.rates, vector.Padded(m))
	lp.duals = zeros(lp.duals, m)
	lp.ratios = zeros(lp.ratios, m)
	lp.ends = zeros(lp.ends, m)
	lp.idle = lp.idle[:0]
	lp.stale = 0
	var wanted []int
	for i := range lp.slacks {
		s := &lp.slacks[i]
		if s.Tight {
			wanted = append(wanted, i)
		}
		s.Tight = false
		s.users = s.users[:0]
	}
	for _, c := range lp.Columns {
		c.Value = max(c.Value, 0)
		for k, i := range c.Rows {
			lp.sums[i] += c.Coef(k) * c.Value
		}
		if c.Basic {
			wanted = lp.crash(c, wanted)
		}
		if !c.Basic {
			lp.addIdle(c, 0)
		}
		lp.Work += float64(20 + 3*len(c.Rows))
	}
	lp.reprice()
}

// crash makes a column basic for the wanted row that has the largest pivot, and returns the other rows.
func (lp *LP[T]) crash(c *Column[T], wanted []int) []int {
	lp.solveFor(variable[T]{column: c})
	best, largest := -1, crashTolerance
	for k, i := range wanted {
		if size := math.Abs(lp.rates[i]); size > largest {
			best, largest = k, size
		}
	}
	c.Basic = best >= 0
	if !c.Basic {
		return wanted
	}
	lp.exchange(variable[T]{column: c}, variable[T]{row: wanted[best]})
	return slices.Delete(wanted, best, best+1)
}

// reprice works out the pieces, the duals and the reduced costs from the sums.
func (lp *LP[T]) reprice() {
	for i := range lp.slacks {
		if s := &lp.slacks[i]; s.Tight {
			lp.noteSlopes(i)
		} else {
			lp.setPiece(i, s.pieceAt(lp.sums[i], 0))
		}
	}
	for place, c := range lp.basic {
		lp.folded[place] = c.Cost - dot(c.loose, lp.duals)
	}
	clear(lp.factors)
	lp.eliminate()
	for place, t := range lp.tight {
		lp.duals[t.row] = lp.dots[place]
	}
	lp.setReducedCosts()
	lp.setTolerance()
	lp.Work += float64(500 + 25*len(lp.slacks))
}

func (lp *LP[T]) setReducedCosts() {
	for _, c := range lp.idle {
		c.Reduced = lp.ReducedCost(c)
		lp.Work += float64(5 + len(c.Rows))
	}
}

func dot(entries []entry, with []float64) (sum float64) {
	for _, e := range entries {
		sum += e.coef * with[e.index]
	}
	return sum
}

// solveFor sets the step and the rates for a variable that enters.
func (lp *LP[T]) solveFor(v variable[T]) {
	step, rates := lp.step[:lp.width()], lp.rates
	work := 0
	clear(step)
	clear(rates)
	if c := v.column; c == nil {
		vector.AddScaled(step, lp.line(lp.slacks[v.row].place), -1)
	} else {
		for k, i := range c.Rows {
			if s := &lp.slacks[i]; s.Tight {
				vector.AddScaled(step, lp.line(s.place), c.Coef(k))
				work += 5 + len(step)/8
			} else {
				rates[i] += c.Coef(k)
			}
		}
	}
	for place := range lp.basic {
		falls, loose := step[place], lp.basic[place].loose
		if math.Abs(falls) < dropTolerance {
			step[place] = 0
			continue
		}
		for _, e := range loose {
			rates[e.index] -= falls * e.coef
		}
		work += 4 + len(loose)/2
	}
	lp.Work += float64(50 + work + 2*len(step) + len(rates)/8)
}

// norm returns the squared length of the edge that solveFor found.
func (lp *LP[T]) norm() float64 {
	return 1 + vector.Squares(lp.step[:lp.width()]) + vector.Squares(lp.rates)
}

// inverseRow sets the factors to a basic variable's row of the inverse, in the tight rows, times a scale.
func (lp *LP[T]) inverseRow(v variable[T], scale float64) {
	entries := lp.entries[:0]
	if v.column != nil {
		entries = append(entries, entry{v.column.place, scale})
	} else {
		for _, u := range lp.slacks[v.row].users {
			entries = append(entries, entry{u.place, scale * u.coef})
		}
	}
	for place := range lp.tight {
		lp.factors[place] = dot(entries, lp.inverse[place*lp.stride:])
	}
	lp.entries = entries
	lp.Work += float64(len(lp.tight) * (1 + len(entries)))
}

// eliminate sets the dots to the inverse's products with the folded step, and then takes the step off each line, times its factor.
func (lp *LP[T]) eliminate() {
	size, width := len(lp.tight), lp.width()
	vector.Eliminate(lp.inverse, lp.stride, lp.step[:width], lp.folded[:width], lp.factors[:size], lp.dots[:size])
	lp.Work += float64(size * (2 + width/8))
}

// exchange puts the variable that was last solved for in the place of a basic one, and returns the pivot.
// It leaves the ratios, and adds the dots to the rates.
func (lp *LP[T]) exchange(entering, leaving variable[T]) (pivot float64) {
	lp.reserve(len(lp.basic) + 1)
	if leaving.column != nil {
		pivot = lp.step[leaving.column.place]
	} else {
		pivot = -lp.rates[leaving.row]
	}
	lp.inverseRow(leaving, 1/pivot)
	if leaving.column == nil {
		lp.factors[len(lp.tight)] = -1 / pivot
		lp.addTight(leaving.row)
	}
	if entering.column != nil {
		lp.step[len(lp.basic)], lp.folded[len(lp.basic)] = -1, 0
		lp.addBasic(entering.column)
	}
	lp.eliminate()
	clear(lp.ratios)
	for place, t := range lp.tight {
		lp.ratios[t.row] = lp.factors[place]
		lp.rates[t.row] += lp.dots[place]
	}
	if entering.column == nil {
		lp.removeTight(entering.row)
	}
	if leaving.column != nil {
		lp.removeBasic(leaving.column)
	}
	return pivot
}

func (lp *LP[T]) addTight(row int) {
	s := &lp.slacks[row]
	s.Tight, s.place = true, len(lp.tight)
	lp.tight = append(lp.tight, tightRow{row: row})
	for _, u := range s.users {
		loose := lp.basic[u.place].loose
		at := slices.IndexFunc(loose, func(e entry) bool { return e.index == row })
		lp.basic[u.place].loose = swapOut(loose, at)
		lp.Work += float64(10 + at/2)
	}
}

func (lp *LP[T]) removeTight(row int) {
	s, last := &lp.slacks[row], len(lp.tight)-1
	copy(lp.line(s.place), lp.line(last))
	clear(lp.line(last))
	lp.slacks[lp.tight[last].row].place = s.place
	lp.tight = swapOut(lp.tight, s.place)
	s.Tight = false
	for _, u := range s.users {
		lp.basic[u.place].loose = append(lp.basic[u.place].loose, entry{row, u.coef})
	}
}

func (lp *LP[T]) addBasic(c *Column[T]) {
	c.Basic, c.Reduced = true, 0
	c.place = len(lp.basic)
	lp.basic = slices.Grow(lp.basic, 1)[:c.place+1] // This keeps the room of an earlier column's entries.
	loose := lp.basic[c.place].loose[:0]
	c.slots = slices.Grow(c.slots[:0], len(c.Rows))[:len(c.Rows)]
	for k, i := range c.Rows {
		s := &lp.slacks[i]
		c.slots[k] = int32(len(s.users))
		s.users = append(s.users, user[T]{c, c.Coef(k), k})
		if !s.Tight {
			loose = append(loose, entry{int(i), c.Coef(k)})
		}
	}
	lp.basic[c.place] = basicColumn[T]{c, loose}
	lp.values[c.place] = c.Value
	lp.Work += float64(5 * len(c.Rows))
}

func (lp *LP[T]) removeBasic(c *Column[T]) {
	place, last := c.place, len(lp.basic)-1
	for t := range lp.tight {
		line := lp.inverse[t*lp.stride:]
		line[place] = line[last]
		line[last] = 0
	}
	lp.values[place] = lp.values[last]
	lp.values[last] = 0
	lp.step[last] = 0
	lp.folded[last] = 0
	lp.basic[place], lp.basic[last] = lp.basic[last], lp.basic[place]
	lp.basic[place].place = place
	lp.basic = lp.basic[:last]
	for k, i := range c.Rows {
		s := &lp.slacks[i]
		moved := s.users[len(s.users)-1]
		moved.slots[moved.entry] = c.slots[k]
		s.users = swapOut(s.users, int(c.slots[k]))
	}
	lp.Work += float64(last + 5*len(c.Rows))
}

// swapOut deletes an element, and puts the last in its place.
func swapOut[E any](s []E, at int) []E {
	s[at] = s[len(s)-1]
	return s[:len(s)-1]
}

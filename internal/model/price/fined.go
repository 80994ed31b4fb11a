package price

import "math"

// A finedCounter is a loose counter with fines, at its present price. The table takes it to end at
// the sum that is cheapest at that price, and a label may already be too far from that.
type finedCounter struct {
	looseCounter
	index    int // among the loose ones
	rate     float64
	cheapest int64
	least    float64 // what that sum comes to
}

// fined appends the loose counters that have fines.
func (l *labeller) fined(all []finedCounter, rates []rate) []finedCounter {
	for k, c := range l.loose {
		if c.fines == nil {
			continue
		}
		f := finedCounter{looseCounter: c, index: k, rate: rates[c.id].price, least: math.Inf(1)}
		for _, sum := range c.corners(c.left[0], 0) {
			if cost := f.comesTo(sum); cost < f.least {
				f.cheapest, f.least = sum, cost
			}
		}
		all = append(all, f)
	}
	return all
}

func (c *finedCounter) comesTo(sum int64) float64 { return c.fine(sum) - c.rate*float64(sum) }

// unforeseen returns the least that a word comes to beyond the table's guess, given its sum
// before a position. The fine is convex, so that is at the nearest sum that it can still reach.
func (c *finedCounter) unforeseen(sum int64, position int) float64 {
	left := c.left[position]
	nearest := min(max(c.cheapest, sum+left.least), sum+left.most)
	if nearest == c.cheapest {
		return 0
	}
	return c.comesTo(nearest) - c.least
}

// paidAt reports whether a label's promise has all of the counter's fine, as nothing can be added from a position on.
func (c *looseCounter) paidAt(position int) bool {
	return c.fines != nil && c.left[position] == span{}
}

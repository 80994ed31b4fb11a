package price

// A finedCounter is a loose counter with fines, at its present price. The table takes it to end at
// the sum that is cheapest at that price, and a label may already be too far from that.
type finedCounter struct {
	looseCounter
	index    int // among the loose ones
	rate     float64
	cheapest int64
	least    float64 // its net fine
}

// fined appends the loose counters that have fines.
func (l *labeller) fined(all []finedCounter, rates []rate) []finedCounter {
	for k, c := range l.loose {
		if c.fines == nil {
			continue
		}
		f := finedCounter{looseCounter: c, index: k, rate: rates[c.id].price}
		f.least, f.cheapest = c.cheapestAt(f.rate, c.left[0])
		all = append(all, f)
	}
	return all
}

// unforeseen returns the least that a word comes to beyond the table's guess, given its sum
// before a position. The fine is convex, so that is at the nearest sum that it can still reach.
func (c *finedCounter) unforeseen(sum int64, position int) float64 {
	left := c.left[position]
	nearest := min(max(c.cheapest, sum+left.least), sum+left.most)
	if nearest == c.cheapest {
		return 0
	}
	return c.netFine(c.rate, nearest) - c.least
}

// paidAt reports whether a label's promise has all of the counter's fine, as nothing can be added from a position on.
func (c *looseCounter) paidAt(position int) bool {
	return c.fines != nil && c.left[position] == span{}
}

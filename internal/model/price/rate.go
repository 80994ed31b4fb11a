package price

import (
	"cmp"
	"math"
)

// A rate is the price of a loose counter. It follows the tolls from call to call, by
// strides that grow while they go the same way, and shrink when they turn.
type rate struct{ price, stride float64 }

// adjust moves the price of each loose counter against the sum that the table's cheapest path has.
func (l *labeller) adjust(rates []rate, sums []int64, tolls []float64) {
	usual := (1 + l.Heaviest/float64(l.Length) + magnitude(tolls[:l.Cells()])/float64(l.Cells())) / 8
	for k, c := range l.loose {
		r, way := &rates[c.id], c.excess(rates[c.id].price, sums[k])
		switch {
		case way == 0:
			continue
		case r.stride == 0:
			r.stride = way * usual
		case r.stride*way > 0:
			r.stride *= 1.5
		default:
			r.stride = way * max(math.Abs(r.stride)/2, usual/100)
		}
		r.stride = way * min(math.Abs(r.stride), 1000*usual)
		if r.price*(r.price+r.stride) < 0 {
			r.stride = -r.price // 0 is the likeliest best price
		}
		r.price += r.stride
	}
}

// excess returns the sign of the way from the sums that are cheapest at a price to a given one.
func (c looseCounter) excess(price float64, sum int64) (sign float64) {
	least, _ := c.cheapestAt(price, c.left[0])
	for _, corner := range c.corners(c.left[0], sum) {
		if c.netFine(price, corner) <= least+1e-9 {
			if sign = float64(cmp.Compare(sum, corner)); sign == 0 {
				break
			}
		}
	}
	return sign
}

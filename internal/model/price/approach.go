package price

import (
	"context"
	"math"
	"slices"
)

// approach looks for good prices without a linear program. Each price steps along a running mean of what
// the cheapest words lack of its need, divided by how much that varies, as in Kingma and Ba's Adam. So a need
// that is always a little short gets dear as fast as any. A round takes time in proportion to the market.
//
// The result is not Solved, but has the last words as its Shares, and is a good start for [Worker.Relax].
func (w *Worker) approach(ctx context.Context, m *Market, goal Goal) *Relaxation {
	const (
		mostRounds          = 300
		firstPace, lastPace = 0.4, 0.004 // as shares of a need's usual price
	)
	seed := (*Relaxation).Seed(nil, m, nil)
	g := &generation{master: newMaster(newPricing(w, m), seed.penalty), goal: goal}
	q := g.quote(g.startPrices(seed), roughly)
	g.proof = q
	mean, square := make([]float64, len(g.needs)), make([]float64, len(g.needs))
	var pool []Share
	start, rounds := w.Work(), float64(min(mostRounds, 3*len(g.live)))
	for round := 1.0; g.proof.bound <= goal.Cutoff && ctx.Err() == nil; round++ {
		done := max(round/rounds, (w.Work()-start)/goal.Work)
		if done >= 1 {
			break
		}
		pace := firstPace * math.Pow(lastPace/firstPace, done)
		prices, covers := slices.Clone(q.prices), g.covers(q)
		for _, k := range g.live {
			n := &g.needs[k]
			lack := n.lack(prices[k], covers[k])
			mean[k] += 0.3 * (lack - mean[k])
			square[k] += max(0.05, 1/round) * (lack*lack - square[k])
			prices[k] = n.move(prices[k], pace*m.usualPrice(&n.Need)*mean[k]/math.Sqrt(square[k]+0.01))
		}
		q = g.quote(prices, roughly)
		g.note(q)
		for group, a := range q.answers {
			if a.column != nil {
				pool = append(pool[max(len(pool)-2*len(g.live), 0):], Share{Column: a.column, Group: group})
			}
		}
	}
	g.best = g.proof
	r := g.relaxation(false)
	r.Shares = pool
	return r
}

// LetterPrice returns a price at which a row would rather hold a letter than not, as a rule.
func (c *Catalog) LetterPrice() float64 { return 3 * (c.Heaviest + 1) / float64(c.Length) }

// usualPrice returns the size that a need's price is likely to have.
func (c *Catalog) usualPrice(n *Need) float64 {
	letter := c.LetterPrice()
	return min(max(soften(n.Under, letter), soften(n.Over, letter)), 1000*letter)
}

// covers returns how many rows have each need's mark, if each takes its cheapest word.
func (s *master) covers(q *quote) []float64 {
	byMark, byNeed := make([]float64, len(s.tolls)), make([]float64, len(s.needs))
	for k, a := range q.answers {
		for _, mark := range a.cells {
			byMark[mark] += float64(s.Groups[k].Rows)
		}
	}
	for k, n := range s.needs {
		byNeed[k] = byMark[n.Mark]
	}
	return byNeed
}

// lack returns the direction in which so many rows push a price.
func (r *residue) lack(price, rows float64) float64 {
	switch {
	case price >= r.Under && rows < r.Least, price <= -r.Over && rows > r.Most:
		return 0
	case price > 0 || price == 0 && rows < r.Least:
		return r.Least - rows
	case price < 0 || rows > r.Most:
		return r.Most - rows
	}
	return 0
}

// move returns a price after a step, which stops where the need's fine bends.
func (r *residue) move(price, step float64) float64 {
	if r.Least < r.Most && price*(price+step) < 0 || math.IsInf(r.Most, 1) && price+step < 0 {
		return 0
	}
	return min(max(price+step, -r.Over), r.Under)
}

package brute

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// rowCost returns what a word costs in a row, before the row's bound, or None if it breaks a rule.
func (m *mixer) rowCost(row *problem.Row, h history, word []grammar.Letter) (cost grammar.Weight) {
	for i, a := range word {
		if !row.Domains[i][a] {
			return None
		}
		cost += entry(m.Costs, i, int(a), 0)
		if !entry(row.Plan, i, int(a), true) {
			cost += m.ChangeCost
		}
	}
	for _, rule := range row.Rules {
		weight := m.weighAfter(rule, h, word)
		switch {
		case weight == None || weight > rule.Bound && rule.Unit == 0:
			return None
		case rule.Bound == None:
			cost += weight
		case rule.Unit > 0:
			cost = pay(cost, rule.Price, int64((weight-rule.Bound)/rule.Unit))
		}
	}
	for _, s := range row.Counts {
		c := m.counts[s]
		if c.Sliding {
			cost = m.withWindows(cost, c, h, word)
		} else {
			cost = withBlocks(cost, c, word)
		}
	}
	for _, w := range row.Wishes {
		for _, i := range w.Positions {
			if slices.Contains(w.Letters, word[i]) != w.Yes {
				cost = pay(cost, problem.Price{Rate: w.Weight}, 1)
			}
		}
	}
	return cost
}

// pay adds so many units at a price, whose rate may be None. There are none to pay for below 1.
func pay(cost grammar.Weight, price problem.Price, units int64) grammar.Weight {
	switch {
	case units <= 0:
		return cost
	case cost == None || price.Rate == None:
		return None
	case price.Squared:
		units *= units
	}
	return cost + price.Rate*grammar.Weight(units)
}

// amount returns what a letter at a position adds to a count.
func amount(c Count, i int, a grammar.Letter) (sum int64) {
	for _, t := range c.Terms {
		if t.Letter == a && (t.At == nil || t.At[i]) {
			sum += t.Amount
		}
	}
	return sum
}

// blockSums returns what a count comes to in each block.
func blockSums(c Count, word []grammar.Letter) (sums []int64) {
	for i, a := range word {
		if i == 0 || c.Per > 0 && i%c.Per == 0 {
			sums = append(sums, 0)
		}
		sums[len(sums)-1] += amount(c, i, a)
	}
	return sums
}

// withBlocks adds to a cost what is paid for the blocks of a count.
func withBlocks(cost grammar.Weight, c Count, word []grammar.Letter) grammar.Weight {
	for k, sum := range blockSums(c, word) {
		cost = pay(cost, c.Price, sum-c.Most)
		if (k+1)*c.Per <= len(word) {
			cost = pay(cost, c.Price, c.Least-sum)
		}
	}
	return cost
}

// entry returns a cell of a table, which may be nil.
func entry[T any](table [][]T, i, a int, missing T) T {
	if table == nil {
		return missing
	}
	return table[i][a]
}

// holding returns how many of the words hold a letter at a position.
func holding(words []problem.Word, i, a int) (rows int64) {
	for _, word := range words {
		if int(word[i]) == a {
			rows++
		}
	}
	return rows
}

// withCovers adds to a cost what is paid for too few and too many rows.
func (r *Roster) withCovers(cost grammar.Weight, words []problem.Word) grammar.Weight {
	for i := range words[0] {
		for a := range r.Alphabet {
			rows := holding(words, i, a)
			demand := entry(r.Demand, i, a, 0)
			most := entry(r.Most, i, a, problem.NoLimit)
			over := entry(r.Over, i, a, problem.Hard)
			if most == problem.NoLimit && over.Rate != None {
				most = demand
			}
			cost = pay(cost, entry(r.Under, i, a, problem.Hard), demand-rows)
			cost = pay(cost, over, rows-most)
		}
	}
	for k := range r.Covers {
		cost = withCover(cost, &r.Covers[k], words)
	}
	return cost
}

// withCover adds to a cost what is paid for one cover.
func withCover(cost grammar.Weight, c *problem.Cover, words []problem.Word) grammar.Weight {
	for _, i := range c.Positions {
		var rows, each int64
		for row, word := range words {
			holds := slices.Contains(c.Letters, word[i])
			if holds && (c.Rows == nil || slices.Contains(c.Rows, row)) {
				rows++
			}
			if holds && slices.Contains(c.Each, row) {
				each++
			}
		}
		if c.Each == nil {
			each = 1
		}
		cost = pay(cost, c.Under, c.Least*each-rows)
		if c.Most != problem.NoLimit {
			cost = pay(cost, c.Over, rows-c.Most*each)
		}
	}
	return cost
}

// solve tries every choice of a word for each row.
func (r *Roster) solve(choices []Words) {
	r.Solutions = Rosters{}
	r.Ordered = Rosters{}
	r.Example = nil
	r.Tie(r.Problem)
	classes := r.Classes()
	var extend func(words []problem.Word, total grammar.Weight)
	extend = func(words []problem.Word, total grammar.Weight) {
		if row := len(words); row < len(choices) {
			for _, w := range choices[row] {
				extend(append(words, w.Letters), total+w.Cost)
			}
			return
		}
		if r.Wrap == problem.Rotating {
			total = r.mixer.rotaCost(words)
		}
		total = r.withCovers(total, words)
		if total == None || total > r.Total {
			return
		}
		key := Key(words)
		r.Solutions[key] = total
		if inOrder(classes, words) {
			r.Ordered[key] = total
			r.Example = slices.Clone(words)
		}
	}
	extend(nil, 0)
}

func inOrder(classes [][]int, words []problem.Word) bool {
	return !slices.ContainsFunc(classes, func(rows []int) bool {
		return !slices.IsSortedFunc(rows, func(a, b int) int { return slices.Compare(words[a], words[b]) })
	})
}

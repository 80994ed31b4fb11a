package cause

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A requirement is one end of the range of a sum between rows, in one block.
type requirement struct {
	sum *problem.Sum
	problem.Block
	value int64 // the least or the most, before the sum's Each multiplies it
	most  bool
}

// requirementsOf lists the ends of the sums between rows that can be missed, by position. keep is given the price of each.
func requirementsOf(p *problem.Problem, keep func(problem.Price) bool) (requirements []requirement) {
	for k := range p.Sums {
		s := &p.Sums[k]
		for _, b := range s.Blocks {
			least := requirement{sum: s, Block: b, value: s.In(b).Least}
			if least.value > 0 && keep(s.Under) {
				requirements = append(requirements, least)
			}
			most := requirement{sum: s, Block: b, value: s.Most, most: true}
			everyRowFits := most.countsHeads() && most.value >= int64(p.Rows())
			if most.value != problem.NoLimit && !everyRowFits && keep(s.Over) {
				requirements = append(requirements, most)
			}
		}
	}
	slices.SortStableFunc(requirements, func(a, b requirement) int { return cmp.Compare(a.First, b.First) })
	return requirements
}

// hardRequirements lists those that no price can buy off.
func hardRequirements(p *problem.Problem) []requirement { return requirementsOf(p, problem.Price.Hard) }

// asSum returns the sum that asks for the requirement alone.
func (n requirement) asSum() problem.Sum {
	s := *n.sum
	s.Blocks = []problem.Block{n.Block}
	s.Need = problem.Need{Range: problem.Range{Least: n.value, Most: problem.NoLimit}, Under: problem.Hard, Over: problem.Hard}
	if n.most {
		s.Range = problem.Range{Most: n.value}
	}
	return s
}

// tally returns what the requirement comes to in a roster.
func (n requirement) tally(roster *problem.Census) problem.Tally {
	return roster.Tally(new(n.asSum()), n.Block)
}

func (n requirement) met(roster *problem.Census) bool { return !n.tally(roster).Broken() }

// countsHeads reports whether the requirement is on a number of rows at one position, which no roster can change.
func (n requirement) countsHeads() bool {
	weighted := slices.ContainsFunc(n.sum.Terms, func(t problem.Term) bool { return t.Amount != 1 })
	return n.End == n.First+1 && n.sum.Each == nil && !weighted && len(n.sum.Letters()) == len(n.sum.Terms)
}

// fixed reports whether the requirement is for a least such number.
func (n requirement) fixed() bool { return !n.most && n.countsHeads() }

// withRequirements returns the rows of a problem with some requirements, and with no total.
func withRequirements(p *problem.Problem, requirements []requirement) *problem.Problem {
	var sums []problem.Sum
	for _, n := range requirements {
		sums = append(sums, n.asSum())
	}
	q := p.WithSums(sums)
	q.Total = grammar.Infinity
	return q
}

// exclusive returns some of the fixed requirements, such that no row can help with two at one position. So their numbers add up.
func exclusive(requirements []requirement) (some []requirement) {
	type cell struct {
		position int
		letter   grammar.Letter
	}
	taken := map[cell]bool{}
	for _, n := range requirements {
		isTaken := func(t problem.Term) bool { return taken[cell{n.First, t.Letter}] }
		if !n.fixed() || slices.ContainsFunc(n.sum.Terms, isTaken) {
			continue
		}
		for _, t := range n.sum.Terms {
			taken[cell{n.First, t.Letter}] = true
		}
		some = append(some, n)
	}
	return some
}

// people returns how many rows each position needs, at the least.
func people(p *problem.Problem, requirements []requirement) []int {
	people := make([]int, p.Length())
	for _, n := range exclusive(requirements) {
		people[n.First] += int(n.value)
	}
	return people
}

// tooFewRows names the position that needs the most rows, if that is more than there are.
func tooFewRows(p *problem.Problem) string {
	requirements := exclusive(hardRequirements(p))
	needed := append(people(p, requirements), 0)
	most := slices.Max(needed)
	if most <= p.Rows() {
		return ""
	}
	there := fmt.Sprintf("there are %d rows", p.Rows())
	if p.Rows() == 1 && p.Staff[0].Name == "" {
		there = fmt.Sprintf("there is 1 row; %s sets their number", setting.Rows)
	} else if p.Rows() == 1 {
		there = "there is 1 row"
	}
	peak := slices.Index(needed, most)
	requirements = slices.DeleteFunc(requirements, func(n requirement) bool { return n.First != peak })
	return fmt.Sprintf("%s needs %d people%s and %s%s", p.Place(peak), most, sources(requirements), there, advice(requirements))
}

// clashingRequirements narrows requirements that cannot all be met.
func (f Finder) clashingRequirements(ctx context.Context, p *problem.Problem, all []requirement) []requirement {
	const questions = 40 // each is a whole roster
	ask := func(requirements []requirement) answer { return f.decide(ctx, withRequirements(p, requirements)) }
	return smallest(ctx, all, shrink(ctx, aroundPeak(p, all, ask), ask), questions, ask)
}

// aroundPeak widens a window from the busiest position until its requirements clash. A few requirements are quickly
// decided, where half of them may be as hard as the whole problem.
func aroundPeak(p *problem.Problem, all []requirement, ask test[requirement]) []requirement {
	needed := people(p, all)
	peak := slices.Index(needed, slices.Max(needed))
	for radius := 0; 4*radius < p.Length(); radius = 2*radius + 1 {
		window := slices.DeleteFunc(slices.Clone(all), func(n requirement) bool { return max(n.First-peak, peak-n.First) > radius })
		if ask(window) == impossible {
			return window
		}
	}
	return all
}

// unmetRequirements names requirements that the rows cannot meet at any cost. An overload, if one is known, is said with them.
func (f Finder) unmetRequirements(ctx context.Context, p *problem.Problem, known, overload string) string {
	all := hardRequirements(p)
	if all == nil {
		return known
	}
	requirements := f.clashingRequirements(ctx, p, all)
	if len(requirements) == 0 { // Then the fault lies with some row after all.
		return known
	}
	cause := describeRequirements(p, requirements)
	full := slices.Index(people(p, requirements), p.Rows())
	if full >= 0 && p.Rows() > 1 && len(requirements) > 1 {
		cause += fmt.Sprintf(" (%s needs every row)", p.Place(full))
	}
	if overload != "" {
		cause += "; " + overload
	}
	return cause + advice(requirements)
}

package alm

import (
	"math"
	"slices"
)

// A route is the cheapest way to a vertex, or the dearest that has flow.
type route struct {
	price float64
	arc   int32 // the last, or noArc
}

const noArc = -1

// equilibrate moves flow from dear paths to cheap ones, as Dial's Algorithm B does for traffic. At each vertex
// it takes the cheapest way there and the dearest, back to where they part.
// It returns by how much the flow was dearer than its cheapest path.
func (s *Solver) equilibrate(f *flow) (gap float64) {
	routes := slices.Grow(s.routes[:0], len(f.states))[:len(f.states)]
	for v := range routes {
		routes[v] = [2]route{{math.Inf(1), noArc}, {math.Inf(-1), noArc}}
	}
	routes[0][cheap].price, routes[0][dear].price = 0, 0
	for k := range f.arcs {
		a := &f.arcs[k]
		price := a.cost + a.bias
		for _, t := range f.terms[a.first:a.end] {
			price -= s.constraints[t.constraint].dual * t.amount
		}
		gap += a.flow * price
		from, to := &routes[a.from], &routes[a.to]
		if from[cheap].price+price < to[cheap].price {
			to[cheap] = route{from[cheap].price + price, int32(k)}
		}
		if a.flow > noFlow && from[dear].price+price > to[dear].price {
			to[dear] = route{from[dear].price + price, int32(k)}
		}
	}
	s.routes = routes
	for v := len(routes) - 1; v > 0; v-- {
		r := &routes[v]
		differ := r[dear].arc != noArc && r[dear].arc != r[cheap].arc
		if differ && r[dear].price-r[cheap].price > s.tolerance() {
			s.shift(f, int32(v))
		}
	}
	s.Work += float64(workPerArc * len(f.arcs))
	return gap - f.units*routes[len(routes)-1][cheap].price
}

const cheap, dear = 0, 1

// shift moves flow between the two routes to a vertex, as far as that lowers the augmented Lagrangian.
func (s *Solver) shift(f *flow, v int32) {
	room, saving := math.Inf(1), 0.0
	pairs := s.pairs[:0]
	for at := [2]int32{v, v}; len(pairs) == 0 || at[cheap] != at[dear]; {
		to := &f.arcs[s.routes[at[cheap]][cheap].arc]
		from := &f.arcs[s.routes[at[dear]][dear].arc]
		room = min(room, from.flow)
		if room <= noFlow {
			s.Work += float64(workPerArc * len(pairs))
			return
		}
		saving += from.cost + from.bias - to.cost - to.bias
		pairs = append(pairs, [2]*arc{to, from})
		at = [2]int32{to.from, from.from}
	}
	touched := s.touched[:0]
	for _, pair := range pairs {
		for side, sign := range [2]float64{cheap: 1, dear: -1} {
			for _, t := range f.terms[pair[side].first:pair[side].end] {
				c := &s.constraints[t.constraint]
				if !c.touched {
					c.touched, c.direction = true, 0
					touched = append(touched, c)
				}
				c.direction += sign * t.amount
			}
		}
	}
	s.touched, s.pairs = touched, pairs
	s.Work += float64(workPerShiftedArc * len(pairs))
	if step := s.lineSearch(saving, room); step > 0 {
		for _, pair := range pairs {
			pair[cheap].flow += step
			pair[dear].flow -= step
		}
	}
}

// lineSearch moves the touched constraints in their direction, at most by room, and returns how far.
// It takes Newton's step, and comes back by a secant if a constraint has begun to bend on the way.
func (s *Solver) lineSearch(saving, room float64) (step float64) {
	moved := s.touched[:0]
	slope, curvature := saving, 0.0
	for _, c := range s.touched {
		c.touched = false
		if c.direction == 0 {
			continue
		}
		moved = append(moved, c)
		slope += c.dual * c.direction
		if c.bends {
			curvature += c.rho * c.scale * c.direction * c.direction
		}
	}
	if slope <= s.tolerance() {
		return 0
	}
	move := func(by float64) (slope float64) {
		for _, c := range moved {
			c.value += by * c.direction
			c.update()
			slope += c.dual * c.direction
		}
		step += by
		return slope + saving
	}
	after := move(min(room, slope/curvature))
	for tries := 0; after < -slope/4 && tries < 3; tries++ {
		after = move(step * after / (slope - after))
	}
	return step
}

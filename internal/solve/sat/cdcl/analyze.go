package cdcl

import "slices"

// A mark says what the analysis of a conflict knows of a variable.
type mark int8

const (
	unmarked mark = iota
	implied       // it is in the learnt clause, or follows from those that are
	needed        // it does not follow from them
)

// An analysis is the memory that each conflict uses again.
type analysis struct {
	learnt []lit
	marks  []mark
	marked []int
}

func (a *analysis) mark(v int, m mark) {
	a.marks[v] = m
	a.marked = append(a.marked, v)
}

// analyze returns the clause to learn from a conflict, with its literals from the latest level to the earliest;
// the level at which it is a unit; and the number of its levels.
func (s *Solver) analyze(conflict ref) (clause []lit, level, lbd int) {
	s.resolve(conflict)
	rest := slices.DeleteFunc(s.learnt[1:], func(l lit) bool { return s.redundant(l.variable(), 0) })
	for _, v := range s.marked {
		s.marks[v] = unmarked
	}
	s.marked = s.marked[:0]

	slices.SortFunc(rest, func(a, b lit) int { return int(s.level[b.variable()] - s.level[a.variable()]) })
	clause, lbd = s.learnt[:1+len(rest)], 1
	for k, l := range rest {
		level = max(level, int(s.level[l.variable()]))
		if s.level[l.variable()] != s.level[clause[k].variable()] {
			lbd++
		}
	}
	return clause, level, lbd
}

// resolve replaces literals of the current level by their reasons, until one is left: the first unique implication point.
func (s *Solver) resolve(clause ref) {
	s.learnt = append(s.learnt[:0], 0)
	pending, next := 0, len(s.trail)
	for {
		for _, l := range s.literals(clause) {
			v := l.variable()
			if s.marks[v] != unmarked || s.level[v] == 0 {
				continue
			}
			s.mark(v, implied)
			s.branches.bump(v)
			if int(s.level[v]) == len(s.decided) {
				pending++
			} else {
				s.learnt = append(s.learnt, l)
			}
		}
		next--
		for s.marks[s.trail[next].variable()] == unmarked {
			next--
		}
		pending--
		if pending == 0 {
			s.learnt[0] = s.trail[next].not()
			return
		}
		clause = s.reason[s.trail[next].variable()]
	}
}

// redundant reports whether a variable's value follows from the other literals of the learnt clause.
func (s *Solver) redundant(v, depth int) bool {
	if s.reason[v] == noClause || depth > minimizeDepth {
		return false
	}
	for _, l := range s.literals(s.reason[v]) {
		u := l.variable()
		if u == v || s.level[u] == 0 || s.marks[u] == implied {
			continue
		}
		if s.marks[u] == needed || !s.redundant(u, depth+1) {
			s.mark(u, needed)
			return false
		}
		s.mark(u, implied)
	}
	return true
}

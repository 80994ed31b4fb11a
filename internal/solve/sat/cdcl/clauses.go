package cdcl

import "slices"

// A ref is where a clause starts in the arena.
type ref int32

const noClause ref = -1

// A watch stands in the list of one of a clause's first two literals. While its blocker is true, the clause needs no visit.
type watch struct {
	clause  ref
	blocker lit
}

// A store keeps all clauses in one slice, which the garbage collector need not look into.
type store struct {
	arena   []lit // for each clause its size, its LBD (0 if it was given), and its literals
	settled ref   // no clause before this is learnt
	watches [][]watch
}

const header = 2

func (s *store) literals(c ref) []lit { return s.arena[c+header : c+header+ref(s.arena[c])] }
func (s *store) lbd(c ref) int        { return int(s.arena[c+1]) }

func (s *store) add(clause []lit, lbd int) ref {
	c := ref(len(s.arena))
	s.watches[clause[0]] = append(s.watches[clause[0]], watch{c, clause[1]})
	s.watches[clause[1]] = append(s.watches[clause[1]], watch{c, clause[0]})
	s.arena = append(append(s.arena, lit(len(clause)), lit(lbd)), clause...)
	if lbd == 0 && s.settled == c {
		s.settled = ref(len(s.arena))
	}
	return c
}

// forget drops the half of the learnt clauses with the highest LBD, the older first.
func (s *store) forget() {
	old := store{arena: slices.Clone(s.arena[s.settled:])}
	var clauses []ref
	for c := ref(0); int(c) < len(old.arena); c += header + ref(old.arena[c]) {
		clauses = append(clauses, c)
	}
	slices.SortStableFunc(clauses, func(a, b ref) int { return old.lbd(b) - old.lbd(a) })
	worse := 0
	for worse < len(clauses)/2 && old.lbd(clauses[worse]) > keptLBD {
		worse++
	}
	s.arena = s.arena[:s.settled]
	for l, watches := range s.watches {
		s.watches[l] = slices.DeleteFunc(watches, func(w watch) bool { return w.clause >= s.settled })
	}
	for _, c := range clauses[worse:] {
		s.add(old.literals(c), old.lbd(c))
	}
}

// propagate assigns the literals of unit clauses, and returns a clause that is false, if it meets one.
func (s *Solver) propagate() ref {
	for ; s.head < len(s.trail); s.head++ {
		if conflict := s.visit(s.trail[s.head].not()); conflict != noClause {
			return conflict
		}
	}
	return noClause
}

// visit finds another literal to watch for each clause that watches a false one. Where there is none, the clause's first literal must hold.
func (s *Solver) visit(falsified lit) (conflict ref) {
	conflict = noClause
	kept := s.watches[falsified][:0]
	for _, w := range s.watches[falsified] {
		if conflict != noClause || s.value[w.blocker] > 0 {
			kept = append(kept, w)
			continue
		}
		clause := s.literals(w.clause)
		first := clause[0] ^ clause[1] ^ falsified
		clause[0], clause[1] = first, falsified
		w.blocker = first
		if s.value[first] <= 0 && s.rewatch(clause, w) {
			continue
		}
		kept = append(kept, w)
		switch s.value[first] {
		case 0:
			s.assign(first, w.clause)
		case -1:
			conflict = w.clause
		}
	}
	s.watches[falsified] = kept
	return conflict
}

// rewatch moves a literal that is not false to the clause's second place, if there is one behind it.
func (s *Solver) rewatch(clause []lit, w watch) bool {
	for k := 2; k < len(clause); k++ {
		if l := clause[k]; s.value[l] >= 0 {
			clause[1], clause[k] = l, clause[1]
			s.watches[l] = append(s.watches[l], w)
			return true
		}
	}
	return false
}

package automaton

import (
	"cmp"
	"context"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/queue"
)

// Unfold returns the automaton of a DAG's words, each at the weight of its cheapest derivation.
// It does not apply the DAG's bound. It gives up after so many steps, of which a second has some ten million.
//
// It reads the DAG from the left, as Earley's parser does. A state is what is left to derive:
// a set of nodes, each with the state that follows it.
func Unfold(ctx context.Context, d *andor.DAG, steps int) (*Automaton, error) {
	return UnfoldWithin(ctx, d, steps, steps, true)
}

// UnfoldEvenly is Unfold for a caller who can do without the automaton. It also gives up when one
// position takes eight times its share of the steps, which is how exponential growth shows early.
func UnfoldEvenly(ctx context.Context, d *andor.DAG, steps int) (*Automaton, error) {
	u := &unfolder{dag: d, steps: steps}
	return u.unfold(ctx, 8*steps/max(d.Length(), 1), steps)
}

// UnfoldWithin is Unfold that also gives up once it has made more than mostArcs. Unless weighted is
// set it leaves out the weights, which then make no states.
func UnfoldWithin(ctx context.Context, d *andor.DAG, steps, mostArcs int, weighted bool) (*Automaton, error) {
	u := &unfolder{dag: d, steps: steps, unweighted: !weighted}
	return u.unfold(ctx, steps, mostArcs)
}

func (u *unfolder) unfold(ctx context.Context, perPosition, mostArcs int) (*Automaton, error) {
	d := u.dag
	if d.Root() == andor.None {
		return &Automaton{}, nil
	}
	u.ends = []int{0}
	u.waiting = make([]int32, d.Root()+1)
	u.byHash = map[uint64]agenda{}
	u.unions = map[[2]future]future{}
	start := u.intern([]task{{d.Root(), future{}}})
	position, leftBefore := 0, u.steps
	a, err := Explore(ctx, d.Length(), start.agenda, mostArcs, func(i int, from agenda, arc func(grammar.Letter, grammar.Weight, agenda)) error {
		if i > position {
			position, leftBefore = i, u.steps
		}
		if leftBefore-u.steps > perPosition {
			return TooLarge
		}
		return u.next(from, arc)
	})
	if err == nil && a.Arcs() > limit.Arcs {
		return nil, TooLarge
	}
	return a, err
}

// An agenda is the number of a set of tasks, any of which completes the word. Agenda 0 is the end of the word.
type agenda int32

// A future is an agenda with a weight to add.
type future struct {
	agenda agenda
	weight grammar.Weight
}

// A task is to derive a node, and go on with its future.
type task struct {
	node andor.Or
	future
}

type unfolder struct {
	dag        *andor.DAG
	unweighted bool
	steps      int // how many are left
	heavy      bool

	tasks  []task // those of agenda k are tasks[ends[k-1]:ends[k]], by node; their least weight is 0
	ends   []int
	byHash map[uint64]agenda
	unions map[[2]future]future

	// The nodes that start at the current position, parents first, and what may follow each.
	open    queue.Min[andor.Or, andor.Or]
	waiting []int32 // for each node, 1 + its index in sequels, or 0
	sequels []sequel
}

// A sequel collects what may follow a node: whole futures, and single tasks.
type sequel struct {
	futures []future
	tasks   []task
}

func (u *unfolder) list(a agenda) []task { return u.tasks[u.ends[a-1]:u.ends[a]] }

// sequel returns a node's sequel, and opens the node if need be.
func (u *unfolder) sequel(v andor.Or) *sequel {
	if u.waiting[v] == 0 {
		u.sequels = slices.Grow(u.sequels, 1)[:len(u.sequels)+1]
		u.waiting[v] = int32(len(u.sequels))
		u.open.Push(-v, v)
		s := &u.sequels[len(u.sequels)-1]
		s.futures, s.tasks = s.futures[:0], s.tasks[:0]
	}
	u.steps--
	return &u.sequels[u.waiting[v]-1]
}

// next goes down the left edges of an agenda's nodes. What follows a leaf is the state after its letter.
func (u *unfolder) next(from agenda, arc func(grammar.Letter, grammar.Weight, agenda)) error {
	u.sequels = u.sequels[:0]
	for _, t := range u.list(from) {
		s := u.sequel(t.node)
		s.futures = append(s.futures, t.future)
	}
	var leaves []task
	for u.open.Len() > 0 {
		_, v := u.open.Pop()
		after := u.merge(u.sequel(v))
		u.waiting[v] = 0
		if u.steps < 0 {
			return TooLarge
		}
		if after.weight > limit.Cost || u.heavy {
			return limit.TooCostly
		}
		if _, a, leaf := u.dag.Leaf(v); leaf {
			leaves = append(leaves, task{andor.Or(a), after})
		}
		for _, and := range u.dag.Ands(v) {
			if u.unweighted {
				and.Weight = 0
			}
			s := u.sequel(and.Left)
			then := future{after.agenda, after.weight + and.Weight}
			if and.Right == andor.None {
				s.futures = append(s.futures, then)
			} else {
				s.tasks = append(s.tasks, task{and.Right, then})
			}
		}
	}
	slices.SortFunc(leaves, byNode)
	for _, leaf := range leaves {
		arc(grammar.Letter(leaf.node), leaf.weight, leaf.agenda)
	}
	return nil
}

func byNode(a, b task) int { return cmp.Compare(a.node, b.node) }

// merge returns the future that is any of a sequel's.
func (u *unfolder) merge(s *sequel) future {
	other := func(f future) bool { return f.agenda != s.futures[0].agenda }
	if len(s.tasks) == 0 && !slices.ContainsFunc(s.futures, other) {
		return slices.MinFunc(s.futures, func(a, b future) int { return cmp.Compare(a.weight, b.weight) })
	}
	for _, f := range s.futures {
		s.tasks = u.spell(s.tasks, f)
	}
	return u.intern(s.tasks)
}

// spell appends the tasks of a future.
func (u *unfolder) spell(tasks []task, f future) []task {
	for _, t := range u.list(f.agenda) {
		t.weight += f.weight
		tasks = append(tasks, t)
	}
	return tasks
}

// union returns the future that is either of two.
func (u *unfolder) union(a, b future) future {
	shared := min(a.weight, b.weight)
	if a.agenda == b.agenda || u.steps < 0 {
		return future{a.agenda, shared}
	}
	pair := [2]future{{a.agenda, a.weight - shared}, {b.agenda, b.weight - shared}}
	both, known := u.unions[pair]
	u.steps--
	if !known {
		u.steps -= 4 // the map's memory
		both = u.intern(u.spell(u.spell(nil, pair[0]), pair[1]))
		u.unions[pair] = both
	}
	return future{both.agenda, both.weight + shared}
}

// intern returns the future that is any of the tasks, which it rewrites.
// An agenda has each node once, so that equal futures mostly get equal numbers.
func (u *unfolder) intern(tasks []task) future {
	u.steps -= len(tasks)
	slices.SortFunc(tasks, byNode)
	distinct, least := tasks[:0], grammar.Infinity
	for _, t := range tasks {
		u.heavy = u.heavy || t.weight > limit.Cost
		least = min(least, t.weight)
		if last := len(distinct) - 1; last >= 0 && distinct[last].node == t.node {
			distinct[last].future = u.union(distinct[last].future, t.future)
		} else {
			distinct = append(distinct, t)
		}
	}
	var hash uint64
	for k := range distinct {
		t := &distinct[k]
		t.weight -= least
		hash = mix(mix(hash, uint64(t.node)<<32|uint64(t.agenda)), uint64(t.weight))
	}
	for ; u.byHash[hash] != 0; hash++ {
		if a := u.byHash[hash]; slices.Equal(u.list(a), distinct) {
			return future{a, least}
		}
	}
	u.steps -= 2
	u.tasks = append(u.tasks, distinct...)
	u.byHash[hash] = agenda(len(u.ends))
	u.ends = append(u.ends, len(u.tasks))
	return future{u.byHash[hash], least}
}

func mix(hash, value uint64) uint64 {
	hash = (hash ^ value) * 0x9e3779b97f4a7c15
	return hash ^ hash>>29
}

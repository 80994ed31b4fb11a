package solve

import (
	"context"
	"math"
	"sync"
	"sync/atomic"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/alm"
	"github.com/wcfg2cnf/wcfg2cnf/internal/relax/colgen"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/branch"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/improve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/rota"
)

// The tuning numbers. Work is counted in about nanoseconds.
const (
	// The first thread is alone for headStart units of work. What that settles has the same answer on every run.
	headStart = 2e8
	// rootWork bounds the first go at the root's linear program.
	rootWork = 1.2e9
	// At evenSize constraints and blocks, branching gets as much work as the heuristics have had in vain. It gets less with the square of the size.
	evenSize = 250
	// Within a narrowGap a proof is near, and branching gets that much whatever the size.
	narrowGap = 0.003
	// sideClauses bounds the formulas of a thread that probes beside the decomposition, and with them its memory.
	sideClauses = 2_000_000
)

// A decomposed search is the default method. It rounds a first-order solution on all threads. Each
// then takes turns between the heuristics and branch and price, once the first has relaxed the root.
type decomposed struct {
	*search
	root *colgen.Node
	pool *improve.Pool
	tree atomic.Pointer[branch.Tree]
	// nodeWork is what the root took, and is set before the tree. A thread that has not earned that much does not start on a node.
	nodeWork float64

	released chan struct{} // closed when the other threads may start
	release  func()
	turned   atomic.Bool // whether a thread has turned from the exhausted tree to the whole model
}

func (s *search) decompose(ctx context.Context) error {
	in, err := model.NewInstance(ctx, s.problem)
	if err != nil {
		return err
	}
	if applies, err := rota.Search(ctx, in, s.incumbent); applies || err != nil {
		return err
	}
	root, err := colgen.Root(ctx, in, s.opts.Threads)
	if err != nil {
		return err
	}
	s.open(root.Step, root.Cost(root.MostCost))
	d := &decomposed{search: s, root: root, pool: improve.NewPool(root, s.incumbent), released: make(chan struct{})}
	d.release = sync.OnceFunc(func() { close(d.released) })

	first := d.pool.NewSearch(1)
	flows := alm.New(root, nil, 1, s.opts.Threads)
	first.Respond(ctx)
	flows.Converge(ctx, d.goal(math.Inf(1)), alm.Rough)
	d.pool.SetFlows(flows)
	if !root.MostlyAlike() || first.Size(root) > colgen.MostRows { // Otherwise a dive does better.
		first.Round(ctx, s.opts.Threads)
	}

	tasks := []task{func(ctx context.Context) error { return d.lead(ctx, first, flows.Clone(1, 1)) }}
	for thread := 1; thread < s.opts.Threads; thread++ {
		tasks = append(tasks, func(ctx context.Context) error { return d.follow(ctx, thread) })
	}
	return s.together(ctx, tasks...)
}

// goal returns the goal for a relaxation of the root, whose bounds go to the incumbent.
func (d *decomposed) goal(work float64) colgen.Goal {
	prove := func(bound float64) { d.Prove(d.root.Cost(bound)) }
	return colgen.Goal{Cutoff: d.root.Cutoff(d.Cutoff()), Close: 1e-3, Work: work, Prove: true, Progress: prove}
}

// lead relaxes the root, and then works as the others do. The simplex method is exact, and starts each node from its
// parent's basis. But unless it is quick, or the rows are mostly alike, the first-order method gets further.
func (d *decomposed) lead(ctx context.Context, s *improve.Search, flows *alm.Solver) error {
	defer d.release()
	goal := d.goal(rootWork)
	prove := goal.Progress
	goal.Progress = func(bound float64) {
		prove(bound)
		if s.Work+flows.Work > headStart {
			d.release()
		}
	}
	before, relax := s.Work, branch.Simplex
	root := flows.Finish(ctx, s.Worker, goal)
	prove(root.Proof.Bound)
	d.nodeWork = s.Work - before
	if root.Solved && (!root.Unfinished || d.root.MostlyAlike()) {
		d.pool.SetLP(root)
	} else {
		d.release()
		goal.Work = math.Inf(1)
		before = flows.Work
		flows.Refine(ctx, goal, func() { d.pool.SetFlows(flows) })
		if !root.Solved || root.Estimate < flows.Proof.Bound {
			root = flows.Relaxation()
			relax = alm.Relax
			d.nodeWork = flows.Work - before
		}
	}
	d.tree.Store(branch.New(root, relax, d.incumbent, d.pool.Offer))
	if d.root.Partial && d.opts.Threads == 1 {
		return d.probeInstead(ctx, s, d.probeBeside)
	}
	s.Restless = d.opts.Threads == 1
	return d.work(ctx, s, flows, 1)
}

// follow is the work of each further thread. The second probes where the oracles do not see all rules.
func (d *decomposed) follow(ctx context.Context, thread int) error {
	select {
	case <-d.released:
	case <-ctx.Done():
		return nil
	}
	s := d.pool.NewSearch(uint64(1 + thread))
	s.Restless = thread%2 == 1
	if d.root.Partial && thread == 1 {
		return d.probeInstead(ctx, s, d.probeBeside)
	}
	return d.work(ctx, s, nil, 0.5)
}

// work takes turns between the heuristics and branching, as a scheduler with some share says.
func (d *decomposed) work(ctx context.Context, s *improve.Search, flows *alm.Solver, share float64) error {
	prover := colgen.NewWorker(s.Random.Uint64())
	if flows != nil {
		flows.Teach(prover.Workspace)
	}
	turns := scheduler{decomposed: d, heuristics: s, prover: prover, share: share}
	for ctx.Err() == nil {
		if s.Work+prover.Work > headStart {
			d.release()
		}
		tree := d.tree.Load()
		if tree != nil && tree.Exhausted() && d.turned.CompareAndSwap(false, true) {
			d.release()
			return d.probeInstead(ctx, s, d.downward)
		}
		branched := false
		if tree != nil && turns.branchingIsDue() {
			branched = tree.Step(ctx, prover)
		}
		if !branched {
			s.Step(ctx)
		}
	}
	return nil
}

// A scheduler balances one thread's work between the heuristics, which find rosters, and branching, which raises the bound.
// Branching earns work while the heuristics find nothing better. It earns less on a large problem, where it proves little.
type scheduler struct {
	*decomposed
	heuristics *improve.Search
	prover     *colgen.Worker // This counts the work of branching.
	share      float64        // This scales what branching earns on the thread.
}

// branchingIsDue reports whether branching has earned the work for another node. There must be a tree.
func (s scheduler) branchingIsDue() bool {
	earned := s.share * s.heuristics.Stalled() * s.branchingRate()
	return s.prover.Work+s.nodeWork < earned
}

// branchingRate returns how much work branching earns, for each unit that the heuristics have had in vain.
func (s scheduler) branchingRate() float64 {
	size := float64(len(s.root.Constraints)+len(s.root.Blocks)) / evenSize
	if lower, cutoff, _ := s.state(); float64(cutoff-lower) <= narrowGap*float64(lower) {
		size = min(size, 1)
	}
	return 1 / max(size*size, 0.1)
}

func (d *decomposed) probeBeside(ctx context.Context) error {
	return d.probeWhile(ctx, min(d.opts.MaxClauses, sideClauses), d.fromBelow(true))
}

// probeInstead runs a task that needs the whole model. If its formulas are too large it searches
// without any, and if the model is, it goes on with the heuristics.
func (d *decomposed) probeInstead(ctx context.Context, s *improve.Search, probe task) error {
	if ctx.Err() != nil {
		return nil
	}
	open, err := d.plan(ctx)
	if open {
		err = probe(ctx)
		if limit.IsExceeded(err) {
			err = d.branchAndBound(ctx)
		}
	}
	for limit.IsExceeded(err) && ctx.Err() == nil {
		s.Step(ctx)
	}
	return err
}

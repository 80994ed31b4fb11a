package solve

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// An incumbent holds what the threads of a search know: the best roster and the best bound. Nothing gets
// in as a roster without being weighed again by CYK and checked against the problem.
type incumbent struct {
	problem  *problem.Problem
	order    func(a, b problem.Word) int // in which alike rows are shown
	progress func(problem.Result)
	finish   context.CancelFunc // called once there is nothing left to learn

	mu     sync.Mutex
	step   grammar.Weight
	cutoff grammar.Weight // the greatest total that would be news
	lower  grammar.Weight // proved for the rosters within the cutoff
	best   *problem.Roster
	cause  string
	err    error
	probes map[grammar.Weight]*probe // by total
}

// A probe is a running search for any roster within a total.
type probe struct {
	cancel context.CancelFunc
	done   chan struct{}
}

func newIncumbent(p *problem.Problem, progress func(problem.Result), finish context.CancelFunc) *incumbent {
	return &incumbent{
		problem: p, order: p.EarliestFirst(), progress: progress, finish: finish,
		step: 1, cutoff: p.Total, probes: map[grammar.Weight]*probe{},
	}
}

// update makes a change, and then stops whatever that has made pointless.
func (in *incumbent) update(change func()) {
	in.mu.Lock()
	defer in.mu.Unlock()
	change()
	for total, p := range in.probes {
		if total < in.lower || total > in.cutoff {
			p.cancel()
		}
	}
	if in.lower > in.cutoff || in.err != nil {
		in.finish()
	}
	if in.progress != nil {
		in.progress(in.resultLocked())
	}
}

// open starts the search proper, once the rows' DAGs have bounded it.
func (in *incumbent) open(step, most grammar.Weight) {
	in.update(func() {
		in.step = step
		in.cutoff = min(in.cutoff, most)
		in.cutoff -= max(in.cutoff, 0) % step
	})
}

// impossible ends the search, with the cause for which there is no roster.
func (in *incumbent) impossible(cause string) {
	in.update(func() { in.cause, in.lower = cause, in.cutoff+1 })
}

// fail ends the search with an error, unless that only says that it has ended.
func (in *incumbent) fail(err error) {
	in.update(func() {
		if in.err == nil && !errors.Is(err, context.Canceled) && !errors.Is(err, context.DeadlineExceeded) {
			in.err = err
		}
	})
}

// Cutoff implements colgen.Incumbent.
func (in *incumbent) Cutoff() grammar.Weight {
	_, cutoff, _ := in.state()
	return cutoff
}

func (in *incumbent) state() (lower, cutoff grammar.Weight, found bool) {
	in.mu.Lock()
	defer in.mu.Unlock()
	return in.lower, in.cutoff, in.best != nil
}

// Prove implements colgen.Incumbent.
func (in *incumbent) Prove(bound grammar.Weight) {
	in.update(func() { in.lower = max(in.lower, min(bound, in.cutoff+in.step)) })
}

// Offer implements colgen.Incumbent. The oracles may not see every constraint, so words that are no roster are no fault.
func (in *incumbent) Offer(words []problem.Word) {
	err := in.submit(words, grammar.Infinity)
	if _, rejected := errors.AsType[*problem.Violation](err); err != nil && !rejected {
		in.fail(err)
	}
}

// submit takes words that are claimed to be a roster within a total.
func (in *incumbent) submit(words []problem.Word, total grammar.Weight) error {
	known, _ := in.result()
	r, err := in.problem.Reweigh(known.Best, in.problem.Sort(words, in.order))
	if err != nil {
		return err
	}
	format := in.problem.Grammar.Format
	if r.Total > total {
		return fmt.Errorf("the rows cost %s, more than the %s asked for", format(r.Total), format(total))
	}
	in.update(func() {
		switch {
		case r.Total < in.lower && in.err == nil:
			in.err = fmt.Errorf("a roster costs %s, which the solver had called impossible; it cannot be trusted", format(r.Total))
		case r.Total <= in.cutoff:
			in.best, in.cutoff = r, r.Total-in.step
		}
	})
	return nil
}

// claim registers a probe of a total. Its context ends when the answer would no
// longer be news. If another thread has that total, claim waits for it and returns nil.
func (in *incumbent) claim(ctx context.Context, total grammar.Weight) (_ context.Context, release func()) {
	ctx, cancel := context.WithCancel(ctx)
	mine := &probe{cancel, make(chan struct{})}
	var other *probe
	in.update(func() {
		other = in.probes[total]
		if other == nil {
			in.probes[total] = mine
		}
	})
	if other != nil {
		cancel()
		<-other.done
		return nil, nil
	}
	return ctx, func() {
		in.update(func() { delete(in.probes, total) })
		cancel()
		close(mine.done)
	}
}

func (in *incumbent) result() (problem.Result, error) {
	in.mu.Lock()
	defer in.mu.Unlock()
	return in.resultLocked(), in.err
}

func (in *incumbent) resultLocked() problem.Result {
	r := problem.Result{Status: problem.Unknown, Best: in.best, Lower: in.lower}
	closed := in.lower > in.cutoff && in.err == nil
	switch {
	case closed && in.best != nil:
		r.Status, r.Lower = problem.Optimal, in.best.Total
	case closed:
		r.Status, r.Cause = problem.Infeasible, in.cause
	case in.best != nil:
		r.Status = problem.Feasible
		r.Lower = min(in.lower, in.best.Total)
	}
	return r
}

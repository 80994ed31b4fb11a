package engine

import (
	"context"
	"sync"

	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A relay carries what a search has to tell to the caller's goroutine, so that callbacks need no lock and hold up no one.
type relay struct {
	problem *Problem
	opts    SolveOptions
	last    *Result // the latest roster that was spelt out

	mu      sync.Mutex
	latest  problem.Result
	results []problem.Result
	notes   []string
	waiting chan struct{} // holds a token while there may be news
}

func newRelay(p *Problem, opts SolveOptions) *relay {
	return &relay{problem: p, opts: opts, latest: problem.Result{Status: problem.Unknown}, waiting: make(chan struct{}, 1)}
}

// progress queues a result if it differs from the last.
func (r *relay) progress(found problem.Result) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.opts.Progress != nil && found != r.latest {
		r.latest = found
		r.results = append(r.results, found)
		r.wake()
	}
}

func (r *relay) note(message string) {
	r.mu.Lock()
	defer r.mu.Unlock()
	r.notes = append(r.notes, message)
	r.wake()
}

func (r *relay) wake() {
	select {
	case r.waiting <- struct{}{}:
	default:
	}
}

// during runs a search, and makes the callbacks until it has ended. It stops the search if one of them panics.
func (r *relay) during(ctx context.Context, search func(context.Context)) {
	searching, stop := context.WithCancel(ctx)
	defer stop()
	done := make(chan struct{})
	go func() {
		defer close(done)
		search(searching)
	}()
	for {
		select {
		case <-r.waiting:
			r.deliver(ctx)
		case <-done:
			r.deliver(ctx)
			return
		}
	}
}

// deliver skips to the newest result once ctx has ended, so that a slow callback does not keep the caller for long.
func (r *relay) deliver(ctx context.Context) {
	r.mu.Lock()
	results := r.results
	messages := r.notes
	r.results = nil
	r.notes = nil
	r.mu.Unlock()
	for k, found := range results {
		if ctx.Err() == nil || k == len(results)-1 {
			r.show(found)
		}
	}
	for _, message := range messages {
		r.opts.Note.Addf("%s", message)
	}
}

// show spells each roster out once, however often the bound rises.
func (r *relay) show(found problem.Result) {
	if r.last != nil && r.last.found.Best == found.Best {
		r.opts.Progress(r.problem.withBound(r.last.Solution, found))
		return
	}
	result, err := r.problem.newResult(found)
	if err != nil {
		return // Solve reports that error, if this roster stays the best.
	}
	r.last = result
	r.opts.Progress(result)
}

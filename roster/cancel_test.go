package roster_test

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/await"
	"github.com/wcfg2cnf/wcfg2cnf/roster"
)

// allocated returns the bytes that this process has allocated so far. Unlike a time, that counts work alone.
func allocated() uint64 {
	sample := []metrics.Sample{{Name: "/gc/heap/allocs:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// mostAllocatedLate bounds what a call allocates once it is cancelled, in all of its goroutines together.
const mostAllocatedLate = 256 << 20

// A countdown is a context that calls end when it is polled for the last of so many times.
type countdown struct {
	context.Context
	polls atomic.Int64
	end   func()
}

func (c *countdown) Err() error {
	c.poll()
	return c.Context.Err()
}

func (c *countdown) Done() <-chan struct{} {
	c.poll()
	return c.Context.Done()
}

func (c *countdown) poll() {
	if c.polls.Add(-1) == 0 {
		c.end()
	}
}

// A moment says when to cancel a call: at a poll of its context, or else when it is seen in a package or a function.
// The second is for the search, which polls contexts of its own, and for gophersat, which polls none.
type moment struct {
	poll   int64
	seenIn string
}

// stopsSoon cancels a call. That must return the context's error, leave no goroutine, and do little more work.
func stopsSoon(t *testing.T, at moment, call func(context.Context) error) {
	parent, cancel := context.WithCancel(t.Context())
	defer cancel()
	var allocatedBefore atomic.Uint64
	ctx := &countdown{Context: parent, end: func() {
		cancel()
		allocatedBefore.Store(allocated())
	}}
	ctx.polls.Store(at.poll)

	goroutines := runtime.NumGoroutine()
	done := make(chan error, 1)
	go func() { done <- call(ctx) }()
	if at.seenIn != "" {
		await.Until(t, at.seenIn, func() bool { return len(done) > 0 || await.Goroutines(at.seenIn) > 0 })
		ctx.end()
	}
	await.Until(t, "all work to stop", func() bool { return len(done) > 0 && runtime.NumGoroutine() <= goroutines })
	if err := <-done; err != context.Canceled {
		t.Fatalf("at %+v: got %v, want it to have been cancelled", at, err)
	}
	late := allocated() - allocatedBefore.Load()
	if late > mostAllocatedLate {
		t.Errorf("at %+v: %d MB were allocated after the cancel", at, late>>20)
	}
}

// pigeons returns a CNF that no solver of ours refutes in our time.
func pigeons() string {
	const holes = 19
	var clauses []string
	for pigeon := range holes + 1 {
		somewhere := ""
		for hole := 1; hole <= holes; hole++ {
			somewhere += fmt.Sprint(pigeon*holes+hole, " ")
			for other := range pigeon {
				clauses = append(clauses, fmt.Sprint(-(pigeon*holes+hole), -(other*holes+hole), 0))
			}
		}
		clauses = append(clauses, somewhere+"0")
	}
	return fmt.Sprintf("p cnf %d %d\n%s\n", (holes+1)*holes, len(clauses), strings.Join(clauses, "\n"))
}

// An endless reader gives one short line at a time.
type endless struct{}

func (endless) Read(data []byte) (int, error) { return copy(data, "c\n"), nil }

// Each call has much to do.
func TestEveryCallStopsWithItsContext(t *testing.T) {
	load := func(in roster.Input) *roster.Problem { return must(roster.Read(t.Context(), in)) }
	tiny := load(roster.Input{Grammar: example("brackets.wcfg"), Length: 2})
	long := load(roster.Input{Grammar: example("brackets.wcfg"), Length: 400, Rows: 20})
	week := load(roster.Input{Grammar: example("week.wcfg"), Demand: example("week.csv"), Rows: 12, Under: roster.Number("7 squared")})
	ambiguous := load(roster.Input{Grammar: roster.String("g", "S -> S S [1] | 'a' | 'b'"), Length: 200, Rows: 200})
	var words [][]string
	var rows []roster.Row
	for k := range 200 {
		words = append(words, slices.Repeat([]string{"a"}, 200))
		words[k][k] = "b"
		rows = append(rows, roster.Row{Sets: map[string]string{"n": fmt.Sprint(k + 1)}})
	}
	large := roster.String("g", "S -> 'a'{len n}\n"+strings.Repeat("S -> S 'a' S\n", 3000))
	const threads = 2 // Each thread finishes its step, so the work after a cancel would grow with the cores.
	solve := func(p *roster.Problem, opts roster.SolveOptions) func(context.Context) error {
		opts.Threads = threads
		return func(ctx context.Context) error { return errorOf(p.Solve(ctx, opts)) }
	}
	compile := func(p *roster.Problem, opts roster.CompileOptions) func(context.Context) error {
		opts.Threads = threads
		return func(ctx context.Context) error { return errorOf(p.Compile(ctx, io.Discard, opts)) }
	}
	read := func(ctx context.Context) error {
		return errorOf(roster.Read(ctx, roster.Input{Grammar: roster.Reader("g", endless{})}))
	}
	build := func(ctx context.Context) error {
		return errorOf(roster.New(ctx, roster.Spec{Grammar: large, Length: 5, Rows: rows}))
	}
	decode := func(ctx context.Context) error {
		return errorOf(roster.Decode(ctx, roster.Reader("f", endless{}), roster.String("answer", "")))
	}
	score := func(ctx context.Context) error { return errorOf(ambiguous.Score(ctx, words)) }
	prove := func(ctx context.Context) error { return week.Prove(ctx, io.Discard, nil, roster.SolveOptions{}) }
	all := func(ctx context.Context) error {
		return errorOf(long.All(ctx, roster.SolveOptions{}, func(*roster.Result) error { return nil }))
	}
	check := compile(tiny, roster.CompileOptions{
		Check: true, Into: roster.String("base", pigeons()), Map: roster.String("map", "position,terminal,literal\n1,(,1\n2,),21\n"),
	})
	for name, c := range map[string]struct {
		call  func(context.Context) error
		later moment
	}{
		"read":            {read, moment{poll: 1000}},
		"new":             {build, moment{poll: 20}},
		"decode":          {decode, moment{poll: 1000}},
		"score":           {score, moment{poll: 1000}},
		"prove":           {prove, moment{seenIn: "internal/proof."}},
		"all":             {all, moment{seenIn: "/andor."}},
		"solve":           {solve(week, roster.SolveOptions{}), moment{seenIn: "internal/relax/"}},
		"solve by SAT":    {solve(week, roster.SolveOptions{SATOnly: true}), moment{seenIn: "/cdcl."}},
		"solve by CYK":    {solve(week, roster.SolveOptions{Solver: "cyk"}), moment{seenIn: "/monolith."}},
		"solve long rows": {solve(long, roster.SolveOptions{SATOnly: true}), moment{seenIn: "/andor."}},
		"cnf":             {compile(long, roster.CompileOptions{}), moment{seenIn: "/encode."}},
		"automaton":       {compile(week, roster.CompileOptions{Format: roster.WCNF, Encoding: "automaton", Check: true}), moment{seenIn: "internal/backend/"}},
		"fzn":             {compile(week, roster.CompileOptions{Format: roster.FlatZinc, Minimize: true, Check: true}), moment{seenIn: "internal/backend/"}},
		"lp":              {compile(long, roster.CompileOptions{Format: roster.LP}), moment{seenIn: "/andor."}},
		"check":           {check, moment{seenIn: "solver.(*Solver).Solve"}},
	} {
		t.Run(name, func(t *testing.T) {
			stopsSoon(t, moment{poll: 1}, c.call)
			stopsSoon(t, moment{poll: 2}, c.call)
			stopsSoon(t, c.later, c.call)
		})
	}
}

// A stalled context holds up whoever polls it in the check, and so stands for any step that takes no context.
type stalled struct {
	context.Context
	cancel  func()
	release <-chan struct{}
}

func (s stalled) Err() error {
	if bytes.Contains(debug.Stack(), []byte("internal/check")) {
		s.cancel()
		<-s.release
	}
	return s.Context.Err()
}

func TestACheckReturnsWhileAStepOfItIsStuck(t *testing.T) {
	p := must(roster.Read(t.Context(), deskInput()))
	for _, format := range []roster.Format{roster.CNF, roster.FlatZinc, roster.LP} {
		ctx, cancel := context.WithCancel(t.Context())
		done := make(chan error, 1)
		go func() {
			stuck := stalled{Context: ctx, cancel: cancel, release: t.Context().Done()}
			done <- errorOf(p.Compile(stuck, io.Discard, roster.CompileOptions{Format: format, Check: true}))
		}()
		await.Until(t, "the call to return", func() bool { return len(done) > 0 })
		if err := <-done; err != context.Canceled {
			t.Errorf("%s: got %v", format, err)
		}
	}
}

package roster_test

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/wcfg2cnf/wcfg2cnf/internal/engine"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/outside"
	"github.com/wcfg2cnf/wcfg2cnf/roster"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func example(name string) roster.Source { return roster.File("../testdata/" + name) }

func deskInput() roster.Input {
	return roster.Input{Grammar: roster.String("desk.wcfg", desk), Demand: roster.String("demand.csv", demand), Rows: 2}
}

// The race detector watches this in .ci/run.
func TestGoroutinesShareAProblem(t *testing.T) {
	ctx := t.Context()
	p := must(roster.Read(ctx, deskInput()))
	var callers sync.WaitGroup
	for _, opts := range []roster.SolveOptions{{}, {Threads: 1}, {Threads: 16}, {SATOnly: true}, {SATOnly: true, NoPresolve: true}, {Solver: "cyk"}} {
		callers.Go(func() {
			result := must(p.Solve(ctx, opts))
			if score := must(p.Score(ctx, result.Words())); result.Status != roster.Optimal || result.Cost != "60" || !score.Valid || score.Cost != "60" {
				t.Errorf("%+v: %s at %s, scored %s", opts, result.Status, result.Cost, score.Cost)
			}
		})
	}
	for _, format := range []roster.Format{"", roster.WCNF, roster.WCNF2022, roster.FlatZinc, roster.MiniZinc, roster.LP, roster.MPS} {
		opts := roster.CompileOptions{Format: format, Model: format == roster.MiniZinc, Threads: 1}
		var alone bytes.Buffer
		must(must(roster.Read(ctx, deskInput())).Compile(ctx, &alone, opts))
		callers.Go(func() {
			var shared bytes.Buffer
			opts.Check, opts.Threads = true, 0
			if report := must(p.Compile(ctx, &shared, opts)); !strings.HasPrefix(report.Check, "satisfiable") || shared.String() != alone.String() {
				t.Errorf("%s: %s, with %d bytes for %d", format, report.Check, shared.Len(), alone.Len())
			}
		})
	}
	callers.Wait()
}

func TestProgressOnlyGetsBetterAndEndsWithTheResult(t *testing.T) {
	p := must(roster.Read(t.Context(), roster.Input{Grammar: example("shop.wcfg"), Demand: example("shop.csv"), Rows: 5}))
	var seen []*roster.Result
	result := must(p.Solve(t.Context(), roster.SolveOptions{Progress: func(r *roster.Result) { seen = append(seen, r) }}))
	lower, upper := -1.0, 1e9
	for _, r := range seen {
		bound, cost := must(r.LowerBound.Float64()), upper
		if r.Cost != "" {
			cost = must(r.Cost.Float64())
		}
		if bound < lower || cost > upper || bound == lower && cost == upper || (r.Cost != "") != (len(r.Rows) == 5) {
			t.Fatalf("%v to %v with %d rows, after %v to %v", bound, cost, len(r.Rows), lower, upper)
		}
		lower, upper = bound, cost
	}
	if result.Cost != "125" || lower != 125 || upper != 125 {
		t.Errorf("the result costs %s, and the last progress was from %v to %v", result.Cost, lower, upper)
	}
}

func TestATimeLimitIsNoErrorAndACancelIs(t *testing.T) {
	p := must(roster.Read(t.Context(), roster.Input{Grammar: example("shop.wcfg"), Demand: example("shop.csv"), Rows: 5}))
	if r, err := p.Solve(t.Context(), roster.SolveOptions{TimeLimit: time.Nanosecond}); err != nil || r.Status != roster.Unknown {
		t.Errorf("at the time limit: %+v, %v", r, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := p.Solve(ctx, roster.SolveOptions{}); err != context.Canceled {
		t.Errorf("after a cancel: %v", err)
	}
}

func TestNoSolutionHasAReasonThatNamesNoFlag(t *testing.T) {
	in := deskInput()
	in.Rows = 1
	p := must(roster.Read(t.Context(), in))
	result := must(p.Solve(t.Context(), roster.SolveOptions{Progress: func(r *roster.Result) {
		if r.Status == roster.Infeasible && r.LowerBound != "" {
			t.Errorf("no roster, and yet a bound of %s", r.LowerBound)
		}
	}}))
	reason := must(p.All(t.Context(), roster.SolveOptions{}, func(*roster.Result) error { return errors.New("a roster") }))
	if result.Status != roster.Infeasible || !strings.Contains(reason, "`Rows`") || strings.Contains(reason, "--") || reason != result.Reason {
		t.Errorf("%s: %q, and from All %q", result.Status, result.Reason, reason)
	}
}

func TestAllReturnsTheCallersError(t *testing.T) {
	p, enough, calls := must(roster.Read(t.Context(), deskInput())), errors.New("enough"), 0
	_, err := p.All(t.Context(), roster.SolveOptions{}, func(*roster.Result) error {
		calls++
		return enough
	})
	if err != enough || calls != 1 {
		t.Errorf("%v after %d calls", err, calls)
	}
}

func TestDecodeReadsASolversAnswer(t *testing.T) {
	outside.Need(t, "cadical")
	in := deskInput()
	in.Total = "60"
	p := must(roster.Read(t.Context(), in))
	var cnf bytes.Buffer
	must(p.Compile(t.Context(), &cnf, roster.CompileOptions{}))
	answer := must(outside.Run(cnf.String(), "cadical", "-q"))
	result := must(roster.Decode(t.Context(), roster.Reader("desk.cnf", &cnf), roster.String("answer", answer)))
	if score := must(p.Score(t.Context(), result.Words())); result.Status != roster.Feasible || !score.Valid || score.Cost != "60" {
		t.Errorf("%s, %v: %+v", result.Status, result.Words(), score)
	}
}

// Package show has the structure from which the chart is drawn. A field that it gains must be published too.
func TestAResultHasAllThatIsShown(t *testing.T) {
	in := deskInput()
	in.Under, in.Over = roster.Number("1"), roster.Number("1")
	inner := must(engine.Read(t.Context(), roster.InputForEngine(in)))
	shown := must(inner.Solve(t.Context(), engine.SolveOptions{}))
	result := roster.PublicResult(shown)
	got := must(json.Marshal(result))
	want := must(json.Marshal(shown))
	if !bytes.Equal(got, want) {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestErrorsHaveAKindAndAPlace(t *testing.T) {
	ctx := t.Context()
	p := must(roster.Read(ctx, deskInput()))
	read := func(change func(*roster.Input)) error {
		in := deskInput()
		change(&in)
		return errorOf(roster.Read(ctx, in))
	}
	compile := func(w io.Writer, opts roster.CompileOptions) error { return errorOf(p.Compile(ctx, w, opts)) }
	closed := must(os.Create(filepath.Join(t.TempDir(), "closed")))
	closed.Close()
	option := roster.Error{Kind: roster.BadOption}
	for k, c := range []struct {
		err   error
		want  roster.Error
		cause error
	}{
		{read(func(in *roster.Input) { in.Grammar = roster.String("g", "\nS -> 'a' [-1]") }), roster.Error{Kind: roster.BadInput, File: "g", Line: 2, Column: 11}, nil},
		{read(func(in *roster.Input) { in.Staff = roster.File("-") }), roster.Error{Kind: roster.BadInput, File: "-"}, fs.ErrNotExist},
		{read(func(in *roster.Input) { in.Rows = 1 << 30 }), roster.Error{Kind: roster.TooLarge}, nil},
		{read(func(in *roster.Input) { in.Grammar = roster.Source{} }), option, nil},
		{read(func(in *roster.Input) { in.Staff = roster.Reader("nil", nil) }), option, nil},
		{read(func(in *roster.Input) { in.Demand = roster.Number("2") }), option, nil},
		{read(func(in *roster.Input) { in.Total = "cheap" }), option, nil},
		{read(func(in *roster.Input) { in.Soft = "squishy" }), option, nil},
		{compile(io.Discard, roster.CompileOptions{Format: "opb"}), option, nil},
		{compile(io.Discard, roster.CompileOptions{Minimize: true}), option, nil},
		{compile(io.Discard, roster.CompileOptions{Format: roster.MiniZinc}), option, nil},
		{compile(io.Discard, roster.CompileOptions{MaxClauses: 1}), roster.Error{Kind: roster.TooLarge}, nil},
		{compile(closed, roster.CompileOptions{}), roster.Error{Kind: roster.Failed}, fs.ErrClosed},
		{errorOf(p.Solve(ctx, roster.SolveOptions{Threads: -1})), option, nil},
		{errorOf(p.Solve(ctx, roster.SolveOptions{Solver: "no-such-solver"})), roster.Error{Kind: roster.Failed}, nil},
		{errorOf(p.Score(ctx, [][]string{{"on"}})), roster.Error{Kind: roster.BadInput}, nil},
		{errorOf(p.Score(ctx, nil)), roster.Error{Kind: roster.BadInput}, nil},
		{errorOf(roster.Decode(ctx, roster.Source{}, roster.Source{})), option, nil},
	} {
		got, ok := errors.AsType[*roster.Error](c.err)
		if !ok || got.Kind != c.want.Kind || got.File != c.want.File || got.Line != c.want.Line || got.Column != c.want.Column ||
			got.Message == "" || strings.Contains(got.Error(), "--") || c.cause != nil && !errors.Is(got, c.cause) {
			t.Errorf("case %d: got %#v, want %#v", k, c.err, c.want)
		}
	}
}

func errorOf[T any](_ T, err error) error { return err }

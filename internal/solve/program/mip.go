package program

import (
	"context"
	"errors"
	"io"
	"math"
	"os"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/mip"
)

var mipName = regexp.MustCompile(`(?i)^(cbc|highs)([-_.\d].*)?$`)

// IsMIP reports whether the program is CBC or HiGHS, by its name.
func (p *Program) IsMIP() bool { return mipName.MatchString(p.Name) }

func (p *Program) isCBC() bool { return strings.HasPrefix(strings.ToLower(p.Name), "cbc") }

// An Outcome is what a MIP solver claims. Nothing in it is checked.
type Outcome struct {
	// Values is nil if there is no solution, or if the time ran out before one was found.
	Values []int64
	// Bound is a lower bound on the objective, as far as floating point goes.
	Bound float64
	// Late says that the solver stopped for lack of time, without a proof.
	Late bool
}

// SolveMIP runs CBC or HiGHS. It tells the solver to stop a little before ctx does, so that its best solution is not lost.
func (p *Program) SolveMIP(ctx context.Context, problem *flow.Program) (Outcome, error) {
	units := *problem
	units.Decimals = 0 // whole costs keep clear of the solver's absolute tolerances
	var outcome Outcome
	write := func(w io.Writer) error { return mip.Write(w, &units, mip.LP, nil) }
	err := p.Use(ctx, func() error {
		return WithFile(ctx, "flow.lp", write, func(path string) (err error) {
			outcome, err = p.solveLP(ctx, path, &units)
			return err
		})
	})
	return outcome, err
}

func (p *Program) solveLP(ctx context.Context, path string, problem *flow.Program) (Outcome, error) {
	result, allowed := path+".solution", allowance(ctx)
	args, err := p.mipArguments(path, result, allowed)
	if err != nil {
		return Outcome{}, err
	}
	process, start := NewProcess(ctx, p.Path, args...), time.Now()
	failure := process.Run()
	late := allowed > 0 && time.Since(start) >= allowed/2 // CBC may stop well before its limit
	data, err := os.ReadFile(result)
	switch {
	case failure != nil && (err != nil || process.ProcessState.ExitCode() != 1): // HiGHS exits with 1 at a limit
		return Outcome{}, process.Explain(failure)
	case err != nil:
		return Outcome{}, process.Explain(errors.New("it wrote no solution file"))
	}
	answer, err := mip.ReadAnswer(data, problem)
	switch {
	case late && answer.Values == nil && (err == nil || errors.Is(err, mip.ErrGaveUp)):
		return Outcome{Late: true}, nil // cut short in presolve, CBC calls a problem infeasible
	case err != nil:
		return Outcome{}, process.Explain(err)
	case answer.Values == nil:
		return Outcome{}, nil
	}
	return Outcome{answer.Values, p.bound(process.Printed.Bytes(), answer, problem), late && !answer.Optimal}, nil
}

// allowance returns the time limit for a solver, or 0. Solvers look at the clock seldom, and then have a file to write.
func allowance(ctx context.Context) time.Duration {
	deadline, ok := ctx.Deadline()
	if !ok {
		return 0
	}
	left := time.Until(deadline)
	margin := min(left/3, time.Second+left/10, 30*time.Second)
	return max(left-margin, time.Millisecond).Truncate(time.Millisecond)
}

// mipArguments puts the user's arguments where they override ours.
func (p *Program) mipArguments(path, result string, allowed time.Duration) (args []string, err error) {
	seconds := strconv.FormatFloat(allowed.Seconds(), 'f', -1, 64)
	if p.isCBC() {
		args = []string{path}
		if allowed > 0 {
			args = append(args, "timeMode", "elapsed", "seconds", seconds)
		}
		return slices.Concat(args, p.Args, []string{"solve", "solution", result}), nil
	}
	if allowed > 0 && !p.has("--time_limit") {
		args = append(args, "--time_limit", seconds)
	}
	if !p.has("--options_file") {
		args = append(args, "--options_file", path+".options")
		err = os.WriteFile(path+".options", []byte("mip_rel_gap = 0\n"), 0o600)
	}
	return slices.Concat(p.Args, args, []string{"--solution_file", result, path}), err
}

func (p *Program) has(option string) bool {
	return slices.ContainsFunc(p.Args, func(arg string) bool { return strings.HasPrefix(arg, option) })
}

// loggedBound matches the bound at the end of CBC's log, which has three decimals, and of HiGHS's.
var loggedBound = regexp.MustCompile(`(?m)^(?:Lower bound:| +Dual bound) +(-?\d\S*)`)

// bound returns the solver's bound. To HiGHS, optimal means within whatever gap its options allow, so the log comes first.
func (p *Program) bound(log []byte, answer mip.Answer, problem *flow.Program) float64 {
	const lastDigit = 0.001
	objective := float64(problem.Cost(answer.Values))
	if m := loggedBound.FindSubmatch(log); m != nil {
		if bound, err := strconv.ParseFloat(string(m[1]), 64); err == nil {
			return math.Min(bound-lastDigit, objective)
		}
	}
	if answer.Optimal && !p.has("--options_file") {
		return objective
	}
	return 0
}

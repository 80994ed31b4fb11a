package program

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/mip"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
)

var mipName = lazy.Regexp(`(?i)^(cbc|highs)([-_.\d].*)?$`)

// IsMIP reports whether the program is CBC or HiGHS, by its name.
func (p *Program) IsMIP() bool { return mipName().MatchString(p.Name) }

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
	units.Decimals = 0 // Whole costs keep clear of the solver's absolute tolerances.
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
	result := path + ".solution"
	allowed := allowance(ctx)
	args, err := p.mipArguments(path, result, allowed)
	if err != nil {
		return Outcome{}, err
	}
	process := NewProcess(ctx, p.Path, args...)
	start := time.Now()
	failure := process.Run()
	late := allowed > 0 && time.Since(start) >= allowed/2 // CBC may stop well before its limit.
	data, err := os.ReadFile(result)
	stoppedAtLimit := err == nil && process.ProcessState.ExitCode() == 1 // HiGHS exits with 1 there.
	switch {
	case failure != nil && !stoppedAtLimit:
		return Outcome{}, process.Explain(failure)
	case err != nil:
		return Outcome{}, process.Explain(errors.New("it wrote no solution file"))
	}
	outcome, err := p.outcome(data, process.Printed.Bytes(), problem, late)
	if err != nil {
		return Outcome{}, process.Explain(err)
	}
	return outcome, nil
}

// outcome reads a solution file and a log. late says that the time limit may have stopped the solver.
func (p *Program) outcome(file, log []byte, problem *flow.Program, late bool) (Outcome, error) {
	answer, err := mip.ReadAnswer(file, problem)
	switch {
	case late && errors.Is(err, mip.ErrGaveUp):
		return Outcome{Late: true}, nil
	case err != nil:
		return Outcome{}, err
	case answer.Values == nil:
		return Outcome{Late: late && p.isCBC()}, nil // Cut short in presolve, CBC calls a problem infeasible.
	default:
		return Outcome{Values: answer.Values, Bound: p.bound(log, answer, problem), Late: late && !answer.Optimal}, nil
	}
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
	own, options, err := p.highsOptions(path + ".log")
	if err != nil {
		return nil, err
	}
	args = slices.Concat(own, args, []string{optionsFile, path + ".options", "--solution_file", result, path})
	return args, os.WriteFile(path+".options", options, 0o600)
}

// optionsFile is the argument that gives HiGHS a file of options. It takes only one.
const optionsFile = "--options_file"

// highsOptions returns our options, followed by those in the user's file, and the user's other arguments.
// By itself HiGHS calls a gap of 0.01% optimal, and keeps a log in the working folder.
func (p *Program) highsOptions(log string) (args []string, options []byte, err error) {
	options = fmt.Appendf(nil, "mip_rel_gap = 0\nlog_file = %s\n", log)
	for k := 0; k < len(p.Args); k++ {
		file, given := strings.CutPrefix(p.Args[k], optionsFile+"=")
		if p.Args[k] == optionsFile && k+1 < len(p.Args) {
			k++
			file = p.Args[k]
			given = true
		}
		if !given {
			args = append(args, p.Args[k])
			continue
		}
		own, err := os.ReadFile(file)
		if err != nil {
			return nil, nil, err
		}
		options = fmt.Appendf(options, "%s\n", bytes.TrimSpace(own))
	}
	return args, options, nil
}

func (p *Program) has(option string) bool {
	return slices.ContainsFunc(p.Args, func(arg string) bool { return strings.HasPrefix(arg, option) })
}

// loggedBound matches the bound at the end of CBC's log, and of HiGHS's.
var loggedBound = lazy.Regexp(`(?m)^(?:Lower bound:| +Dual bound) +(-?\d\S*)`)

// bound returns the solver's bound. To HiGHS, optimal means within whatever gap its options allow, so the log comes first.
func (p *Program) bound(log []byte, answer mip.Answer, problem *flow.Program) float64 {
	objective := float64(problem.Cost(answer.Values))
	if m := loggedBound().FindSubmatch(log); m != nil {
		return min(p.leastMeant(string(m[1])), objective)
	}
	if answer.Optimal && !p.has(optionsFile) {
		return objective
	}
	return 0
}

// leastMeant returns the least bound that a solver may have rounded to a text. HiGHS prints twelve digits, and
// CBC three decimals or six digits, by its version. Both leave out zeros at the end, so 1.2e+06 has six digits too.
func (p *Program) leastMeant(printed string) float64 {
	bound, err := strconv.ParseFloat(printed, 64)
	if err != nil || bound <= 0 {
		return 0
	}
	mantissa, _, scientific := strings.Cut(strings.ToLower(printed), "e")
	digits := 12
	if p.isCBC() || scientific {
		digits = 6
	}
	digits = max(digits, len(strings.TrimLeft(strings.Replace(mantissa, ".", "", 1), "0")))
	lastDigit := math.Pow(10, math.Floor(math.Log10(bound))+1-float64(digits))
	const lastDecimal = 0.001
	return bound - max(lastDigit/2, lastDecimal)
}

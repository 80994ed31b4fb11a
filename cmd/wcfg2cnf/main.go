// Wcfg2cnf compiles the weighted context-free grammar constraint to CNF, WCNF,
// FlatZinc, MiniZinc, LP or MPS, and solves it. Run "wcfg2cnf --help" for the commands.
package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"reflect"
	"runtime/debug"
	"slices"
	"strconv"
	"strings"
	"syscall"

	"github.com/alecthomas/kong"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/interrupt"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/engine"
)

const version = "1.2.0"

type commands struct {
	Compile compileCommand `cmd:"" default:"withargs" help:"The default: write CNF, WCNF, FlatZinc, MiniZinc, LP or MPS."`
	Solve   solveCommand   `cmd:"" help:"Find the cheapest word or roster, or list all."`
	Score   scoreCommand   `cmd:"" help:"Judge a finished roster: what it breaks, and what it costs."`
	Prune   pruneCommand   `cmd:"" help:"Show the terminals that can stand at each position (Algorithm 1)."`
	Parse   parseCommand   `cmd:"" help:"Give a word's cost and derivation, or with --soft its repair."`
	Words   wordsCommand   `cmd:"" help:"Count the words of one row, list the cheapest, or draw some at random."`
	Graph   graphCommand   `cmd:"" help:"Draw the AND/OR DAG with its bounds l and u, as Graphviz DOT."`
	Decode  decodeCommand  `cmd:"" help:"Turn a solver's answer to a compiled file back into words."`

	Version versionFlag `help:"Show the version."`
}

const description = `Compile or solve a weighted grammar constraint: the words of one length whose cheapest derivation costs at most a bound.

A grammar has a rule to a line, with costs in brackets. Examples:

  echo "S -> '(' S ')' [1] | '(' ')' | S S" > brackets.wcfg
  wcfg2cnf brackets.wcfg -n 8 -z 1 -o brackets.cnf --check
  wcfg2cnf solve brackets.wcfg -n 6 --all
  wcfg2cnf parse brackets.wcfg --word '(()' --soft edit

Exit codes: 0 done, 1 failure, 2 bad command line, 20 no solution, 124 time limit, 130 interrupted.`

// An exitCode is an error that has been explained already.
type exitCode int

const (
	exitFailure     exitCode = 1
	exitUsage       exitCode = 2
	exitNoSolution  exitCode = 20
	exitTimeLimit   exitCode = 124
	exitInterrupted exitCode = 130
)

func (c exitCode) Error() string { return "exit code " + strconv.Itoa(int(c)) }

// A usageError is a command line that kong accepts and we do not.
type usageError struct{ error }

func usagef(format string, args ...any) error { return usageError{fmt.Errorf(format, args...)} }

func main() {
	collectAt(limit.Memory)
	// With this, a closed pipe is a failed write, which cleans up, and not sudden death.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM, syscall.SIGHUP)
	code := report(run(ctx, os.Args[1:]))
	stop()
	os.Exit(int(code))
}

// collectAt makes the garbage collector work harder from so many bytes on, unless the user has said when.
func collectAt(bytes int64) {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(bytes)
	}
}

func run(ctx context.Context, args []string) error {
	if len(args) == 0 {
		args = []string{"--help"}
	} else if args[0] == "help" {
		args = append(args[1:], "--help")
	}
	parser := newParser(ctx, otherCommands(args[0])...)
	warnOfMissingValues(args, parser.Model.Children)
	command, err := parser.Parse(args)
	if failure, ok := errors.AsType[outputError](err); ok {
		return failure.error
	}
	if err != nil {
		return usageError{improve(err, args, newParser(ctx).Model.Children)}
	}
	warnOfRepeats(command)
	return command.Run()
}

// newParser returns the parser of the command line, without some fields of commands.
func newParser(ctx context.Context, without ...string) *kong.Kong {
	return kong.Must(&commands{},
		kong.Name("wcfg2cnf"),
		kong.Description(description),
		kong.Vars{"clauses": strconv.Itoa(limit.Clauses)},
		kong.ConfigureHelp(kong.HelpOptions{Compact: true, FlagsLast: true, WrapUpperBound: 110}),
		kong.Help(printHelp),
		kong.WithHyphenPrefixedParameters(true),
		kong.IgnoreFields(without...),
		kong.BindTo(ctx, (*context.Context)(nil)),
	)
}

// otherCommands returns a pattern for the commands that a first argument rules out. Reading the flags of all takes a third of the time to start.
func otherCommands(first string) []string {
	if strings.HasPrefix(first, "-") && first != "--version" {
		return nil
	}
	var names []string
	for field := range reflect.TypeFor[commands]().Fields() {
		if _, isCommand := field.Tag.Lookup("cmd"); isCommand {
			names = append(names, strings.ToLower(field.Name))
		}
	}
	chosen := max(slices.Index(names, first), 0) // The default comes first.
	others := slices.Delete(names, chosen, chosen+1)
	return []string{`(?i)^commands\.(` + strings.Join(others, "|") + `)$`}
}

// report explains an error, and returns the exit code.
func report(err error) exitCode {
	if err == nil {
		return 0
	}
	if code, explained := errors.AsType[exitCode](err); explained {
		return code
	}
	switch {
	case errors.Is(err, context.Canceled):
		return exitInterrupted
	case isClosedPipe(err): // The reader has seen enough.
	case isUsage(err):
		notef("wcfg2cnf: %v\nRun \"wcfg2cnf --help\" for the commands, and \"wcfg2cnf COMMAND --help\" for their flags.", err)
		return exitUsage
	default:
		notef("wcfg2cnf: %v", err)
	}
	return exitFailure
}

func isClosedPipe(err error) bool { return errors.Is(err, syscall.EPIPE) }

// firstFailure returns the first error, but a closed pipe only if there is no other, since that is not reported.
func firstFailure(errs ...error) error {
	for _, err := range errs {
		if err != nil && !isClosedPipe(err) {
			return err
		}
	}
	return cmp.Or(errs...)
}

func isUsage(err error) bool {
	if _, ok := errors.AsType[usageError](err); ok {
		return true
	}
	fault, ok := errors.AsType[*engine.Error](err)
	return ok && fault.Kind == engine.BadOption
}

// interruptibly returns when work does or ctx ends. In the second case the program is about to exit, and work with it.
func interruptibly(ctx context.Context, work func() error) error {
	_, err := interrupt.Call(ctx, func() (struct{}, error) { return struct{}{}, work() })
	return err
}

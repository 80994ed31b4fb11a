// Package limit states how large an input may be. The limits are set so that
// a refusal comes within seconds and below 2 GB, before any output.
package limit

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
)

const (
	// Memory is where the command's garbage collector starts to work harder. It refuses nothing.
	Memory = 1500 << 20
	// SearchMemory takes its place in a search, which keeps the product of each row's rules.
	SearchMemory = 3000 << 20
	// Threads bounds the threads that may be asked for, each of which has memory of its own.
	Threads = 1024
	// TextBytes bounds a grammar file or a table.
	TextBytes = 32 << 20
	// CompiledBytes bounds a compiled file or a solver's answer that is read, after gunzip.
	CompiledBytes = 800 << 20
	// Nesting bounds parentheses and repetitions within a rule, which are read by recursion.
	Nesting = 1_000
	// Symbols bounds the size of a grammar: the symbols on both sides of all its rules.
	Symbols = 1_000_000
	// Also bounds the further grammars on a row.
	Also = 1_000
	// Length bounds a word.
	Length = 1_000_000
	// Rows bounds a roster.
	Rows = 10_000
	// Cells bounds rows × positions × terminals. Each is a variable and a header line.
	Cells = 20_000_000
	// Contracts bounds the lines of a table of staff that differ in their start symbols or sets.
	// The grammar is read for each, and ContractBytes bounds the bytes of all those readings.
	Contracts     = 2_000
	ContractBytes = 8 << 20
	// Wishes bounds the lines of a table of wishes, and the wishes of all rows.
	Wishes = 200_000
	// Marks bounds what is stored of the cells that rules name: the positions × terms of all different
	// counts, the blocks of all rows' counts, and the cells that the wishes name, or the covers.
	Marks = 20_000_000
	// CountedCells bounds rows × positions × terms of counts, which is the work of judging a roster by them.
	CountedCells = 200_000_000
	// TableCells bounds the cells of a CSV file.
	TableCells = 8_000_000
	// TurnedCells bounds those of a table with its positions across the top, which is held twice.
	TurnedCells = 2_000_000
	// Decimals bounds the decimal places of a weight.
	Decimals = 15
	// Weight bounds one weight, counted in units of the last decimal place.
	Weight = 1_000_000_000_000_000
	// Amount bounds what one letter adds to a count.
	Amount = 1_000_000_000
	// Cost bounds a sum of weights. Several such sums still fit in 64 bits.
	Cost = 1_000_000_000_000_000_000
	// TableEntries bounds the memory of the CYK table.
	TableEntries = 10_000_000
	// TableSteps bounds the time to fill it and to take the DAG from it. A step is about one split of one rule.
	TableSteps = 200_000_000
	// ChartSteps bounds the time and memory to parse a given word from left to right, after which the table is tried.
	ChartSteps = 60_000_000
	// AndNodes bounds the AND/OR DAG, for all different rows together.
	AndNodes = 10_000_000
	// Arcs bounds an automaton, and UnfoldSteps the work of making one from a DAG.
	Arcs        = 600_000
	UnfoldSteps = 20_000_000
	// TreeNodes bounds a derivation, which empty rules can make exponentially large.
	TreeNodes = 5_000_000
	// Clauses is the default bound on clauses, or on FlatZinc constraints.
	Clauses = 50_000_000
	// Values bounds the values of one order-encoded integer.
	Values = 1_000_000
	// FlatZincNodes bounds the AND nodes of all rows in the integer equations, each of which takes about ten constraints.
	FlatZincNodes = 2_000_000
	// FlatZincInt bounds the integers in FlatZinc, as Gecode does.
	FlatZincInt = 2_147_483_646
	// FlowVariables bounds the variables of a flow, which is held in memory.
	FlowVariables = 12_000_000
	// Variables bounds the variables of a formula.
	Variables = 100_000_000
)

// An Error reports an input beyond a limit.
type Error struct {
	What   string // what there is too much of, such as "rows"
	Limit  int64
	Advice string // what would help
}

func (e *Error) Error() string {
	return fmt.Sprintf("too large: more than %s %s; %s", Commas(e.Limit), e.What, e.Advice)
}

// IsExceeded reports whether err comes from a limit.
func IsExceeded(err error) bool {
	_, ok := errors.AsType[*Error](err)
	return ok
}

// Exceeded returns the Error for a limit.
func Exceeded[N int | int64](limit N, what, advice string) error {
	return &Error{What: what, Limit: int64(limit), Advice: advice}
}

// TooManyClauses returns the Error for a formula beyond its clause limit.
func TooManyClauses(limit int) error {
	return Exceeded(limit, "clauses", FewerCosts+"; "+string(setting.MaxClauses)+" sets the limit")
}

// FewerCosts is the advice where the order encoding has too many costs to tell apart.
const FewerCosts = "try a tighter bound, rounder weights (a lower " + string(setting.Precision) + "), or " + string(setting.FlatZinc)

// TooCostly is the Error for a sum of weights beyond Cost.
var TooCostly = Exceeded(int64(Cost), "units of cost", "set a bound, or use smaller weights or fewer decimals")

// TooWide is the Error for a number beyond FlatZincInt.
var TooWide = Exceeded(FlatZincInt, "in a FlatZinc integer, which solvers keep in 32 bits",
	"try a tighter bound, smaller weights or fewer decimals ("+string(setting.Precision)+"), or CNF")

// Commas writes a count with thousands separators.
func Commas[N int | int64](n N) string {
	s := strconv.FormatInt(int64(n), 10)
	for i := len(s) - 3; i > 0; i -= 3 {
		s = s[:i] + "," + s[i:]
	}
	return s
}

package main

import "runtime"

// problemFlags describe a problem. All commands but decode take them.
type problemFlags struct {
	Grammar string `arg:"" help:"The grammar file, or - for standard input."`

	Length    count    `group:"Problem" short:"n" placeholder:"N" help:"Length; else from a word, table or %length."`
	Bound     filled   `group:"Problem" short:"z" placeholder:"Z" help:"Each row costs at most Z."`
	Word      []string `group:"Problem" sep:"none" placeholder:"'a ? b|c'" help:"Domains; once for all rows, or once for each."`
	Text      *string  `group:"Problem" placeholder:"STRING" help:"A word of one terminal to a character."`
	TextFile  string   `group:"Problem" placeholder:"FILE" help:"The same from a file, or - for standard input."`
	Start     string   `group:"Problem" placeholder:"S" help:"The start symbol."`
	Set       []string `group:"Problem" sep:"none" placeholder:"open=37..80" help:"Define a named set of numbers."`
	Soft      *string  `group:"Problem" enum:"hamming,edit" placeholder:"hamming|edit" help:"Allow edits to a word, each at a price."`
	EditCost  filled   `group:"Problem" placeholder:"W" help:"That price (default 1)."`
	Weights   *string  `group:"Problem" enum:"cost,prob" placeholder:"cost|prob" help:"What weights are. A probability p costs -ln p."`
	Precision *int     `group:"Problem" placeholder:"D" help:"Round -ln p to D decimals (default 2)."`

	Rows   count    `group:"Roster" placeholder:"M" help:"Number of words, such as employees (default 1)."`
	Staff  string   `group:"Roster" placeholder:"FILE.csv" help:"Each row's name, start symbol, bound and sets."`
	Wishes string   `group:"Roster" placeholder:"FILE.csv" help:"Terminals that rows wish for or against, at a weight."`
	Words  string   `group:"Roster" placeholder:"FILE.csv" help:"Domains for each row, as solve --csv prints."`
	Costs  string   `group:"Roster" placeholder:"FILE.csv" help:"Added cost of each terminal at each position."`
	Demand string   `group:"Roster" placeholder:"FILE.csv" help:"At least so many rows hold each terminal there."`
	Most   string   `group:"Roster" placeholder:"X" help:"At most so many do. X is a table, or one number."`
	Under  string   `group:"Roster" placeholder:"X" help:"The cost of each row short of the demand."`
	Over   string   `group:"Roster" placeholder:"X" help:"The cost of each row beyond --most, or else the demand."`
	Total  filled   `group:"Roster" placeholder:"K" help:"The whole roster costs at most K."`
	Cover  string   `group:"Roster" placeholder:"FILE.csv" help:"How many of some rows hold some terminals."`
	Alias  []string `group:"Roster" sep:"none" placeholder:"CODE=CELL" help:"Read a code of your own as a terminal, a|b or ?."`

	Before     string `group:"Roster" placeholder:"FILE.csv" help:"What came before each row, as solve --csv prints."`
	Cyclic     bool   `group:"Roster" help:"Each row comes after itself."`
	Rotating   bool   `group:"Roster" help:"Each row comes after the one above it."`
	Near       string `group:"Roster" placeholder:"FILE.csv" help:"A plan to change as little as can be."`
	ChangeCost filled `group:"Roster" placeholder:"W" help:"The cost of each changed cell (default 1)."`
}

// encodingFlags shape the formula, and say how many cores work on it. compile and solve take them.
type encodingFlags struct {
	NoGuards   bool  `group:"Encoding" help:"Leave out the entailment guards."`
	NoSymmetry bool  `group:"Encoding" help:"Do not order identical rows."`
	NoPresolve bool  `group:"Encoding" help:"Do not narrow the search by the demand's duals."`
	MaxClauses count `group:"Encoding" default:"${clauses}" placeholder:"N" help:"Most clauses or constraints (default ${default})."`
	Threads    count `group:"Encoding" placeholder:"N" help:"Use N cores (default all)."`
}

// useThreads holds the garbage collector too to the cores that were asked for.
func (f *encodingFlags) useThreads() {
	if f.Threads > 0 {
		runtime.GOMAXPROCS(min(int(f.Threads), runtime.GOMAXPROCS(0)))
	}
}

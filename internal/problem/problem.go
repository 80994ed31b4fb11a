// Package problem says what the user asks for: rows with rules, and how many of them
// are to hold each letter. It checks answers directly, apart from any encoding.
package problem

import (
	"cmp"
	"context"
	"fmt"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/calendar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/parse"
)

// A Problem asks for a word in each row. Positions and rows count from 0.
type Problem struct {
	// Grammar gives the unit of costs, which all rules share. It is the first row's first.
	Grammar  *grammar.Grammar
	Alphabet []string
	Staff    []Row
	Total    grammar.Weight    // the most that the whole roster may cost, or grammar.Infinity
	Calendar calendar.Calendar // It has the labels of the positions, if any, and what those say of time.
	EditCost grammar.Weight    // the price of an edit, if the rows' first rules are soft
	Joined   bool              // words are texts, and are printed without spaces

	// Costs is by position and letter, or nil.
	Costs [][]grammar.Weight
	// Sums are between rows. Those within a row are its Counts.
	Sums []Sum
	// HasTables says that a table of demand was given, and ListsMisses that a price or an upper end could have been.
	// Results show that, even where it came to no sum.
	HasTables, ListsMisses bool

	// Wrap says where the rows' histories come from.
	Wrap Wrap
	// ChangeCost is paid for each position where a row holds a letter that its Plan does not have.
	ChangeCost grammar.Weight

	ctx context.Context // It is nil unless WithContext gave one.
}

// WithContext returns the same problem, whose methods stop parsing when a context ends, and return its error.
func (p *Problem) WithContext(ctx context.Context) *Problem {
	q := *p
	q.ctx = ctx
	return &q
}

func (p *Problem) context() context.Context {
	if p.ctx == nil {
		return context.Background()
	}
	return p.ctx
}

func (p *Problem) parser(g *grammar.Grammar) (parse.Parser, error) {
	parser, err := parse.For(g)
	return parser.WithContext(p.context()), cmp.Or(err, p.context().Err())
}

// A Wrap says which letters come before a row's first.
type Wrap int

const (
	// NoWrap gives each row its own History, which may be empty.
	NoWrap Wrap = iota
	// Cyclic has a row follow itself, again and again.
	Cyclic
	// Rotating has a row follow the one above it, and the first row follow the last.
	Rotating
)

// Rows returns the number of rows.
func (p *Problem) Rows() int { return len(p.Staff) }

// Length returns the number of positions.
func (p *Problem) Length() int { return len(p.Staff[0].Domains) }

// RowBound returns the most that a row may cost: its bound, or the total if that is less.
func (p *Problem) RowBound(row int) grammar.Weight { return min(p.Staff[row].Bound, p.Total) }

// Place names a position for a message.
func (p *Problem) Place(i int) string { return p.Calendar.Place(i) }

// Stretch names the positions from first to last for a message.
func (p *Problem) Stretch(first, last int) string { return p.Calendar.Stretch(first, last) }

// Who names a row for a message.
func (p *Problem) Who(row int) string {
	if name := p.Staff[row].Name; name != "" {
		return text.Escape(name)
	}
	return fmt.Sprintf("row %d", row+1)
}

// A Word is the content of one row.
type Word []grammar.Letter

// Spell returns the names of the word's letters.
func (w Word) Spell(alphabet []string) []string {
	names := make([]string, len(w))
	for i, a := range w {
		names[i] = alphabet[a]
	}
	return names
}

package read

import (
	"errors"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
)

// A Spec is what the user has said of a problem. Zero values mean that nothing was said.
type Spec struct {
	Grammar input.File
	Options grammar.Options

	Demand, Costs     *input.File
	Most, Under, Over Numbers
	Staff, Wishes     *input.File
	Cover             *input.File
	// WordsTable has the rows' domains, Before their histories, and Near their plans.
	WordsTable, Before, Near *input.File
	Cyclic, Rotating         bool
	// Aliases has, by each code of the user's own, the cell that it stands for.
	Aliases map[string]string

	Length, Rows int
	// These are decimal numbers.
	Bound, Total, EditCost, ChangeCost string

	Words []string
	Text  *Text
	Soft  Soft
	// OneWord says that the word is a plain one to parse: it may be empty, and has no choices.
	OneWord bool
	// Note is told of what the user may want to know.
	Note func(message string)
}

// Numbers is a table by position, or else one number for each terminal that has a column in the demand.
type Numbers struct {
	File *input.File
	All  string // such as "2.5", or for a price "10 squared"
}

// IsNumber reports whether an argument is meant for [Numbers.All], and so does not name a table.
func IsNumber(argument string) bool {
	rate, _ := cells.CutSquared(strings.TrimSpace(argument))
	_, err := decimal.Parse(rate)
	return !errors.Is(err, decimal.ErrSyntax)
}

// A Text is a word of one terminal to a character.
type Text struct {
	Source     string // the flag or file, for messages
	Characters string
}

// ErrChoice is the error for a ? or a | where OneWord is set.
var ErrChoice = errors.New("the word leaves a choice")

// Soft names a distance.
type Soft string

const (
	Hamming Soft = "hamming"
	Edit    Soft = "edit"
)

// ErrOtherResult is the error for a roster that was written in a form other than a table of words.
var ErrOtherResult = errors.New("a chart, JSON or a list of runs cannot be read back")

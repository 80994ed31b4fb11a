package table

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// An Alphabet reads the cells that name terminals, by their own names or by the user's codes.
type Alphabet struct {
	*Index                       // of terminals, then codes
	size      int                // the number of terminals
	meanings  [][]grammar.Letter // the letters of each name in the index, or nil for any
	blank     []grammar.Letter   // what an empty cell of a word means
	symbols   *Index             // the nonterminals that may stand for their letters, or nil
	lettersOf func(symbol string) ([]string, error)
}

// NewAlphabet returns the alphabet of some terminals.
func NewAlphabet(terminals []string) *Alphabet {
	x := &Alphabet{Index: NewIndex("terminal", terminals), size: len(terminals)}
	for a := range terminals {
		x.meanings = append(x.meanings, []grammar.Letter{grammar.Letter(a)})
	}
	return x
}

// With returns an alphabet that also reads some codes. A code comes before a terminal of the same name.
func (x *Alphabet) With(meanings map[string][]grammar.Letter) *Alphabet {
	if len(meanings) == 0 {
		return x
	}
	with := &Alphabet{size: x.size, meanings: slices.Clone(x.meanings), blank: x.blank}
	names := slices.Clone(x.all)
	for _, code := range slices.Sorted(maps.Keys(meanings)) {
		if own := slices.Index(x.all, code); own >= 0 {
			with.meanings[own] = meanings[code]
		} else if code == "" {
			with.blank = meanings[code]
		} else {
			names = append(names, code)
			with.meanings = append(with.meanings, meanings[code])
		}
	}
	with.Index = NewIndex(x.kind, names)
	return with
}

// WithSymbols returns an alphabet that also reads some nonterminals, where no terminal or code fits.
func (x *Alphabet) WithSymbols(symbols *Index, lettersOf func(symbol string) ([]string, error)) *Alphabet {
	with := *x
	with.symbols = symbols
	with.lettersOf = lettersOf
	return &with
}

// symbol returns the letters of a nonterminal.
func (x *Alphabet) symbol(cell string) (letters []grammar.Letter, err error) {
	k, err := x.symbols.Find(cell)
	if err != nil {
		return nil, err
	}
	names, err := x.lettersOf(x.symbols.all[k])
	for _, name := range names {
		letters = append(letters, grammar.Letter(x.exact[name]))
	}
	if err == nil && letters == nil {
		err = fmt.Errorf("the symbol %s has no letters", text.Quote(cell))
	}
	return letters, err
}

// meaning returns the letters of one name. Names that differ in their case alone may share a cell if they mean the same.
func (x *Alphabet) meaning(cell string) ([]grammar.Letter, error) {
	fits := x.fits(x.asCode(cell))
	if len(fits) > 0 && !slices.ContainsFunc(fits, func(k int) bool { return !slices.Equal(x.meanings[k], x.meanings[fits[0]]) }) {
		return x.meanings[fits[0]], nil
	}
	if len(fits) == 0 && x.symbols != nil && x.symbols.Has(cell) {
		return x.symbol(cell)
	}
	if len(fits) == 0 && x.symbols != nil && !x.isSlip(cell) && x.symbols.isSlip(cell) {
		return nil, fmt.Errorf("%s matches no terminal or symbol; %s", text.Quote(cell), x.symbols.suggest(cell))
	}
	_, err := x.Find(cell)
	return nil, err
}

// letter reads a cell that must be one terminal. Its error starts with the cell's text.
func (x *Alphabet) letter(cell string) (grammar.Letter, error) {
	letters, err := x.meaning(cell)
	switch {
	case err != nil:
		return 0, err
	case len(letters) != 1:
		return 0, fmt.Errorf("%s stands for several terminals, and one is needed here", text.Quote(cell))
	}
	return letters[0], nil
}

// Choices reads a cell such as a|b. It returns nil for any terminal: for ? and for an empty cell.
func (x *Alphabet) Choices(cell string) (letters []grammar.Letter, err error) {
	if strings.TrimSpace(cell) == "" && !x.Has(cell) {
		return x.blank, nil
	}
	anything := false
	for _, choice := range x.splitChoices(cell) {
		var own []grammar.Letter
		if !x.isAnything(choice) {
			if own, err = x.meaning(choice); err != nil {
				return nil, err
			}
		}
		anything = anything || own == nil
		letters = append(letters, own...)
	}
	if anything {
		return nil, nil
	}
	slices.Sort(letters)
	return slices.Compact(letters), nil
}

// isChoice reports whether a cell starts like the ones that Choices reads.
func (x *Alphabet) isChoice(cell string) bool {
	first := x.splitChoices(cell)[0]
	return x.isAnything(first) || x.Has(x.asCode(first))
}

// asCode takes 1.0 for the user's code 1. A column of numbers with empty cells is often saved so.
func (x *Alphabet) asCode(cell string) string {
	if len(x.all) > x.size && !x.Has(cell) {
		if whole := (cells.Entry{Text: cell}).Whole(); x.exact[whole] >= x.size {
			return whole
		}
	}
	return cell
}

// isAnything reports whether a choice is a question mark that the user has given no other meaning.
func (x *Alphabet) isAnything(choice string) bool {
	return strings.TrimSpace(choice) == "?" && x.exact["?"] < x.size
}

// isName tests for the terminals that cannot be mistaken for the contents of a table.
func (x *Alphabet) isName(cell string) bool { return x.Has(cell) && !cells.IsNumber(cell) }

var choiceSyntax = lazy.Regexp(`^(\s*'[^']+'\s*|\s*"[^"]+"\s*|[^|]*)(\||$)`)

// splitChoices cuts a cell at its bars, unless it is itself a name.
func (x *Index) splitChoices(cell string) (choices []string) {
	if !strings.Contains(cell, "|") || x.Has(cell) {
		return []string{cell}
	}
	for {
		m := choiceSyntax().FindStringSubmatch(cell)
		choices = append(choices, m[1])
		if m[2] == "" {
			return choices
		}
		cell = cell[len(m[0]):]
	}
}

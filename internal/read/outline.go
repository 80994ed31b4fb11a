package read

import (
	"maps"
	"slices"
	"sync"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/table"
)

// An outline is what the tables may name in the grammar, and what else it says whatever they do.
type outline struct {
	terminals []string
	sets      []string // those that it uses or defines
	// symbols has the nonterminals, and lettersOf the letters of one whose words are single letters.
	symbols   func() *table.Index
	lettersOf func(symbol string) ([]string, error)
	// These are from %length and %bound, and unit is the coarsest that has its weights and the rates.
	length int
	bound  string
	unit   unit
	// whole is the file, if it needs no set from a table. Then it need not be read again.
	whole *grammar.File
}

// grammarOptions returns those with which a grammar is read in some unit. The problem heeds all that a file can say.
func (s *Spec) grammarOptions(u unit) grammar.Options {
	options := s.Options
	options.AllRules = true
	options.Format = 3
	options.MinDecimals = u.decimals
	return options
}

func readOutline(spec Spec, u unit) (*outline, error) {
	options := spec.grammarOptions(u)
	whole, err := grammar.Parse(spec.Grammar.Name, spec.Grammar.Data, options)
	file := whole
	if err != nil && (spec.Demand != nil || spec.Staff != nil) {
		file, err = parseWithoutTables(spec, options)
	}
	if err != nil {
		return nil, err
	}
	return &outline{
		terminals: file.Grammar.Alphabet,
		sets:      slices.Collect(maps.Keys(file.Sets)),
		symbols:   sync.OnceValue(func() *table.Index { return symbolsOf(file.Grammar) }),
		lettersOf: lettersIn(file.Grammar),
		length:    file.Length,
		bound:     file.Bound,
		unit:      unit{file.Grammar.Decimals},
		whole:     whole,
	}, nil
}

// parseWithoutTables gives the value 1 to each set that a table may yet define, which is valid wherever a name can stand.
// Only names are taken from the result.
func parseWithoutTables(spec Spec, options grammar.Options) (*grammar.File, error) {
	used, err := grammar.UsedSets(spec.Grammar.Name, spec.Grammar.Data)
	if err != nil {
		return nil, err
	}
	options.DefaultSets = map[string]string{}
	if spec.Staff != nil {
		for _, name := range used {
			options.DefaultSets[name] = "1"
		}
	}
	if spec.Demand != nil {
		options.DefaultSets[openSet] = "1"
	}
	return grammar.Parse(spec.Grammar.Name, spec.Grammar.Data, options)
}

func symbolsOf(g *grammar.Grammar) *table.Index {
	heads := map[string]bool{}
	for _, r := range g.Rules {
		if r.Head.Kind == grammar.Nonterminal {
			heads[r.Head.Name] = true
		}
	}
	return table.NewIndex("symbol", slices.Sorted(maps.Keys(heads)))
}

// lettersIn returns a function that finds the letters of each nonterminal once.
func lettersIn(g *grammar.Grammar) func(symbol string) ([]string, error) {
	known := map[string][]string{}
	return func(symbol string) (letters []string, err error) {
		if known[symbol] == nil {
			known[symbol], err = g.Letters(symbol)
		}
		return known[symbol], err
	}
}

package grammar

import (
	"path/filepath"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A File is a grammar with the directives that came with it.
type File struct {
	Grammar  *Grammar
	Length   int     // from %length, or 0
	Bound    string  // from %bound, or empty; see [Grammar.ParseBound]
	Warnings []error // likely mistakes, such as a symbol without rules
}

// Options override or complete what a file says. The zero value changes nothing.
type Options struct {
	// Start overrides %start.
	Start string
	// Sets defines named sets, such as "open": "37..80", and overrides %set.
	Sets map[string]string
	// DefaultSets defines sets that neither Sets nor the file does.
	DefaultSets map[string]string
	// Weights overrides %weights.
	Weights Weights
	// Precision is the number of decimals to which −ln p is rounded; nil means 2.
	Precision *int
	// MinDecimals is the least [Grammar.Decimals], for costs that are finer than the weights.
	MinDecimals int
}

// Weights says what the numbers in brackets mean. If nothing says, they are
// probabilities in a file named *.pcfg and costs elsewhere.
type Weights string

const (
	// Costs are kept exact.
	Costs Weights = "cost"
	// Probabilities become the costs −ln p, so that the cheapest derivation is the most probable.
	Probabilities Weights = "prob"
)

// An Error is a fault or warning at a place in a grammar file. It has the
// string fields File, Message and Text (the line), and the int fields Line and
// Column, which count from 1.
type Error = text.Error

// Parse reads a grammar in the text format, which includes NLTK's .cfg and
// .pcfg. The name is the file's, for messages. The data may be UTF-8, UTF-16
// or Windows-1252.
func Parse(name string, data []byte, opts Options) (*File, error) {
	source, err := text.Decode(name, data)
	if err != nil {
		return nil, err
	}
	p := newParser(source)
	if err := p.parseFile(); err != nil {
		return nil, err
	}
	if opts.Weights == "" {
		opts.Weights = p.weightsDirective
	}
	if opts.Weights == "" && strings.EqualFold(filepath.Ext(strings.TrimSuffix(name, ".gz")), ".pcfg") {
		opts.Weights = Probabilities
	}
	for _, resolve := range []func(Options) error{p.resolveSymbols, p.resolveConditions, p.resolveWeights} {
		if err := resolve(opts); err != nil {
			return nil, err
		}
	}
	return p.file, nil
}

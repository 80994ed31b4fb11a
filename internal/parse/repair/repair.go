// Package repair reads the edits off a derivation in a soft grammar.
package repair

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// An Op is a kind of edit.
type Op string

const (
	Replace Op = "replace"
	Insert  Op = "insert"
	Delete  Op = "delete"
)

// An Edit is one step from the given word to the nearest one. Its position is
// in the given word and counts from 1; an insertion goes before that position.
type Edit struct {
	Op       Op     `json:"op"`
	Position int    `json:"position"`
	From     string `json:"from,omitempty"`
	To       string `json:"to,omitempty"`
}

// A Repair is the word of the grammar that is nearest to a given one.
type Repair struct {
	Nearest []string
	Edits   []Edit      // from left to right
	Tree    *andor.Tree // of the nearest word, in the grammar itself
}

// Edits returns those that a derivation in a soft grammar stands for.
func Edits(soft *andor.Tree) []Edit { return readAll(soft).Edits }

func readAll(soft *andor.Tree) *Repair {
	r := &Repair{Nearest: []string{}, Edits: []Edit{}}
	for stack := []*andor.Tree{soft}; len(stack) > 0; {
		next := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, child := range slices.Backward(r.read(next)) {
			stack = append(stack, child)
		}
	}
	return r
}

// New returns the repair that a derivation in the soft variant of hard stands for.
func New(hard *grammar.Grammar, soft *andor.Tree) (r *Repair, err error) {
	r = readAll(soft)
	alphabet := hard.Terminals()
	domains := andor.NewDomains(len(r.Nearest), len(alphabet))
	for i, name := range r.Nearest {
		for a := range alphabet {
			domains[i][a] = alphabet[a] == name
		}
	}
	r.Tree, err = andor.Parse(hard, andor.Row{Domains: domains})
	return r, err
}

// read notes what a node stands for, or else returns its children.
func (r *Repair) read(t *andor.Tree) []*andor.Tree {
	name, position := t.Symbol.Name, t.Start+1
	switch t.Symbol.Kind {
	case grammar.Terminal:
		r.Nearest = append(r.Nearest, name)
	case grammar.Substitution:
		r.Nearest = append(r.Nearest, name)
		r.Edits = append(r.Edits, Edit{Replace, position, t.Word()[0], name})
	case grammar.Missing:
		r.Nearest = append(r.Nearest, name)
		r.Edits = append(r.Edits, Edit{Insert, position, "", name})
	case grammar.Extra:
		r.Edits = append(r.Edits, Edit{Delete, position, t.Word()[0], ""})
	default:
		return t.Children
	}
	return nil
}

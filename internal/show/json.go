package show

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/parse/repair"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

// The types in this file are the JSON that the commands promise. Costs are exact decimals.

// A Solution is the result of solve or decode, or one line of solve --all.
type Solution struct {
	Status     roster.Status `json:"status,omitempty"`
	Cost       json.Number   `json:"cost,omitempty"`
	LowerBound json.Number   `json:"lower_bound,omitempty"`
	Rows       []Row         `json:"rows"`
	Reason     string        `json:"reason,omitempty"`
}

// A Row is one word of a Solution.
type Row struct {
	Word []string    `json:"word"`
	Cost json.Number `json:"cost,omitempty"`
}

// Pruned is the result of prune.
type Pruned struct {
	Consistent bool        `json:"consistent"`
	MinCost    json.Number `json:"min_cost,omitempty"`
	Domains    [][]string  `json:"domains"`
}

// Parsed is the result of parse.
type Parsed struct {
	Member  bool          `json:"member"`
	Cost    json.Number   `json:"cost,omitempty"`
	Tree    *Node         `json:"tree,omitempty"`
	Nearest []string      `json:"nearest,omitzero"`
	Edits   []repair.Edit `json:"edits,omitzero"`
}

// A Node is a node of a derivation: a terminal, or a symbol with its children.
type Node struct {
	Symbol   string      `json:"symbol,omitempty"`
	Terminal string      `json:"terminal,omitempty"`
	Start    int         `json:"start"`
	Length   int         `json:"length"`
	Cost     json.Number `json:"cost"`
	Children []*Node     `json:"children,omitzero"`
}

// Cost returns a weight as a JSON number.
func Cost(g *grammar.Grammar, w grammar.Weight) json.Number { return json.Number(g.Format(w)) }

// NewSolution returns the cost and rows of a roster, which may be nil.
func NewSolution(p *roster.Problem, r *roster.Roster) Solution {
	s := Solution{Rows: []Row{}}
	if r == nil {
		return s
	}
	s.Cost = Cost(p.Grammar, r.Total)
	for row, word := range r.Words {
		s.Rows = append(s.Rows, Row{word.Spell(p.Alphabet), Cost(p.Grammar, r.Verdicts[row].Cost)})
	}
	return s
}

// NewNode returns a derivation as JSON.
func NewNode(g *grammar.Grammar, t *andor.Tree) *Node {
	n := &Node{Start: t.Start + 1, Length: t.Length, Cost: Cost(g, t.Cost)}
	if t.Symbol.Kind == grammar.Terminal {
		n.Terminal = t.Symbol.Name
		return n
	}
	n.Symbol, n.Children = t.Symbol.Name, make([]*Node, len(t.Children))
	for k, child := range t.Children {
		n.Children[k] = NewNode(g, child)
	}
	return n
}

// JSON writes a value on one line.
func JSON(w io.Writer, value any) error {
	var line bytes.Buffer
	encoder := json.NewEncoder(&line)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(value); err != nil {
		return err
	}
	_, err := fmt.Fprintln(w, text.EscapeJSON(string(bytes.TrimSpace(line.Bytes())), ""))
	return err
}

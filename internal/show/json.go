package show

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/parse/repair"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// The types in this file are the JSON that the commands promise. Costs are exact decimals, and rows and positions count from 1.

// A Solution is the result of solve or decode, or one line of solve --all.
type Solution struct {
	Status     problem.Status `json:"status,omitempty"`
	Cost       json.Number    `json:"cost,omitempty"`
	LowerBound json.Number    `json:"lower_bound,omitempty"`
	Labels     []string       `json:"labels,omitempty"` // of the positions, if the tables have any
	Rows       []Row          `json:"rows"`
	Short      []Miss         `json:"short,omitzero"`
	Beyond     []Miss         `json:"beyond,omitzero"`
	Reason     string         `json:"reason,omitempty"`
	Joined     bool           `json:"-"` // whether the words are texts
}

// A Row is one word of a Solution.
type Row struct {
	Name    string        `json:"name,omitempty"` // empty without a table of staff
	Word    []string      `json:"word"`
	Cost    json.Number   `json:"cost,omitempty"`
	Edits   []repair.Edit `json:"edits,omitzero"`
	Counts  []Item        `json:"counts,omitzero"`  // each block of a count, and each grammar with a bound
	Costs   []Item        `json:"costs,omitzero"`   // what costs anything; these add up to Cost
	Changes []Change      `json:"changes,omitzero"` // nil unless some row has a plan
}

// An Item is what one rule makes of a word.
type Item struct {
	Kind problem.Kind `json:"kind"`
	Name string       `json:"name,omitempty"`
	// From and To are the positions of a count's block or window, where it has several. They leave out the history.
	From int `json:"from,omitempty"`
	To   int `json:"to,omitempty"`
	// Value is a grammar's weight, a count's sum, the cost under a bound, or a number of positions: changed, or against a wish.
	Value   json.Number `json:"value,omitempty"`
	Allowed string      `json:"allowed,omitempty"` // the range for the value
	Cost    json.Number `json:"cost"`
}

// A Change is a position where a row leaves its plan.
type Change struct {
	Position int    `json:"position"`
	From     string `json:"from"` // a terminal, or several as in E|L
	To       string `json:"to"`
}

// A Miss is so many rows short of a cover, or beyond it.
type Miss struct {
	Position int         `json:"position"`
	Terminal string      `json:"terminal"` // or several, as in E|L
	Rows     int         `json:"rows"`
	Cost     json.Number `json:"cost"`
	Who      string      `json:"who,omitempty"`  // the rows that count, unless all do
	Line     int         `json:"line,omitempty"` // in the table of covers
}

// A Score is the result of score. Its costs are of all that can be priced.
type Score struct {
	Valid bool `json:"valid"`
	Solution
	Broken []Breach `json:"broken"`
}

// A Breach is a hard rule that a roster breaks. Row and Position are 0 where they do not apply.
type Breach struct {
	Kind     problem.Kind `json:"kind"`
	Message  string       `json:"message"`
	Row      int          `json:"row,omitempty"`
	Name     string       `json:"name,omitempty"`
	Position int          `json:"position,omitempty"`
}

// Pruned is the result of prune.
type Pruned struct {
	Consistent bool        `json:"consistent"`
	MinCost    json.Number `json:"min_cost,omitempty"`
	Domains    [][]string  `json:"domains"`
	Exact      *bool       `json:"exact,omitempty"` // false where a value may be in no solution, and else nil
}

// Cost returns a weight as a JSON number.
func Cost(g *grammar.Grammar, w grammar.Weight) json.Number { return json.Number(g.Format(w)) }

// NewSolution returns the cost and rows of a roster, which may be nil.
func NewSolution(p *problem.Problem, r *problem.Roster) (Solution, error) {
	s := Solution{Labels: p.Calendar.Labels, Rows: []Row{}, Joined: p.Joined}
	if r == nil {
		return s, nil
	}
	s.Cost = Cost(p.Grammar, r.Total)
	planned := slices.ContainsFunc(p.Staff, func(row problem.Row) bool { return row.Plan != nil })
	for k, word := range r.Words {
		edits, err := p.Edits(k, word)
		if err != nil {
			return s, err
		}
		j := judged{p, &p.Staff[k], r.Verdicts[k]}
		row := Row{Name: j.row.Name, Word: word.Spell(p.Alphabet), Cost: Cost(p.Grammar, j.verdict.Cost), Edits: edits}
		row.Counts, row.Costs = j.items()
		if planned {
			row.Changes = j.changes(word)
		}
		s.Rows = append(s.Rows, row)
	}
	if p.ListsMisses {
		s.Short = newMisses(p, r.Short)
		s.Beyond = newMisses(p, r.Beyond)
	}
	return s, nil
}

func choice(p *problem.Problem, letters problem.Word) string {
	return strings.Join(letters.Spell(p.Alphabet), "|")
}

func (j judged) changes(word problem.Word) []Change {
	list := make([]Change, len(j.verdict.Changes))
	for k, i := range j.verdict.Changes {
		list[k] = Change{i + 1, choice(j.Problem, problem.Letters(j.row.Plan[i])), j.Alphabet[word[i]]}
	}
	return list
}

func newMisses(p *problem.Problem, misses []problem.Tally) []Miss {
	list := make([]Miss, len(misses))
	for k, m := range misses {
		list[k] = Miss{
			Position: m.First + 1, Terminal: choice(p, m.Sum.Letters()), Rows: int(m.Missed()),
			Cost: Cost(p.Grammar, m.Cost), Who: m.Sum.Who, Line: m.Sum.Line,
		}
	}
	return list
}

// NewScore returns a roster from [problem.Problem.Score], with all that it breaks.
func NewScore(p *problem.Problem, r *problem.Roster) (Score, error) {
	solution, err := NewSolution(p, r)
	s := Score{len(r.Broken) == 0, solution, make([]Breach, len(r.Broken))}
	for k, b := range r.Broken {
		s.Broken[k] = Breach{Kind: b.Kind, Message: b.Message, Row: b.Row + 1, Position: b.Position + 1}
		if b.Row != problem.None {
			s.Broken[k].Name = p.Staff[b.Row].Name
		}
	}
	return s, err
}

// Edits returns the number of edits in all rows.
func (s Solution) Edits() (edits int) {
	for _, row := range s.Rows {
		edits += len(row.Edits)
	}
	return edits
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

package roster

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/engine"
	"github.com/wcfg2cnf/wcfg2cnf/internal/parse/repair"
	"github.com/wcfg2cnf/wcfg2cnf/internal/show"
)

// A Status says how much is settled.
type Status string

const (
	// Optimal is a roster that is proved to be the cheapest.
	Optimal Status = "optimal"
	// Feasible is a roster, and there may be a cheaper one.
	Feasible Status = "feasible"
	// Infeasible is the proof that there is no roster.
	Infeasible Status = "infeasible"
	// Unknown is a search that stopped before it had either.
	Unknown Status = "unknown"
)

// A Result is a roster with what it costs, or the lack of one. It marshals to the JSON that the command prints.
type Result struct {
	Status     Status      `json:"status,omitempty"`
	Cost       Cost        `json:"cost,omitempty"`        // of the whole roster
	LowerBound Cost        `json:"lower_bound,omitempty"` // no roster costs less
	Labels     []string    `json:"labels,omitempty"`      // of the positions, where they have any
	Rows       []ResultRow `json:"rows"`                  // empty if there is no roster
	Short      []Miss      `json:"short,omitzero"`        // where fewer rows than wanted are paid for
	Beyond     []Miss      `json:"beyond,omitzero"`       // where more are
	Reason     string      `json:"reason,omitempty"`      // why it is Infeasible, where a cause was found

	_ struct{} // This keeps out literals without keys, which a new field would break.
}

// Words returns the roster alone, as [Problem.Score] takes it.
func (r *Result) Words() [][]string {
	words := make([][]string, len(r.Rows))
	for k, row := range r.Rows {
		words[k] = row.Word
	}
	return words
}

// A ResultRow is one row of a roster:
//
//	Name    string   // empty if the rows have no names
//	Word    []string // a terminal for each position
//	Cost    Cost
//	Counts  []Item   // what each count comes to in each block, and each grammar that has a bound
//	Costs   []Item   // what Cost is made of
//	Changes []Change // where the word differs from its plan
//	Edits   []Edit   // with Input.Soft, what would turn the word into one of the grammar
type ResultRow = show.Row

// An Item is what one rule makes of a row:
//
//	Kind     string // "start", "also", "count", "wish", "costs", "bound" or "changes"
//	Name     string // of the rule
//	From, To int    // the positions of a count's block or window, where it has several
//	Value    Cost   // such as a grammar's weight, or a count's sum
//	Allowed  string // the range for Value
//	Cost     Cost
type Item = show.Item

// A Change is a cell that differs from the plan:
//
//	Position int
//	From     string // the plan's terminal; several are joined by |
//	To       string
type Change = show.Change

// An Edit is one step from a word to the nearest of the grammar:
//
//	Op       string // "replace", "insert" or "delete"
//	Position int
//	From, To string
type Edit = repair.Edit

// A Miss is so many rows short of a cover, or beyond it:
//
//	Position int
//	Terminal string // several are joined by |
//	Rows     int
//	Cost     Cost
//	Who      string // the rows that the cover counts; empty for all
//	Line     int    // of Input.Cover, or the number of the cover in Spec.Covers; 0 for the demand
type Miss = show.Miss

// publicResult returns nil for nil.
func publicResult(r *engine.Result) *Result {
	if r == nil {
		return nil
	}
	return &Result{
		Status: Status(r.Status), Cost: r.Cost, LowerBound: r.LowerBound, Labels: slices.Clone(r.Labels),
		Rows: r.Rows, Short: r.Short, Beyond: r.Beyond, Reason: r.Reason,
	}
}

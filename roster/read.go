package roster

import (
	"context"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/engine"
)

// An Input is a problem as the command takes it, and each field means what the flag of its name does. Only Grammar must be given.
type Input struct {
	Grammar   Source
	Start     string            // the start symbol
	Sets      map[string]string // named sets of numbers, such as "open": "37..80"
	Weights   grammar.Weights   // whether weights are costs or probabilities
	Precision *int              // the decimals to which −ln p is rounded; 2 if nil
	Soft      string            // "hamming" or "edit" allows edits to a word
	EditCost  Cost              // the price of each; 1 if empty

	Length, Rows int  // unless a table or a word gives them
	Bound, Total Cost // the most that each row may cost, and the whole roster

	Word []string // domains such as "a ? b|c": one for all rows, or one for each
	Text Source   // in place of Word, a word of one terminal to a character

	// These are tables by position and terminal. Most, Under and Over may each be a [Number].
	Demand, Costs, Most, Under, Over Source
	// These are tables with a line for each person or rule.
	Staff, Wishes, Cover Source
	// These are tables with a word for each row: its domains, its history, and a plan to stay near.
	Words, Before, Near Source
	ChangeCost          Cost // of each cell that differs from Near; 1 if empty
	Cyclic, Rotating    bool // in place of Before, each row comes after itself, or after the row above
	// Alias gives, for each code of your own in the tables, the cell that it stands for.
	Alias map[string]string

	// Note, unless nil, is given each warning and note.
	Note func(message string)
}

// Read reads and validates a problem.
func Read(ctx context.Context, in Input) (*Problem, error) {
	p, err := engine.Read(ctx, in.forEngine())
	if err != nil {
		return nil, publicError(err)
	}
	return &Problem{inner: p}, nil
}

func (in Input) forEngine() engine.Input {
	return engine.Input{
		Grammar: in.Grammar.inner, Start: in.Start, Sets: in.Sets, Weights: string(in.Weights), Precision: in.Precision,
		Soft: in.Soft, EditCost: string(in.EditCost),
		Length: in.Length, Rows: in.Rows, Bound: string(in.Bound), Total: string(in.Total),
		Word: in.Word, Text: in.Text.inner,
		Demand: in.Demand.inner, Costs: in.Costs.inner, Most: in.Most.inner, Under: in.Under.inner, Over: in.Over.inner,
		Staff: in.Staff.inner, Wishes: in.Wishes.inner, Cover: in.Cover.inner,
		Words: in.Words.inner, Before: in.Before.inner, Near: in.Near.inner, ChangeCost: string(in.ChangeCost),
		Cyclic: in.Cyclic, Rotating: in.Rotating, Alias: in.Alias, Note: in.Note,
	}
}

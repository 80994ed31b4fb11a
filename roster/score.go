package roster

import (
	"cmp"
	"context"
	"fmt"

	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/show"
)

// A Score is the verdict on a given roster. It marshals to the JSON that the command prints.
type Score struct {
	Valid bool `json:"valid"` // whether no hard rule is broken
	// Result has no status and no bound. Its costs are of all that can be priced.
	Result
	Broken []Breach `json:"broken"`
}

// A Breach is a hard rule that a roster breaks:
//
//	Kind     string // "domain", "start", "also", "count", "wish", "bound", "cover" or "total"
//	Message  string
//	Row      int    // 0 if it is about no one row
//	Name     string // of that row
//	Position int    // 0 if it is about no one position
type Breach = show.Breach

// Score judges a roster, with a terminal for each row and position, and lists every rule that it breaks. There is no search.
// If words is nil, it judges the roster that the problem fixes in full, as [Input.Words] can.
func (p *Problem) Score(ctx context.Context, words [][]string) (*Score, error) {
	letters, err := p.letters(ctx, words)
	if err != nil {
		return nil, err
	}
	score, err := p.inner.Score(ctx, letters)
	if err != nil {
		return nil, publicError(err)
	}
	return &Score{Valid: score.Valid, Result: *publicResult(&score.Result), Broken: score.Broken}, nil
}

// letters looks up the terminals of a roster. It returns nil for nil.
func (p *Problem) letters(ctx context.Context, names [][]string) ([]problem.Word, error) {
	if names == nil {
		return nil, nil
	}
	terminals := newAlphabet(p.inner.Alphabet())
	words := make([]problem.Word, len(names))
	for row := range names {
		word, err := terminals.word(names[row])
		if err := cmp.Or(ctx.Err(), err); err != nil {
			return nil, classify(ctx, fmt.Errorf("row %d: %w", row+1, err), BadInput)
		}
		words[row] = word
	}
	return words, nil
}

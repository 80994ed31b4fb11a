package engine

import (
	"context"
	"math/big"

	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/words"
)

// CountWords returns the number of different words that the row has.
func (r *Row) CountWords(ctx context.Context) (*big.Int, error) {
	r.noteCovers()
	return words.Count(ctx, r.problem)
}

// CheapestWords gives the k cheapest words to found, in order of cost. If there is none, reason may say why.
func (r *Row) CheapestWords(ctx context.Context, k int, found func(*Result) error) (reason string, err error) {
	return r.listWords(ctx, found, func(each func(*problem.Roster) error) error {
		return words.Cheapest(ctx, r.problem, k, each)
	})
}

// RandomWords gives k words to found, each as likely as any other. If there is none, reason may say why.
func (r *Row) RandomWords(ctx context.Context, k int, seed uint64, found func(*Result) error) (reason string, err error) {
	return r.listWords(ctx, found, func(each func(*problem.Roster) error) error {
		return words.Random(ctx, r.problem, k, seed, each)
	})
}

// listWords spells out each word that list yields.
func (r *Row) listWords(ctx context.Context, found func(*Result) error, list func(each func(*problem.Roster) error) error) (reason string, err error) {
	r.noteCovers()
	alone := &Problem{inner: words.Row(r.problem)}
	none := true
	err = list(func(word *problem.Roster) error {
		none = false
		result, err := alone.newResult(problem.Result{Best: word})
		if err != nil {
			return err
		}
		return found(result)
	})
	if err == nil && none {
		reason = r.finder.Explain(ctx, alone.inner, "")
	}
	return reason, err
}

// noteCovers is for a problem of one row. [Problem.Row] has given a note where there are several.
func (r *Row) noteCovers() {
	if r.problem.Rows() == 1 && r.problem.HasCovers() {
		r.notes.Addf("note: words looks at the row's own rules; it need not meet any demand or cover")
	}
}

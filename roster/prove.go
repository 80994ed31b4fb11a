package roster

import (
	"context"
	"io"
)

// Prove writes a certificate in the VIPR format, which another program checks in exact arithmetic. It is about the
// model that [LP] gives under the same options. It holds a roster, unless words is empty, and the best lower bound
// that duals give, in a few cases if need be. Where that is short of the roster's cost, it states the range, and a note says so.
// TimeLimit is about how long to look for duals, and 30 s if it is 0.
func (p *Problem) Prove(ctx context.Context, w io.Writer, words [][]string, opts SolveOptions) error {
	if err := opts.forEngine().Validate(); err != nil {
		return publicError(err)
	}
	if len(words) == 0 {
		words = nil
	}
	letters, err := p.letters(ctx, words)
	if err != nil {
		return err
	}
	return publicError(p.inner.Prove(ctx, w, letters, opts.forEngine()))
}

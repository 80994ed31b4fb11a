package engine

import (
	"cmp"
	"context"

	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/show"
)

// A Score is the verdict on a given roster. Its result has no status and no bound.
type Score struct {
	Valid bool `json:"valid"`
	Result
	Broken []show.Breach `json:"broken"`
}

// Score lists every rule that a roster breaks. If words is nil, it judges the roster that the problem fixes in full.
func (p *Problem) Score(ctx context.Context, words []problem.Word) (*Score, error) {
	score, err := p.score(ctx, words)
	return score, Classify(ctx, err, BadInput)
}

func (p *Problem) score(ctx context.Context, words []problem.Word) (*Score, error) {
	judged, err := p.judge(ctx, words)
	if err != nil {
		return nil, err
	}
	shown, err := show.NewScore(p.inner.WithContext(ctx), judged)
	if err != nil {
		return nil, err
	}
	result := p.withBound(shown.Solution, problem.Result{Best: judged})
	return &Score{Valid: shown.Valid, Result: *result, Broken: shown.Broken}, nil
}

func (p *Problem) judge(ctx context.Context, words []problem.Word) (_ *problem.Roster, err error) {
	if words == nil {
		words, err = p.inner.Fixed()
	}
	if err := cmp.Or(ctx.Err(), err); err != nil {
		return nil, err
	}
	return p.inner.WithContext(ctx).Score(words)
}

// Validity returns the lines that say whether the roster is valid, and what it breaks.
func (s *Score) Validity() string { return show.Validity(s.problem.Grammar, s.found.Best) }

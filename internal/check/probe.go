package check

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/solve/sat"
)

// A probe goes through the whole file, so a large file gets few.
const (
	mostProbes    = 200
	probesPerCell = 4
	probedBytes   = 4_000_000
)

var errNoExtension = errors.New("a solution does not extend to the file")

// probe walks from a solution by small changes, and checks that a file of some bytes has just those rosters that the
// judge takes. One solution alone shows neither a constraint that is missing nor one too many. extends returns
// errNoExtension for a roster that the file lacks, and any other error for a wrong cost.
func probe(ctx context.Context, p *problem.Problem, from *problem.Roster, size int, rowOrder func(a, b problem.Word) int, extends func(*problem.Roster) error) error {
	random := rand.New(rand.NewPCG(1, 1))
	judge := p.WithContext(ctx)
	probes := min(mostProbes, probesPerCell*p.Rows()*p.Length(), probedBytes/size)
	for range probes {
		words := p.Sort(change(from.Words, len(p.Alphabet), random), rowOrder)
		r, err := judge.Score(words)
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			continue // The roster costs too much to be judged.
		}
		err = extends(r)
		switch {
		case ctx.Err() != nil:
			return ctx.Err()
		case r.Broken == nil && err != nil:
			return err
		case r.Broken == nil:
			from = r
		case errors.Is(err, sat.ErrFault):
			return err
		case !errors.Is(err, errNoExtension):
			return fmt.Errorf("the file has a roster that is no solution: %s", r.Broken[0].Message)
		}
	}
	return nil
}

// change returns words with one letter changed, or with the ends of two rows swapped.
func change(words []problem.Word, letters int, random *rand.Rand) []problem.Word {
	changed := slices.Clone(words)
	row := random.IntN(len(words))
	other := random.IntN(len(words))
	i := random.IntN(len(words[0]))
	if row != other && random.IntN(2) == 0 {
		changed[row] = slices.Concat(words[row][:i], words[other][i:])
		changed[other] = slices.Concat(words[other][:i], words[row][i:])
	} else {
		changed[row] = slices.Clone(words[row])
		shift := 1 + grammar.Letter(random.IntN(max(letters-1, 1)))
		changed[row][i] = (words[row][i] + shift) % grammar.Letter(letters)
	}
	return changed
}

// confirmIn checks that a solution that was found without a file extends to it, probes the file, and returns the verdict.
func confirmIn(ctx context.Context, p *problem.Problem, r *problem.Roster, size int, rowOrder func(a, b problem.Word) int, extends func(*problem.Roster) error) (string, error) {
	if err := extends(&problem.Roster{Words: p.Sort(r.Words, rowOrder), Total: r.Total}); err != nil {
		return "", err
	}
	return satisfiable(p, r) + ", and every constraint of the file holds for it", probe(ctx, p, r, size, rowOrder, extends)
}

// sameCost checks the cost that a file gives a roster.
func sameCost(p *problem.Problem, r *problem.Roster, cost grammar.Weight) error {
	if cost != r.Total {
		return fmt.Errorf("the file gives a solution the cost %s, and weighted CYK %s", p.Grammar.Format(cost), p.Grammar.Format(r.Total))
	}
	return nil
}

// Package words counts, lists and draws the words of one row, under all its rules and its bound.
//
// It deals in different words, however many derivations each has. In a deterministic automaton a word is
// one path, so all that is asked of the row is multiplied into one, whose paths are then counted.
package words

import (
	"context"
	"errors"
	"fmt"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// Each limit is met within a few seconds, and below 1 GB.
const (
	// mostSteps bounds the work of unfolding one rule. An ambiguous grammar takes many for each arc, and the
	// compiler's limit would stop brackets early. Where most steps make a state they are slow, and mostUnfolded bounds the arcs.
	mostSteps    = 3 * limit.UnfoldSteps / 2
	mostUnfolded = 2 * limit.Arcs
	// mostArcs bounds the arcs that are made in multiplying the automata.
	mostArcs = 6_000_000
	// mostTallied bounds the additions to counts and windows on the way.
	mostTallied = 20_000_000
	// mostAdded bounds the bits that are added in counting paths, and mostKept those that are kept for drawing them.
	mostAdded = 100_000_000_000
	mostKept  = 4_000_000_000
	// mostCandidates bounds the parts of words that are held in listing the cheapest.
	mostCandidates = 10_000_000
)

const useCounter = "try fewer positions, or compile the row to CNF with " + string(setting.Projection) + " show, " +
	"and give that to a projected model counter such as Ganak or ApproxMC"

var errTooLarge = limit.Exceeded(mostArcs, "arcs in the automaton of the row's words, or too much work to make it", useCounter)

// Row returns the problem of a first row alone, without the covers. The total still bounds its cost.
func Row(p *problem.Problem) *problem.Problem {
	row := p.WithSums(nil)
	row.Staff = p.Staff[:1]
	return row
}

// A row has what is asked of the words, as the user said it and in the model's terms.
type row struct {
	ctx     context.Context
	problem *problem.Problem
	*model.RowSpec
}

func newRow(ctx context.Context, p *problem.Problem) (*row, error) {
	if p.Wrap == problem.Rotating && p.Rows() > 1 {
		return nil, fmt.Errorf("with %s a row's words depend on the other rows; use %s for a row that follows itself", setting.Rotating, setting.Cyclic)
	}
	p = Row(p)
	if p.Wrap == problem.Rotating {
		p.Wrap = problem.Cyclic // which is the same for one row
	}
	in, err := model.NewInstance(ctx, p)
	if err != nil {
		return nil, err
	}
	return &row{ctx, p, &in.Classes[0]}, nil
}

// judge returns a word as a roster. So each word that is shown has passed the direct check.
func (r *row) judge(word problem.Word) (*problem.Roster, error) {
	if err := r.ctx.Err(); err != nil {
		return nil, err
	}
	roster, err := r.problem.Weigh([]problem.Word{word})
	if broken, is := errors.AsType[*problem.Violation](err); is {
		return nil, fmt.Errorf("internal error: a word that was found is wrong: %w", broken)
	}
	return roster, err
}

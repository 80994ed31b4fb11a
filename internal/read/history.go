package read

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

const (
	// mostBack bounds the letters of a history that are looked at. Each may have to be dropped in its turn.
	mostBack = 10_000
	// mostWindowCells bounds the positions of all windows of all rows, each of which is a term in a sum.
	mostWindowCells = 50_000_000
)

// histories holds what comes before the rows against the rules that look back on it.
type histories struct {
	*job
	problem   *problem.Problem
	contracts []*contract // by row
}

// setWrap says where the histories come from.
func (h *histories) setWrap() error {
	switch {
	case h.Cyclic && h.Rotating, h.Before != nil && (h.Cyclic || h.Rotating):
		return fmt.Errorf("a row has one history; give only one of %s, %s and %s", setting.Before, setting.Cyclic, setting.Rotating)
	case h.Cyclic:
		h.problem.Wrap = problem.Cyclic
	case h.Rotating:
		h.problem.Wrap = problem.Rotating
	}
	return nil
}

// reach returns how many letters of its history a row's rules see.
func reach(p *problem.Problem, row *problem.Row) int {
	if p.Wrap == problem.NoWrap {
		return min(row.Reach(), len(row.History))
	}
	return row.Reach()
}

// check makes sure that the rules can take the histories, and that those serve some rule.
func (h *histories) check() error {
	if err := h.checkRows(); err != nil {
		return err
	}
	const fix = "write a window, as in %count 'on' in ..5 per any 7, or a rule with back, as in %also Runs back 5"
	switch {
	case slices.ContainsFunc(h.problem.Staff, func(row problem.Row) bool { return row.TakesHistory() }):
	case h.Cyclic:
		return fmt.Errorf("%s: nothing in %s looks back; %s", setting.Cyclic, h.Grammar.Name, fix)
	case h.Rotating:
		return fmt.Errorf("%s: nothing in %s looks back; %s", setting.Rotating, h.Grammar.Name, fix)
	case h.Before != nil:
		h.log.Addf("warning: %s has no effect, as nothing in %s looks back; %s", h.Before.Name, h.Grammar.Name, fix)
	}
	return nil
}

func (h *histories) checkRows() error {
	p := h.problem
	wraps := p.Wrap != problem.NoWrap
	var allCells, windowCells int64
	for k := range p.Staff {
		row := &p.Staff[k]
		if wraps || len(row.History) > 0 {
			if err := h.contracts[k].checkHistory(wraps); err != nil {
				return err
			}
		}
		seen := p.Length() + reach(p, row)
		allCells += int64(seen) * int64(len(p.Alphabet))
		for _, s := range row.Counts {
			if s.Layout == problem.Sliding {
				windowCells += int64(len(s.Blocks)) * int64(min(s.Span(), seen))
			}
		}
		const advice = "use a shorter back or window"
		switch {
		case reach(p, row) > mostBack:
			return fmt.Errorf("%s: %w", h.Grammar.Name, limit.Exceeded(mostBack, "letters of history that a rule looks back on", advice))
		case allCells > limit.Cells:
			return fmt.Errorf("%s: %w", h.Grammar.Name, limit.Exceeded(limit.Cells, "cells with those of the histories", advice))
		case windowCells > mostWindowCells:
			return fmt.Errorf("%s: %w", h.Grammar.Name, limit.Exceeded(mostWindowCells, "rows × windows × positions in a window", "use fewer rows or shorter windows"))
		}
	}
	return nil
}

// noteForgiven tells where a rule leaves out the earliest letters of a history, as no word could follow them.
func (h *histories) noteForgiven() error {
	const mostNotes = 10
	p := h.problem.WithContext(h.ctx)
	told := 0
	for row := 0; h.Note != nil && row < p.Rows() && told < mostNotes; row++ {
		for _, rule := range p.Staff[row].Rules {
			past, err := p.Past(row, rule)
			if err = cmp.Or(h.ctx.Err(), err); err != nil {
				return err
			}
			if past.Dropped > 0 {
				told++
				h.log.Addf("note: %s: the history of %s breaks the rule %s, which drops the earliest %d of its last %d letters",
					h.Before.Name, p.Who(row), text.Escape(rule.Grammar.Start), past.Dropped, past.Dropped+len(past.Letters))
			}
		}
	}
	return nil
}

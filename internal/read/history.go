package read

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/date"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/word"
)

const (
	// mostBack bounds the letters of a history that are looked at. Each may have to be dropped in its turn.
	mostBack = 10_000
	// mostWindowCells bounds the positions of all windows of all rows, each of which is a term in a sum.
	mostWindowCells = 50_000_000
)

// fillHistories says what comes before each row.
func (l *loader) fillHistories() error {
	p := &l.problem
	switch {
	case l.Cyclic && l.Rotating || l.before != nil && (l.Cyclic || l.Rotating):
		return fmt.Errorf("a row has one history; give only one of %s, %s and %s", setting.Before, setting.Cyclic, setting.Rotating)
	case l.Cyclic:
		p.Wrap = problem.Cyclic
	case l.Rotating:
		p.Wrap = problem.Rotating
	case l.before != nil:
		for row, pattern := range l.before.Patterns {
			p.Staff[row].History = history(pattern)
		}
		l.noteLostHistories()
		l.checkSeam()
	}
	return l.checkLookingBack()
}

// noteLostHistories tells of the first line whose last cell cuts off all that it holds.
func (l *loader) noteLostHistories() {
	for row, pattern := range l.before.Patterns {
		if len(l.problem.Staff[row].History) == 0 && slices.ContainsFunc(pattern, isGiven) {
			l.notef("note: %s: the line for %s does not end in one terminal, so that row has no history", l.Before.Name, l.problem.Who(row))
			return
		}
	}
}

// checkSeam warns if the labels show that the histories do not end just before the first position.
func (l *loader) checkSeam() {
	before := date.NewAxis(l.before.Labels, nil)
	if l.horizon == nil || len(before.Moments) == 0 || len(l.horizon.axis.Moments) == 0 {
		return
	}
	x := l.horizon.axis
	last, first := before.Moments[len(before.Moments)-1], x.Moments[0]
	days := 1
	switch {
	case before.Dated && x.Dated && before.Years && x.Years:
		days = first.Date.Number() - last.Date.Number()
	case before.Dated && x.Dated:
		days = first.Date.Number() - last.Date.Near(first.Date).Number()
	case before.Weekly && x.Weekly:
		days = (first.Weekday - last.Weekday + 7) % 7
	}
	closedWeekend := first.Weekday == 1 && days > 1 && days <= 3 && !slices.ContainsFunc(x.Moments, func(m date.Moment) bool { return m.Weekday == 7 })
	if days != 1 && (days != 0 || !x.Timed) && !(closedWeekend && len(x.Moments) > 4) {
		l.notef("warning: %s ends on %s and %s starts on %s; the history is still taken to come just before the first position",
			l.Before.Name, text.Quote(l.before.Labels[len(l.before.Labels)-1]), l.horizon.source, text.Quote(l.horizon.Labels[0]))
	}
}

func isGiven(choices []grammar.Letter) bool { return choices != nil }

// reach returns how many letters of its history a row's rules see.
func (l *loader) reach(row *problem.Row) int {
	if l.problem.Wrap == problem.NoWrap {
		return min(row.Reach(), len(row.History))
	}
	return row.Reach()
}

// checkLookingBack makes sure that the histories serve some rule, and that the rules can take them.
func (l *loader) checkLookingBack() error {
	p := &l.problem
	looksBack := false
	var cells, windowCells int64
	for k := range p.Staff {
		row := &p.Staff[k]
		reach := l.reach(row)
		looksBack = looksBack || row.TakesHistory()
		if fault := l.contracts[k].historyFault; fault != nil && (p.Wrap != problem.NoWrap || len(row.History) > 0) {
			return fault
		}
		cells += int64(p.Length()+reach) * int64(len(p.Alphabet))
		for _, c := range row.Counts {
			if c.Layout == problem.Sliding {
				windowCells += int64(p.Length()) * int64(min(c.Reach()+1, p.Length()+reach))
			}
		}
		const advice = "use a shorter back or window"
		switch {
		case reach > mostBack:
			return fmt.Errorf("%s: %w", l.Grammar.Name, limit.Exceeded(mostBack, "letters of history that a rule looks back on", advice))
		case cells > limit.Cells:
			return fmt.Errorf("%s: %w", l.Grammar.Name, limit.Exceeded(limit.Cells, "cells with those of the histories", advice))
		case windowCells > mostWindowCells:
			return fmt.Errorf("%s: %w", l.Grammar.Name, limit.Exceeded(mostWindowCells, "rows × windows × positions in a window", "use fewer rows or shorter windows"))
		}
	}
	const fix = "write a window, as in %count 'on' in ..5 per any 7, or a rule with back, as in %also Runs back 5"
	switch {
	case looksBack:
	case l.Cyclic:
		return fmt.Errorf("%s: nothing in %s looks back; %s", setting.Cyclic, l.Grammar.Name, fix)
	case l.Rotating:
		return fmt.Errorf("%s: nothing in %s looks back; %s", setting.Rotating, l.Grammar.Name, fix)
	case l.before != nil:
		l.notef("warning: %s has no effect, as nothing in %s looks back; %s", l.Before.Name, l.Grammar.Name, fix)
	}
	return nil
}

// noteForgiven tells where a rule leaves out the earliest letters of a history, as no word could follow them.
func (l *loader) noteForgiven() error {
	const mostNotes = 10
	p, notes := l.problem.WithContext(l.ctx), 0
	for row := 0; l.Note != nil && row < p.Rows() && notes < mostNotes; row++ {
		for _, rule := range p.Staff[row].Rules {
			past, err := p.Past(row, rule)
			if err = cmp.Or(l.ctx.Err(), err); err != nil {
				return err
			}
			if past.Dropped > 0 {
				notes++
				l.notef("note: %s: the history of %s breaks the rule %s, which drops the earliest %d of its last %d letters",
					l.Before.Name, p.Who(row), text.Escape(rule.Grammar.Start), past.Dropped, past.Dropped+len(past.Letters))
			}
		}
	}
	return nil
}

// history returns the letters after the last cell that is not one terminal.
func history(pattern word.Pattern) (letters problem.Word) {
	for _, choices := range pattern {
		if len(choices) == 1 {
			letters = append(letters, choices[0])
		} else {
			letters = nil
		}
	}
	return letters
}

// fillPlans gives each row the plan that it is to stay near.
func (l *loader) fillPlans() (err error) {
	if l.near == nil {
		return nil
	}
	if l.problem.ChangeCost, err = l.weight(l.changeCost); err != nil {
		return fmt.Errorf("%s: %w", setting.ChangeCost, err)
	}
	shared := sharedDomains{}
	for row, pattern := range l.near.Patterns {
		if slices.ContainsFunc(pattern, isGiven) {
			l.problem.Staff[row].Plan = shared.of(pattern, len(l.alphabet))
		}
	}
	return nil
}

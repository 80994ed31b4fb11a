package show

import (
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/calendar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A sheet is a roster as people are to see it. The chart and the picture both draw from it.
type sheet struct {
	*problem.Problem
	*problem.Roster
	*key
	*axis
	solution Solution
	covers   []*cover
	before   int    // the most letters of a history that are shown
	teams    []team // the rows of each have one word
	bands    []team // what is drawn: the teams, or larger ones if those are a crowd
}

func newSheet(p *problem.Problem, r *problem.Roster, solution Solution) *sheet {
	s := &sheet{Problem: p, Roster: r, axis: newAxis(&p.Calendar, p.Length()), solution: solution}
	if p.Length() > 0 {
		s.covers = newCovers(p, r.Words)
	}
	s.key = newKey(p, r, s.covers)
	for _, c := range s.covers {
		s.show(c.letters)
	}
	for row := range p.Staff {
		s.show(s.history(row))
		s.before = max(s.before, len(s.history(row)))
	}
	for i, tick := range s.ticks {
		s.ticks[i] = shorten(tick, 16)
	}
	s.formTeams()
	return s
}

// history returns the end of a row's given history, as far as its rules look and a week at most.
func (s *sheet) history(row int) problem.Word {
	if s.Wrap != problem.NoWrap {
		return nil
	}
	return s.Before(s.Words, row, min(s.Staff[row].Reach(), calendar.Week))
}

// busyHours returns the periods without the hours, at either end of every day, in which nothing happens.
func (s *sheet) busyHours() []period {
	earliest, latest := calendar.Day, -1
	for i, minutes := range s.minutes {
		wanted := func(c *cover) bool { return c.demand[i] > 0 || c.beyond[i] > 0 }
		busy := func(t team) bool { return s.Words[t.row][i] != s.idle || t.marks[i] != 0 }
		if slices.ContainsFunc(s.covers, wanted) || slices.ContainsFunc(s.teams, busy) {
			earliest = min(earliest, minutes-minutes%60)
			latest = max(latest, minutes)
		}
	}
	if latest < 0 {
		return s.periods
	}
	quiet := func(i int) bool { return s.minutes[i] < earliest || s.minutes[i] > latest }
	periods := slices.Clone(s.periods)
	for k := range periods {
		p := &periods[k]
		for p.first < p.end && quiet(p.first) {
			p.first++
		}
		for p.first < p.end && quiet(p.end-1) {
			p.end--
		}
	}
	return slices.DeleteFunc(periods, func(p period) bool { return p.first == p.end })
}

// stretch names the positions from first to last, and their day only once.
func (s *sheet) stretch(first, last int) string {
	sameDay := func(p period) bool { return p.first <= first && last < p.end }
	if first < last && s.minutes != nil && slices.ContainsFunc(s.periods, sameDay) {
		return s.Place(first) + " to " + s.ticks[last]
	}
	return s.Stretch(first, last)
}

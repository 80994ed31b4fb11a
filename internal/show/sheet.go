package show

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

// A sheet is a roster as people are to see it. The chart and the picture both draw from it.
type sheet struct {
	*roster.Problem
	*roster.Roster
	*key
	*calendar
	solution Solution
	teams    []team
}

// A team is a row, or several neighbours that are alike and have the same word.
type team struct {
	row, size int
	name      string
	marks     map[int]mark // by position
}

// A mark says what is amiss at a position of a row.
type mark uint8

const (
	edited mark = 1 << iota
	refused
)

// fewRows is the most rows that are shown one by one, whether or not they are alike.
const fewRows = 20

func newSheet(p *roster.Problem, r *roster.Roster, solution Solution) *sheet {
	labels := make([]string, p.Length())
	for i := range labels {
		labels[i] = strconv.Itoa(i + 1)
		if p.Labels != nil {
			labels[i] = text.Escape(p.Labels[i])
		}
	}
	s := &sheet{Problem: p, Roster: r, key: newKey(p, r), calendar: newCalendar(labels), solution: solution}
	for i, tick := range s.ticks {
		s.ticks[i] = shorten(tick, 16)
	}
	for first, end := 0, 0; first < p.Rows(); first = end {
		end++
		for p.Rows() > fewRows && end < p.Rows() && s.together(first, end) {
			end++
		}
		s.teams = append(s.teams, team{first, end - first, s.teamName(first, end-1), s.marks(first)})
	}
	return s
}

// stem returns a name without the number at its end.
func stem(name string) string { return strings.TrimRight(name, "0123456789") }

// together reports whether two rows can share a line. People with names of their own never do.
func (s *sheet) together(a, b int) bool {
	return stem(s.Who(a)) == stem(s.Who(b)) && slices.Equal(s.Words[a], s.Words[b]) && s.Alike(a, b)
}

func (s *sheet) teamName(first, last int) string {
	name := s.Who(first)
	if other := s.Who(last); other != name {
		name += "–" + strings.TrimPrefix(other, stem(other))
	}
	return name
}

func (s *sheet) marks(row int) map[int]mark {
	marks := map[int]mark{}
	for _, e := range s.solution.Rows[row].Edits {
		marks[min(e.Position, s.Length())-1] |= edited
	}
	for _, r := range s.Verdicts[row].Refused {
		marks[r.Position] |= refused
	}
	return marks
}

// marked reports whether any row has such a mark.
func (s *sheet) marked(m mark) bool {
	for _, t := range s.teams {
		for _, own := range t.marks {
			if own&m != 0 {
				return true
			}
		}
	}
	return false
}

// cost returns what a team costs, as a product if it has several rows.
func (s *sheet) cost(t team) string {
	each := s.Grammar.Format(s.Verdicts[t.row].Cost)
	if t.size > 1 {
		return fmt.Sprintf("%s × %d", each, t.size)
	}
	return each
}

// margins returns the widths of the longest name and cost of a team.
func (s *sheet) margins() (name, cost int) {
	for _, t := range s.teams {
		name = max(name, width(t.name))
		cost = max(cost, width(s.cost(t)))
	}
	return name, cost
}

// A tally has a number for each position.
type tally []int

func (t tally) peak() int { return slices.Max(t) }

// A cover sets the rows that hold a letter against what is asked.
type cover struct{ demand, held, short, beyond tally }

func (s *sheet) cover(a grammar.Letter) cover {
	n := s.Length()
	c := cover{make(tally, n), make(tally, n), make(tally, n), make(tally, n)}
	for i := range n {
		need := s.Need(i, a)
		c.demand[i] = need.Least
		c.held[i] = s.Cover(i, a)
		c.short[i] = max(need.Least-c.held[i], 0)
		c.beyond[i] = max(c.held[i]-need.Most, 0)
	}
	return c
}

// busyHours returns the periods without the hours, at either end of every day, in which nothing happens.
func (s *sheet) busyHours() []period {
	earliest, latest := 24*60, -1
	for i, minutes := range s.minutes {
		wanted := func(a grammar.Letter) bool { return s.Need(i, a).Least > 0 }
		busy := func(t team) bool { return s.Words[t.row][i] != s.idle || t.marks[i] != 0 }
		beyond := func(m roster.Miss) bool { return m.Position == i }
		if slices.ContainsFunc(s.covered, wanted) || slices.ContainsFunc(s.teams, busy) || slices.ContainsFunc(s.Beyond, beyond) {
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

// stretch names the positions from first to last.
func (s *sheet) stretch(first, last int) string {
	if first == last {
		return s.Place(first)
	}
	return s.Place(first) + " to " + cmp.Or(s.sameDay(first, last), s.Place(last))
}

// sameDay returns the time alone of the last position, if the first is on the same day.
func (s *sheet) sameDay(first, last int) string {
	if s.minutes != nil && slices.ContainsFunc(s.periods, func(p period) bool { return p.first <= first && last < p.end }) {
		return s.ticks[last]
	}
	return ""
}

package show

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A team is a row, or several neighbours on the same terms, on one line.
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
	changed
	broken
)

// markKey has what the chart shows for each mark, and what it means.
var markKey = []struct {
	mark
	glyph   rune
	meaning string
}{{edited, '^', "edit"}, {refused, '!', "wish not granted"}, {changed, '*', "changed"}, {broken, 'x', "rule broken"}}

const (
	// fewRows is the most rows that are all shown one by one. Of more, those with the same word share a line.
	fewRows = 20
	// crowd is the most lines that can be taken in. Of more, the rows that start together share one.
	crowd = 60
)

func (s *sheet) formTeams() {
	s.teams = s.gather(func(a, b int) bool { return s.Rows() > fewRows && slices.Equal(s.Words[a], s.Words[b]) })
	s.bands = s.teams
	if len(s.teams) > crowd && s.idle >= 0 {
		start := func(row int) int {
			return slices.IndexFunc(s.Words[row], func(a grammar.Letter) bool { return a != s.idle })
		}
		s.bands = s.gather(func(a, b int) bool { return start(a) == start(b) })
	}
}

// mixed reports whether some band has rows with different words.
func (s *sheet) mixed() bool { return len(s.bands) < len(s.teams) }

// gather puts similar neighbours in a team. People with names of their own always stand alone.
func (s *sheet) gather(similar func(a, b int) bool) (teams []team) {
	groups := s.Groups()
	for first, end := 0, 0; first < s.Rows(); first = end {
		end++
		for end < s.Rows() && similar(first, end) && stem(s.Who(first)) == stem(s.Who(end)) && groups[first] == groups[end] && s.SameTerms(first, end) {
			end++
		}
		teams = append(teams, s.newTeam(first, end))
	}
	return teams
}

// stem returns a name without the number at its end.
func stem(name string) string { return strings.TrimRight(name, "0123456789") }

func (s *sheet) newTeam(first, end int) team {
	t := team{first, end - first, s.Who(first), map[int]mark{}}
	last := s.Who(end - 1)
	switch {
	case t.size > 1 && s.Staff[first].Name == "":
		t.name = fmt.Sprintf("rows %d–%d", first+1, end)
	case last != t.name:
		t.name += "–" + strings.TrimPrefix(last, stem(last))
	case t.size > 1:
		t.name += fmt.Sprintf(" × %d", t.size)
	}
	for row := first; row < end; row++ {
		for _, e := range s.solution.Rows[row].Edits {
			t.marks[min(e.Position, s.Length())-1] |= edited
		}
		v := s.Verdicts[row]
		for _, r := range v.Refused {
			if r.Wish.Weight < grammar.Infinity {
				t.marks[r.Position] |= refused
			}
		}
		for _, i := range v.Changes {
			t.marks[i] |= changed
		}
		for _, b := range v.Broken {
			if b.Position != problem.None {
				t.marks[b.Position] |= broken
			}
		}
	}
	return t
}

// holding returns how many rows of a team hold each letter at a position.
func (s *sheet) holding(t team, i int) []int {
	rows := make([]int, len(s.Alphabet))
	for _, word := range s.Words[t.row : t.row+t.size] {
		rows[word[i]]++
	}
	return rows
}

// agreed returns the letter that all rows of a team hold at each position, or [differing].
func (s *sheet) agreed(t team) []grammar.Letter {
	agreed := slices.Clone(s.Words[t.row])
	for _, word := range s.Words[t.row : t.row+t.size] {
		for i, a := range word {
			if a != agreed[i] {
				agreed[i] = differing
			}
		}
	}
	return agreed
}

const differing grammar.Letter = -2

// marks returns all that occur, and whether some position has several.
func (s *sheet) marks() (all mark, several bool) {
	for _, t := range s.bands {
		for _, m := range t.marks {
			all |= m
			several = several || m&(m-1) != 0
		}
	}
	return all, several
}

// cost returns what the rows of a team cost together.
func (s *sheet) cost(t team) string {
	var sum grammar.Weight
	for _, v := range s.Verdicts[t.row : t.row+t.size] {
		sum += v.Cost
	}
	return s.Grammar.Format(sum)
}

// margins returns the widths of the longest name and cost of some teams.
func (s *sheet) margins(teams []team) (name, cost int) {
	for _, t := range teams {
		name = max(name, width(t.name))
		cost = max(cost, width(s.cost(t)))
	}
	return name, cost
}

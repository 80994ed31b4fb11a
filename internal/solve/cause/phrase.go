package cause

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/runs"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// listed is the most items of a list that a message spells out.
const listed = 6

func list(items []string, separator string) string {
	if len(items) <= listed {
		return strings.Join(items, separator)
	}
	return fmt.Sprintf("%s%sand %d more", strings.Join(items[:listed-1], separator), separator, len(items)-listed+1)
}

func next(i, j int) bool { return j == i+1 }

// places names positions, which are in order.
func places(p *problem.Problem, positions []int) string {
	var items []string
	for _, run := range runs.Split(positions, next) {
		items = append(items, p.Stretch(run[0], run[len(run)-1]))
	}
	return list(items, ", ")
}

func letters(p *problem.Problem, letters []grammar.Letter) string {
	names := make([]string, len(letters))
	for k, a := range letters {
		names[k] = text.Quote(p.Alphabet[a])
	}
	return list(names, "|")
}

// describeRequirements spells requirements out if they make a short list, and otherwise gives their positions.
func describeRequirements(p *problem.Problem, requirements []requirement) string {
	items := spellRequirements(p, requirements, nil)
	if len(requirements) == 1 {
		return items[0] + ", which the rules of the rows do not allow"
	}
	if len(items) <= listed {
		return "the rows cannot meet these together: " + strings.Join(items, "; ")
	}
	var positions []int
	for _, n := range requirements {
		positions = append(positions, n.First)
	}
	return "the rows cannot give all the cover that is asked at " + places(p, slices.Compact(positions)) + sources(requirements)
}

// spellRequirements gives a phrase to each run of like requirements. With a roster, it adds how many rows that has there.
func spellRequirements(p *problem.Problem, requirements []requirement, roster *problem.Census) (items []string) {
	place := func(n requirement) (string, int) { return n.phrase(p, roster), n.First }
	for _, run := range runs.Interleaved(requirements, place) {
		items = append(items, p.Stretch(run[0].First, run[len(run)-1].End-1)+" "+run[0].phrase(p, roster))
	}
	return items
}

// phrase says what a requirement asks of its block, and what a roster has there unless that is nil.
func (n requirement) phrase(p *problem.Problem, roster *problem.Census) string {
	s := n.sum
	verb := "needs"
	if n.most {
		verb = "takes at most"
	}
	if roster != nil {
		t := n.tally(roster)
		asked := t.Least
		if n.most {
			asked = t.Most
		}
		return s.Cite(fmt.Sprintf("%s %d %s and has %d", verb, asked, p.Subject(s), t.Value))
	}
	phrase := fmt.Sprintf("%s %d %s", verb, n.value, p.Subject(s))
	if s.Each != nil {
		phrase += " for each of " + p.Group(s.EachWho, problem.RowsOf(s.Each))
	}
	return s.Cite(phrase)
}

// sources cites the lines that some requirements come from, unless all are cells of the tables by position.
func sources(requirements []requirement) string {
	var lines []string
	seen := map[*problem.Sum]bool{}
	for _, n := range requirements {
		if source := n.sum.Source(); source != "" && !seen[n.sum] {
			seen[n.sum] = true
			lines = append(lines, source)
		}
	}
	if lines == nil {
		return ""
	}
	return " (" + list(lines, ", ") + ")"
}

// advice says what to do about requirements that cannot be met.
func advice(requirements []requirement) (advice string) {
	for _, way := range []struct {
		inTable, most bool
		text          string
	}{
		{true, false, fmt.Sprintf("%s allows a shortfall, at a price", setting.Under)},
		{true, true, fmt.Sprintf("%s allows more than %s, at a price", setting.Over, setting.Most)},
		{false, false, "a price in a cover's under allows a shortfall"},
		{false, true, "a price in a cover's over allows more than its most"},
	} {
		if slices.ContainsFunc(requirements, func(n requirement) bool { return n.sum.InTable == way.inTable && n.most == way.most }) {
			advice += "; " + way.text
		}
	}
	return advice
}

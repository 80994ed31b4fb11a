package show

import (
	"fmt"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/parse"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// softLengths lists the spans that pay for their length, and adds up what they pay.
func (s *sheet) softLengths() (t table, sum grammar.Weight) {
	t.captions = []string{"lengths outside their range"}
	for _, team := range s.teams {
		// The judge has parsed these words. Past a limit here, their costs are only shown in less detail.
		surcharges, _ := s.Surcharges(team.row, s.Words[team.row], s.Verdicts[team.row])
		for _, c := range surcharges {
			t.add(team.name, s.spanOf(team.row, c.Start, c.Start+c.Length), misfit(c), s.costs(c.Cost, team.size))
			sum += problem.Times(c.Cost, int64(team.size))
		}
	}
	return t, sum
}

// misfit names a span's symbol, and says how far its length is from one that is free.
func misfit(c parse.Surcharge) string {
	const farthest = 1000
	name := grammar.Symbol{Kind: c.Symbol.Kind, Name: c.Symbol.Name}
	price := c.Symbol.Surcharge()
	for d := 1; d <= max(c.Length, farthest); d++ {
		if d <= c.Length && price(c.Length-d) == 0 {
			return fmt.Sprintf("%s of %d is %d too long", name, c.Length, d)
		}
		if price(c.Length+d) == 0 {
			return fmt.Sprintf("%s of %d is %d too short", name, c.Length, d)
		}
	}
	return fmt.Sprintf("%s of %d is too short", name, c.Length)
}

// spanOf names a span, which may be empty, and may start in a row's history.
func (s *sheet) spanOf(row, first, end int) string {
	switch {
	case first == s.Length():
		return "at the end"
	case end <= 0 && first < end:
		return "before the start"
	case first == end:
		return "before " + s.PlaceFor(row, first)
	case first < 0:
		return "up to " + s.Place(end-1)
	}
	return s.stretch(first, end-1)
}

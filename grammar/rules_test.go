package grammar_test

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

const ward = `%set weekend 6..7 every 7
Row -> Any+
Any -> 'E' [0.5] | 'N' | 'off'
%also Order
Order -> ('E' | 'off' | 'N' 'off' [2])*
%also Nights <= nights   # of each person
Nights -> ('E' | 'off' | 'N' [1])+{len 1..}
%also Nights<=1.259
%also Nights <= 1e30
%count 'N' in 2..
%count 'E'{at weekend} [8] |  # early
       'N' [10]{at 1} in hours per 7 [0.25] # soft
`

func wardOptions() grammar.Options {
	return grammar.Options{AllRules: true, Sets: map[string]string{"nights": "3", "hours": "..40"}}
}

func TestAlso(t *testing.T) {
	file := parse(t, ward, wardOptions())
	var bounds []grammar.Weight
	for _, also := range file.Also {
		bounds = append(bounds, also.Bound)
	}
	if want := []grammar.Weight{grammar.Infinity, 300, 125, grammar.Infinity - 1}; !slices.Equal(bounds, want) {
		t.Errorf("got the bounds %v, want %v", bounds, want)
	}
	order := file.Also[0].Grammar
	if got := words(order, 2); got != "EE Eoff Noff:2 offE offoff" || len(order.Rules) != 6 {
		t.Errorf("got the words %q from %d rules", got, len(order.Rules))
	}
	if _, err := file.Grammar.Edit(); err != nil || file.Warnings != nil {
		t.Errorf("got the error %v and the warnings %v", err, file.Warnings)
	}
}

func TestCount(t *testing.T) {
	counts := parse(t, ward, wardOptions()).Counts
	weekend, first := counts[1].Terms[0].At, counts[1].Terms[1].At
	if weekend(5) || !weekend(6) || !weekend(700) || weekend(701) || !first(1) || first(2) {
		t.Error("the terms count at the wrong positions")
	}
	counts[1].Terms[0].At, counts[1].Terms[1].At = nil, nil
	want := []grammar.Count{{
		Terms: []grammar.Term{{Terminal: "N", Amount: 1}},
		Least: 2, Most: math.MaxInt64, Weight: grammar.Infinity, Text: "%count 'N' in 2..",
	}, {
		Terms: []grammar.Term{{Terminal: "E", Amount: 8}, {Terminal: "N", Amount: 10}},
		Most:  40, Per: 7, Weight: 25, Text: "%count 'E'{at weekend} [8] | 'N' [10]{at 1} in hours per 7 [0.25]",
	}}
	if diff := cmp.Diff(want, counts); diff != "" {
		t.Error(diff)
	}
}

func TestCountsAndBoundsAreCostsAmongProbabilities(t *testing.T) {
	file := parse(t, "%weights prob\nS -> a [0.5] | b [0.5]\n%also S <= 0.5\n%count 'a'..'z' in 1 [0.125]", grammar.Options{AllRules: true})
	count := file.Counts[0]
	if got := words(file.Grammar, 1); got != "a:0.69 b:0.69" || file.Also[0].Bound != 500 || count.Weight != 125 || len(count.Terms) != 2 {
		t.Errorf("got the words %q, the bound %d and the count %v", got, file.Also[0].Bound, count)
	}
}

func TestSets(t *testing.T) {
	used, err := grammar.UsedSets("g.wcfg", []byte(ward))
	if want := []string{"hours", "nights", "weekend"}; err != nil || !slices.Equal(used, want) {
		t.Errorf("got the names %v and the error %v, want %v", used, err, want)
	}
	want := map[string]string{"hours": "0..40", "nights": "3", "weekend": "6..7 every 7"}
	if diff := cmp.Diff(want, parse(t, ward, wardOptions()).Sets); diff != "" {
		t.Error(diff)
	}
}

func TestRulesFromFilesCanBeCompared(t *testing.T) {
	rules := func(set string) []grammar.Rule {
		return parse(t, "S -> 'a'+{at s, len s}", grammar.Options{Sets: map[string]string{"s": set}}).Grammar.Rules
	}
	if !reflect.DeepEqual(rules("1..2 5 every 7"), rules("5 every 7, 2, 1")) || reflect.DeepEqual(rules("1 3"), rules("1 4")) {
		t.Error("rules must be equal just where their sets are")
	}
}

func TestFurtherRulesAreNeverDroppedInSilence(t *testing.T) {
	for _, text := range []string{"S -> 'a'\n%also S", "S -> 'a'\n%count 'a' in 1"} {
		if _, err := grammar.Parse("g.wcfg", []byte(text), grammar.Options{}); err == nil || !strings.Contains(err.Error(), "Options.AllRules") {
			t.Errorf("%q gives %v", text, err)
		}
	}
}

// directiveMistakes follow the line "Shift -> 'early'".
var directiveMistakes = map[string]string{
	"%also":                               "%also takes one symbol",
	"%also Shift Shift":                   "%also takes one symbol",
	"%also Shift < 2":                     "%also takes one symbol",
	"%also Shift <=":                      "%also takes one symbol",
	"%also Shfit":                         "2:7: the symbol 'Shfit' has no rules; did you mean 'Shift'?",
	"%also Shift <= -1":                   "2:16: '-1' is negative",
	"%also Shift <= most":                 "2:16: the set 'most' is not defined",
	"%also Shift <= m\n%set m 1..2":       "is one number, not m = 1..2",
	"%also P\nP -> 'a' [.5] | 'b' [.5]":   "every symbol's weights sum to 1",
	"%count early in 1":                   "2:8: %count adds up terminals in quotes",
	"%count 'erly' in 1":                  "2:8: no rule has the terminal 'erly'; did you mean 'early'?",
	"%count 'early'":                      "expected | and another terminal, or in and a range",
	"%count 'early' <= 4":                 "expected | and another terminal, or in and a range",
	"%count 'early' in":                   "after in comes one range",
	"%count 'early' in 1 3":               "after in comes one range",
	"%count 'early' in 4..2":              "2:19: the range 4..2 is empty",
	"%count 'early' in none":              "a count lies in one range",
	"%count 'early' in s\n%set s 1 3":     "not in s = 1 3",
	"%count 'early' in 1 per 0":           "a block has at least 1 position",
	"%count 'early' in 1 [2] per 7":       "stands last",
	"%count 'early' in 1 [-2]":            "is negative",
	"%count 'early' in 1 [1e20]":          "too large",
	"%count 'early' [7.5] in 1":           "2:17: an amount is a whole number",
	"%count 'early' [-1] in 1":            "an amount is a whole number",
	"%count 'early'{len 1} in 1":          "takes only positions",
	"%count 'early'{at 6.. every 7} in 1": "2:23: every stands between",
}

func TestErrorsInFurtherRules(t *testing.T) { checkErrors(t, "Shift -> 'early'\n", directiveMistakes) }

package show

import (
	"encoding/json"
	"fmt"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/parse"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A finding is an item as parse shows it.
type finding struct {
	Item
	Broken  bool           `json:"broken"`
	Impasse *parse.Impasse `json:"impasse,omitempty"`

	title, outcome string // for people
}

// A judged is a row with its verdict.
type judged struct {
	*problem.Problem
	row     *problem.Row
	verdict *problem.Verdict
}

// number returns a weight as a JSON number, which is empty for Infinity.
func (j judged) number(w grammar.Weight) json.Number {
	if w == grammar.Infinity {
		return ""
	}
	return Cost(j.Grammar, w)
}

func whole[N int | int64](n N) json.Number { return json.Number(fmt.Sprint(n)) }

// findings lists what each rule makes of the word. Their costs add up to the word's.
func (j judged) findings() (all []finding) {
	for k, rule := range j.row.Rules {
		all = append(all, j.grammarFinding(k, rule))
	}
	if j.Costs != nil {
		all = append(all, finding{Item: Item{Kind: problem.CostsKind, Cost: j.number(j.verdict.Letters)}, title: setting.Costs.Flag()})
	}
	for _, t := range j.verdict.Tallies {
		all = append(all, j.countFinding(t))
	}
	refused := map[*problem.Wish]int64{}
	for _, r := range j.verdict.Refused {
		refused[r.Wish]++
	}
	for k := range j.row.Wishes {
		all = append(all, j.wishFinding(&j.row.Wishes[k], refused[&j.row.Wishes[k]]))
	}
	if changes := int64(len(j.verdict.Changes)); j.row.Plan != nil {
		item := Item{Kind: problem.ChangesKind, Value: whole(changes), Cost: j.number(problem.Times(j.ChangeCost, changes))}
		all = append(all, finding{Item: item, title: "changes to the plan", outcome: string(item.Value)})
	}
	return all
}

// items returns the sums that have a range, and what the word's cost is made of.
func (j judged) items() (counts, costs []Item) {
	counts = []Item{}
	costs = []Item{}
	for _, f := range j.findings() {
		if f.Allowed != "" {
			counts = append(counts, f.Item)
		}
		if f.Cost != j.number(0) {
			costs = append(costs, f.Item)
		}
	}
	return counts, costs
}

// symbol returns the name of a rule's start symbol, as it was written.
func symbol(rule problem.Rule) string {
	if rule.Hard != nil {
		return rule.Hard.StartSymbol().Name
	}
	return rule.Grammar.StartSymbol().Name
}

func (j judged) grammarFinding(k int, rule problem.Rule) finding {
	weight := j.verdict.Weights[k]
	f := finding{Item: Item{Kind: problem.StartKind, Name: symbol(rule), Value: j.number(weight), Cost: j.number(0)}, Impasse: j.verdict.Impasses[k]}
	f.title = text.Escape(f.Name)
	if k > 0 {
		f.Kind = problem.AlsoKind
		f.title = "%also " + f.title
	}
	f.Broken = rule.Cost(weight) == grammar.Infinity
	if !f.Broken {
		f.Cost = j.number(rule.Cost(weight))
	}
	if rule.Bound < grammar.Infinity-1 {
		f.Allowed = ".." + j.Grammar.Format(rule.Bound)
	} else if !rule.Paid() {
		f.Allowed = "0.." // a bound beyond any weight is not kept
	}
	f.outcome = "weighs " + string(f.Value)
	if weight == grammar.Infinity {
		f.outcome = "not a word"
	}
	return f
}

func (j judged) countFinding(t problem.Tally) finding {
	f := finding{Item: Item{Kind: problem.CountKind, Name: t.Sum.Text, Value: whole(t.Value), Allowed: t.Written(), Cost: j.number(t.Cost)}}
	f.Broken = t.Broken()
	f.title = text.Escape(f.Name)
	f.outcome = string(f.Value)
	if t.Sum.Layout != problem.Whole {
		first := max(t.First, 0)
		f.From = first + 1
		f.To = t.End
		f.outcome += " in " + span(first, t.End-first)
	}
	if t.First < 0 {
		f.outcome += fmt.Sprintf(" and %d before", -t.First)
	}
	return f
}

func (j judged) wishFinding(w *problem.Wish, refused int64) finding {
	f := finding{Item: Item{Kind: problem.WishKind, Name: w.Source, Value: whole(refused), Cost: j.number(0)}}
	if w.Weight < grammar.Infinity {
		f.Cost = j.number(problem.Times(w.Weight, refused))
	} else {
		f.Broken = refused > 0
	}
	f.title = "wish of " + text.Escape(w.Source)
	f.outcome = "granted"
	if refused > 0 {
		f.outcome = fmt.Sprintf("%d of %d not granted", refused, len(w.Positions))
	}
	return f
}

// findingsTable has a line for each finding.
func findingsTable(findings []finding) table {
	const widest = 40
	t := table{cells: [][]string{{"rule", "comes to", "allowed", "cost"}}}
	for _, f := range findings {
		verdict := string(f.Cost)
		if f.Broken {
			verdict = "broken"
		}
		t.add(shorten(f.title, widest), f.outcome, f.Allowed, verdict)
	}
	return t
}

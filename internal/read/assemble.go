package read

import (
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/position"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/table"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/word"
)

// An assembler fills in the problem from the tables and the rules.
type assembler struct {
	*job
	*tables
	*rules
	horizon position.Horizon
	problem *problem.Problem
	// These find the rows and the positions that the wishes and covers name.
	people    *table.Directory
	positions *position.Finder
}

func assemble(j *job, t *tables, h position.Horizon, r *rules) (*problem.Problem, error) {
	p := &problem.Problem{
		Grammar: r.contracts[0].rules[0].Grammar, Alphabet: t.alphabet, Calendar: *h.Calendar, Joined: j.Text != nil,
		Total: r.total, EditCost: r.editCost, ChangeCost: r.changeCost,
	}
	a := &assembler{job: j, tables: t, rules: r, horizon: h, problem: p}
	past := &histories{job: j, problem: p, contracts: r.contracts}
	err := j.inTurn(a.fillRows, a.fillTables, a.fillLists, past.setWrap, a.fillHistories, past.check, a.fillPlans, a.checkPrices, past.noteForgiven)
	if err != nil {
		return nil, err
	}
	return p, nil
}

// fillRows makes the problem's rows, with their names, rules and domains.
func (a *assembler) fillRows() error {
	names := a.staff.RowNames()
	shared := sharedDomains{}
	for k, c := range a.contracts {
		pattern := a.pattern(k)
		if a.OneWord && !pattern.IsPlain() {
			return ErrChoice
		}
		row := problem.Row{Rules: c.rules, Counts: c.counts, Bound: a.bounds[k], Domains: shared.of(pattern, len(a.alphabet))}
		if names != nil {
			row.Name = names[k]
		}
		a.problem.Staff = append(a.problem.Staff, row)
	}
	return nil
}

// pattern returns what the command line and the table of words both allow a row.
func (a *assembler) pattern(row int) word.Pattern {
	var pattern word.Pattern
	if len(a.patterns) > 0 {
		pattern = a.patterns[row%len(a.patterns)]
	} else {
		pattern = make(word.Pattern, a.horizon.Length)
	}
	if a.words != nil && a.words.Patterns[row] != nil {
		return pattern.Intersect(a.words.Patterns[row])
	}
	return pattern
}

// sharedDomains keeps one copy of the domains for all patterns that are equal.
type sharedDomains map[string]andor.Domains

func (shared sharedDomains) of(pattern word.Pattern, letters int) andor.Domains {
	key := pattern.Key()
	if shared[key] == nil {
		shared[key] = pattern.Domains(letters)
	}
	return shared[key]
}

// fillHistories gives each row the letters that come before it, and tells of a table that may not give what the user thinks.
func (a *assembler) fillHistories() error {
	if a.before == nil {
		return nil
	}
	lost := problem.None
	for row, pattern := range a.before.Patterns {
		a.problem.Staff[row].History = history(pattern)
		isLost := len(a.problem.Staff[row].History) == 0 && slices.ContainsFunc(pattern, isGiven)
		if isLost && lost == problem.None {
			lost = row
		}
	}
	if lost != problem.None {
		a.log.Addf("note: %s: the line for %s does not end in one terminal, so that row has no history", a.Before.Name, a.problem.Who(lost))
	}
	if !a.horizon.MayFollow(a.before.Calendar) {
		a.log.Addf("warning: %s ends on %s and %s starts on %s; the history is still taken to come just before the first position",
			a.Before.Name, text.Quote(a.before.Labels[a.before.Length-1]), a.horizon.Source, text.Quote(a.horizon.Labels[0]))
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

func isGiven(choices []grammar.Letter) bool { return choices != nil }

// fillPlans gives each row the plan that it is to stay near.
func (a *assembler) fillPlans() error {
	if a.near == nil {
		return nil
	}
	shared := sharedDomains{}
	for row, pattern := range a.near.Patterns {
		if slices.ContainsFunc(pattern, isGiven) {
			a.problem.Staff[row].Plan = shared.of(pattern, len(a.alphabet))
		}
	}
	return nil
}

// checkPrices makes sure that all prices can be added up, even if each is paid in full.
func (a *assembler) checkPrices() error {
	p := a.problem
	for k, row := range p.Staff {
		isLikeTheLast := k > 0 && a.contracts[k] == a.contracts[k-1] && len(row.History) == len(p.Staff[k-1].History)
		if isLikeTheLast {
			continue
		}
		length := p.Length() + reach(p, &row)
		if err := a.contracts[k].checkLength(length); err != nil {
			return err
		}
		for _, rule := range row.Rules {
			if rule.Soft() && rule.Price.Of(mostBeyond(rule, length)) > limit.Cost {
				return fmt.Errorf("%s: %%also %s: %w", a.Grammar.Name, text.Escape(rule.Grammar.Start),
					limit.Exceeded(int64(limit.Cost), "units of cost beyond its bound", "its price could overflow, so use smaller weights or fewer decimals"))
			}
		}
	}
	return p.CheckPrices()
}

// mostBeyond estimates the units by which a rule's weight can pass its soft bound: as if each letter took the heaviest rule.
func mostBeyond(rule problem.Rule, length int) int64 {
	var heaviest grammar.Weight
	for _, r := range rule.Grammar.Rules {
		if r.Weight < grammar.Infinity {
			heaviest = max(heaviest, r.Weight)
		}
	}
	weight := problem.Times(heaviest, int64(length))
	return int64(max(weight-rule.Bound, 0) / rule.Unit)
}

package engine

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/parse"
	"github.com/wcfg2cnf/wcfg2cnf/internal/parse/repair"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read"
	"github.com/wcfg2cnf/wcfg2cnf/internal/show"
)

// Parse judges the first row's word, in a problem that was read with [Input.OneWord].
// If the word is no member, reason names the rules that it breaks.
func (p *Problem) Parse(ctx context.Context, notes Notes) (result *show.Parsed, reason string, err error) {
	if len(p.inner.Classes()) > 1 {
		notes.Addf("note: the rows differ, and parse judges %s alone; score judges a whole roster", p.inner.Who(0))
	}
	result, err = judgeWord(p.inner)
	if err != nil || result.Member() {
		return result, "", err
	}
	return result, p.whyNoMember(ctx, result), nil
}

// judgeWord weighs the first row's word by all its rules, and derives it, or else the nearest word.
func judgeWord(p *problem.Problem) (*show.Parsed, error) {
	row := &p.Staff[0]
	result := &show.Parsed{Problem: p}
	tree, err := andor.Parse(row.Rules[0].Grammar, andor.Row{Domains: row.Domains, Costs: p.Costs})
	if err != nil {
		return nil, err
	}
	word := make(problem.Word, len(row.Domains))
	var letterCosts grammar.Weight
	for i, domain := range row.Domains {
		word[i] = grammar.Letter(slices.Index(domain, true))
		if p.Costs != nil {
			letterCosts = problem.Plus(letterCosts, p.Costs[i][word[i]])
		}
	}
	weight := grammar.Infinity
	if tree != nil {
		weight = tree.Cost - letterCosts
	}
	result.Verdict, err = p.JudgeWeighed(0, word, weight)
	if err != nil || !result.Member() {
		return result, err
	}
	result.Tree = tree
	if hard := row.Rules[0].Hard; hard != nil {
		result.Repair, err = repair.New(hard, tree)
		result.Tree = result.Repair.Tree
	}
	return result, err
}

// whyNoMember names the rules that a word breaks.
func (p *Problem) whyNoMember(ctx context.Context, result *show.Parsed) string {
	const most = 10
	broken := result.Broken()
	var causes []string
	for _, b := range broken[:min(len(broken), most)] {
		causes = append(causes, "the word "+b)
	}
	if len(broken) > most {
		causes = append(causes, fmt.Sprintf("and %d more", len(broken)-most))
	}
	if result.Verdict.Weights[0] == grammar.Infinity {
		causes[0] = p.whyNoDerivation(ctx, result.Verdict.Impasses[0])
	}
	return strings.Join(causes, "; ")
}

func (p *Problem) whyNoDerivation(ctx context.Context, at *parse.Impasse) string {
	if p.soft == read.Hamming {
		length := p.inner.Length()
		others := p.finder(0).OtherLengths(ctx, p.inner.Staff[0].Rules[0].Hard, length)
		return fmt.Sprintf("the grammar has no word of length %d%s", length, others)
	}
	isBarren := at != nil && at.Barren()
	if p.soft == read.Edit || isBarren {
		return "the grammar has no word at all"
	}
	cause := "the word is not in the language"
	if at != nil {
		cause += ": " + at.Describe(p.inner.Place)
	}
	// The edit distance refuses a grammar with conditions.
	if slices.ContainsFunc(p.inner.Grammar.Rules, hasCondition) {
		return fmt.Sprintf("%s; %s hamming finds the nearest that is", cause, setting.Soft)
	}
	return fmt.Sprintf("%s; %s hamming or %[2]s edit finds the nearest that is", cause, setting.Soft)
}

func hasCondition(r grammar.Rule) bool {
	conditional := func(s grammar.Symbol) bool { return s != grammar.Symbol{Kind: s.Kind, Name: s.Name} }
	return conditional(r.Head) || slices.ContainsFunc(r.Body, conditional)
}

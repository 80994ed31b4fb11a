package problem

import (
	"errors"
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/parse"
)

// A Verdict says what each rule of a row makes of a word.
type Verdict struct {
	Cost grammar.Weight // It leaves out the rules that are broken.
	// Weights has one for each of the row's Rules, without what is forgiven; Infinity where it does not have the word.
	Weights []grammar.Weight
	// Impasses says, for each of those that do not have it, where it cannot go on; or is nil. In the history, a Position is 0 or less.
	Impasses []*parse.Impasse
	Letters  grammar.Weight // from the problem's Costs
	Tallies  []Tally
	Refused  []Refusal
	Changes  []int // the positions that differ from the row's Plan
	// Broken says which rules the word breaks, and where. Each has no Row, and a message that reads on from the row's name.
	Broken []Breach
}

// A Refusal is a position where a wish is not granted.
type Refusal struct {
	Wish     *Wish
	Position int
}

// Judge weighs a word by all rules of a row, unless those depend on other rows.
func (p *Problem) Judge(row int, word Word) (*Verdict, error) {
	return p.JudgeWeighed(row, word)
}

// JudgeWeighed is like [Problem.Judge], for a caller who has the word's weights in the first of the row's Rules, which do not look back.
func (p *Problem) JudgeWeighed(row int, word Word, weights ...grammar.Weight) (*Verdict, error) {
	if p.Wrap == Rotating && p.Rows() > 1 {
		return nil, errors.New("a row of a rotating roster cannot be judged without the others; score the whole roster")
	}
	history := p.before(func(int) Word { return word }, row, p.Staff[row].Reach())
	return p.judge(row, history, word, weights)
}

// JudgeRow weighs one word of a roster by all rules of its row.
func (p *Problem) JudgeRow(words []Word, row int) (*Verdict, error) {
	return p.judge(row, p.Before(words, row, p.Staff[row].Reach()), words[row], nil)
}

type judge struct {
	*Problem
	Verdict
	index         int
	row           *Row
	history, word Word
}

func (p *Problem) judge(row int, history, word Word, known []grammar.Weight) (*Verdict, error) {
	j := judge{Problem: p, index: row, row: &p.Staff[row], history: history, word: word}
	j.letters()
	if err := j.rules(known); err != nil {
		return nil, err
	}
	j.counts()
	j.wishes()
	j.changes()
	if j.Cost > limit.Cost {
		return nil, limit.TooCostly
	}
	if j.Cost > j.row.Bound {
		j.breaks(BoundKind, None, "costs %s, more than the bound %s", p.Grammar.Format(j.Cost), p.Grammar.Format(j.row.Bound))
	}
	return &j.Verdict, nil
}

func (j *judge) breaks(kind Kind, position int, format string, args ...any) {
	j.Broken = append(j.Broken, Breach{kind, None, position, fmt.Sprintf(format, args...)})
}

func (j *judge) pay(cost grammar.Weight) { j.Cost = Plus(j.Cost, cost) }

func (j *judge) place(i int) string { return j.PlaceFor(j.index, i) }

func (j *judge) letters() {
	for i, a := range j.word {
		if !j.row.Domains[i][a] {
			j.breaks(DomainKind, i, "may not hold %s at %s", text.Quote(j.Alphabet[a]), j.Place(i))
		}
		if j.Costs != nil {
			j.Letters = Plus(j.Letters, j.Costs[i][a])
		}
	}
	j.pay(j.Letters)
}

func (j *judge) rules(known []grammar.Weight) error {
	j.Weights = make([]grammar.Weight, len(j.row.Rules))
	j.Impasses = make([]*parse.Impasse, len(j.row.Rules))
	copy(j.Weights, known)
	for k, rule := range j.row.Rules {
		if k >= len(known) || known[k] == grammar.Infinity {
			if err := j.weigh(k, k < len(known)); err != nil {
				return err
			}
		}
		if cost := rule.Cost(j.Weights[k]); cost < grammar.Infinity {
			j.pay(cost)
		} else {
			j.breaksRule(k)
		}
	}
	return nil
}

// past returns the letters that a rule judges before the word, with what is forgiven them.
func (j *judge) past(rule Rule) (Past, error) {
	if j.Wrap == NoWrap {
		return j.Past(j.index, rule)
	}
	return Past{Letters: j.history.last(rule.Back)}, nil
}

// weigh parses the word by a rule, unless that is known not to have it, and finds where it leaves a rule that does not.
func (j *judge) weigh(k int, lacking bool) error {
	rule := j.row.Rules[k]
	parser, err := j.parser(rule.Grammar)
	if err != nil {
		return err
	}
	past, err := j.past(rule)
	if err != nil {
		return err
	}
	letters := slices.Concat(past.Letters, j.word)
	if !lacking {
		if j.Weights[k], err = parser.Cost(letters); err != nil {
			return err
		}
	}
	switch {
	case j.Weights[k] < grammar.Infinity:
		j.Weights[k] -= past.Weight
	case rule.Hard == nil: // a soft rule takes any letters
		at := parser.Impasse(letters)
		if at != nil && !at.Barren() {
			at.Position -= len(past.Letters)
		}
		j.Impasses[k] = at
	}
	return nil
}

func (j *judge) breaksRule(k int) {
	rule := j.row.Rules[k]
	kind := StartKind
	name := "the grammar"
	if k > 0 {
		kind = AlsoKind
		name = text.Escape(rule.Grammar.StartSymbol().Name)
	}
	at := j.Impasses[k]
	switch {
	case at != nil && len(j.word) > 0:
		j.breaks(kind, min(max(at.Position, 1), len(j.word))-1, "is not a word of %s: %s", name, at.Describe(j.place))
	case at != nil:
		j.breaks(kind, None, "is not a word of %s: %s", name, at.Describe(j.place))
	case j.Weights[k] == grammar.Infinity:
		j.breaks(kind, None, "is not a word of %s", name)
	default:
		j.breaks(kind, None, "weighs %s in %s, more than the %s allowed", j.Grammar.Format(j.Weights[k]), name, j.Grammar.Format(rule.Bound))
	}
}

func (j *judge) counts() {
	for _, s := range j.row.Counts {
		running := newRunningSum(rowAmounts(s.Terms, j.history, j.word))
		for _, c := range j.Constraints(j.index, s) {
			t := newTally(c, running.over(c.First, c.End))
			j.Tallies = append(j.Tallies, t)
			j.pay(t.Cost)
			if t.Broken() {
				j.breaksCount(t)
			}
		}
	}
}

func (j *judge) breaksCount(t Tally) {
	name := text.Escape(t.Sum.Text)
	if t.Sum.Layout == Whole {
		j.breaks(CountKind, None, "comes to %d, outside %s, in %s", t.Value, t.Written(), name)
		return
	}
	from, to := j.place(t.First), j.place(t.End-1)
	j.breaks(CountKind, max(t.First, 0), "comes to %d from %s to %s, outside %s, in %s", t.Value, from, to, t.Written(), name)
}

func (j *judge) wishes() {
	for k := range j.row.Wishes {
		w := &j.row.Wishes[k]
		for _, i := range w.Positions {
			if w.Grants(j.word[i]) {
				continue
			}
			j.Refused = append(j.Refused, Refusal{w, i})
			if w.Weight < grammar.Infinity {
				j.pay(w.Weight)
			} else {
				j.breaks(WishKind, i, "holds %s at %s, against the wish of %s", text.Quote(j.Alphabet[j.word[i]]), j.Place(i), w.Source)
			}
		}
	}
}

func (j *judge) changes() {
	for i, planned := range j.row.Plan {
		if !planned[j.word[i]] {
			j.Changes = append(j.Changes, i)
			j.pay(j.ChangeCost)
		}
	}
}

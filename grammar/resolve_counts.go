package grammar

import (
	"math"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/numset"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// resolveCounts gives each %count its numbers, once the alphabet and the unit of weights are known.
func (p *parser) resolveCounts(Options) error {
	known := map[string]bool{}
	for _, name := range p.file.Grammar.Alphabet {
		known[name] = true
	}
	for _, pending := range p.counts {
		count, err := p.readCount(pending)
		if err != nil {
			return err
		}
		for _, t := range pending.terms {
			terms, err := p.readTerms(t, known)
			if err != nil {
				return err
			}
			if err := p.checkSizeAt(t.terminals[0], len(terms)-min(len(terms), len(t.terminals))); err != nil {
				return err
			}
			count.Terms = append(count.Terms, terms...)
			p.noteWindow(count, t.at)
		}
		p.file.Counts = append(p.file.Counts, count)
	}
	return nil
}

// readCount reads all of a count but its terms.
func (p *parser) readCount(pending pendingCount) (count Count, err error) {
	count.Text = pending.directive.text
	count.Sliding = pending.sliding
	count.Squared = pending.price.squared
	if count.Least, count.Most, err = p.readRange(pending.within); err != nil {
		return count, err
	}
	if count.Per, err = p.readPer(pending.per); err != nil {
		return count, err
	}
	count.Weight, err = p.readRate(pending.price)
	return count, err
}

func (p *parser) readRange(item numset.Item) (least, most int64, err error) {
	s, err := p.readSet(item)
	if err != nil {
		return 0, 0, err
	}
	if !s.IsRange() {
		return 0, 0, p.Errorf(item.Offset, "a count lies in one range, such as 2..4, 2.. or 0, not in %s", describeSet(item, s))
	}
	first, last := s.Ends()
	if last == numset.Open {
		return int64(first), math.MaxInt64, nil
	}
	return int64(first), int64(last), nil
}

func (p *parser) readPer(item numset.Item) (int, error) {
	if item.Text == "" {
		return 0, nil
	}
	per, err := p.readSingle(item, "the length of a block")
	if err == nil && per == 0 {
		return 0, p.Errorf(item.Offset, "a block has at least 1 position; for the whole word, leave out per")
	}
	return per, err
}

// readTerms returns a term for each terminal.
func (p *parser) readTerms(pending pendingTerm, known map[string]bool) ([]Term, error) {
	amount, err := p.readAmount(pending.amount)
	if err != nil {
		return nil, err
	}
	var at func(int) bool
	if pending.at != nil {
		positions, err := p.readSet(pending.at...)
		if err != nil {
			return nil, err
		}
		at = positions.Contains
	}
	terminals, err := p.readTerminals(pending.terminals, known)
	var terms []Term
	for _, terminal := range terminals {
		terms = append(terms, Term{terminal, amount, at})
	}
	return terms, err
}

// readTerminals returns what a term counts. A range may hold characters that no rule has, but not only those.
func (p *parser) readTerminals(written []token, known map[string]bool) (terminals []string, err error) {
	first := written[0]
	switch {
	case first.kind == nameToken && p.defined[first.text]:
		return p.readLetters(first)
	case first.kind == nameToken && p.quoted && known[first.text]:
		return nil, p.Errorf(first.offset, "%s", expectedTerm)
	case first.kind == nameToken && p.quoted:
		return nil, p.Errorf(first.offset, "%s", p.noRules("symbol", first.text))
	}
	for _, t := range written {
		if known[t.text] {
			terminals = append(terminals, t.text)
		}
	}
	if terminals != nil {
		return terminals, nil
	}
	advice := text.Suggest(first.text, "terminals", p.file.Grammar.Alphabet)
	if p.defined[first.text] {
		advice = "for the letters of that symbol, leave out the quotes"
	}
	return nil, p.Errorf(first.offset, "no rule has the terminal %s; %s", text.Quote(first.text), advice)
}

// readLetters returns the terminals for which a nonterminal stands.
func (p *parser) readLetters(name token) ([]string, error) {
	if letters, ok := p.lettersOf[name.text]; ok {
		return letters, nil
	}
	if p.spans == nil {
		p.spans = newSpans(p.index)
	}
	letters, err := p.spans.letters(N(name.text))
	if err != nil {
		return nil, p.Errorf(name.offset, "%v", err)
	}
	rules := p.index.reachable(N(name.text))
	if _, ok := p.findCondition(rules, hasPositions); ok {
		p.suspectf(name.offset, "here %.40s stands for its letters at every position, whatever its rules say; "+
			"to count some positions, write %.40[1]s{at ...}", name.text)
	}
	put(&p.lettersOf, name.text, letters)
	return letters, p.checkSizeAt(name, len(rules))
}

func (p *parser) readAmount(t token) (int64, error) {
	if t.kind != weightToken {
		return 1, nil
	}
	if name, ok := weightName(t); ok {
		amount, err := p.readSingle(name, "an amount")
		return int64(amount), err
	}
	n, err := decimal.Parse(strings.TrimSpace(t.text))
	if err != nil || n.Places() > 0 || n.Floor(0) > limit.Amount {
		return 0, p.Errorf(t.offset+1, "an amount is a whole number from 0 to %s; for fractions, count in a smaller unit, such as minutes",
			limit.Commas(limit.Amount))
	}
	return n.Floor(0), nil
}

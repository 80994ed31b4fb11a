package grammar

import (
	"math"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/numset"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// countDecimals returns the decimal places that the weights of the counts need.
func (p *parser) countDecimals() (int, error) {
	decimals := 0
	for _, count := range p.counts {
		n, err := p.readNumber(count.weight)
		if err != nil {
			return 0, err
		}
		if decimals, err = p.widen(decimals, n, count.weight); err != nil {
			return 0, err
		}
	}
	return decimals, nil
}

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
			count.Terms = append(count.Terms, terms...)
		}
		p.file.Counts = append(p.file.Counts, count)
	}
	return nil
}

// readCount reads all of a count but its terms.
func (p *parser) readCount(pending pendingCount) (count Count, err error) {
	count.Text = pending.directive.text
	if count.Least, count.Most, err = p.readRange(pending.within); err != nil {
		return count, err
	}
	if count.Per, err = p.readPer(pending.per); err != nil {
		return count, err
	}
	count.Weight, err = p.readCountWeight(pending.weight)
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

func (p *parser) readCountWeight(t token) (Weight, error) {
	if t.text == "" {
		return Infinity, nil
	}
	n, err := p.readNumber(t)
	if err != nil {
		return 0, err
	}
	return p.checkWeight(t, n.Floor(p.file.Grammar.Decimals))
}

// readTerms returns a term for each terminal. A range may hold characters that no rule has, but not only those.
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
	var terms []Term
	for _, t := range pending.terminals {
		if known[t.text] {
			terms = append(terms, Term{t.text, amount, at})
		}
	}
	if t := pending.terminals[0]; terms == nil {
		return nil, p.Errorf(t.offset, "no rule has the terminal %s; %s",
			text.Quote(t.text), text.Suggest(t.text, "terminals", p.file.Grammar.Alphabet))
	}
	return terms, nil
}

func (p *parser) readAmount(t token) (int64, error) {
	if t.kind != weightToken {
		return 1, nil
	}
	n, err := decimal.Parse(strings.TrimSpace(t.text))
	if err != nil || n.Places() > 0 || n.Floor(0) > limit.Amount {
		return 0, p.Errorf(t.offset+1, "an amount is a whole number from 0 to %s; for fractions, count in a smaller unit, such as minutes",
			limit.Commas(limit.Amount))
	}
	return n.Floor(0), nil
}

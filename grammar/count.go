package grammar

import (
	"errors"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/numset"
)

// A Count keeps a sum over the letters of a word within a range, from %count.
type Count struct {
	Terms []Term
	// Least and Most are the ends of the range. Most is [math.MaxInt64] if the range is open.
	Least, Most int64
	// Per is the length of the blocks that are each summed, or 0 for the whole
	// word. A shorter last block is held to Most alone.
	Per int
	// Sliding makes a block of every Per positions in a row, from per any. See [Options.Format].
	Sliding bool
	// Weight is the cost of each unit outside the range, or [Infinity] if the count must hold.
	Weight Weight
	// Squared makes k units outside the range cost k² × Weight. See [Options.Format].
	Squared bool
	// Text is the directive as it is written, for messages.
	Text string
}

// A Term adds its amount to a count for each position that holds its terminal.
// Several terms may have the same terminal.
type Term struct {
	Terminal string
	Amount   int64                   // from 0 to 10^9
	At       func(position int) bool // the positions that count, from 1; nil for all
}

// A pendingCount is a %count as it is written. Parts that are absent have no text.
type pendingCount struct {
	directive   token // with the whole text
	terms       []pendingTerm
	within, per numset.Item
	sliding     bool
	price       pendingPrice
}

type pendingTerm struct {
	terminals []token // several for a range; or one name, which stands for its letters
	at        []numset.Item
	amount    token
}

const (
	countUsage    = "as in %count 'E' [8] | 'N' [10] in 0..40 per 7"
	expectedTerm  = "%count adds up terminals in quotes, or symbols whose words are single letters, " + countUsage
	expectedRange = "expected | and another terminal, or in and a range, " + countUsage
)

// parseCount reads: term {| term} in range [per [any] length] [price].
func (p *parser) parseCount() error {
	count := pendingCount{directive: p.token}
	for more := true; more; more = p.token.kind == barToken {
		term, err := p.parseTerm()
		if err != nil {
			return err
		}
		count.terms = append(count.terms, term)
	}
	if p.token.kind != nameToken || p.token.text != "in" {
		return p.Errorf(p.token.offset, "%s", expectedRange)
	}
	if err := p.parseCountRange(&count); err != nil {
		return err
	}
	count.directive.text = p.oneLine(count.directive.offset, p.offset)
	p.counts = append(p.counts, count)
	return nil
}

// parseTerm reads a terminal, a range of them or a name, with its positions and its amount in either order.
func (p *parser) parseTerm() (pendingTerm, error) {
	var term pendingTerm
	err := p.nextAlternative()
	if err != nil {
		return term, err
	}
	if p.token.kind != terminalToken && p.token.kind != nameToken {
		return term, p.Errorf(p.token.offset, "%s", expectedTerm)
	}
	term.terminals, err = p.parseTerminals()
	for ; err == nil; err = p.advance() {
		t := p.token
		switch {
		case t.kind == weightToken && term.amount.kind != weightToken:
			term.amount = t
		case t.kind == conditionToken && term.at == nil:
			items := itemsOf(t)
			if len(items) < 2 || items[0].Text != "at" || slices.ContainsFunc(items[1:], isConditionKeyword) {
				return term, p.Errorf(t.offset+1, "in %%count, a terminal takes only positions, as in 'N'{at 6..7 every 7}")
			}
			term.at = items[1:]
		default:
			return term, nil
		}
	}
	if fault, ok := errors.AsType[*Error](err); ok && strings.ContainsRune("<>=≤≥", []rune(fault.Text + " ")[fault.Column-1]) {
		fault.Message = expectedRange
	}
	return term, err
}

// parseCountRange reads what follows "in".
func (p *parser) parseCountRange(count *pendingCount) error {
	line, price, err := p.cutLastPrice(p.restOfLine(), "%count 'N' in 2..4 per 7 [5]")
	if err != nil {
		return err
	}
	count.price = price
	items := itemsOf(line)
	switch {
	case len(items) == 1:
		count.within = items[0]
	case len(items) == 3 && items[1].Text == "per":
		count.within, count.per = items[0], items[2]
	case len(items) == 4 && items[1].Text == "per" && items[2].Text == "any":
		count.within = items[0]
		count.per = items[3]
		count.sliding = true
	default:
		return p.Errorf(line.offset, "after in comes one range without spaces, or its name, and then perhaps per or per any and a number, %s", countUsage)
	}
	return nil
}

// oneLine returns the tokens between two offsets, without the comments and line breaks among them.
func (p *parser) oneLine(start, end int) string {
	var lines []string
	for line := range strings.Lines(p.Text[start:end]) {
		lines = append(lines, strings.TrimRight(strings.TrimSpace(withoutComment(line)), `\ `))
	}
	return strings.Join(slices.DeleteFunc(lines, func(line string) bool { return line == "" }), " ")
}

// withoutComment cuts a line at its first # outside quotes.
func withoutComment(line string) string {
	closers := ""
	for i, r := range line {
		switch {
		case closers == "" && r == '#':
			return line[:i]
		case closers == "":
			closers = closingQuotes[r]
		case strings.ContainsRune(closers, r):
			closers = ""
		}
	}
	return line
}

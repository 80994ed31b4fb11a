package grammar

import (
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/numset"
)

// A pendingCondition waits for the end of the file, which may define its sets.
type pendingCondition struct {
	token  token // with blanks in place of the price
	price  pendingPrice
	target *condition
}

// splitCondition takes the price out of a condition.
func (p *parser) splitCondition(t token) (pendingCondition, error) {
	bracket := strings.IndexByte(t.text, '[')
	if bracket < 0 {
		return pendingCondition{token: t}, nil
	}
	before, price, after := cutPrice(t.text, t.offset+len("{"))
	keyword := ""
	for _, item := range numset.Items(before) {
		if isConditionKeyword(item) {
			keyword = item.Text
		}
	}
	next := numset.Items(after)
	followsLengths := keyword == "len" && (len(next) == 0 || next[0].Text == "at")
	hasOtherBracket := bracket < len(before) || strings.Contains(after, "[")
	if !followsLengths || hasOtherBracket {
		return pendingCondition{}, p.Errorf(t.offset+len("{")+bracket,
			"in a condition, a price follows the lengths, as in {len 2..5 [30]} or {len 2..5 [30] squared, at 1..8}")
	}
	t.text = before + strings.Repeat(" ", len(t.text)-len(before)-len(after)) + after
	return pendingCondition{token: t, price: price}, nil
}

// resolveConditions fills in the conditions that the rules point to, once the unit of weights is known.
func (p *parser) resolveConditions(Options) error {
	for _, c := range p.conditions {
		sets, err := p.readCondition(c.token)
		if err != nil {
			return err
		}
		soft, err := p.readSoftLength(c.price, sets.lengths)
		if err != nil {
			return err
		}
		if c.price.isSoft() {
			sets.lengths = numset.All()
		}
		sets.fill(c.target)
		c.target.soft = soft
		if soft != nil {
			p.file.source = p.Source
			p.file.softLengths = append(p.file.softLengths, c)
		}
	}
	return nil
}

// readSoftLength returns nil if no length costs anything.
func (p *parser) readSoftLength(price pendingPrice, lengths numset.Set) (*softLength, error) {
	rate, err := p.readRate(price)
	switch {
	case err != nil || rate == Infinity || rate == 0:
		return nil, err
	case lengths.IsEmpty():
		return nil, p.Errorf(price.rate.offset, "this price is for each unit from the nearest length in the set, and the set is empty")
	}
	return &softLength{lengths, rate, price.squared}, nil
}

func isConditionKeyword(item numset.Item) bool { return item.Text == "len" || item.Text == "at" }

// readCondition reads the inside of braces, such as "len 4.., at open".
func (p *parser) readCondition(t token) (*spanSets, error) {
	items := itemsOf(t)
	if len(items) == 0 || !isConditionKeyword(items[0]) {
		return nil, p.Errorf(t.offset+1, "%s", bracesAdvice(t.text))
	}
	sets := &spanSets{starts: numset.All(), lengths: numset.All()}
	unread := map[string]*numset.Set{"at": &sets.starts, "len": &sets.lengths}
	for len(items) > 0 {
		keyword, rest := items[0], items[1:]
		count := slices.IndexFunc(rest, isConditionKeyword)
		if count < 0 {
			count = len(rest)
		}
		target := unread[keyword.Text]
		if count == 0 || target == nil {
			return nil, p.Errorf(keyword.Offset, "%s stands once in a condition, followed by numbers, ranges or names", keyword.Text)
		}
		var err error
		if *target, err = p.readSet(rest[:count]...); err != nil {
			return nil, err
		}
		delete(unread, keyword.Text)
		items = rest[count:]
	}
	return sets, nil
}

// spanSets is a condition as a file gives it.
type spanSets struct{ starts, lengths numset.Set }

func (s *spanSets) hold(i, j int) bool { return s.starts.Contains(i) && s.lengths.Contains(j) }

func (s *spanSets) anywhere() bool {
	first, last := s.starts.Ends()
	return s.starts.IsRange() && first == 0 && last == numset.Open
}

// fill keeps the sets in c only where the range of lengths does not say it all.
func (s *spanSets) fill(c *condition) {
	c.shortest, c.longest = s.lengths.Ends()
	if !s.lengths.IsEmpty() && !(s.anywhere() && s.lengths.IsRange()) {
		c.sets = s
	}
}

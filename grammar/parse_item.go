package grammar

import (
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
)

// parseItem reads a symbol or a group, with the operators and conditions after it.
func (p *parser) parseItem(depth int) (Symbol, error) {
	first := p.token
	s, idle, err := p.parseAtom(depth)
	for ; err == nil; depth, idle = depth+1, false {
		switch {
		case depth > limit.Nesting:
			err = p.tooDeep()
		case p.token.kind == conditionToken:
			if s.condition != nil {
				return s, p.Errorf(p.token.offset, "a second condition; write both in one, as in {len 4.., at 1..8}")
			}
			s, err = p.parseCondition(site{s, false})
		case p.token.kind == repeatToken:
			s, err = p.parseRepeat(s, first.offset)
		default:
			if idle {
				p.noteIdleGroup(first)
			}
			return s, nil
		}
	}
	return s, err
}

// parseAtom reads a symbol or a group. A group is idle if it is a plain sequence.
func (p *parser) parseAtom(depth int) (s Symbol, idle bool, err error) {
	t := p.token
	switch t.kind {
	case nameToken:
		if tail := p.nameTail(); strings.Contains(tail, "->") {
			p.extendName(tail)
		}
		return p.use(p.token), false, p.grow(1)
	case terminalToken:
		s, err = p.parseChoice()
		return s, false, err
	}
	if depth >= limit.Nesting {
		return s, false, p.tooDeep()
	}
	s = p.newHelper(t.offset, p.groupEnd())
	if idle, err = p.parseAlternatives(s, depth+1); err != nil {
		return s, false, err
	}
	if p.token.kind != closeToken {
		return s, false, p.Errorf(t.offset, "this ( is not closed; as a terminal, write it '('")
	}
	return s, idle, p.advance()
}

// parseChoice reads a terminal, or a range of them for which it returns a helper.
func (p *parser) parseChoice() (Symbol, error) {
	start := p.token.offset
	terminals, err := p.parseTerminals()
	if err != nil {
		return Symbol{}, err
	}
	if len(terminals) == 1 {
		return p.use(terminals[0]), nil
	}
	helper := p.newHelper(start, p.token.offset)
	for _, t := range terminals {
		if err := p.addRule(helper, token{}, p.use(t)); err != nil {
			return helper, err
		}
	}
	return helper, nil
}

// use returns the symbol for a name or terminal in a body.
func (p *parser) use(t token) Symbol {
	s := N(t.text)
	if t.kind == terminalToken {
		s = T(t.text)
	}
	if !p.used[s] {
		p.used[s] = true
		p.uses = append(p.uses, t)
	}
	return s
}

// parseRepeat reads an operator after s, whose text has that start, and returns a helper for the two.
func (p *parser) parseRepeat(s Symbol, start int) (Symbol, error) {
	op, helper := p.token, p.newHelper(start, p.offset)
	p.checkOperator(s)
	bodies := map[string][2][]Symbol{"?": {{s}, {}}, "*": {{s, helper}, {}}, "+": {{s, helper}, {s}}}
	for _, body := range bodies[op.text] {
		if err := p.addRule(helper, token{}, body...); err != nil {
			return s, err
		}
	}
	return helper, p.grow(2)
}

// parseCondition reads the condition on s, if one follows.
func (p *parser) parseCondition(s site) (Symbol, error) {
	if p.token.kind != conditionToken {
		return s.Symbol, nil
	}
	// Equal conditions share a pointer, so that equal occurrences are equal Symbols.
	c, err := p.splitCondition(p.token)
	if err != nil {
		return s.Symbol, err
	}
	c.target = p.interned[p.token.text]
	if c.target == nil {
		c.target = &condition{text: strings.TrimSpace(p.token.text)}
		p.interned[p.token.text] = c.target
		p.conditions = append(p.conditions, c)
	}
	s.condition = c.target
	if _, ok := p.siteIndex[s]; !ok {
		p.siteIndex[s] = len(p.sites)
		p.sites = append(p.sites, writtenSite{s, c})
	}
	return s.Symbol, p.advance()
}

func (p *parser) tooDeep() error {
	return p.Errorf(p.token.offset, "%v", limit.Exceeded(limit.Nesting, "levels of nesting", "give the inner parts rules of their own"))
}

package grammar

import (
	"fmt"
	"unicode"
	"unicode/utf8"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/numset"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A parser reads the rules of a file, turning groups and repetitions into
// helper rules. What depends on the whole file is noted, and resolved at its
// end: which names are terminals, the named sets, and the unit of weights.
type parser struct {
	scanner
	token token // the next one, not yet consumed
	file  *File

	head    string // of the rule being read
	helpers int
	size    int

	uses       []token // the first occurrence of each symbol in a body
	used       map[Symbol]bool
	weights    []token // for each rule; its text is empty if it has none
	conditions []pendingCondition
	interned   map[string]*condition
	sets       *numset.Scope

	misplacedWeight *token // one that does not end its alternative
	looseRepeat     *token // an operator after a space, which could be meant as a terminal
	idleGroup       *token // parentheses that change nothing, which could be meant as terminals

	directives
}

func newParser(source *text.Source) *parser {
	return &parser{
		scanner:  scanner{Source: source},
		file:     &File{Grammar: &Grammar{}},
		used:     map[Symbol]bool{},
		interned: map[string]*condition{},
	}
}

func (p *parser) advance() (err error) {
	p.token, err = p.scan()
	return err
}

func (p *parser) warnf(offset int, format string, args ...any) {
	p.file.Warnings = append(p.file.Warnings, p.Errorf(offset, format, args...))
}

func (p *parser) parseFile() error {
	for !p.atEnd() {
		err := p.advance()
		switch {
		case err != nil, p.token.kind == endToken:
		case p.token.kind == directiveToken:
			err = p.parseDirective()
		case p.token.kind == nameToken:
			err = p.parseRule()
		default:
			err = p.Errorf(p.token.offset, `a rule starts with a name and an arrow, as in S -> 'a'; `+
				`to continue the line above, start with | or end it with \`)
		}
		if err != nil {
			return err
		}
	}
	if len(p.file.Grammar.Rules) == 0 {
		return p.Errorf(0, "the file has no rules; write one as S -> 'a' S | 'b' [1]")
	}
	return nil
}

// parseRule reads: name [condition] arrow alternatives.
func (p *parser) parseRule() error {
	name := p.token
	p.head = name.text
	if p.file.Grammar.Start == "" {
		p.file.Grammar.Start = name.text
	}
	if err := p.advance(); err != nil {
		return err
	}
	head, err := p.parseCondition(N(name.text))
	if err != nil {
		return err
	}
	if p.token.kind != arrowToken {
		return p.Errorf(p.token.offset, `expected -> after %s; to continue the line above, start with | or end it with \`,
			text.Quote(name.text))
	}
	if _, err := p.parseAlternatives(head, 0); err != nil {
		return err
	}
	if p.token.kind == closeToken {
		return p.Errorf(p.token.offset, "this ) closes nothing; as a terminal, write it ')'")
	}
	return nil
}

// parseAlternatives reads rules for head, from an arrow or ( to the end of the
// rule or a ). It reports whether they are a single one without a weight.
func (p *parser) parseAlternatives(head Symbol, depth int) (plain bool, err error) {
	for count := 1; ; count++ {
		if err := p.advance(); err != nil {
			return false, err
		}
		body, weight, err := p.parseSequence(depth)
		if err != nil {
			return false, err
		}
		if err := p.addRule(head, weight, body...); err != nil {
			return false, err
		}
		if p.token.kind != barToken {
			return count == 1 && weight.text == "", nil
		}
	}
}

// parseSequence reads one alternative.
func (p *parser) parseSequence(depth int) (body []Symbol, weight token, err error) {
	weight.offset = p.token.offset
	for err == nil {
		switch t := p.token; t.kind {
		case endToken, barToken, closeToken:
			return body, weight, nil
		case emptyToken:
			err = p.advance()
		case weightToken:
			if weight.text != "" {
				return nil, t, p.Errorf(t.offset, "an alternative has one weight; is a | missing before this one?")
			}
			if t.text == "" {
				return nil, t, p.Errorf(t.offset, "the brackets hold no weight; as terminals, write them '[' ']'")
			}
			weight, err = t, p.advance()
		case nameToken, terminalToken, openToken:
			if weight.text != "" && p.misplacedWeight == nil {
				p.misplacedWeight = new(weight)
			}
			var s Symbol
			s, err = p.parseItem(depth)
			body = append(body, s)
		case arrowToken:
			err = p.Errorf(t.offset, "a second arrow; start each rule on a line of its own")
		case repeatToken:
			err = p.Errorf(t.offset, "nothing stands before this %s; as a terminal, write it '%[1]s'", t.text)
		case conditionToken:
			err = p.Errorf(t.offset, "a condition follows a symbol, as in W{len 4..}")
		case directiveToken:
			err = p.Errorf(t.offset, "a directive stands on a line of its own; comments start with #")
		}
	}
	return nil, weight, err
}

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
			s, err = p.parseCondition(s)
		case p.token.kind == repeatToken:
			s, err = p.parseRepeat(s)
		default:
			if idle && p.idleGroup == nil {
				p.idleGroup = &first
			}
			return s, nil
		}
	}
	return s, err
}

// parseAtom reads a symbol or a group. A group is idle if it is a plain sequence.
func (p *parser) parseAtom(depth int) (s Symbol, idle bool, err error) {
	t := p.token
	if t.kind != openToken {
		if s = N(t.text); t.kind == terminalToken {
			s = T(t.text)
		}
		if !p.used[s] {
			p.used[s] = true
			p.uses = append(p.uses, t)
		}
		return s, false, p.grow(1)
	}
	if depth >= limit.Nesting {
		return s, false, p.tooDeep()
	}
	s = p.newHelper()
	if idle, err = p.parseAlternatives(s, depth+1); err != nil {
		return s, false, err
	}
	if p.token.kind != closeToken {
		return s, false, p.Errorf(t.offset, "this ( is not closed; as a terminal, write it '('")
	}
	return s, idle, p.advance()
}

// parseRepeat reads an operator after s, and returns a helper for the two.
func (p *parser) parseRepeat(s Symbol) (Symbol, error) {
	op, helper := p.token, p.newHelper()
	if before, _ := utf8.DecodeLastRuneInString(p.Text[:op.offset]); unicode.IsSpace(before) && p.looseRepeat == nil {
		p.looseRepeat = &op
	}
	bodies := map[string][2][]Symbol{"?": {{s}, {}}, "*": {{s, helper}, {}}, "+": {{s, helper}, {s}}}
	for _, body := range bodies[op.text] {
		if err := p.addRule(helper, token{}, body...); err != nil {
			return s, err
		}
	}
	return helper, p.grow(2)
}

// parseCondition reads the condition on s, if one follows.
func (p *parser) parseCondition(s Symbol) (Symbol, error) {
	if p.token.kind != conditionToken {
		return s, nil
	}
	// Equal conditions share a pointer, so that equal occurrences are equal Symbols.
	if s.condition = p.interned[p.token.text]; s.condition == nil {
		s.condition = new(condition)
		p.interned[p.token.text] = s.condition
		p.conditions = append(p.conditions, pendingCondition{p.token, s.condition})
	}
	return s, p.advance()
}

func (p *parser) newHelper() Symbol {
	p.helpers++
	return Symbol{Kind: Helper, Name: fmt.Sprintf("%.40s.%d", p.head, p.helpers)}
}

func (p *parser) addRule(head Symbol, weight token, body ...Symbol) error {
	p.file.Grammar.Add(head, 0, body...)
	p.weights = append(p.weights, weight)
	return p.checkSize(1)
}

// grow counts symbols that the current token has added, and consumes it.
func (p *parser) grow(symbols int) error {
	if err := p.checkSize(symbols); err != nil {
		return err
	}
	return p.advance()
}

func (p *parser) checkSize(added int) error { return p.checkSizeAt(p.token, added) }

func (p *parser) checkSizeAt(t token, added int) error {
	if p.size += added; p.size > limit.Symbols {
		return p.Errorf(t.offset, "%v", limit.Exceeded(limit.Symbols, "symbols in the rules", "leave out rules that the words cannot use"))
	}
	return nil
}

func (p *parser) tooDeep() error {
	return p.Errorf(p.token.offset, "%v", limit.Exceeded(limit.Nesting, "levels of nesting", "give the inner parts rules of their own"))
}

package grammar

import (
	"strings"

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

	heads   []token // of the first rule of each symbol
	defined map[string]bool
	uses    []token // the first occurrence of each symbol in a body
	used    map[Symbol]bool
	quoted  bool // whether any terminal has quotes

	weights    []token // for each rule; its text is empty if it has none
	conditions []pendingCondition
	interned   map[string]*condition
	sites      []writtenSite
	siteIndex  map[site]int
	sets       *numset.Scope
	index      ruleIndex           // of the final rules
	lettersOf  map[string][]string // of the symbols in counts
	spans      *spans              // One finds the letters of all symbols, so that its limit on work holds for them together.

	// The first of each, whose meaning depends on the rest of the file.
	misplacedWeight *token // a weight that does not end its alternative
	looseRepeat     *token // an operator after a space
	infixRepeat     *token // an operator that stands evenly between two symbols
	idleGroup       *token // parentheses that change nothing
	wrappedName     *token // such parentheses around one name

	suspects map[string]alike // by the format of their warning

	directives
}

func newParser(source *text.Source) *parser {
	return &parser{
		scanner:   scanner{Source: source},
		file:      &File{Grammar: &Grammar{}},
		defined:   map[string]bool{},
		used:      map[Symbol]bool{},
		interned:  map[string]*condition{},
		siteIndex: map[site]int{},
	}
}

func (p *parser) advance() (err error) {
	p.checkComment()
	p.token, err = p.scan()
	return err
}

func (p *parser) parseFile() error {
	for !p.atEnd() {
		err := p.advance()
		switch {
		case err != nil:
			err = explain(err)
		case p.token.kind == endToken:
		case p.token.kind == directiveToken:
			err = p.parseDirective()
		default:
			err = explain(p.parseRule())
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
	if p.token.kind != nameToken {
		return p.Errorf(p.token.offset, `a rule starts with a name and an arrow, as in S -> 'a'; `+
			`to continue the line above, start with | or end it with \`)
	}
	p.extendHead()
	name := p.token
	p.define(name)
	if err := p.advance(); err != nil {
		return err
	}
	head, err := p.parseCondition(site{N(name.text), true})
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

// define starts a rule.
func (p *parser) define(head token) {
	p.head = head.text
	if p.defined[head.text] {
		return
	}
	p.defined[head.text] = true
	p.heads = append(p.heads, head)
	if strings.HasPrefix(head.text, "//") {
		p.suspectf(head.offset, "// is part of this name, and does not start a comment; comments start with #")
	}
}

// parseAlternatives reads rules for head, from an arrow or ( to the end of the
// rule or a ). It reports whether they are a single one without a weight.
func (p *parser) parseAlternatives(head Symbol, depth int) (plain bool, err error) {
	for count := 1; ; count++ {
		if err := p.nextAlternative(); err != nil {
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

const secondArrow = "a second arrow; start each rule on a line of its own"

// parseSequence reads one alternative.
func (p *parser) parseSequence(depth int) (body []Symbol, weight token, err error) {
	weight.offset = p.token.offset
	for err == nil {
		t := p.token
		switch t.kind {
		case endToken, barToken, closeToken:
			return body, weight, nil
		case emptyToken:
			if rest := p.Text[t.offset:]; strings.HasPrefix(rest, "''''") || strings.HasPrefix(rest, `""""`) {
				p.suspectf(t.offset, `four quotes are the empty word twice; a quote goes in the other kind, as in '"' and "'"`)
			}
			err = p.advance()
		case weightToken:
			weight, err = t, p.parseWeight(weight)
		case nameToken, terminalToken, openToken:
			if weight.text != "" && p.misplacedWeight == nil {
				p.misplacedWeight = new(weight)
			}
			var s Symbol
			s, err = p.parseItem(depth)
			body = append(body, s)
		case arrowToken:
			err = p.Errorf(t.offset, secondArrow)
		case dotsToken:
			err = p.Errorf(t.offset, rangeUsage)
		case repeatToken:
			err = p.Errorf(t.offset, "nothing stands before this %s; as a terminal, write it '%[1]s'", t.text)
		case conditionToken:
			err = p.Errorf(t.offset, "a condition follows a symbol, as in W{len 4..}; for a repeated part, write ( )*")
		case directiveToken:
			err = p.Errorf(t.offset, "a directive stands on a line of its own; comments start with #")
		}
	}
	return nil, weight, err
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
	p.size += added
	if p.size > limit.Symbols {
		return p.Errorf(t.offset, "%v", limit.Exceeded(limit.Symbols, "symbols in the rules", "leave out rules that the words cannot use"))
	}
	return nil
}

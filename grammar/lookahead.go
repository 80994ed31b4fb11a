package grammar

import "strings"

// The parser looks ahead in two places. In both, the plain reading would be an error.

// nextAlternative consumes an arrow, ( or |. A | that ends its line continues
// onto the next, unless that is a rule or a directive.
func (p *parser) nextAlternative() error {
	before := p.token
	if err := p.advance(); err != nil {
		return err
	}
	p.checkBars(before, p.token)
	if before.kind != barToken || p.token.kind != endToken || p.atStatement() {
		return nil
	}
	for p.token.kind == endToken {
		if err := p.advance(); err != nil {
			return err
		}
	}
	return nil
}

// atStatement reports whether a rule, a directive or the end of the file comes next. It works on a copy of the scanner.
func (s scanner) atStatement() bool {
	t, err := s.scan()
	for err == nil && t.kind == endToken && !s.atEnd() {
		t, err = s.scan()
	}
	if err != nil {
		return false
	}
	startsARule := t.kind == nameToken && s.atArrow()
	return startsARule || t.kind == directiveToken || t.kind == endToken
}

// atArrow reports whether an arrow comes next, perhaps after a condition. It works on a copy of the scanner.
func (s scanner) atArrow() bool {
	t, err := s.scan()
	if err == nil && t.kind == conditionToken {
		t, err = s.scan()
	}
	return err == nil && t.kind == arrowToken
}

// nameTail returns what NLTK would add to the name just read: an arrow that touches it, and the rest of that word.
func (p *parser) nameTail() string {
	rest := p.Text[p.offset:]
	if p.token.kind != nameToken || p.token.text[0] == '<' || !strings.HasPrefix(rest, "-") {
		return ""
	}
	if end := strings.IndexFunc(rest, func(r rune) bool { return !continuesName(r) }); end >= 0 {
		return rest[:end]
	}
	return rest
}

func (p *parser) extendName(tail string) {
	p.offset += len(tail)
	p.token.text = p.Text[p.token.offset:p.offset]
}

// extendHead takes an arrow as part of a rule's head, if another arrow follows.
func (p *parser) extendHead() {
	tail := p.nameTail()
	_, body, _ := strings.Cut(tail, "->")
	opensName := strings.HasPrefix(body, "<") && !strings.Contains(body, ">") // as in S-><a ->
	if tail != "" && !opensName && (scanner{p.Source, p.offset + len(tail)}).atArrow() {
		p.extendName(tail)
	}
}

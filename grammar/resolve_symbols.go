package grammar

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// resolveStart settles the start symbol, and sees that it and those of %also have rules.
func (p *parser) resolveStart(opts Options) error {
	g := p.file.Grammar
	g.Start = p.heads[0].text
	if opts.Start != "" {
		g.Start = text.Clean(opts.Start)
		if !p.defined[g.Start] {
			return fmt.Errorf("%s: %s", p.Name, p.noRules("start symbol", g.Start))
		}
	} else if t := p.startDirective; t != nil {
		g.Start = t.text
		if !p.defined[g.Start] {
			return p.Errorf(t.offset, "%s", p.noRules("start symbol", g.Start))
		}
	}
	for _, also := range p.also {
		if t := also.symbol; !p.defined[t.text] {
			return p.Errorf(t.offset, "%s", p.noRules("symbol", t.text))
		}
	}
	return nil
}

func (p *parser) noRules(role, name string) string {
	return fmt.Sprintf("the %s %s has no rules; %s", role, text.Quote(name), text.Suggest(name, "symbols", p.headNames()))
}

func (p *parser) headNames() []string {
	var names []string
	for _, t := range p.heads {
		names = append(names, t.text)
	}
	return names
}

// resolveTerminals settles the alphabet, and the meaning of names without rules.
func (p *parser) resolveTerminals(Options) error {
	g := p.file.Grammar
	p.quoted = slices.ContainsFunc(p.uses, func(t token) bool { return t.kind == terminalToken })
	for _, t := range p.uses {
		undefined := t.kind == nameToken && !p.defined[t.text]
		if arrow := strings.Index(t.text, "->"); undefined && arrow >= 0 && t.text[0] != '<' {
			return p.Errorf(t.offset+arrow, secondArrow)
		}
		if t.kind == terminalToken || undefined && !p.quoted {
			g.Alphabet = append(g.Alphabet, t.text)
		}
	}
	g.Alphabet = g.Terminals()
	if p.quoted {
		return nil
	}
	return p.unquotedTerminals()
}

// unquotedTerminals makes a terminal of each name without rules. Files in this
// textbook style may also mean * + as terminals, which must not go unnoticed.
func (p *parser) unquotedTerminals() error {
	if t := p.looseRepeat; t != nil {
		return p.Errorf(t.offset, "is this %s a terminal or an operator? Quote the terminals, or remove the space before it", t.text)
	}
	for _, r := range p.file.Grammar.Rules {
		for i, s := range r.Body {
			if s.Kind == Nonterminal && !p.defined[s.Name] {
				r.Body[i].Kind = Terminal
			}
		}
	}
	return nil
}

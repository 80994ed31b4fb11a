package grammar

import (
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// maxUndefined bounds the warnings about symbols without rules. Large grammars have hundreds.
const maxUndefined = 20

// resolveSymbols settles the start symbol, the alphabet, and the meaning of names without rules.
func (p *parser) resolveSymbols(opts Options) error {
	g := p.file.Grammar
	var names []string
	defined := map[string]bool{}
	for _, r := range g.Rules {
		if r.Head.Kind == Nonterminal && !defined[r.Head.Name] {
			defined[r.Head.Name] = true
			names = append(names, r.Head.Name)
		}
	}

	noRules := func() string {
		return fmt.Sprintf("the start symbol %s has no rules; %s", text.Quote(g.Start), text.Suggest(g.Start, "symbols", names))
	}
	if opts.Start != "" {
		if g.Start = text.Clean(opts.Start); !defined[g.Start] {
			return fmt.Errorf("%s: %s", p.Name, noRules())
		}
	} else if t := p.startDirective; t != nil {
		if g.Start = t.text; !defined[g.Start] {
			return p.Errorf(t.offset, "%s", noRules())
		}
	}

	for _, also := range p.also {
		if t := also.symbol; !defined[t.text] {
			return p.Errorf(t.offset, "the symbol %s has no rules; %s", text.Quote(t.text), text.Suggest(t.text, "symbols", names))
		}
	}

	quoted := slices.ContainsFunc(p.uses, func(t token) bool { return t.kind == terminalToken })
	var undefined []token
	for _, t := range p.uses {
		switch {
		case t.kind == nameToken && defined[t.text]:
		case t.kind == nameToken && quoted:
			undefined = append(undefined, t)
		default:
			g.Alphabet = append(g.Alphabet, t.text)
		}
	}
	g.Alphabet = g.Terminals()
	p.warnUndefined(undefined, names)
	p.warnCodePage()
	if quoted {
		return nil
	}
	return p.unquotedTerminals(defined)
}

// unquotedTerminals makes a terminal of each name without rules. Files in this
// textbook style may also mean ( ) * + as terminals, which must not go unnoticed.
func (p *parser) unquotedTerminals(defined map[string]bool) error {
	if t := p.looseRepeat; t != nil {
		return p.Errorf(t.offset, "is this %s a terminal or an operator? Quote the terminals, or remove the space before it", t.text)
	}
	if t := p.idleGroup; t != nil {
		p.warnf(t.offset, "these parentheses only group; if they are terminals, quote all terminals")
	}
	for _, r := range p.file.Grammar.Rules {
		for i, s := range r.Body {
			if s.Kind == Nonterminal && !defined[s.Name] {
				r.Body[i].Kind = Terminal
			}
		}
	}
	return nil
}

func (p *parser) warnUndefined(undefined []token, defined []string) {
	for i, t := range undefined {
		if i == maxUndefined {
			p.warnf(t.offset, "%d more symbols have no rules, from this one on", len(undefined)-i)
			return
		}
		nearest, _ := text.Nearest(t.text, defined)
		p.warnf(t.offset, "%s has no rules, so it derives nothing; the nearest defined name is %s, and a terminal needs quotes",
			t.text, nearest)
	}
}

// warnCodePage says that the encoding was a guess, where a terminal depends on it.
func (p *parser) warnCodePage() {
	i := slices.IndexFunc(p.uses, func(t token) bool { return utf8.RuneCountInString(t.text) < len(t.text) })
	if p.Legacy && i >= 0 {
		p.warnf(p.uses[i].offset, "the file is not UTF-8 and was read as Windows-1252; if %s is wrong, save it as UTF-8",
			text.Quote(p.uses[i].text))
	}
}

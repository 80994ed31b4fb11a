package grammar

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

const (
	// maxUndefined bounds the warnings about symbols without rules. Large grammars have hundreds.
	maxUndefined = 20
	// maxCompared bounds the terminals that are tried as misspelt names, which is slow.
	maxCompared = 2000
)

var (
	// Spellings of ε, in lower case, and words that are one only where they end a recursion.
	epsilons      = []string{"ε", "ɛ", "є", "ԑ", "λ", "eps", "epsilon", "varepsilon", "lambda"}
	maybeEpsilons = []string{"e", "_", "empty", "nil", "null", "none", "nothing"}

	escape      = lazy.Regexp(`\\(?:[ntr0\\]|x[[:xdigit:]]{2}|u[[:xdigit:]]{4})`)
	macro       = lazy.Regexp(`^\\[a-z]{3,}$`) // such as \times
	power       = lazy.Regexp(`^\pL\^(?:\d+|[ijkmn])$`)
	quotedClass = lazy.Regexp(`^(?:a-z|A-Z|0-9|1-9)$|^\[(.*(?:a-[fz]|A-[FZ]|[01]-9).*)\][*+?]?$`)
)

// A nameCheck looks for terminals and names without rules that mean something else in another notation.
type nameCheck struct {
	*parser
	baseCases map[Symbol]bool // each is a whole alternative of a symbol that refers to itself
	unused    []string        // some symbols that have rules, and stand in none
	letters   string          // the terminals of one letter
	spaced    bool            // whether any alternative has two symbols
	undefined int             // counts the names that were warned of as undefined
	compared  int             // counts the terminals that were compared
}

func (p *parser) checkNames() {
	c := newNameCheck(p)
	var rest []token // undefined, and beyond maxUndefined
	for _, t := range p.uses {
		switch {
		case t.kind == terminalToken:
			c.checkTerminal(t)
		case p.defined[t.text] || c.checkForeign(t):
		case !p.quoted:
			c.checkUnquoted(t)
		case c.undefined < maxUndefined:
			c.warnUndefined(t)
		default:
			rest = append(rest, t)
		}
	}
	if len(rest) > 0 {
		p.warnf(rest[0].offset, "%d more symbols have no rules, from this one on", len(rest))
	}
}

func newNameCheck(p *parser) *nameCheck {
	c := &nameCheck{parser: p, baseCases: map[Symbol]bool{}}
	recursive := map[Symbol]bool{}
	for _, r := range p.file.Grammar.Rules {
		c.spaced = c.spaced || len(r.Body) > 1 && r.Head.Kind == Nonterminal
		if r.Head.Kind == Nonterminal && slices.Contains(r.Body, r.Head.bare()) {
			recursive[r.Head.bare()] = true
		}
	}
	for head := range recursive {
		for _, rule := range p.index.byHead[head] {
			if body := p.index.rules[rule].Body; len(body) == 1 {
				c.baseCases[body[0]] = true
			}
		}
	}
	roots := p.roots()
	for _, head := range p.heads {
		if len(c.unused) < maxUndefined && !p.used[N(head.text)] && !slices.Contains(roots, N(head.text)) {
			c.unused = append(c.unused, head.text)
		}
	}
	for _, name := range p.file.Grammar.Alphabet {
		if len(name) == 1 && unicode.IsLetter(rune(name[0])) {
			c.letters += name
		}
	}
	return c
}

// foldEpsilon drops what does not matter in a spelling of ε: case, brackets, a backslash and mathematical type.
func foldEpsilon(name string) string {
	return strings.ToLower(norm.NFKC.String(strings.Trim(name, `<>\`)))
}

// checkTerminal looks at a terminal in quotes.
func (c *nameCheck) checkTerminal(t token) {
	switch {
	case c.baseCases[T(t.text)] && slices.Contains(epsilons, foldEpsilon(t.text)):
		c.suspectf(t.offset, "%s is a terminal, since it has quotes; for the empty word, write ε or ''", text.Quote(t.text))
	case strings.Contains(t.text, `\`) && escape().MatchString(t.text) && !macro().MatchString(t.text):
		c.suspectf(t.offset, "there are no escapes, so %s keeps its backslash; write the character itself (a line break cannot be a terminal)",
			escape().FindString(t.text))
	case strings.Contains(t.text, "-") && quotedClass().MatchString(t.text):
		c.warnClass(t)
	}
}

func (c *nameCheck) warnClass(t token) {
	inside := t.text
	if m := quotedClass().FindStringSubmatch(t.text); m[1] != "" {
		inside = m[1]
	}
	c.suspectf(t.offset, "%s is one symbol; %s", text.Quote(t.text), classAdvice(inside))
}

// checkForeign warns if a name without rules is a sign of another notation, and reports whether it is.
func (c *nameCheck) checkForeign(t token) bool {
	reading := "is a terminal"
	if c.quoted {
		reading = "has no rules, so it derives nothing"
	}
	folded := foldEpsilon(t.text)
	inLongAlphabet := len(t.text) == 1 && len(c.letters) > fewLetters
	endsRecursion := (c.baseCases[T(t.text)] || c.baseCases[N(t.text)]) && !inLongAlphabet
	switch {
	case slices.Contains(epsilons, folded), slices.Contains(maybeEpsilons, folded) && (endsRecursion || t.text[0] == '<'):
		c.suspectf(t.offset, "%.40s %s; for the empty word, write ε or ''", t.text, reading)
	case strings.HasPrefix(t.text, "//") || strings.HasPrefix(c.Text[t.offset:], "/*"):
		c.suspectf(t.offset, "%s does not start a comment, so what follows is part of the rule; comments start with #", c.Text[t.offset:][:2])
	case t.text == "/":
		c.suspectf(t.offset, "this / %s; alternatives are separated by |, and a terminal is safer in quotes", reading)
	case quotedClass().MatchString(t.text):
		c.warnClass(t)
	case power().MatchString(t.text):
		c.suspectf(t.offset, "%s %s; there are no powers, so write a+{len 3} for a run, or S -> a S b | ε for runs of equal length", t.text, reading)
	default:
		return false
	}
	return true
}

// checkUnquoted looks at a name that is a terminal only because it has no rules.
func (c *nameCheck) checkUnquoted(t token) {
	const asTerminal = "if it is a terminal, quote all terminals"
	c.compared++
	if c.compared > maxCompared {
		c.unused = nil
	}
	nearest, near := text.Nearest(t.text, c.unused)
	parts := c.unglue(t.text)
	misspelt := near && len(t.text) > 1 && parts == "" && !c.standsInRuleOf(t, nearest)
	switch {
	case misspelt:
		c.suspectf(t.offset, "%.40s has no rules, so it is a terminal; did you mean %.40s, which nothing uses?", t.text, nearest)
	case t.text[0] == '<':
		c.suspectf(t.offset, "%.40s has no rules, so it is a terminal; give it rules, or %s", t.text, asTerminal)
	case parts != "":
		c.suspectf(t.offset, "%s is one terminal; for several symbols, write %s; %s", t.text, parts, asTerminal)
	}
}

// standsInRuleOf reports whether a rule of the head has the terminal, as in Noun -> noun.
func (c *nameCheck) standsInRuleOf(t token, head string) bool {
	return slices.ContainsFunc(c.index.byHead[N(head)], func(rule int) bool {
		return slices.Contains(c.index.rules[rule].Body, T(t.text))
	})
}

func (c *nameCheck) warnUndefined(t token) {
	c.undefined++
	if parts := c.unglue(t.text); parts != "" {
		c.warnf(t.offset, "%s has no rules, so it derives nothing; for several symbols, write %s, and a terminal needs quotes", t.text, parts)
		return
	}
	nearest, _ := text.Nearest(t.text, c.headNames())
	c.warnf(t.offset, "%s has no rules, so it derives nothing; the nearest defined name is %s, and a terminal needs quotes", t.text, nearest)
}

// checkHeads warns of a name with an arrow that nothing uses, which is more likely a rule with two arrows.
func (p *parser) checkHeads() {
	for _, t := range p.heads {
		isStart := p.startDirective != nil && p.startDirective.text == t.text
		if strings.Contains(t.text, "->") && t.text[0] != '<' && !p.used[N(t.text)] && !isStart {
			p.suspectf(t.offset, "%.40s is one name, as in NLTK, and no rule uses it; a rule has one arrow", t.text)
		}
	}
}

// checkCodePage says that the encoding was a guess, where a terminal depends on it.
func (p *parser) checkCodePage() {
	i := slices.IndexFunc(p.uses, func(t token) bool { return utf8.RuneCountInString(t.text) < len(t.text) })
	if p.Legacy && i >= 0 {
		p.warnf(p.uses[i].offset, "the file is not UTF-8 and was read as Windows-1252; if %s is wrong, save it as UTF-8",
			text.Quote(p.uses[i].text))
	}
}

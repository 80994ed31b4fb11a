// Package word reads patterns such as "a ? b|c", which give each position a domain.
package word

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A Reader reads patterns over an alphabet. Tokens that are new join the alphabet.
type Reader struct {
	Alphabet []string
	// Literal makes a bare ? the terminal of that name, if there is one.
	Literal bool
	// Aliases has the letters that some codes stand for; nil for any.
	Aliases map[string][]grammar.Letter

	letters map[string]grammar.Letter
	compact bool // whether all terminals are single characters
}

// NewReader returns a Reader over a grammar's terminals.
func NewReader(terminals []string) *Reader {
	r := &Reader{letters: map[string]grammar.Letter{}, compact: true}
	for _, name := range terminals {
		r.letter(name)
		r.compact = r.compact && utf8.RuneCountInString(name) == 1
	}
	return r
}

func (r *Reader) letter(name string) grammar.Letter {
	if !r.known(name) && r.known(text.Straighten(name)) {
		name = text.Straighten(name)
	}
	return r.exactLetter(name)
}

func (r *Reader) exactLetter(name string) grammar.Letter {
	if !r.known(name) {
		r.letters[name] = grammar.Letter(len(r.Alphabet))
		r.Alphabet = append(r.Alphabet, name)
	}
	return r.letters[name]
}

func (r *Reader) known(name string) bool {
	_, ok := r.letters[name]
	return ok
}

// Read reads one pattern. Positions are set apart by spaces. Where all
// terminals are single characters, a pattern without spaces has one to a character.
func (r *Reader) Read(source string) (Pattern, error) {
	if !utf8.ValidString(source) {
		return nil, fmt.Errorf("the word %s is not valid UTF-8", text.Quote(source))
	}
	rest := strings.TrimSpace(text.Clean(source))
	_, isCode := r.Aliases[rest]
	compact := r.compact && !isCode && !strings.ContainsFunc(rest, unicode.IsSpace)
	pattern := Pattern{}
	for ; rest != ""; rest = strings.TrimSpace(rest) {
		var choices []grammar.Letter
		anything := false
		for more := true; more; {
			name, quoted, after := r.token(rest, compact)
			meaning, isCode := r.Aliases[name]
			switch {
			case name == "":
				return nil, fmt.Errorf("position %d of the word has an empty choice; write a|b without spaces, or '|' for the terminal", len(pattern)+1)
			case isCode && !quoted:
				anything = anything || meaning == nil
				choices = append(choices, meaning...)
			case name == "?" && !quoted && !(r.Literal && r.known("?")):
				anything = true
			default:
				choices = append(choices, r.letter(name))
			}
			rest, more = after, false
			if !compact || !r.known("|") {
				rest, more = strings.CutPrefix(after, "|")
			}
		}
		slices.Sort(choices)
		if anything {
			choices = nil
		}
		pattern = append(pattern, slices.Compact(choices))
	}
	return pattern, nil
}

// ReadText reads a word of one terminal to a character. No character is special, and none is changed.
func (r *Reader) ReadText(source string) (Pattern, error) {
	if utf8.RuneCountInString(source) > limit.Length {
		return nil, limit.Exceeded(limit.Length, "positions", "use a shorter text")
	}
	pattern := Pattern{}
	for at, c := range source {
		if c == utf8.RuneError && !strings.HasPrefix(source[at:], string(utf8.RuneError)) {
			return nil, fmt.Errorf("character %d of the text is not valid UTF-8; save the text as UTF-8", len(pattern)+1)
		}
		pattern = append(pattern, []grammar.Letter{r.exactLetter(string(c))})
	}
	return pattern, nil
}

// token splits one terminal, or a ?, from the front of s. What is itself a
// terminal means that terminal, even if it holds a bar or a quote.
func (r *Reader) token(s string, compact bool) (name string, quoted bool, rest string) {
	_, size := utf8.DecodeRuneInString(s)
	whole := s[:size]
	if !compact {
		whole = s
		if end := strings.IndexFunc(s, unicode.IsSpace); end >= 0 {
			whole = s[:end]
		}
	}
	choice, _, _ := strings.Cut(whole, "|")
	if r.known(whole) {
		return whole, false, s[len(whole):]
	}
	if inner, after, ok := cutQuoted(s, compact); ok && !r.known(choice) {
		return inner, true, after
	}
	return choice, false, s[len(choice):]
}

// cutQuoted splits a quoted token from the front of s. Unless the pattern is
// compact, a space, a bar or the end must follow it.
func cutQuoted(s string, compact bool) (inner, rest string, ok bool) {
	opener, size := utf8.DecodeRuneInString(s)
	closer := map[rune]string{'\'': `'`, '"': `"`, '‘': "’", '“': "”"}[opener]
	if closer == "" {
		return "", s, false
	}
	inner, rest, ok = strings.Cut(s[size:], closer)
	next, _ := utf8.DecodeRuneInString(rest)
	standsApart := rest == "" || next == '|' || unicode.IsSpace(next)
	return inner, rest, ok && inner != "" && (compact || standsApart)
}

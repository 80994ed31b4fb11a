package grammar

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

type tokenKind uint8

const (
	endToken       tokenKind = iota // the end of a rule or directive
	nameToken                       // S
	terminalToken                   // 'a'
	emptyToken                      // ε or ''
	arrowToken                      // ->
	barToken                        // |
	openToken                       // (
	closeToken                      // )
	repeatToken                     // * + ?
	dotsToken                       // ..
	weightToken                     // [1]
	conditionToken                  // {len 4}
	directiveToken                  // %start
)

// A token's text is what stands between its quotes or brackets, if it has any.
type token struct {
	kind   tokenKind
	text   string
	offset int // of the token's first character
}

var (
	// Word processors turn a hyphen into a dash.
	arrows      = []string{"->", "→", "::=", "-->", "–>", "—>"}
	punctuation = map[rune]tokenKind{
		'\n': endToken, '|': barToken, '(': openToken, ')': closeToken,
		'*': repeatToken, '+': repeatToken, '?': repeatToken,
	}
	// closingQuotes maps each opening quote to those that can end it.
	closingQuotes = map[rune]string{
		'\'': `'`, '‘': `’‘'`, '’': `’'`, '‚': `‘’`,
		'"': `"`, '“': `”“"`, '”': `”"`, '„': `“”`,
	}
)

// A scanner splits a grammar file into tokens.
type scanner struct {
	*text.Source
	offset int
}

func (s *scanner) atEnd() bool { return s.offset == len(s.Text) }

func (s *scanner) scan() (token, error) {
	s.skipSpace()
	rest := s.Text[s.offset:]
	r, size := utf8.DecodeRuneInString(rest)
	if rest == "" {
		return s.take(endToken, 0), nil
	}
	if r == '\n' && s.continuesWithBar() {
		return s.take(barToken, 1), nil
	}
	if kind, ok := punctuation[r]; ok {
		return s.take(kind, size), nil
	}
	if n := arrowLength(rest); n > 0 {
		return s.take(arrowToken, n), nil
	}
	switch {
	case closingQuotes[r] != "":
		return s.scanTerminal(r)
	case strings.HasPrefix(rest, ".."):
		return s.take(dotsToken, 2), nil
	case r == '[':
		return s.enclosed(weightToken, "]")
	case r == '{':
		return s.enclosed(conditionToken, "}")
	case r == '<':
		t, err := s.enclosed(nameToken, ">")
		t.text = "<" + t.text + ">"
		return t, err
	case r == '%':
		name := strings.TrimLeft(rest[1:], " \t")
		t := s.take(directiveToken, len(rest)-len(name)+nameLength(name))
		t.text = name[:nameLength(name)]
		return t, nil
	case startsName(r):
		t := s.take(nameToken, nameLength(rest))
		if t.text == "ε" || t.text == "ϵ" {
			t.kind = emptyToken
		}
		return t, nil
	case r == '=' || r == ':':
		return token{}, s.Errorf(s.offset, "unexpected '%c'; the arrow is ->, and a terminal needs quotes", r)
	}
	return token{}, s.Errorf(s.offset, "unexpected %s in a grammar; as a terminal, it needs its quotes", text.Quote(string(r)))
}

func (s *scanner) take(kind tokenKind, size int) token {
	s.offset += size
	return token{kind, s.Text[s.offset-size : s.offset], s.offset - size}
}

// skipSpace skips blanks, a comment, and line ends that follow a backslash.
func (s *scanner) skipSpace() {
	for {
		rest := skipBlanks(s.Text[s.offset:])
		s.offset = len(s.Text) - len(rest)
		if !strings.HasPrefix(rest, `\`) {
			return
		}
		rest = skipBlanks(rest[1:])
		if rest != "" && rest[0] != '\n' {
			return
		}
		s.offset = len(s.Text) - len(strings.TrimPrefix(rest, "\n"))
	}
}

// skipBlanks skips blanks and a comment, up to the end of the line.
func skipBlanks(s string) string {
	s = strings.TrimLeftFunc(s, func(r rune) bool { return r != '\n' && unicode.IsSpace(r) })
	if !strings.HasPrefix(s, "#") {
		return s
	}
	if end := strings.IndexByte(s, '\n'); end >= 0 {
		return s[end:]
	}
	return ""
}

// continuesWithBar moves to the bar, if the next line with content starts with
// one. Otherwise it moves to the last line end before that content.
func (s *scanner) continuesWithBar() bool {
	for {
		rest := skipBlanks(s.Text[s.offset+1:])
		if rest == "" || rest[0] != '\n' && rest[0] != '|' {
			return false
		}
		s.offset = len(s.Text) - len(rest)
		if rest[0] == '|' {
			return true
		}
	}
}

// restOfLine returns the text up to a comment or the end of the line.
func (s *scanner) restOfLine() token {
	s.skipSpace()
	rest := s.Text[s.offset:]
	if end := strings.IndexAny(rest, "#\n"); end >= 0 {
		rest = rest[:end]
	}
	return s.take(nameToken, len(strings.TrimRightFunc(rest, unicode.IsSpace)))
}

// enclosed scans from an opening character to one of the closers, on the same line.
func (s *scanner) enclosed(kind tokenKind, closers string) (token, error) {
	opener, size := utf8.DecodeRuneInString(s.Text[s.offset:])
	rest := s.Text[s.offset+size:]
	end := strings.IndexAny(rest, closers+"\n")
	if end < 0 || rest[end] == '\n' {
		return token{}, s.Errorf(s.offset, "this %c is not closed; add %c on the same line", opener, []rune(closers)[0])
	}
	_, closerSize := utf8.DecodeRuneInString(rest[end:])
	t := s.take(kind, size+end+closerSize)
	t.text = rest[:end]
	return t, nil
}

// scanTerminal scans a quoted terminal. As in NLTK, there are no escapes.
func (s *scanner) scanTerminal(quote rune) (token, error) {
	t, err := s.enclosed(terminalToken, closingQuotes[quote])
	if quote >= utf8.RuneSelf {
		t.text = text.Straighten(t.text) // whatever curled the outer quotes curled the inner ones
	}
	if t.text == "" {
		t.kind = emptyToken
	}
	return t, err
}

func arrowLength(s string) int {
	for _, arrow := range arrows {
		if strings.HasPrefix(s, arrow) {
			return len(arrow)
		}
	}
	return 0
}

func startsName(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsNumber(r) || r == '_' || r == '/'
}

func continuesName(r rune) bool {
	return startsName(r) || unicode.IsMark(r) || strings.ContainsRune("^<>-", r)
}

// nameLength measures a name as NLTK does, but stops at an arrow.
func nameLength(s string) int {
	for i, r := range s {
		if !continuesName(r) || r == '-' && arrowLength(s[i:]) > 0 {
			return i
		}
	}
	return len(s)
}

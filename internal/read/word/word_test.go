package word_test

import (
	"strings"
	"testing"

	"github.com/wcfg2cnf/wcfg2cnf/internal/read/word"
)

// The terminals are set apart by commas. In the result, positions are set apart by / and choices by commas.
var cases = []struct{ terminals, pattern, want string }{
	{"a,b,c", "a ? c|b", "a/*/b,c"},
	{"a,b", "aa?b", "a/a/*/b"},
	{"a,b,c", "ab|cx", "a/b,c/x"},
	{"a,b", " a\tfoo\u00a0b|? ", "a/foo/*"},
	{"a,?", "a'?'?", "a/?/*"},
	{"a,|", "a|a", "a/|/a"},
	{"a,|", "a | '|'|a", "a/|/a,|"},
	{"',a", "'a'", "'/a/'"},
	{"on,off", "on", "on"},
	{"on,off", "onoff", "onoff"},
	{"it,'s,'d", "it 's 'd|'s", "it/'s/'s,'d"},
	{"a b,x|y,?", `'a b' x|y "?" “a b”|'x|y'`, "a b/x|y/?/a b,x|y"},
	{"o'clock,é", "o’clock e\u0301", "o'clock/é"},
	{"a", "", ""},
	{"on,off", "on||off", "position 1 of the word has an empty choice"},
	{"a,b", "a | b", "position 2 of the word has an empty choice"},
	{"a,b", "ab|", "position 2 of the word has an empty choice"},
	{"a", "\xff", "not valid UTF-8"},
}

func TestRead(t *testing.T) {
	for _, c := range cases {
		r := word.NewReader(strings.Split(c.terminals, ","))
		pattern, err := r.Read(c.pattern)
		var positions []string
		for _, choices := range pattern {
			names := []string{"*"}
			for k, a := range choices {
				names = append(names[:k], r.Alphabet[a])
			}
			positions = append(positions, strings.Join(names, ","))
		}
		if got := strings.Join(positions, "/"); err == nil && got != c.want || err != nil && (c.want == "" || !strings.Contains(err.Error(), c.want)) {
			t.Errorf("%q over %s reads as %q, %v; want %q", c.pattern, c.terminals, got, err, c.want)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, c := range cases {
		f.Add(c.terminals, c.pattern)
	}
	f.Fuzz(func(t *testing.T, terminals, source string) {
		r := word.NewReader(strings.FieldsFunc(terminals, func(c rune) bool { return c == ',' }))
		pattern, err := r.Read(source)
		if err != nil {
			return
		}
		if domains := pattern.Domains(len(r.Alphabet)); len(domains) > 3*len(source) {
			t.Errorf("%q has %d positions", source, len(domains))
		}
		for _, name := range r.Alphabet {
			if name == "" {
				t.Errorf("%q adds an empty terminal", source)
			}
		}
	})
}

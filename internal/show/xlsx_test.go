package show_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/calendar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/table"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/workbook"
	"github.com/wcfg2cnf/wcfg2cnf/internal/show"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
)

// fataler is what testing and rapid have in common.
type fataler interface {
	Fatalf(format string, args ...any)
}

// crossed is a roster of two rows and two positions, in which no two neighbours are alike.
var crossed = []problem.Word{{0, 1}, {1, 0}}

// namedProblem has two rows, two terminals and two positions.
func namedProblem(names, terminals, labels []string) *problem.Problem {
	g := &grammar.Grammar{}
	for _, word := range crossed {
		g.Add(grammar.N("S"), 0, grammar.T(terminals[word[0]]), grammar.T(terminals[word[1]]))
	}
	p := problem.Plain(g, 9, andor.NewDomains(2, 2))
	p.Alphabet = terminals
	p.Calendar = *calendar.New(labels, nil)
	p.Staff = append(p.Staff, p.Staff[0])
	for row, name := range names {
		p.Staff[row].Name = name
	}
	return p
}

func crossedWorkbook(t fataler, p *problem.Problem) ([]byte, error) {
	r, err := p.Weigh(crossed)
	if err != nil {
		t.Fatalf("%v", err)
	}
	solution, err := show.NewSolution(p, r)
	if err != nil {
		t.Fatalf("%v", err)
	}
	var file bytes.Buffer
	err = show.XLSX(&file, p, r, solution)
	return file.Bytes(), err
}

// checkReadsBack reads a workbook for the staff in the opposite order, so that only the names can tell whose line is whose.
func checkReadsBack(t *testing.T, f fataler, p *problem.Problem, data []byte) {
	names := []string{p.Staff[1].Name, p.Staff[0].Name}
	file, _, err := workbook.AsText(t.Context(), input.File{Name: "roster.xlsx", Data: data})
	if err != nil {
		f.Fatalf("%q: %v", names, err)
	}
	expected := table.Expected{Rows: 2, Length: 2, Staff: table.StaffOf(names)}
	words, err := table.ReadWords(file.Name, file.Data, table.NewAlphabet(p.Alphabet), expected)
	if err != nil {
		f.Fatalf("%q: %v", names, err)
	}
	for row, pattern := range words.Patterns {
		if got := slices.Concat(pattern...); !slices.Equal(got, crossed[1-row]) {
			f.Fatalf("%q reads back with %v from %q", names[row], pattern, file.Data)
		}
	}
}

func oddNames() []string {
	names := []string{"\n", "\t", "\r\n", "a\nb\x1b", "a\xffb", "_x0041_", "_x005F_", "_x000D_ _x0009_", strings.Repeat("n", 32767)}
	for r := range rune(0x20) {
		names = append(names, "a"+string(r)+"b")
	}
	for _, r := range "\x7f\u0085\u009b\u2028\u202e\ufffd\ufffe\uffff" {
		names = append(names, "a"+string(r)+"b")
	}
	return names
}

func TestOddNamesReadBackFromAWorkbook(t *testing.T) {
	for _, odd := range oddNames() {
		pair := []string{odd, "plain"}
		names := pair
		if odd == "\t" { // A table cannot give a row a blank name.
			names = []string{"Ann", "Bo"}
		}
		p := namedProblem(names, pair, pair)
		data, err := crossedWorkbook(t, p)
		if err != nil {
			t.Fatalf("%q is refused: %v", odd, err)
		}
		checkReadsBack(t, t, p, data)
	}
}

func TestAWorkbookReadsBackOrIsRefused(t *testing.T) {
	pieces := []string{"a", "A", " ", "\n", "\t", "\r", "\x01", `\x01`, `\n`, "\xff", "\ufffd", "_", "x0041_", "x005F_", "xD800_", "&"}
	name := rapid.Custom(func(t *rapid.T) string {
		return "n" + strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 4).Draw(t, "pieces"), "") + "n"
	})
	pair := rapid.SliceOfNDistinct(name, 2, 2, rapid.ID)
	brute.Check(t, 200, func(r *rapid.T) {
		p := namedProblem(pair.Draw(r, "names"), pair.Draw(r, "terminals"), pair.Draw(r, "labels"))
		data, err := crossedWorkbook(r, p)
		if err == nil {
			checkReadsBack(t, r, p, data)
		} else if show.FitsXLSX(p) == nil {
			r.Fatalf("the refusal comes only after the search: %v", err)
		}
	})
}

func TestARefusalSaysWhichNameAndWhy(t *testing.T) {
	plain := []string{"a", "b"}
	with := func(name string) []string { return []string{"a b", name} }
	for want, p := range map[string]*problem.Problem{
		"the name 'nnn":                        namedProblem(with(strings.Repeat("n", 32768)), plain, nil),
		"the label '😀😀😀":                       namedProblem(plain, plain, with(strings.Repeat("😀", 16384))),
		"32,767 characters in a cell":          namedProblem(plain, with(strings.Repeat("\x01", 8192)), nil),
		"the name '_xD800_' has _xD800_":       namedProblem(with("_xD800_"), plain, nil),
		"the label '_x0041_x0042_' has":        namedProblem(plain, plain, with("_x0041_x0042_")),
		`the names 'a b' and 'A\nb' would`:     namedProblem(with("A\nb"), plain, nil),
		`terminals '\x01' and '\x01' would`:    namedProblem(plain, []string{"\x01", `\x01`}, nil),
		"the terminals 'a\ufffd' and 'a\ufffd": namedProblem(plain, []string{"a\xfe", "a\xff"}, nil),
	} {
		if err := show.FitsXLSX(p); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestLabelsWithControlCharactersMatchThoseOfTheirWorkbook(t *testing.T) {
	const rules = "S -> 'a' 'b' | 'b' 'a'"
	const demand = "time,a\nx\x01y,1\nx\uffffy,1\n"
	data, err := crossedWorkbook(t, namedProblem(nil, []string{"a", "b"}, []string{"x\x01y", "x\uffffy"}))
	if err != nil {
		t.Fatal(err)
	}
	_, err = read.Problem(t.Context(), read.Spec{
		Grammar: input.File{Data: []byte(rules)},
		Demand:  &input.File{Data: []byte(demand)},
		Near:    &input.File{Data: data},
		Note:    func(note string) { t.Error(note) },
	})
	if err != nil {
		t.Error(err)
	}
}

package show_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/calendar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/show"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/outside"
)

var hostile = []string{`"]; x -> y [label="`, "a\nb", "%s", "</text><script>", "&lt;", "=1+1", "--x", " @a", "\x1b[2J\u009b\u202e", `\N\`}

// hostileRoster has one row that holds each hostile name once, at a position of that label.
func hostileRoster(t *testing.T) (*problem.Problem, *problem.Roster) {
	n, g := len(hostile), &grammar.Grammar{}
	p := problem.Plain(g, 9, andor.NewDomains(n, n))
	p.Alphabet = hostile
	p.Calendar = *calendar.New(hostile, nil)
	var body []grammar.Symbol
	var word problem.Word
	var demand [][]int64
	for a, name := range hostile {
		body, word = append(body, grammar.T(name)), append(word, grammar.Letter(a))
		demand = append(demand, make([]int64, n))
		demand[a][a] = 1
	}
	p.AddTables(problem.Tables{Demand: demand})
	g.Add(grammar.N(hostile[0]), 1, body...)
	r, err := p.Weigh([]problem.Word{word})
	if err != nil {
		t.Fatal(err)
	}
	return p, r
}

// svgTexts returns the texts of an SVG picture, which must be well formed and have no script.
func svgTexts(t *testing.T, svg string) (texts []string) {
	for decoder := xml.NewDecoder(strings.NewReader(svg)); ; {
		token, err := decoder.Token()
		if err == io.EOF {
			return texts
		} else if element, ok := token.(xml.StartElement); err != nil || ok && element.Name.Local == "script" {
			t.Fatalf("%v at %v in\n%s", err, token, svg)
		} else if text, ok := token.(xml.CharData); ok {
			texts = append(texts, string(text))
		}
	}
}

func TestTextStaysText(t *testing.T) {
	p, r := hostileRoster(t)
	solution, err := show.NewSolution(p, r)
	if err != nil {
		t.Fatal(err)
	}
	var chart, lines, table, svg, object bytes.Buffer
	show.Roster(&chart, p, r, solution, show.Screen{})
	show.Lines(&lines, solution)
	show.SVG(&svg, p, r, solution, "title")
	if (&show.CSV{Labels: p.Calendar.Labels}).Write(&table, solution) != nil || show.JSON(&object, solution) != nil {
		t.Fatal("cannot write to memory")
	}
	for _, out := range []*bytes.Buffer{&chart, &lines, &table, &svg, &object} {
		if strings.ContainsAny(out.String(), "\x1b\u009b\u202e") {
			t.Errorf("a control character is left in %q", out)
		}
	}
	if n := strings.Count(lines.String(), "\n"); n != 1 {
		t.Errorf("one row takes %d lines", n)
	}
	if texts := svgTexts(t, svg.String()); !slices.Contains(texts, "</text><script>") || !slices.Contains(texts, "&lt;") {
		t.Errorf("the picture has the texts %q", texts)
	}
	var back show.Solution
	if err := json.Unmarshal(object.Bytes(), &back); err != nil || !slices.Equal(back.Rows[0].Word, hostile) {
		t.Errorf("the JSON reads back as %v, %v", back.Rows, err)
	}
	records, err := csv.NewReader(&table).ReadAll()
	if err != nil || len(records) != 2 {
		t.Fatalf("the CSV reads back as %q, %v", records, err)
	}
	for _, record := range records {
		if want := []string{hostile[0], "a\nb", "%s", hostile[3], "&lt;", "'=1+1", "'--x", "' @a"}; !slices.Equal(record[1:9], want) {
			t.Errorf("got the cells %q, want %q", record[1:9], want)
		}
	}
}

func TestGraphvizShowsNamesAsTheyAre(t *testing.T) {
	outside.Need(t, "dot")
	p, _ := hostileRoster(t)
	d, err := andor.BuildVerbatim(p.Grammar, andor.Row{Domains: p.Staff[0].Domains}, p.Staff[0].Bound)
	if err != nil {
		t.Fatal(err)
	}
	var dot bytes.Buffer
	show.DOT(&dot, p.Grammar, d, p.Staff[0].Bound)
	svg, err := outside.Run(dot.String(), "dot", "-Tsvg")
	if err != nil {
		t.Fatal(err)
	}
	ors, ands := d.Size()
	if nodes := strings.Count(svg, `class="node"`); nodes != ors+ands {
		t.Errorf("Graphviz sees %d nodes, want %d", nodes, ors+ands)
	}
	texts := svgTexts(t, svg)
	for _, want := range []string{`'"]; x -> y [label="' 1`, `'&lt;' 5`, `'\N\' 10`} {
		if !slices.Contains(texts, want) {
			t.Errorf("Graphviz does not show %s", want)
		}
	}
}

func TestTheChartFitsTheScreen(t *testing.T) {
	const n = 100
	p := &problem.Problem{
		Grammar: &grammar.Grammar{}, Alphabet: []string{"on"},
		Staff: []problem.Row{{Domains: andor.NewDomains(n, 1)}},
	}
	p.AddTables(problem.Tables{Demand: slices.Repeat([][]int64{{1}}, n)})
	r := &problem.Roster{Words: []problem.Word{make(problem.Word, n)}, Verdicts: []*problem.Verdict{{Cost: 100}}, Total: 100}
	var plain, coloured bytes.Buffer
	show.Roster(&plain, p, r, show.Solution{Rows: make([]show.Row, 1)}, show.Screen{Columns: 50})
	show.Roster(&coloured, p, r, show.Solution{Rows: make([]show.Row, 1)}, show.Screen{Columns: 50, Colour: true})
	shown := 0
	for line := range strings.Lines(plain.String()) {
		if strings.HasPrefix(line, "row 1") {
			shown += strings.Count(line[len("row 1"):], "o")
		}
		if len([]rune(line)) > 51 || strings.Contains(line, "\x1b") {
			t.Errorf("too wide, or coloured: %q", line)
		}
	}
	if shown != n || !strings.Contains(coloured.String(), "\x1b[34mooo") {
		t.Errorf("%d positions are shown in\n%s", shown, &coloured)
	}
}

func TestAWorkbookHoldsTextAlone(t *testing.T) {
	p, r := hostileRoster(t)
	p.Staff[0].Name = "=SUM(A1)"
	solution, _ := show.NewSolution(p, r)
	var file bytes.Buffer
	if err := show.XLSX(&file, p, r, solution); err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(&file)
	if err != nil {
		t.Fatal(err)
	}
	lines, err := book.GetRows("roster")
	cells := slices.Clone(hostile)
	cells[8] = `\x1b[2J\u009b\u202e` // XML cannot hold the escape character.
	want := [][]string{slices.Concat([]string{"name"}, cells, []string{"cost"}), slices.Concat([]string{"=SUM(A1)"}, cells, []string{"1"})}
	if err != nil || !slices.EqualFunc(lines, want, slices.Equal) {
		t.Errorf("the workbook reads back as %q, %v", lines, err)
	}
	for _, cell := range []string{"A2", "G1", "G2"} {
		if formula, err := book.GetCellFormula("roster", cell); formula != "" || err != nil {
			t.Errorf("%s has the formula %q, %v", cell, formula, err)
		}
	}
}

package read_test

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
)

const rules = `
Any  -> ('E' | 'N' | 'off')+
Runs -> (('E' | 'N')+{len run} | 'off')+
%also Runs
%set run 1..
%set shifts 0..
%set weekend 3..4
%count 'E' | 'N' in shifts
`

const days = "day,half,E\nMon,am,1\n,pm,0\nTue,am,2\n,pm,0\n"

// files holds the text of each input by its flag. A number stands for itself.
type files map[string]string

func (f files) file(flag string) *input.File {
	if _, ok := f[flag]; !ok {
		return nil
	}
	return &input.File{Name: flag + ".csv", Data: []byte(f[flag])}
}

func (f files) numbers(flag string) read.Numbers {
	if read.IsNumber(f[flag]) {
		return read.Numbers{All: f[flag]}
	}
	return read.Numbers{File: f.file(flag)}
}

func (f files) spec() read.Spec {
	spec := read.Spec{
		Grammar: input.File{Name: "g.wcfg", Data: []byte(rules)},
		Staff:   f.file("staff"), Wishes: f.file("wishes"), WordsTable: f.file("words"), Demand: f.file("demand"),
		Cover: f.file("cover"), Before: f.file("before"), Near: f.file("near"),
		Most: f.numbers("most"), Under: f.numbers("under"), Over: f.numbers("over"),
	}
	spec.Costs, spec.ChangeCost, spec.Aliases = f.file("costs"), f["change-cost"], map[string]string{}
	spec.Length, _ = strconv.Atoi(f["n"])
	_, spec.Cyclic = f["cyclic"]
	_, spec.Rotating = f["rotating"]
	for alias := range strings.FieldsSeq(f["alias"]) {
		code, cell, _ := strings.Cut(alias, "=")
		spec.Aliases[code] = cell
	}
	if word, ok := f["word"]; ok {
		spec.Words = []string{word}
	}
	if own, ok := f["grammar"]; ok {
		spec.Grammar.Data = []byte(own)
	}
	return spec
}

func load(t *testing.T, spec read.Spec) *problem.Problem {
	t.Helper()
	p, err := read.Problem(context.Background(), spec)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// A reading is some files, and a part of what they come to: their notes, then the error or a description of the problem.
type reading struct {
	files files
	want  string
}

func checkReadings(t *testing.T, describe func(*problem.Problem) string, readings []reading) {
	t.Helper()
	for _, r := range readings {
		if got := outcome(r.files, describe); !strings.Contains(got, r.want) {
			t.Errorf("%q:\ngot  %s\nwant %s", r.files, got, r.want)
		}
	}
}

func outcome(f files, describe func(*problem.Problem) string) string {
	var notes strings.Builder
	spec := f.spec()
	spec.Note = func(message string) { notes.WriteString(message + "\n") }
	p, err := read.Problem(context.Background(), spec)
	if err != nil {
		return setting.AsFlags(notes.String() + err.Error())
	}
	return setting.AsFlags(notes.String()) + "<" + describe(p) + ">"
}

// fuzz feeds one file, beside others. Whatever is read must describe without a panic, and all messages must be safe to print.
func fuzz(f *testing.F, flag string, others files, describe func(*problem.Problem) string, seeds []reading) {
	for _, seed := range seeds {
		f.Add(seed.files[flag], true)
		f.Add(seed.files[flag], false)
	}
	f.Fuzz(func(t *testing.T, data string, alone bool) {
		all := files{"grammar": rules + "%length 4\n"}
		for name, content := range others {
			if !alone {
				all[name] = content
			}
		}
		all[flag] = data
		got := outcome(all, func(p *problem.Problem) string { describe(p); return "" })
		if strings.ContainsAny(got, "\x1b\r") || !strings.HasSuffix(got, "<>") && !strings.Contains(got, ".csv") && !strings.Contains(got, "--") && !strings.Contains(got, "too large") {
			t.Errorf("the message %q names no file, or is not safe to print", got)
		}
	})
}

func price(p *problem.Problem, w grammar.Weight) string {
	if w == grammar.Infinity {
		return "-"
	}
	return p.Grammar.Format(w)
}

// tableNeed returns what the tables by position ask of a letter at a position.
func tableNeed(p *problem.Problem, i int, a grammar.Letter) problem.Need {
	for _, s := range p.Sums {
		if s.InTable && s.Blocks[0].First == i && s.Terms[0].Letter == a {
			return s.Need
		}
	}
	return problem.Need{Range: problem.Range{Most: problem.NoLimit}, Under: problem.Hard, Over: problem.Hard}
}

// needs describes what is asked of the first two terminals at the first position.
func needs(p *problem.Problem) string {
	var parts []string
	for a := range grammar.Letter(2) {
		n := tableNeed(p, 0, a)
		most := strings.Replace(fmt.Sprint(n.Most), fmt.Sprint(problem.NoLimit), "", 1)
		parts = append(parts, fmt.Sprintf("%d..%s %s %s", n.Least, most, price(p, n.Under.Rate), price(p, n.Over.Rate)))
	}
	return strings.Join(parts, ", ")
}

var covers = []reading{
	{files{"demand": "E\n2\n"}, "<2.. - -, 0.. - ->"},
	{files{"demand": "E\n2\n", "most": "3.5", "under": "0.25", "over": "0"}, "<2..3 0.25 0, 0.. - ->"},
	{files{"demand": "E\n2\n", "over": "E,N\n,1.5\n"}, "<2.. - -, 0..0 - 1.5>"},
	{files{"demand": "E,N\n2,1\n", "under": "N;E\n0,5;\n"}, "<2.. - -, 1.. 0.5 ->"},
	{files{"most": ",Mon\nE,\nN,0\n"}, "<0.. - -, 0..0 - ->"},
	{files{"demand": "E\n2\n0\n", "most": "E\n\n1\n"}, "<2.. - -, 0.. - ->"},
	{files{"under": "E\n2\n"}, "--under has no effect without --demand"},
	{files{"demand": "E,Notes\n2,late\n"}, "note: demand.csv: the column 'Notes' is skipped"},
	{files{"demand": "day,E\nMon,2\n", "most": "day,E\nTue,2\n"}, "warning: position 1 is 'Mon' in demand.csv and 'Tue' in most.csv"},
	{files{"demand": "E\n2\n", "most": "N,E\n1,1\n"}, "most.csv:2:3: --most allows 1 on 'E' at position 1, which is below the demand of 2"},
	{files{"demand": days, "most": "1"}, "demand.csv:4:8: --most allows 1 on 'E' at Tue am"},
	{files{"demand": "E\n2\n", "under": "E\n1\n2\n"}, "demand.csv gives 1 position, and under.csv gives 2"},
	{files{"demand": "E\n2\n", "under": "1e16"}, "--under: too large"},
	{files{"demand": "E\n2\n", "over": "E\n1e-16\n"}, "over.csv:2:1: too large: more than 15 decimals"},
	{files{"demand": "E\n2000\n", "under": "1e15"}, "units of cost in the prices"},
	{files{"demand": "E\n2\n", "grammar": "S -> 'E' | 'N'\n%count 'E' [1000000000] in 0 [1e15]"}, "units of cost in the prices"},
}

func TestCovers(t *testing.T) { checkReadings(t, needs, covers) }

func TestSizesBeyondTheLimitsAreRefused(t *testing.T) {
	var contracts strings.Builder
	for k := range limit.Contracts + 1 {
		fmt.Fprintf(&contracts, "P%d,%[1]d\n", k)
	}
	const crowd = "name,rows\nAll,10000\n"
	for want, f := range map[string]files{
		"cells in a line":    {"demand": "E" + strings.Repeat(",", 2*limit.Length)},
		"too many lines":     {"words": strings.Repeat("E,,,,,,,\n", limit.TableCells/8+1)},
		"different lines":    {"demand": days, "staff": "name,shifts\n" + contracts.String()},
		"rows × positions":   {"demand": "E\n" + strings.Repeat("1\n", 700), "staff": crowd},
		"wishes of all rows": {"demand": days, "staff": crowd, "wishes": "name,terminal,wish\n" + strings.Repeat("All,E,no\n", 21)},
	} {
		if got := outcome(f, needs); !strings.Contains(got, "too large") || !strings.Contains(got, want) {
			t.Errorf("got %.200s, want %s", got, want)
		}
	}
}

func FuzzMost(f *testing.F) {
	fuzz(f, "most", files{"demand": days}, needs, append(covers, reading{files: files{"most": ",Mon,,Tue,\n,am,pm,am,pm\nE,2,,2,3\nN,1,1,1,1\n"}}))
}

func TestAnEditCostsWhatIsSaid(t *testing.T) {
	for _, soft := range []read.Soft{read.Hamming, read.Edit} {
		spec := files{"grammar": "S -> 'a' 'b' [3]\nT -> 'a' 'a' | 'b' 'b'\n%also T"}.spec()
		spec.Soft, spec.EditCost, spec.Length = soft, "0.25", 2
		p := load(t, spec)
		same, err := p.Judge(0, problem.Word{0, 0})
		if err != nil || price(p, same.Cost) != "3.25" || price(p, p.EditCost) != "0.25" {
			t.Errorf("%s: got %v, %v", soft, same, err)
		}
		if mixed, err := p.Judge(0, problem.Word{0, 1}); err != nil || len(mixed.Broken) != 1 {
			t.Errorf("%s: %%also must stay hard; got %v, %v", soft, mixed, err)
		}
	}
}

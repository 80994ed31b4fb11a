package golden

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/outside"
)

// A smallCase is a problem with all its solutions, each a word and its cost.
type smallCase struct {
	Name, Grammar string
	Args          []string
	Solutions     []solution
}

type solution struct {
	Word []string
	Cost float64
}

func (s *solution) UnmarshalJSON(data []byte) error {
	return json.Unmarshal(data, &[]any{&s.Word, &s.Cost})
}

// run runs a command on the case. The code is that for a case without solutions.
func (c smallCase) run(t *testing.T, code int, command string, flags ...string) string {
	if len(c.Solutions) > 0 {
		code = 0
	}
	return run(t, code, c.Grammar, slices.Concat([]string{command, "-"}, c.Args, flags)...)
}

func (c smallCase) expect(t *testing.T, got []solution, opts ...cmp.Option) {
	t.Helper()
	byWord := cmpopts.SortSlices(func(a, b solution) int { return slices.Compare(a.Word, b.Word) })
	if diff := cmp.Diff(c.Solutions, got, append(opts, byWord, cmpopts.EquateEmpty())...); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestSmallCases(t *testing.T) {
	var cases []smallCase
	decodeJSON(t, readFile(t, "testdata/cases.json"), &cases)
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			t.Parallel()
			t.Run("solve", c.bySolve)
			t.Run("prune", c.byPrune)
			t.Run("cnf", func(t *testing.T) { c.byCNF(t) })
			t.Run("no-guards", func(t *testing.T) { c.byCNF(t, "--no-guards") })
			t.Run("fzn", c.byFlatZinc)
		})
	}
}

func decodeJSON(t *testing.T, text string, into any) {
	t.Helper()
	if err := json.Unmarshal([]byte(text), into); err != nil {
		t.Fatal(err)
	}
}

func (c smallCase) bySolve(t *testing.T) {
	var got []solution
	for line := range strings.Lines(c.run(t, 20, "solve", "--all", "--json")) {
		var s struct {
			Cost float64
			Rows []struct{ Word []string }
		}
		decodeJSON(t, line, &s)
		got = append(got, solution{s.Rows[0].Word, s.Cost})
	}
	c.expect(t, got)
}

func (c smallCase) byPrune(t *testing.T) {
	type result struct {
		Consistent bool
		MinCost    float64 `json:"min_cost"`
		Domains    [][]string
	}
	var got result
	decodeJSON(t, c.run(t, 20, "prune", "--json"), &got)
	want := result{Consistent: len(c.Solutions) > 0, Domains: make([][]string, len(got.Domains))}
	for k, s := range c.Solutions {
		if k == 0 || s.Cost < want.MinCost {
			want.MinCost = s.Cost
		}
		for i, name := range s.Word {
			if !slices.Contains(want.Domains[i], name) {
				want.Domains[i] = append(want.Domains[i], name)
			}
		}
	}
	if diff := cmp.Diff(want, got, cmpopts.SortSlices(strings.Compare), cmpopts.EquateEmpty()); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// legend maps the first group of each match to the second, which is a JSON string.
func legend(t *testing.T, pattern, file string) map[string]string {
	names := map[string]string{}
	for _, m := range regexp.MustCompile(pattern).FindAllStringSubmatch(file, -1) {
		var name string
		decodeJSON(t, m[2], &name)
		names[m[1]] = name
	}
	return names
}

func (c smallCase) byCNF(t *testing.T, flags ...string) {
	formula := c.run(t, 0, "compile", append(flags, "--check")...)
	outside.Need(t, "cryptominisat5")
	path := filepath.Join(t.TempDir(), "case.cnf") // on standard input it would ignore the projection
	if err := os.WriteFile(path, []byte(formula), 0o644); err != nil {
		t.Fatal(err)
	}
	out, err := outside.Run("", "cryptominisat5", "--verb", "0", "--maxsol", fmt.Sprint(len(c.Solutions)+1), path)
	if err != nil {
		t.Fatal(err)
	}
	names := legend(t, `(?m)^c x 1 \d+ (\d+) (".*")$`, formula)
	var got []solution
	for _, model := range strings.Split(out, "s SATISFIABLE")[1:] {
		var word []string
		for literal := range strings.FieldsSeq(model) {
			if name, ok := names[literal]; ok {
				word = append(word, name)
			}
		}
		got = append(got, solution{Word: word})
	}
	c.expect(t, got, cmpopts.IgnoreFields(solution{}, "Cost"))
}

func (c smallCase) byFlatZinc(t *testing.T) {
	model := c.run(t, 0, "compile", "--fzn", "--check")
	outside.Need(t, "fzn-gecode")
	out, err := outside.Run(model, "fzn-gecode", "-a", "-")
	if err != nil {
		t.Fatal(err)
	}
	names := legend(t, `(?m)^% terminal (\d+) (".*")$`, model)
	scale, _ := strconv.ParseFloat(regexp.MustCompile(`% scale (\d+)`).FindStringSubmatch(model)[1], 64)
	var got []solution
	for _, m := range regexp.MustCompile(`cost = (\d+);\nx = .*\[(.*)\]`).FindAllStringSubmatch(out, -1) {
		cost, _ := strconv.ParseFloat(m[1], 64)
		s := solution{Cost: cost / scale}
		for value := range strings.SplitSeq(m[2], ", ") {
			s.Word = append(s.Word, names[value])
		}
		got = append(got, s)
	}
	c.expect(t, got)
}

package proof

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/mip"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/presolve"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/brute"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/outside"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/planning"
	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/vipr"
)

// A sample is a random problem with its certificate and its LP file.
type sample struct {
	brute.Roster
	*Certificate
	text, lp string
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func draw(t *rapid.T) sample {
	r := []func(*rapid.T) brute.Roster{brute.DrawAny, brute.DrawLinked}[brute.Uniform(t, 0, 1)](t)
	p := must(flow.Lower(context.Background(), must(presolve.New(context.Background(), r.Problem, planning.Draw(t))).Plan(r.Total)))
	p.Decimals = brute.Uniform(t, 0, 2)
	var roster []problem.Word
	if brute.Uniform(t, 0, 3) > 0 {
		roster = r.Example
	}
	c := must(New(context.Background(), p, roster, 20*time.Millisecond))
	var text, lp strings.Builder
	if err := errors.Join(c.Write(context.Background(), &text), mip.Write(&lp, p, mip.LP, nil)); err != nil {
		t.Fatal(err)
	}
	return sample{r, c, text.String(), lp.String()}
}

func (s sample) fraction(w grammar.Weight) *big.Rat {
	return big.NewRat(int64(w), decimal.Scale(s.program.Decimals))
}

func TestCertificatesHoldAndClaimNoMoreThanIsTrue(t *testing.T) {
	seen := map[string]bool{}
	brute.Check(t, 200, func(t *rapid.T) {
		s := draw(t)
		said, err := vipr.Check(s.text)
		if err != nil {
			t.Fatalf("%v:\n%s", err, s.text)
		}
		least, most := s.fraction(s.Certificate.Least).RatString(), s.fraction(s.Certificate.Most).RatString()
		switch {
		case s.Certificate.Least == grammar.Infinity:
			least, most = "infeas", "infeas"
		case s.Certificate.Most == grammar.Infinity:
			most = "inf"
		}
		for key, cost := range s.Solutions {
			if cost < s.Certificate.Least {
				t.Fatalf("%s costs %d, which is below the bound of %d", key, cost, s.Certificate.Least)
			}
		}
		if said.Least != least || said.Most != most || (s.Note() == "") != (least == most && s.program.Groups != nil) {
			t.Fatalf("it says %s to %s for %s to %s, with the note %q", said.Least, said.Most, least, most, s.Note())
		}
		seen[fmt.Sprint(least == most, least == "infeas")] = true
	})
	if len(seen) < 3 {
		t.Errorf("of optima, ranges and contradictions there were only %v", seen)
	}
}

func TestTheModelIsThatOfTheLPFile(t *testing.T) {
	brute.Check(t, 50, func(t *rapid.T) {
		s := draw(t)
		said := must(vipr.Check(s.text))
		lp := strings.Fields(regexp.MustCompile(`(?m)^\\.*`).ReplaceAllString(s.lp, ""))
		section := func(from, to string) []string { return lp[slices.Index(lp, from)+1 : slices.Index(lp, to)] }
		var got, want []string
		for _, q := range said.Constraints {
			got = append(got, fmt.Sprint(q.Left, q.Sense, q.Value))
		}
		for bound := range slices.Chunk(section("Bounds", "General"), 3) {
			variable := lpSum(said.Names, bound[:1])
			want = append(want, fmt.Sprint(variable, +1, new(big.Rat)), fmt.Sprint(variable, -1, rational(bound[2])))
		}
		for _, line := range regexp.MustCompile(`c\d+:`).Split(strings.Join(section("To", "Bounds"), " "), -1)[1:] {
			words := strings.Fields(line)
			end := len(words) - 2
			sense := slices.Index([]string{"<=", "=", ">="}, words[end]) - 1
			want = append(want, fmt.Sprint(lpSum(said.Names, words[:end]), sense, rational(words[end+1])))
		}
		for _, k := range said.Integers {
			got = append(got, said.Names[k])
		}
		want = append(want, section("General", "End")...)
		if !slices.Equal(got, want) || !said.Objective.Equal(lpSum(said.Names, section("cost:", "Subject"))) {
			t.Fatalf("the models differ:\n%s\n%s", s.text, s.lp)
		}
	})
}

func rational(word string) *big.Rat {
	x, ok := new(big.Rat).SetString(word)
	if !ok {
		panic(word + " is no number")
	}
	return x
}

// lpSum reads the terms of an LP file.
func lpSum(names, words []string) vipr.Vector {
	sum, factor := vipr.Vector{}, big.NewRat(1, 1)
	for _, word := range words {
		switch number, isNumber := new(big.Rat).SetString(word); {
		case word == "-":
			factor.Neg(factor)
		case isNumber:
			factor.Mul(factor, number)
		case word != "+":
			sum.Add(factor, vipr.Vector{slices.Index(names, word): big.NewRat(1, 1)})
			factor.SetInt64(1)
		}
	}
	return sum
}

// changed returns a certificate with one of the multipliers of its sum changed, or "" if it has none.
func changed(t *rapid.T, text string) string {
	head, rest, _ := strings.Cut(text, "{ lin ")
	lines := strings.Split(rest, "\n")
	count := must(strconv.Atoi(lines[0]))
	if count == 0 {
		return ""
	}
	k := brute.Uniform(t, 1, count)
	index, multiplier, _ := strings.Cut(lines[k], " ")
	lines[k] = index + " " + new(big.Rat).Add(rational(multiplier), big.NewRat(1, 1e9)).RatString()
	return head + "{ lin " + strings.Join(lines, "\n")
}

func TestAChangedMultiplierIsCaught(t *testing.T) {
	brute.Check(t, 50, func(t *rapid.T) {
		if text := changed(t, draw(t).text); text != "" {
			if _, err := vipr.Check(text); err == nil || !regexp.MustCompile(`^sum\d+ does not follow`).MatchString(err.Error()) {
				t.Fatalf("got %v for\n%s", err, text)
			}
		}
	})
}

// independentChecker returns viprchk where that is installed, and else the tests' own. Debian has no package of it.
func independentChecker(t *testing.T) (name string, confirms func(text string) bool) {
	if _, err := exec.LookPath("viprchk"); err != nil {
		return "package vipr", func(text string) bool {
			_, err := vipr.Check(text)
			return err == nil
		}
	}
	file := filepath.Join(t.TempDir(), "proof.vipr")
	return "viprchk", func(text string) bool {
		must(0, os.WriteFile(file, []byte(text), 0o666))
		out, _ := outside.Run("", "viprchk", file)
		return strings.Contains(out, "Successfully verified")
	}
}

func TestAnIndependentCheckerAgrees(t *testing.T) {
	checker, confirms := independentChecker(t)
	brute.Check(t, 50, func(t *rapid.T) {
		s := draw(t)
		if !confirms(s.text) {
			t.Fatalf("%s refuses this:\n%s", checker, s.text)
		}
		if s.Certificate.Least < grammar.Infinity && confirms(changed(t, s.text)) {
			t.Fatalf("%s takes this with a changed multiplier:\n%s", checker, s.text)
		}
	})
}

func TestTheFirstBoundIsThatOfTheLinearRelaxation(t *testing.T) {
	outside.Need(t, "glpsol")
	file := filepath.Join(t.TempDir(), "model.lp")
	brute.Check(t, 60, func(t *rapid.T) {
		s := draw(t)
		must(0, os.WriteFile(file, []byte(s.lp), 0o666))
		out := must(outside.Run("", "glpsol", "--lp", file, "--nomip", "--nopresol", "-w", "/dev/stdout"))
		want := grammar.Infinity
		if optimum := regexp.MustCompile(`s bas \d+ \d+ f f (\S+)`).FindStringSubmatch(out); optimum != nil {
			steps := must(strconv.ParseFloat(optimum[1], 64)) * float64(decimal.Scale(s.program.Decimals)) / float64(s.step)
			want = grammar.Weight(int64(math.Ceil(steps-1e-6)) * s.step)
		}
		if got := min(s.root.steps, endless/s.step); got != int64(want)/s.step {
			t.Fatalf("the bound is %d, and GLPK's %d:\n%s\n%s", got*s.step, want, s.lp, out)
		}
	})
}

// Two rings of three positions each want a row everywhere, and a row takes two positions of one ring.
// Halves of six rows would do, but it takes four whole ones.
func TestCasesCloseAGapThatDualsLeave(t *testing.T) {
	const rings = "S -> 'r'+ | P 'r' 'r' 'r' [1] | 'r' 'r' 'r' P [1]\nP -> 'a' 'a' 'r' | 'a' 'r' 'a' | 'r' 'a' 'a'"
	for rows, want := range map[int]string{3: "infeas infeas", 4: "4 4", 5: "4 4"} {
		demand := &input.File{Data: []byte("a\n1\n1\n1\n1\n1\n1\n")}
		r := must(read.Problem(t.Context(), read.Spec{Grammar: input.File{Data: []byte(rings)}, Demand: demand, Rows: rows}))
		p := must(flow.Lower(t.Context(), must(presolve.New(t.Context(), r, presolve.Options{})).Plan(r.Total)))
		var roster []problem.Word
		for _, row := range []string{"aarrrr", "raarrr", "rrraar", "rrrraa", "rrrrrr"}[:rows] {
			var word problem.Word
			for _, letter := range row {
				word = append(word, grammar.Letter(slices.Index(r.Alphabet, string(letter))))
			}
			roster = append(roster, word)
		}
		if rows == 3 {
			roster = nil
		}
		var text strings.Builder
		must(0, must(New(t.Context(), p, roster, 0)).Write(t.Context(), &text))
		if said, err := vipr.Check(text.String()); err != nil || said.Least+" "+said.Most != want || !strings.Contains(text.String(), "uns") {
			t.Errorf("with %d rows, want %s by cases; got %v for\n%s", rows, want, err, &text)
		}
	}
}

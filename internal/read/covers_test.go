package read_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read"
)

const (
	team        = "name,grade,skills,rows,weekend\nP1,Senior,,,\nP2,junior,night|lead,,\nRelief,senior,night,2,1..2\nGone,trainee,,0,\n"
	coverHeader = "at,who,terminal,least,most,under,over,each\n"
	shifts      = rules + "Shift -> 'E' | 'N' [3]\n"
)

// coversOf returns the sums that come from lines of covers.
func coversOf(p *problem.Problem) []problem.Sum {
	return slices.DeleteFunc(slices.Clone(p.Sums), func(s problem.Sum) bool { return s.InTable })
}

func positionsOf(s problem.Sum) (positions []int) {
	for _, b := range s.Blocks {
		for i := b.First; i < b.End; i++ {
			positions = append(positions, i)
		}
	}
	return positions
}

// coverLines describes each cover: positions, rows, letters, range, prices, and the rows that multiply it.
func coverLines(p *problem.Problem) string {
	rows := func(terms []problem.Term) string {
		if terms == nil || problem.RowsOf(terms) == nil {
			return "-"
		}
		return fmt.Sprint(problem.RowsOf(terms))
	}
	squared := map[bool]string{true: "²"}
	var lines []string
	for _, c := range coversOf(p) {
		lines = append(lines, fmt.Sprintf("%v %s %v %d..%d %s%s %s%s %s", positionsOf(c), rows(c.Terms), c.Letters(), c.Least, c.Most%problem.NoLimit,
			price(p, c.Under.Rate), squared[c.Under.Squared], price(p, c.Over.Rate), squared[c.Over.Squared], rows(c.Each)))
	}
	return strings.Join(lines, "; ")
}

func cover(line, want string) reading {
	return reading{files{"grammar": shifts, "demand": days, "staff": team, "cover": coverHeader + line + "\n"}, want}
}

var coverTables = []reading{
	cover(",senior,N,1", "<[0 1 2 3] [0 2 3] [1] 1..0 - - ->"),
	cover("Tue,P2|night|1,E|N,1.5,3.5,0.25 squared,2", "<[2 3] [0 1 2 3] [0 1] 2..3 0.25² 2 ->"),
	cover("1,Relief,Shift,1,,,5 Squared,Relief 2|lead", "<[0] [2 3] [0 1] 1..1 - 5² [1 3]>"),
	cover("1,trainee,E,,1,,,trainee", "<[0] [] [0] 0..1 - - []>"),
	cover("weekend,Relief,E,1", "<[0 1] [2 3]"),
	cover("weekend,,E,1", "cover.csv:2:1: 'weekend' is not the same positions for all"),
	cover(",senoir,N,1", "cover.csv:2:2: 'senoir' matches no name or group; did you mean 'Senior'?"),
	cover(",,N,3,2", "cover.csv:2:5: least is 3, which is above most, 2"),
	cover(",,,1", "cover.csv:2:3: a cover needs a terminal"),
	cover(",,Runs,1", "cover.csv:2:3: Runs has words of length"),
	cover(",,Shfit,1", "did you mean 'Shift'?"),
	cover(",,N,1 squared", "'1 squared' is not a number"),
	cover(",,N,,,3", "warning: cover.csv:2:5: this line asks for nothing"),
	cover(",,N,1000000000,,10 squared", "a square could overflow"),
	cover(",senior,N,1", "the column 'skills' is skipped"),
	{files{"demand": days, "staff": "name,grade,ward\nP1,A,A\n", "cover": "who,terminal,least\nA,E,1\n"}, "stands in two columns of the staff, 'grade' and 'ward'"},
	{files{"demand": days, "staff": "name,grade\nA,x\nB,a\nA|B,\n", "cover": "who,terminal,least\na,E,1\nA|B,E,1\n"}, "[0] [0] 1..0 - - -; [0 1 2 3] [2] [0]"},
	{files{"demand": days, "staff": "name,skills\nP1,night\nP2,\"lead, night\"\n", "cover": "who,terminal,least\nnight,E,1\n"}, "warning: staff.csv:3:4: this is one group"},
	{files{"demand": days, "cover": "day,terminal,least\nMon,E,1\n"}, "cover.csv:1:1: the column 'day' matches no heading; head it at"},
	{files{"demand": days, "cover": "grade,terminal,least\nsenior,E,1\n"}, "head it who"},
	{files{"demand": days, "cover": "terminal,least,why\nE,1,law\n"}, "'why' is skipped"},
	{files{"demand": days, "cover": "terminal,min\nE,1\n"}, "the column 'min' matches no heading"},
}

func TestCoversAndGroups(t *testing.T) {
	checkReadings(t, coverLines, coverTables)
	if got := outcome(coverTables[0].files, coverLines); strings.Contains(got, "'grade'") {
		t.Errorf("a column in use is called skipped: %s", got)
	}
}

func FuzzCover(f *testing.F) {
	fuzz(f, "cover", files{"staff": team, "demand": march}, coverLines, append(coverTables, cover("1/3/27..2 Mar,,E,1", "")))
}

func TestAWishTakesGroupsAndSymbols(t *testing.T) {
	p := load(t, files{"grammar": shifts, "demand": days, "staff": team, "wishes": "name,at,terminal,wish\nsenior|Relief 1,weekend,Shift,no\n"}.spec())
	var got []string
	for _, row := range p.Staff {
		for _, w := range row.Wishes {
			got = append(got, fmt.Sprint(row.Name, w.Positions, w.Letters))
		}
	}
	if want := "P1[2 3] [0 1], Relief 1[0 1] [0 1], Relief 2[0 1] [0 1]"; strings.Join(got, ", ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}

func TestUnderAndOverMayBeSquared(t *testing.T) {
	p := load(t, files{"demand": "E,N\n2,1\n", "under": "1.5 squared", "over": "N,E\n2 squared,3\n"}.spec())
	e, n := tableNeed(p, 0, 0), tableNeed(p, 0, 1)
	if e.Under != (problem.Price{Rate: 15, Squared: true}) || e.Over != (problem.Price{Rate: 30}) || n.Over != (problem.Price{Rate: 20, Squared: true}) {
		t.Errorf("got %v and %v", e, n)
	}
}

func TestWeightsMayDifferByContract(t *testing.T) {
	p := load(t, files{"grammar": "S -> 'a' [fee]\n%length 1", "staff": "name,fee\nP1,2\nP2,5\nP3,2\n"}.spec())
	for row, want := range []string{"2", "5", "2"} {
		if j, err := p.Judge(row, problem.Word{0}); err != nil || price(p, j.Cost) != want {
			t.Errorf("row %d: got %v, %v", row, j, err)
		}
	}
}

func TestErrorsHaveTypes(t *testing.T) {
	_, err := read.Problem(t.Context(), cover(",,N,1,,1e-16", "").files.spec())
	if at, ok := errors.AsType[*text.Error](err); !ok || at.File != "cover.csv" || at.Line != 2 || at.Column != 8 || !limit.IsExceeded(err) {
		t.Errorf("got %#v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	spec := coverTables[0].files.spec()
	spec.Note = func(string) { cancel() }
	spec.Demand.Data = []byte("E\n" + strings.Repeat("1\n", 200_000))
	if _, err := read.Problem(ctx, spec); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

package read_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read"
)

// contracts describes each row's name, start symbol, bound and range of shifts.
func contracts(p *problem.Problem) string {
	var rows []string
	for _, row := range p.Staff {
		shifts := row.Counts[0].Written()
		rows = append(rows, fmt.Sprintf("%s %s %s %s", row.Name, row.Rules[0].Grammar.Start, price(p, row.Bound), shifts))
	}
	return strings.Join(rows, ", ")
}

func staff(table string) files { return files{"staff": table, "demand": days} }

var staffs = []reading{
	{staff("name,shifts,start,bound,rows\nAnn,2..3,Runs,7,\nTemp,,,,2\nGone,1,,,0\n"), "<Ann Runs 7 2..3, Temp 1 Any - 0.., Temp 2 Any - 0..>"},
	{staff("Ward 3\n\nShifts;NAME ;Start;Bound\n2,0;007;runs;7,5\n;;;\n;'=Bo;;\n"), "<007 Runs 7 2, =Bo Any - 0..>"},
	{staff("name\nAnn\n\nBo\nCy\n"), "<Ann Any - 0.., Bo Any - 0.., Cy Any - 0..>"},
	{staff("name\nZo\xeb\n"), "was read as Windows-1252; if 'Zoë' is wrong"},
	{staff("name,grade\nAnn,senior\n"), "note: staff.csv: the column 'grade' is skipped"},
	{staff("name,strat\nAnn,Runs\n"), "did you mean 'start'?"},
	{staff("name,shift\nAnn,2..3\n"), "staff.csv:1:6: the column 'shift' matches no heading or set; did you mean 'shifts'?"},
	{staff("name,shift\nAnn,weekend\n"), "staff.csv:1:6: the column 'shift' matches no heading or set"},
	{staff("name,shifts,Shifts\nAnn,2,2\n"), "staff.csv:1:13: a second column"},
	{staff("who,shifts\nAnn,2\n"), "needs a column headed name"},
	{staff("name,shifts\nAnn,2,3\n"), "staff.csv:2:7: this line has more cells than the header"},
	{staff("name\nAnn\nBo\nAnn\n"), "staff.csv:4:1: the name 'Ann' is given twice"},
	{staff("name,rows\nTemp,2\nTemp 2,\n"), "staff.csv:3:1: the name 'Temp 2' is given twice"},
	{staff("name,shifts\n,2\n"), "staff.csv:2:1: this line has no name"},
	{staff("name,rows\nAnn,1.5\n"), "staff.csv:2:5: '1.5' is no number of rows"},
	{staff("name,rows\nAnn,10001\n"), "staff.csv:2:1: too large: more than 10,000 rows"},
	{staff("name,rows\nAnn,0\n"), "the table gives no rows"},
	{staff("name,bound\nAnn,-1\n"), "staff.csv:2:5: '-1' is negative"},
	{staff("name,start\nAnn,Rusn\n"), "staff.csv:2:5: 'Rusn' matches no symbol; did you mean 'Runs'?"},
	{staff("name,run,shifts\nAnn,2,4..3\n"), "staff.csv:2:7: the set 'shifts': the range 4..3 is empty; did you mean 3..4?"},
	{staff("name,shifts\nAnn,weekand\n"), "staff.csv:2:5: the set 'shifts': the set 'weekand' is not defined; did you mean 'weekend'?"},
	{staff("name,shifts\nAnn,1 3\n"), "staff.csv:2:5: a count lies in one range, such as 2..4, 2.. or 0, not in shifts = 1 3 (g.wcfg:8)"},
	{staff("name;shifts\nAnn;19,5\n"), "a set holds whole numbers"},
	{staff("name,shifts\nAnn,2\nTotal,2\n"), "staff.csv:3:1: is this line a row, or a sum or a note?"},
	{staff("name,shifts\nAnn,2\n\nAs of May,\n"), "staff.csv:4:1: is this line a row"},
	{files{"staff": "name,k\nAnn,1\nBo,\n", "grammar": "S -> 'a'\n%length 1\n%count 'a' in k"}, "staff.csv:3:4: this cell is empty, and the set 'k' is not defined"},
	{files{"staff": "name\nAnn\n", "grammar": "S -> 'a'\n%length 1\n%count 'a' in k"}, "g.wcfg:3:15: the set 'k' is not defined"},
}

func TestStaff(t *testing.T) { checkReadings(t, contracts, staffs) }

func FuzzStaff(f *testing.F) { fuzz(f, "staff", files{"demand": days}, contracts, staffs) }

func TestRulesThatMeanTheSameAreOneGrammar(t *testing.T) {
	spec := staff("name,run,shifts\nAnn,1..2,1\nBo,1 2,2\nCy,3,1\nDi,1 2,1..1\n").spec()
	spec.Soft = read.Hamming
	p := load(t, spec)
	ann, bo, cy := p.Staff[0].Rules, p.Staff[1].Rules, p.Staff[2].Rules
	if ann[0] != cy[0] || ann[1] != bo[1] || ann[1] == cy[1] || p.Grammar != ann[0].Grammar {
		t.Errorf("the rules are %v, %v and %v", ann, bo, cy)
	}
	if got := fmt.Sprint(p.Classes()); got != "[[0 3] [1] [2]]" {
		t.Errorf("the classes are %s", got)
	}
}

// wishes describes each wish of each row.
func wishes(p *problem.Problem) string {
	var all []string
	for row := range p.Staff {
		for _, w := range p.Staff[row].Wishes {
			all = append(all, fmt.Sprint(p.Who(row), " ", w.Positions, w.Letters, w.Yes, " ", price(p, w.Weight)))
		}
	}
	return strings.Join(all, ", ")
}

const people = "name,rows,weekend\nAnn,,1..2\nTemp,2,\n"

func wish(line string) files {
	return files{"staff": people, "demand": days, "wishes": "name,at,terminal,wish,weight\n" + line + "\n"}
}

// labelled has one wish, on a table with some labels.
func labelled(at string, labels ...string) files {
	return files{"demand": "slot,E\n" + strings.Join(labels, ",0\n") + ",0\n", "wishes": "name,at,terminal,wish\n1," + at + ",E,no\n"}
}

// Saturday closes early, and Sunday opens late.
var shortDays = []string{"Fri 15h", "Fri 16h", "Fri 17h", "Fri 18h", "Sat 15h", "Sat 16h", "Sat 17h", "Sun 17h", "Sun 18h"}

var wishLists = []reading{
	{wish("Ann,2..3,N|E,no,1.5"), "<Ann [1 2] [0 1] false 1.5>"},
	{wish("ann ,,Off,YES,"), "<Ann [0 1 2 3] [2] true ->"},
	{wish("Temp,1 every 2,E,yes,0"), "<Temp 1 [0 2] [0] true 0, Temp 2 [0 2] [0] true 0>"},
	{wish("Temp 2,Tue pm,E,yes,\n1,4.0,E,no,"), "<Ann [3] [0] false -, Temp 2 [3] [0] true ->"},
	{wish("Ann,mon,E,yes,\nAnn,pm,E,yes,"), "<Ann [0 1] [0] true -, Ann [1 3] [0] true ->"},
	{wish("Ann,weekend,E,no,\nTemp 1,weekend,E,no,"), "<Ann [0 1] [0] false -, Temp 1 [2 3] [0] false ->"},
	{wish("Ann,open,E,no,\nAnn,none,E,no,"), "<Ann [0 1 2] [0] false ->"},
	{wish("Ann,Mon pm..Tue am,E,no,\nAnn,mon .. tue,E,no,\nAnn,Mon..Mon,E,no,"), "<Ann [1 2] [0] false -, Ann [0 1 2 3] [0] false -, Ann [0 1] [0] false ->"},
	{wish("Ann,am..pm,E,no,\nAnn,Tue am..pm,E,no,"), "<Ann [0 1 2 3] [0] false -, Ann [2 3] [0] false ->"},
	{wish("Ann,Tue..Mon,E,no,"), "wishes.csv:2:5: no 'Mon' comes after 'Tue am' (position 3)"},
	{wish("Ann,pm..am,E,no,"), "<Ann [0 1 2 3] [0] false ->"},
	{wish("Ann,pm..Tue am,E,no,"), "no 'Tue am' comes after 'Tue pm' (position 4)"},
	{labelled("16h..18h", shortDays...), "<row 1 [1 2 3 5 6 7 8] [0]"},
	{labelled("18h..15h", shortDays...), "<row 1 [0 3 4 8] [0]"},
	{labelled("Sat..Sun", shortDays...), "<row 1 [4 5 6 7 8] [0]"},
	{labelled("sat", shortDays...), "<row 1 [4 5 6] [0]"},
	{labelled("Sat 17h..Sun", shortDays...), "<row 1 [6 7 8] [0]"},
	{labelled("b..c", "a", "b", "c", "a", "b", "a", "b", "c"), "<row 1 [1 2 4 6 7] [0]"},
	{labelled("early..late", "early", "break", "late", "break"), "<row 1 [0 1 2] [0]"},
	{labelled("Mon", "Mon", "Mon late"), "<row 1 [0] [0]"},
	{labelled("2..3", "2", "3", "4"), "'2..3' counts positions from 1, though these numbers are labels too; position 2 is labelled '3'"},
	{labelled("0..2", "a", "b"), "positions count from 1, so the 0 in '0..2' is left out"},
	{wish("Ann,Mon..Tuw,E,no,"), "'Tuw' matches no label; did you mean 'Tue'?"},
	{wish("Ann,Mon..,E,no,"), "a range of labels needs both its ends"},
	{files{"demand": "slot,E\n8,0\n9,0\n", "wishes": "name,at,terminal,wish\n1,8..9,E,no\n"}, "'8..9' is no position"},
	{wish("Ann,3..9,E,no,"), "warning: wishes.csv:2:5: the problem has only 4 positions"},
	{wish("Ann,Mon|Tue,E,no,"), "wishes.csv:2:5: 'Mon|Tue' names several positions; write a range, as in Sat..Sun, or give each a line"},
	{wish(`Ann,"Mon, Tue",E,no,`), "names several positions"},
	{wish("Ann,Mon-Tue,E,no,"), "names several positions"},
	{files{"grammar": "S -> 'E'+", "n": "7", "wishes": "name,at,terminal,wish\n1,weekend,E,no\n"}, "%set weekend 6..7 every 7"},
	{files{"n": "1", "staff": "name,role\nAnn,senior\n", "wishes": "name,terminal,wish\nAnn,E,no\n"}, "'role' is skipped, as it matches no heading or set\n"},
	{wish("Anne,1,E,no,"), "wishes.csv:2:1: 'Anne' matches no name; did you mean 'Ann'?"},
	{wish(",1,E,no,"), "wishes.csv:2:1: this wish has no name"},
	{wish("Ann,5,E,no,"), "wishes.csv:2:5: '5' is no position; positions count from 1 to 4"},
	{wish("Ann,3..2,E,no,"), "wishes.csv:2:5: the range 3..2 is empty; did you mean 2..3?"},
	{wish("Ann,Tuw,E,no,"), "wishes.csv:2:5: 'Tuw' matches no label and is no set of positions; did you mean 'Tue'?"},
	{wish("Ann,weekends,E,no,"), "the set 'weekends' is not defined; did you mean 'weekend'?"},
	{wish("Ann,1,E|of,no,"), "wishes.csv:2:7: 'of' matches no terminal; did you mean 'off'?"},
	{wish("Ann,1,,no,"), "wishes.csv:2:7: a wish needs a terminal"},
	{wish("Ann,1,E,maybe,"), "wishes.csv:2:9: a wish is yes or no"},
	{wish("Ann,1,E,no,-2"), "wishes.csv:2:12: '-2' is negative"},
	{wish("Ann,1,E,no,1,5"), "more cells than the header"},
	{files{"demand": days, "wishes": "name,at,terminal,wish,wieght\n1,1,E,no,2\n"}, "did you mean 'weight'?"},
	{files{"demand": days, "wishes": "name,day,terminal,wish\n1,Mon,E,no\n"}, "needs a column headed at"},
	{files{"demand": days, "wishes": "Wish;At;Name;Terminal;Why\nno;1, 3;1;E;exam\n"}, "<row 1 [0 2] [0] false ->"},
	{files{"demand": days, "wishes": "name,at,terminal,wish\n2,1,E,no\n"}, "'2' is no row; rows count from 1 to 1"},
	{files{"demand": days, "staff": "name\n2\n7\n", "wishes": "name,at,terminal,wish\n1,1,E,no\n"}, "'1' matches no name"},
	{files{"demand": days, "staff": "name,leave\nAnn,2\n", "wishes": "name,at,terminal,wish\nAnn,leave,E,no\n"}, "<Ann [1] [0] false ->"},
	{files{"demand": "slot,E\n2,0\n3,0\n", "wishes": "name,at,terminal,wish\n1,3,E,no\n"}, "<row 1 [1] [0] false ->"},
	{files{"demand": "slot,E\n2,0\n3,0\n", "wishes": "name,at,terminal,wish\n1,2,E,no\n"}, "'2' is read as a set of positions, not as the label of position 1"},
}

func TestWishes(t *testing.T) { checkReadings(t, wishes, wishLists) }

func FuzzWishes(f *testing.F) {
	fuzz(f, "wishes", files{"staff": people, "demand": days}, wishes, wishLists)
}

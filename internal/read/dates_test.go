package read_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// march runs from Monday to Thursday.
const (
	march = "date,E\n2027-03-01,0\n2027-03-02,0\n2027-03-03,0\n2027-03-04,0\n"
	week  = "day,E\nMon,1\nTue,2\nWed,3\nThu,4\nFri,5\nSat,6\nSun,7\n"
)

func dated(labels ...string) string { return "date,E\n" + strings.Join(labels, ",0\n") + ",0\n" }

func firstPositions(p *problem.Problem) string {
	covers := coversOf(p)
	if len(covers) == 0 {
		return "none"
	}
	return fmt.Sprint(positionsOf(covers[0]))
}

func TestDatesMatchHoweverTheyAreSpelt(t *testing.T) {
	at := func(demand, cells, want string) reading {
		return reading{files{"demand": demand, "cover": "at;terminal;most\n" + strings.ReplaceAll(cells, "\n", ";E;1\n") + ";E;1\n"}, want}
	}
	newYear, hours := dated("30 Dec", "31 Dec", "1 Jan", "2 Jan"), dated("2027-03-01 08:00", "2027-03-01 09:00", "2027-03-02 08:00", "2027-03-02 09:00")
	twoMonths := dated("2027-02-03", "2027-03-02")
	readings := []reading{
		at(march, "Tue..Wed", "<[1 2]>"), at(march, "Thursday..Mon", "<[0 3]>"), at(march, "Sat", "note: cover.csv:2: 'Sat' is skipped"),
		at(march, "2027-02-20..2027-03-02", "<[0 1]>"), at(march, "3 March - 12 March", "<[2 3]>"), at(march, "3.3...12.3.", "<[2 3]>"),
		at(march, "2027-03-03..", "<[2 3]>"), at(march, "20 Dec..2 Mar 2027", "<[0 1]>"), at(march, "03/03/2027..12/03/2027", "<[2 3]>"),
		at(march, "2027-04-05..2027-04-09", "is skipped, as it is not among the days from 2027-03-01 to 2027-03-04\n<none>"),
		at(march, "2026-03-02", "<none>"),
		at(march, "2027-03-09..2027-03-02", "ends before it starts"), at(march, "Wed 2 March 2027", "the wrong weekday"),
		at(march, "2027-02-30", "cover.csv:2:1: "), at(march, "2027-03-02 09:00", "cover.csv:2:1: "),
		at(march, "02/03/2027", "day and month could be swapped in '02/03/2027', which is read as 2 March and not 3 February"),
		at(march, "03/02/2027", "which is read as 2 March"), at(march, "03/02/2027\n25/03/2027", "<none>"),
		at(dated("03/03/2027", "04/03/2027"), "03/04/2027", "<none>"), at(dated("03/03/2027", "03/04/2027"), "04/03/2027", "<none>"),
		at(dated("03/03/2027", "04/03/2027"), "03/04/2027", "which is read as 3 April and not 4 March"),
		at(twoMonths, "02/03/2027", "is it 2 March, or 3 February?"), at(twoMonths, "Tue 02/03/2027", "<[1]>"),
		at(dated("3/1/2027", "3/2/2027"), "2027-03-02", "<[1]>"), at(dated("3/1/2027"), "2027-03-01", "could be swapped in the labels of demand.csv"),
		at(newYear, "2026-12-31..2027-01-01", "<[1 2]>"), at(newYear, "1.1...9.1.", "<[2 3]>"), at(newYear, "Tue", "matches no label"),
		at(hours, "2.3.2027", "<[2 3]>"), at(hours, "Tuesday 9am", "<[3]>"), at(hours, "8:00", "<[0 2]>"), at(hours, "1 Mar 9:00..9 Mar", "<[1 2 3]>"),
		at(days, "Tuesday", "<[2 3]>"), at(days, "Tuesday pm", "<[3]>"),
	}
	for _, spelling := range []string{"02.03.2027", "2 Mar 2027", "March 2nd", "20270302", "2027/3/2", "2027-03-02 00:00:00", "Tue", "Tuesday, 2 March"} {
		readings = append(readings, at(march, spelling, "<[1]>"))
	}
	checkReadings(t, firstPositions, readings)
}

// horizon describes each position by its label, and the demand and the cost of the first terminal.
func horizon(p *problem.Problem) string {
	var all []string
	for i := range p.Length() {
		all = append(all, fmt.Sprintf("%s=%d", p.Place(i), tableNeed(p, i, 0).Least))
		if p.Costs != nil {
			all[i] += "/" + price(p, p.Costs[i][0])
		}
	}
	return strings.Join(all, " ")
}

const long = "day,shift,n\n"

var horizons = []reading{
	{files{"demand": week, "n": "9", "under": "1"}, "repeated to fill 9 positions\n<Mon=1 Tue=2 Wed=3 Thu=4 Fri=5 Sat=6 Sun=7 Mon=1 Tue=2>"},
	{files{"demand": ",S,M,T,W,T,F,S\nE,7,1,2,3,4,5,6\n", "n": "8"}, "S=6 S=7>"},
	{files{"demand": week, "costs": "E\n" + strings.Repeat("1\n", 8)}, "Sun=7/1 Mon=1/1>"},
	{files{"demand": week, "costs": dated("2027-03-07", "2027-03-08")}, "by their weekdays\n<2027-03-07=7/0 2027-03-08=1/0>"},
	{files{"demand": week, "grammar": rules + "%length 14"}, "Sun=7>"},
	{files{"demand": week + "Total,28\n", "n": "9"}, "Sun=7 Mon=1 Tue=2>"},
	{files{"demand": week, "n": "5"}, "the lengths disagree"},
	{files{"demand": march, "n": "8"}, "the lengths disagree"},

	{files{"demand": long + "2027-03-03,E,3\n2027-03-01,E,1\n"}, "has no line for '2027-03-02'; what it leaves out is empty\n<2027-03-01=1 2027-03-02=0 2027-03-03=3>"},
	{files{"demand": long + "Fri,E,5\nMon,E,1\n", "n": "2"}, "<Fri=5 Mon=1>"},
	{files{"demand": long + "Mon,E,1\nWed,E,3\n"}, "<Mon=1 Tue=0 Wed=3>"},
	{files{"demand": long + "Tue,E,2\nSat,E,6\n", "n": "9"}, "<Mon=0 Tue=2 Wed=0 Thu=0 Fri=0 Sat=6 Sun=0 Mon=0 Tue=2>"},
	{files{"demand": long + "2,E,2\n", "n": "3"}, "<1=0 2=2 3=0>"},
	{files{"demand": long + "8:00,E,1\n8:30,E,1\n9:30,E,1\n"}, "8:30=1 09:00=0 9:30=1>"},
	{files{"demand": march, "costs": long + "2.3.2027,E,5\n9.3.2027,E,1\n"}, "such as '9.3.2027'\n<2027-03-01=0/0 2027-03-02=0/5 2027-03-03=0/0 2027-03-04=0/0>"},
	{files{"demand": march, "costs": long + "Thu,E,5\nSun,E,9\n"}, "2027-03-03=0/0 2027-03-04=0/5>"},
	{files{"demand": long + "1,E,1\n2,E,2\n", "costs": long + "2,E,5\n"}, "<1=1/0 2=2/5>"},
	{files{"demand": long + "2027-03-01,E,1\n2027-03-03,E,3\n", "words": "name,d1,d2,d3\nAnn,E,E,E\n"}, "<2027-03-01=1 2027-03-02=0 2027-03-03=3>"},
	{files{"demand": days, "costs": "day,half,shift,n\nTue,am,E,5\nTue,pm,E,6\n"}, "Mon pm=0/0 Tue am=2/5 Tue pm=0/6>"},
	{files{"demand": "day,E\n1,1\n2,1\n", "costs": long + "1,E,5\n7,E,5\n"}, "costs.csv: '7' is no position of demand.csv"},
	{files{"demand": "from,to,E\n08:00,10:00,1\n10:00,16:00,2\n"}, "warning: demand.csv: '10:00 16:00' is longer than '08:00 10:00'"},
}

func TestTablesArePlacedByTheirLabels(t *testing.T) {
	checkReadings(t, horizon, horizons)
	checkReadings(t, domains, []reading{{files{"words": "name,Mon,Tue,Wed,Thu,Fri,Sat,Sun\nAnn,E,,,,,,N\n", "n": "8"}, "<E ? ? ? ? ? N E>"}})
	for _, labels := range []string{"1.3.2027,2.3.2027,3.3.2027,4.3.2027", "Mon,Tue,Wed,Thu", "Mar 1,Mar 2,Mar 3,Mar 4"} {
		if got := outcome(files{"demand": march, "most": dated(strings.Split(labels, ",")...)}, horizon); !strings.HasPrefix(got, "<") {
			t.Errorf("%s: got %s", labels, got)
		}
	}
}

func FuzzDemand(f *testing.F) {
	fuzz(f, "demand", files{"costs": long + "Tue,E,5\n", "under": "1"}, horizon, horizons)
}

package show_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/rivo/uniseg"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/calendar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/show"
)

// draw returns the chart, in 80 columns, and the picture's texts for rows that hold X where busy says. The demand is their cover.
func draw(t *testing.T, labels []string, rows int, busy func(row, i int) bool) (chart string, texts []string) {
	g, s := &grammar.Grammar{}, grammar.N("S")
	g.Add(s, 1, s, grammar.T("X"))
	g.Add(s, 0, s, grammar.T("off"))
	g.Add(s, 0)
	p := problem.Plain(g, grammar.Infinity, slices.Repeat([]andor.Domains{andor.NewDomains(len(labels), 2)}, rows)...)
	p.Calendar = *calendar.New(labels, nil)
	words := make([]problem.Word, rows)
	var demand [][]int64
	for i := range labels {
		demand = append(demand, []int64{0, 0})
		for row := range words {
			words[row] = append(words[row], 1)
			if busy(row, i) {
				words[row][i] = 0
				demand[i][0]++
			}
		}
	}
	p.AddTables(problem.Tables{Demand: demand})
	r, err := p.Weigh(words)
	if err != nil {
		t.Fatal(err)
	}
	solution, _ := show.NewSolution(p, r)
	var text, svg bytes.Buffer
	show.Roster(&text, p, r, solution, show.Screen{Columns: 80})
	show.SVG(&svg, p, r, solution, "title")
	for line := range strings.SplitSeq(text.String(), "\n") {
		if uniseg.StringWidth(line) > 80 {
			t.Errorf("too wide: %q", line)
		}
	}
	return text.String(), svgTexts(t, svg.String())
}

// times labels so many positions from a Wednesday on.
func times(n int, slot time.Duration, layout string) (labels []string) {
	for i := range n {
		labels = append(labels, time.Date(2026, 3, 4, 0, 0, 0, 0, time.UTC).Add(time.Duration(i)*slot).Format(layout))
	}
	return labels
}

func TestDaysAndWeeksComeFromTheLabels(t *testing.T) {
	const day = 24 * time.Hour
	for _, c := range []struct {
		labels       []string
		names, ticks string
	}{
		{times(14, day, "Mon 2"), "Wed 4 Mon 9   Mon 16", "WTFSS MTWTFSS MT"},
		{times(14, day, "Mon"), "      week 2  week 3", "WTFSS MTWTFSS MT"},
		{times(14, day, "2006-01-02"), "4 Mar 9 Mar   16 Mar", "WTFSS MTWTFSS MT"},
		{times(14, day, "02.01.2006"), "4 Mar 9 Mar   16 Mar", "WTFSS MTWTFSS MT"},
		{times(14, day, "1/2/2006"), "4 Mar 9 Mar   16 Mar", "WTFSS MTWTFSS MT"},
		{times(7, day, "2/1/2006"), "4 Mar 9 Mar", "WTFSS MT"},
		{strings.Fields("lun mar mer jeu ven sam dim lun mar"), "week 1  week 2", "lmmjvsd lm"},
		{times(24, 2*time.Hour, "Mon 15:04"), "Wed          Thu", "00:00 12:00  00:00 12:00"},
		{times(24, 2*time.Hour, "2006-01-02T15:04"), "2026-03-04   2026-03-05", "00:00 12:00  00:00 12:00"},
		{times(24, 2*time.Hour, "15:04"), "day 1        day 2", "00:00 12:00  00:00 12:00"},
		{times(24, 2*time.Hour, "Mon 3pm"), "Wed          Thu", "12am  12pm   12am  12pm"},
		{times(24, 2*time.Hour, "15:04 Mon"), "Wed          Thu", "00:00 12:00  00:00 12:00"},
		{times(14, day, "2 January 2006"), "4 Mar 9 Mar   16 Mar", "WTFSS MTWTFSS MT"},
		{times(14, day, "2006-01-02 15:04:05"), "4 Mar 9 Mar   16 Mar", "WTFSS MTWTFSS MT"},
		{strings.Fields("Fr Sa So Mo Di Mi Do Fr Sa"), "    week 2", "FSS MDMDFS"},
		{strings.Fields("pn wt śr cz pt sb nd pn wt"), "week 1  week 2", "pwścpsn pw"},
		{[]string{"Mon a", "Mon b", "Mon c", "Tue a", "Tue b", "Tue c"}, "Mon Tue", "a c a c"},
	} {
		chart, texts := draw(t, c.labels, 1, func(_, _ int) bool { return true })
		if want := fmt.Sprintf("%10s%s\n%10[1]s%[3]s\n", "", c.names, c.ticks); !strings.HasPrefix(chart, want) {
			t.Errorf("%q: got\n%swant\n%s", c.labels, chart, want)
		}
		if last := c.names[strings.LastIndex(c.names, " ")+1:]; !slices.ContainsFunc(texts, func(s string) bool { return strings.HasSuffix(s, last) }) {
			t.Errorf("%q: the picture has no %q in %q", c.labels, last, texts)
		}
	}
}

func TestAWeekLeavesOutOnlyTheQuietHours(t *testing.T) {
	chart, _ := draw(t, times(7*48, 30*time.Minute, "Mon 15:04"), 1, func(_, i int) bool { return i%48 >= 17 && i%48 < 40 })
	shown := 0
	for line := range strings.Lines(chart) {
		if strings.HasPrefix(line, "row 1") {
			shown += strings.Count(line, "X")
		}
	}
	if shown != 7*23 || strings.Count(chart, "08:00") != 7 || strings.Contains(chart, "00:00") {
		t.Errorf("%d busy positions are shown in\n%s", shown, chart)
	}
	if strings.Contains(chart, "X = X") {
		t.Error("the key explains a letter by itself")
	}
}

func TestACrowdIsGroupedAndItsNumbersCanBeRead(t *testing.T) {
	labels := times(12, time.Hour, "15:04")
	same, _ := draw(t, labels, 200, func(row, i int) bool { return row < 137 && i == 1 || i == 2 })
	want := "rows 1–137    ·XX·········  274\nrows 138–200  ··X·········  63\nX demand      ·12·········\n               30\n               70\n"
	if !strings.Contains(same, want) {
		t.Errorf("got\n%s", same)
	}
	varied, texts := draw(t, labels, 200, func(row, i int) bool { return i == row/100 || i > 1 && row>>(i-2)&1 == 1 })
	if !strings.Contains(varied, "rows 1–100    X·▄▄") || !strings.Contains(varied, "rows 101–200  ·X▄▄") || !slices.Contains(texts, "rows 101–200") {
		t.Errorf("got\n%s", varied)
	}
}

func TestAnOpenGapIsNeverZero(t *testing.T) {
	for total, want := range map[grammar.Weight]string{8: "gap 12.5%", 1000: "gap 0.1%", 4000: "gap 0.03%", 5e9: "gap 0.00000002%"} {
		got := show.Summary(&grammar.Grammar{}, problem.Result{Status: problem.Feasible, Best: &problem.Roster{Total: total}, Lower: total - 1})
		if !strings.HasSuffix(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestOneColumnTooManyStartsNoSecondBlock(t *testing.T) {
	for positions, want := range map[int]int{66: 1, 67: 1, 68: 2} {
		var labels []string
		for i := range positions {
			labels = append(labels, fmt.Sprint(i))
		}
		chart, _ := draw(t, labels, 1, func(int, int) bool { return true })
		if blocks := strings.Count(chart, "X demand"); blocks != want {
			t.Errorf("%d positions take %d blocks:\n%s", positions, blocks, chart)
		}
	}
}

package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

type weekCommand struct {
	Folder    string        `default:"testdata" type:"existingdir" help:"The folder of the project's examples."`
	Starts    []int         `default:"0,1,2,3,4,5,6" help:"The days on which the week starts, where Monday is 0."`
	TimeLimit time.Duration `default:"60s" help:"For each run."`
}

// Run solves the made-up week from each of its days on, and then the made-up ward again and again with one more wish.
func (c *weekCommand) Run(w *workshop) error {
	table, err := os.ReadFile(c.path("week.csv"))
	if err != nil {
		return err
	}
	lines := slices.Collect(strings.Lines(string(table)))
	heading, week := lines[:1], lines[1:]
	problem := func(lines []string) ([]string, error) {
		path, err := w.file("week.csv", strings.Join(slices.Concat(heading, lines), ""))
		return []string{c.path("week.wcfg"), "--demand", path, "--rows", "12"}, err
	}
	header(append([]string{"problem", "solve"}, timeHeadings...)...)
	for _, day := range c.Starts {
		first := day % 7 * len(week) / 7
		arguments, err := problem(slices.Concat(week[first:], week[:first]))
		if err == nil {
			err = c.solve(w, "the week from "+time.Weekday((day+1)%7).String(), arguments)
		}
		if err != nil {
			return err
		}
	}
	if err := c.again(w); err != nil {
		return err
	}
	for _, weeks := range []int{1, 4} {
		arguments, err := problem(slices.Repeat(week, weeks))
		if err != nil {
			return err
		}
		m, err := measure(slices.Concat([]string{w.binary, "--lp", "--stats", "-o", w.path("week.lp")}, arguments))
		if err != nil {
			return err
		}
		fmt.Printf("\n%d × the week: %s AND nodes\n", weeks, lastMatch(`(\d+) AND`, m.stderr))
	}
	return nil
}

func (c *weekCommand) path(name string) string { return filepath.Join(c.Folder, name) }

func (c *weekCommand) solve(w *workshop, title string, problem []string) error {
	s, err := w.solve(problem, c.TimeLimit)
	if err == nil {
		line(append([]any{title, s.result()}, s.times()...)...)
	}
	return err
}

func (c *weekCommand) again(w *workshop) error {
	wishes, err := os.ReadFile(c.path("ward-wishes.csv"))
	if err != nil {
		return err
	}
	for _, wish := range []string{"", "Bertil,9..10,off,yes,", "Greta,20..21,off,yes,5"} {
		path, err := w.file("wishes.csv", string(wishes)+wish+"\n")
		if err != nil {
			return err
		}
		title := "the ward"
		if wish != "" {
			title += ", with the wish `" + wish + "`"
		}
		problem := []string{c.path("ward.wcfg"), "--staff", c.path("ward-staff.csv"), "--demand", c.path("ward-demand.csv"), "--under", "20", "--over", "1"}
		if err := c.solve(w, title, append(problem, "--wishes", path)); err != nil {
			return err
		}
	}
	return nil
}

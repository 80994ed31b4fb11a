package main

import (
	"fmt"
	"os"
	"strconv"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
)

type compileCommand struct {
	Folder string `arg:"" type:"existingdir" help:"The folder of the instance files shoe_1_2 and so on."`
	Runs   int    `default:"5" help:"Take the median of so many runs."`
}

func (c *compileCommand) Run(w *workshop) error {
	header("input", "clauses", "compile", "clauses a second", "CaDiCaL loads it", "time ratio", "memory ratio")
	for _, rows := range []int{40, 400} {
		in, err := shop{name: "2_10", rows: rows}.load(c.Folder)
		if err != nil {
			return err
		}
		problem, err := w.write(in)
		if err != nil {
			return err
		}
		if err := c.compare(w, fmt.Sprintf("shifts, %d rows", rows), problem); err != nil {
			return err
		}
	}
	for _, input := range []struct {
		name, rules string
		lengths     []int
	}{
		{"brackets", "S -> S S | '(' S ')' | '(' ')' | '[' S ']' | '[' ']'", []int{30, 300}},
		{"right-linear", "S -> 'a' S | 'b' T | ε\nT -> 'a' T | 'c' S", []int{2_000, 20_000, 200_000}},
		{"left-linear", "S -> S 'a' | T 'b' | ε\nT -> T 'a' | S 'c'", []int{2_000, 20_000, 200_000}},
	} {
		rules, err := w.file("rules.wcfg", input.rules)
		for k := 0; err == nil && k < len(input.lengths); k++ {
			n := input.lengths[k]
			err = c.compare(w, fmt.Sprintf("%s, n = %s", input.name, limit.Commas(n)), []string{rules, "-n", strconv.Itoa(n)})
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// compare has each version compile a problem to a file, and CaDiCaL load that without solving it.
func (c *compileCommand) compare(w *workshop, name string, problem []string) error {
	formula := w.path("formula.cnf")
	defer os.Remove(formula)
	for _, v := range w.versions {
		ours, err := median(c.Runs, v.command("compile", problem, []string{"--stats", "-o", formula}))
		if err != nil {
			return err
		}
		theirs, err := median(c.Runs, []string{"cadical", "-q", "-n", "-c", "0", "--lucky=false", "--plain", formula}, 10, 20)
		if err != nil {
			return err
		}
		printCompiled(name+v.suffix, ours, theirs)
	}
	return nil
}

func printCompiled(name string, ours, theirs measurement) {
	clauses, _ := lastNumber(`(\d+) clauses`, ours.stderr)
	ratios := []any{fmt.Sprintf("%.2f", ours.seconds/theirs.seconds), fmt.Sprintf("%.2f", ours.megabytes/theirs.megabytes)}
	cells := []any{name, limit.Commas(int(clauses)), ours.time() + ", " + ours.memory(), fmt.Sprintf("%.1f million", clauses/ours.seconds/1e6),
		theirs.time() + ", " + theirs.memory()}
	if tooShortToSample := min(ours.seconds, theirs.seconds) < 0.02; tooShortToSample {
		cells[2] = ours.time()
		cells[4] = theirs.time()
		ratios[1] = ""
	}
	line(append(cells, ratios...)...)
}

package main

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
)

// An instance is a problem in our own terms, with what is known of it apart from us.
type instance struct {
	about, group string // the instances of a group are also summed up on their own
	files        files
	flags        []string
	best         *float64                  // the best known cost, infinite where there is no roster; or nil
	score        func(roster) (int, error) // the cost, without any grammar; or nil
	byHand       func() string             // a model for another solver, without wcfg2cnf; or nil
	keep         *roster                   // where to put the first roster of the line, for a later instance; or nil
}

// files has the text of the "grammar", and of the table for each flag.
type files map[string]string

// write puts an instance on disk, and returns the arguments that name it.
func (w *workshop) write(in instance) ([]string, error) {
	grammar, err := w.file("grammar.wcfg", in.files["grammar"])
	arguments := append([]string{grammar}, in.flags...)
	for _, flag := range slices.Sorted(maps.Keys(in.files)) {
		if flag != "grammar" && err == nil {
			var path string
			path, err = w.file(flag+".csv", in.files[flag])
			arguments = append(arguments, "--"+flag, path)
		}
	}
	return arguments, err
}

// verify scores an outcome's roster again, and holds its bound against the best known.
func (in instance) verify(o outcome) error {
	if in.best != nil && (o.bound > *in.best || o.found && math.IsInf(*in.best, 1)) {
		return fmt.Errorf("WRONG: %s, where the best known is %s", o, number(*in.best))
	}
	if in.score == nil || len(o.rows) == 0 {
		return nil
	}
	cost, err := in.score(o.rows)
	if err != nil {
		return fmt.Errorf("WRONG: %w", err)
	}
	if float64(cost) != o.cost {
		return fmt.Errorf("WRONG: %s, for a roster that scores %d", o, cost)
	}
	return nil
}

// A roster is the rows of our JSON.
type roster []struct {
	Name string
	Word []string
}

func (r roster) byName() map[string][]string {
	words := map[string][]string{}
	for _, row := range r {
		words[row.Name] = row.Word
	}
	return words
}

// holding returns how many rows hold a terminal at a position.
func (r roster) holding(position int, terminal string) (rows int) {
	for _, row := range r {
		if row.Word[position] == terminal {
			rows++
		}
	}
	return rows
}

// hasShape reports an error unless a roster has so many rows, each of that length.
func (r roster) hasShape(rows, length int) error {
	for _, row := range r {
		if len(r) != rows || len(row.Word) != length {
			return fmt.Errorf("the roster is %d × %d, not %d × %d", len(r), len(row.Word), rows, length)
		}
	}
	return nil
}

// A run is one letter, so many times in a row.
type run struct {
	letter string
	length int
}

func runsOf(word []string) (runs []run) {
	for i, letter := range word {
		if i == 0 || letter != word[i-1] {
			runs = append(runs, run{letter: letter})
		}
		runs[len(runs)-1].length++
	}
	return runs
}

// A span is the least and the most of something.
type span [2]int

func (s span) String() string { return fmt.Sprintf("%d..%d", s[0], s[1]) }

// distance returns how far a number lies outside.
func (s span) distance(k int) int { return max(s[0]-k, k-s[1], 0) }

// readValues reads the instances that a folder's values.tsv lists, and the best known costs in its second column.
func readValues(folder string) (names []string, best map[string]*float64, err error) {
	data, err := os.ReadFile(filepath.Join(folder, "values.tsv"))
	best = map[string]*float64{}
	for line := range strings.Lines(string(data)) {
		if fields := strings.Fields(line); len(fields) > 1 {
			if cost, err := strconv.ParseFloat(fields[1], 64); err == nil {
				names = append(names, fields[0])
				best[fields[0]] = &cost
			}
		}
	}
	return names, best, err
}

// addListed adds the instances of a folder's values.tsv, or else those that are asked for, listed or not.
func (s *suite) addListed(folder string, only []string, load func(name string) (instance, error)) error {
	names, best, err := readValues(folder)
	if only != nil {
		names, err = only, nil
	}
	for _, name := range names {
		s.add(name, func() (instance, error) {
			in, err := load(name)
			in.best = best[name]
			return in, err
		})
	}
	return err
}

// A shuffling is the flag for the order of the staff.
type shuffling struct {
	Shuffle bool   `help:"Shuffle the staff."`
	Seed    uint64 `default:"1" help:"The seed for that."`
}

func shuffle[T any](s shuffling, staff []T) {
	if s.Shuffle {
		rand.New(rand.NewPCG(s.Seed, 2)).Shuffle(len(staff), func(i, j int) { staff[i], staff[j] = staff[j], staff[i] })
	}
}

// join joins what a function makes of each item, but for the empty strings.
func join[T any](items []T, separator string, f func(T) string) string {
	var parts []string
	for _, item := range items {
		if part := f(item); part != "" {
			parts = append(parts, part)
		}
	}
	return strings.Join(parts, separator)
}

// either joins a format, filled with each name, as the alternatives of a rule.
func either(format string, names []string) string {
	return join(names, " | ", func(name string) string { return fmt.Sprintf(format, name) })
}

// without returns the names but for some.
func without(names []string, unwanted ...string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool { return slices.Contains(unwanted, name) })
}

// byPosition returns a table with a column for each terminal and a line for each position.
func byPosition(terminals []string, length int, cell func(position int, terminal string) int) string {
	lines := []string{strings.Join(terminals, ",")}
	for i := range length {
		lines = append(lines, join(terminals, ",", func(t string) string { return strconv.Itoa(cell(i, t)) }))
	}
	return strings.Join(lines, "\n") + "\n"
}

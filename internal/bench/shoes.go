package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// An instance is a shift-scheduling instance of Demassey, Pesant and Rousseau.
type instance struct {
	name  string
	rows  int
	paper string // the best cost in the paper's Table 1, after an hour
}

var table1 = []instance{
	{"1_2", 4, "107"}, {"1_3", 6, "148"}, {"1_4", 6, "152"}, {"1_5", 5, "96"}, {"1_6", 6, "132"}, {"1_7", 8, "196"},
	{"1_8", 3, "82, proved"}, {"1_10", 9, "none"}, {"2_1", 5, "100"}, {"2_2", 10, "none"}, {"2_3", 6, "165"}, {"2_4", 11, "none"},
	{"2_5", 4, "92"}, {"2_6", 5, "107"}, {"2_8", 5, "126"}, {"2_9", 3, "76"}, {"2_10", 8, "none"},
}

var (
	blockLine   = regexp.MustCompile(`\[([^\]]*)\]`)
	blockNumber = regexp.MustCompile(`[\d.]+([eE][-+]?\d+)?`)
)

func twoDecimals(number string) string {
	v, _ := strconv.ParseFloat(number, 64) // the pattern has matched
	return fmt.Sprintf("%.2f", v)
}

// problem writes an instance of a folder as a grammar and a table, and returns the arguments that name it.
func (w *workshop) problem(folder string, in instance, reversed bool) ([]string, error) {
	demand, activities, err := w.block(folder, in, "demand", reversed)
	if err != nil {
		return nil, err
	}
	rules, err := w.file("shift.wcfg", shiftRules(activities))
	return []string{rules, "--demand", demand, "--rows", strconv.Itoa(in.rows)}, err
}

// block writes the block of that name in an instance as a table.
func (w *workshop) block(folder string, in instance, name string, reversed bool) (table string, activities []string, err error) {
	path := filepath.Join(folder, "shoe_"+in.name)
	data, err := os.ReadFile(path)
	if err != nil {
		return "", nil, err
	}
	block := regexp.MustCompile(`(?s)` + name + `\s*\[(.*?\])[\s,]*\]`).FindSubmatch(data)
	if block == nil {
		return "", nil, fmt.Errorf("%s has no %s", path, name)
	}
	var lines []string
	for _, m := range blockLine.FindAllSubmatch(block[1], -1) {
		lines = append(lines, blockNumber.ReplaceAllStringFunc(string(m[1]), twoDecimals))
	}
	if reversed {
		slices.Reverse(lines)
	}
	for k := range strings.Count(lines[0], ",") + 1 {
		activities = append(activities, fmt.Sprint("a", k+1))
	}
	table, err = w.file(name+".csv", strings.Join(activities, ",")+"\n"+strings.Join(lines, "\n")+"\n")
	return table, activities, err
}

// shiftRules returns the paper's grammar for some activities.
func shiftRules(activities []string) string {
	rules := `Day -> Rest Part{len 13..24} Rest | Rest Full{len 30..38} Rest
Full -> Part Lunch{len 4} Part
Part -> Work 'b' Work
`
	for _, a := range activities {
		rules += fmt.Sprintf("Work -> Do_%[1]s{len 4..}\nDo_%[1]s{at open} -> '%[1]s' Do_%[1]s [1] | '%[1]s' [1]\n", a)
	}
	return rules + "Lunch -> 'l' Lunch | 'l'\nRest -> 'r' Rest | 'r'\n"
}

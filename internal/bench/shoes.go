package main

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// A shop is a shift-scheduling instance of Demassey, Pesant and Rousseau, with the way in which we take it.
type shop struct {
	name             string
	rows             int
	reversed, priced bool
}

var (
	blockLine   = regexp.MustCompile(`\[([^\]]*)\]`)
	blockNumber = regexp.MustCompile(`[\d.]+([eE][-+]?\d+)?`)
)

func (s shop) load(folder string) (in instance, err error) {
	data, err := os.ReadFile(filepath.Join(folder, "shoe_"+s.name))
	if err != nil {
		return in, err
	}
	demand := s.block(data, "demand")
	if demand == nil {
		return in, fmt.Errorf("shoe_%s has no demand", s.name)
	}
	var activities []string
	for k := range demand[0] {
		activities = append(activities, fmt.Sprint("a", k+1))
	}
	table := func(block [][]float64) string {
		return strings.Join(activities, ",") + "\n" + join(block, "", func(line []float64) string { return join(line, ",", number) + "\n" })
	}
	in = instance{
		about:  strconv.Itoa(s.rows),
		files:  files{"grammar": shiftRules(activities), "demand": table(demand)},
		flags:  []string{"--rows", strconv.Itoa(s.rows)},
		byHand: func() string { return regularModel(roundedUp(demand), s.rows) },
	}
	if s.priced {
		in.files["under"] = table(s.block(data, "undercost"))
		in.files["over"] = table(s.block(data, "overcost"))
	}
	return in, nil
}

// block returns the block of that name in an instance's file, by position and activity, to two decimals.
func (s shop) block(data []byte, name string) (lines [][]float64) {
	for _, text := range blockLine.FindAllString(lastMatch(`(?s)`+name+`\s*\[(.*?\])[\s,]*\]`, string(data)), -1) {
		var line []float64
		for _, cell := range blockNumber.FindAllString(text, -1) {
			v, _ := strconv.ParseFloat(cell, 64) // the pattern has matched
			v, _ = strconv.ParseFloat(fmt.Sprintf("%.2f", v), 64)
			line = append(line, v)
		}
		lines = append(lines, line)
	}
	if s.reversed {
		slices.Reverse(lines)
	}
	return lines
}

func roundedUp(block [][]float64) [][]int {
	whole := make([][]int, len(block))
	for i, line := range block {
		for _, v := range line {
			whole[i] = append(whole[i], int(math.Ceil(v)))
		}
	}
	return whole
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

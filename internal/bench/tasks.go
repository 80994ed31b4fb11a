package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"
)

type tasksCommand struct {
	Folder string `arg:"" type:"existingdir" help:"The folder of the files seed1.dzn and so on, and of values.tsv."`
	shuffling
	selection
}

func (c *tasksCommand) Run(w *workshop) error {
	s := suite{about: "slots × people × tasks", methods: []method{search("solve", nil, searchColumns...)}, limit: 30 * time.Second}
	if err := s.addListed(c.Folder, c.Only, c.load); err != nil {
		return err
	}
	return s.run(w, c.selection)
}

func (c *tasksCommand) load(name string) (instance, error) {
	d, err := readWorkday(filepath.Join(c.Folder, name+".dzn"))
	if err != nil {
		return instance{}, err
	}
	shuffle(c.shuffling, d.fixed)
	cover := byPosition(d.tasks, d.slots, func(slot int, task string) int { return d.cover[task][slot] })
	words := join(d.fixed, "", func(cells []string) string { return strings.Join(cells, ",") + "\n" })
	return instance{
		about: fmt.Sprintf("%d × %d × %d", d.slots, len(d.fixed), len(d.tasks)),
		files: files{"grammar": d.rules(), "demand": cover, "most": cover, "words": words},
		score: d.score,
	}, nil
}

// A workday is an instance of work task variation: who does which task when, within given shifts.
type workday struct {
	slots              int
	tasks              []string
	fixed              [][]string       // by person and slot: a task, idle or open
	cover              map[string][]int // exact, by task and slot
	byLength, byNumber map[string][]int // by task: the cost of a run of each length, and of each number of runs
}

const idle, open = "None", "?"

func readWorkday(path string) (*workday, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	// lines returns the lines of a MiniZinc table, each with its index first.
	lines := func(name string) (lines [][]string) {
		body := strings.NewReplacer("<>", open, "A(", "", ")", "", ":", " ", ",", " ").Replace(lastMatch(`(?s)\b`+name+`\s*=[^|]*\[\|(.*?)\|\]`, string(data)))
		for line := range strings.SplitSeq(body, "|") {
			if cells := strings.Fields(line); len(cells) > 1 {
				lines = append(lines, cells)
			}
		}
		return lines
	}
	numbers := func(name string) map[string][]int {
		table := map[string][]int{}
		for _, line := range lines(name) {
			for _, cell := range line[1:] {
				n, bad := strconv.Atoi(cell)
				table[line[0]] = append(table[line[0]], n)
				err = errors.Join(err, bad)
			}
		}
		return table
	}
	d := &workday{cover: numbers("requirements"), byLength: numbers("activity_run_cost"), byNumber: numbers("activity_frequency_cost")}
	for _, line := range lines("fixed") {
		d.fixed = append(d.fixed, line[1:])
	}
	for _, line := range lines("requirements") {
		d.tasks = append(d.tasks, line[0])
		d.slots = len(line) - 1
	}
	return d, err
}

func (d *workday) rules() string {
	onward := func(done string) string {
		return "'None'* | " + either("Run%[1]s Past%[1]s", without(d.tasks, done))
	}
	rules := "Day -> 'None'* Shift\nShift -> " + onward("") + "\n"
	for _, task := range d.tasks {
		rules += fmt.Sprintf("Past%s -> %s\n", task, onward(task)) + d.runRules(task) + d.counter(task)
	}
	return rules
}

// runRules gives a task's run one rule for each cost that its length can have.
func (d *workday) runRules(task string) (rules string) {
	costs := d.byLength[task][1 : d.slots+1]
	for first, cost := range costs {
		if slices.Index(costs, cost) < first {
			continue
		}
		lengths := ""
		for k, other := range costs {
			if other == cost {
				lengths += fmt.Sprint(" ", k+1)
			}
		}
		rules += fmt.Sprintf("Run%s -> '%[1]s'+{len%s} [%d]\n", task, lengths, cost)
	}
	return rules
}

// counter returns a rule whose symbols count a task's runs, up to where each further one costs the same.
func (d *workday) counter(task string) string {
	costs := d.byNumber[task][:(d.slots+1)/2+1]
	if slices.Max(costs) == 0 {
		return ""
	}
	top := len(costs) - 1
	slope := costs[top] - costs[top-1]
	for top > 0 && costs[top]-costs[top-1] == slope {
		top--
	}
	rules := fmt.Sprintf("%%also Between%s0\nOther%[1]s -> %s | 'None'\n", task, either("'%s'", without(d.tasks, task)))
	for k := range top + 1 {
		ends := fmt.Sprintf("ε [%d] | Other%s Between%[2]s%d", costs[k], task, k)
		next, weight := k+1, 0
		if k == top {
			next, weight = k, slope
		}
		rules += fmt.Sprintf("Between%s%d -> %s | '%[1]s' Within%[1]s%[4]d [%d]\n", task, k, ends, next, weight)
		if k > 0 || top == 0 {
			rules += fmt.Sprintf("Within%s%d -> %s | '%[1]s' Within%[1]s%[2]d\n", task, k, ends)
		}
	}
	return rules
}

// score returns the cost of a roster, without any grammar.
func (d *workday) score(rows roster) (cost int, err error) {
	if err := rows.hasShape(len(d.fixed), d.slots); err != nil {
		return 0, err
	}
	for _, task := range d.tasks {
		for slot, wanted := range d.cover[task] {
			if rows.holding(slot, task) != wanted {
				return 0, fmt.Errorf("slot %d has the wrong cover of %s", slot+1, task)
			}
		}
	}
	for k, row := range rows {
		if !slices.EqualFunc(d.fixed[k], row.Word, func(cell, letter string) bool { return cell == open || cell == letter }) {
			return 0, fmt.Errorf("row %d changes a fixed slot", k+1)
		}
		runs := runsOf(row.Word)
		number := map[string]int{}
		for i, r := range runs {
			if r.letter != idle {
				cost += d.byLength[r.letter][r.length]
				number[r.letter]++
			} else if 0 < i && i < len(runs)-1 {
				return 0, fmt.Errorf("row %d has a gap in its shift", k+1)
			}
		}
		for _, task := range d.tasks {
			cost += d.byNumber[task][number[task]]
		}
	}
	return cost, nil
}

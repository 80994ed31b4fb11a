package main

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"time"
)

type nursesCommand struct {
	Folder    string        `arg:"" type:"existingdir" help:"The folder of the files Instance1.txt and so on."`
	Only      []int         `default:"1,2,3,4,5,6,7,8,9,10,11,12,13,14,15,16,17,18,19" help:"The instances to run, of 1 to 24."`
	Shuffle   bool          `help:"Shuffle the staff."`
	CBC       bool          `name:"cbc" help:"Also run CBC on --lp, and on a hand-written model."`
	TimeLimit time.Duration `default:"60s" help:"For each run."`
}

// bestKnown has the least cost of each instance, as the repository wssuite/NurseScheduler lists it.
var bestKnown = map[int]float64{
	1: 607, 2: 828, 3: 1001, 4: 1716, 5: 1143, 6: 1950, 7: 1056, 8: 1300, 9: 439, 10: 4631, 11: 3443, 12: 4040, 13: 1348,
	14: 1278, 15: 3829, 16: 3225, 17: 5746, 18: 4459, 19: 3149, 20: 4769, 21: 21133, 22: 30241, 23: 17428, 24: 42463,
}

func (c *nursesCommand) Run(w *workshop) error {
	header(slices.Concat([]string{"instance", "days × people × shifts", "best known", "solve", "above the best"}, timeHeadings, []string{"CBC", "CBC, hand-written"})...)
	var gaps []float64
	reached, sum := 0, 0.0
	for _, number := range c.Only {
		gap, err := c.run(w, number)
		if err != nil {
			return fmt.Errorf("instance %d: %w", number, err)
		}
		gaps, sum = append(gaps, gap), sum+gap
		if gap <= 0 {
			reached++
		}
	}
	fmt.Printf("\n%d of %d at the best known cost; above it by %.2f%% in the median, and %.2f%% on average\n",
		reached, len(gaps), middle(gaps), sum/float64(len(gaps)))
	return nil
}

// run solves an instance, scores the roster without any grammar, and returns how far it is above the best known.
func (c *nursesCommand) run(w *workshop, number int) (gap float64, err error) {
	ward, err := readWard(filepath.Join(c.Folder, fmt.Sprintf("Instance%d.txt", number)))
	if err != nil {
		return 0, err
	}
	if c.Shuffle {
		rand.New(rand.NewPCG(1, 2)).Shuffle(len(ward.staff), func(i, j int) { ward.staff[i], ward.staff[j] = ward.staff[j], ward.staff[i] })
	}
	problem, err := ward.problem(w)
	if err != nil {
		return 0, err
	}
	s, err := w.solve(problem, c.TimeLimit)
	if err != nil {
		return 0, err
	}
	words := map[string][]string{}
	for _, row := range s.Rows {
		words[row.Name] = row.Word
	}
	if cost, err := ward.score(words); err != nil || float64(cost) != s.Cost || s.Bound > bestKnown[number] {
		return 0, fmt.Errorf("solve says %s, and the roster scores %d: %v", s.result(), cost, err)
	}
	var flow, byHand string
	if c.CBC {
		if flow, err = w.besideCBC(problem, s, c.TimeLimit); err != nil {
			return 0, err
		}
		if byHand, err = c.byHand(w, ward, s); err != nil {
			return 0, err
		}
	}
	gap = above(s.Cost, bestKnown[number])
	size := fmt.Sprintf("%d × %d × %d", ward.days, len(ward.staff), len(ward.shifts))
	line(slices.Concat([]any{number, size, bestKnown[number], s.result(), fmt.Sprintf("%.1f%%", gap)}, s.times(), []any{flow, byHand})...)
	return gap, nil
}

// byHand runs CBC on the hand-written model.
func (c *nursesCommand) byHand(w *workshop, ward *ward, ours solved) (string, error) {
	file, err := w.file("by-hand.lp", ward.compact())
	if err != nil {
		return "", err
	}
	theirs, err := runCBC(file, w.path("by-hand.answer"), c.TimeLimit)
	if err != nil {
		return "", err
	}
	return theirs.beside(ours)
}

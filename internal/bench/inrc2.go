package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

type inrc2Command struct {
	Folder string `arg:"" type:"existingdir" help:"The folder of the data sets n005w4 and so on, and of values.tsv. --only takes any data set, history and weeks, as in n030w4_1_6-2-9-1."`
	shuffling
	selection
}

// Run sums up the test instance of five nurses apart from the competition's own.
func (c *inrc2Command) Run(w *workshop) error {
	s := suite{about: "days × people × shifts × skills", methods: []method{search("solve", nil, searchColumns...)}}
	err := s.addListed(c.Folder, c.Only, func(name string) (in instance, err error) {
		h, err := readHospital(c.Folder, name)
		if err != nil {
			return in, err
		}
		shuffle(c.shuffling, h.nurses)
		in = instance{about: fmt.Sprintf("%d × %d × %d × %d", h.days, len(h.nurses), len(h.shifts), len(h.skills)), files: h.files(), score: h.score}
		if len(h.nurses) >= 30 {
			in.group = "30 nurses or more"
		}
		return in, nil
	})
	if err != nil {
		return err
	}
	return s.run(w, c.selection)
}

// A hospital is an instance of INRC-II, with all its weeks at once. Its days count from 0, a Monday.
type hospital struct {
	days           int
	skills, shifts []string
	runs           map[string]span     // by shift
	banned         map[string][]string // on the day after a shift
	nurses         []*nurse
	needs          map[post]span // the least cover, and the optimal
	requests       []request     // all against a shift, or against "Any"
}

// A post is a terminal, which is a shift and a skill, on a day.
type post struct {
	day      int
	terminal string
}

type nurse struct {
	name string
	terms
	skills               []string
	last                 string // the last shift of the history,
	same, worked, rested int    // and the days in a row with which that ends: of that shift, of any, and of none
}

// terms are those of a contract.
type terms struct {
	total, work, rest span
	weekends          int
	wholeWeekends     int // 1 or 0
}

// The competition's weights.
const (
	coverWeight, blockWeight, weekendWeight = 30, 30, 30
	totalWeight, runWeight, requestWeight   = 20, 15, 10
)

// A scanner gives the words of a file one by one, and keeps its errors for the end.
type scanner struct {
	words []string
	err   error
}

// open goes on to another file, from after a heading.
func (s *scanner) open(path, heading string) {
	data, err := os.ReadFile(path)
	s.words = strings.FieldsFunc(string(data), func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune("(),=", r) })
	s.err = errors.Join(s.err, err)
	s.seek(heading)
}

func (s *scanner) seek(heading string) { s.words = s.words[slices.Index(s.words, heading)+1:] }

func (s *scanner) word() (word string) {
	if len(s.words) > 0 {
		word, s.words = s.words[0], s.words[1:]
	}
	return word
}

func (s *scanner) number() int {
	n, err := strconv.Atoi(s.word())
	if s.err == nil {
		s.err = err
	}
	return n
}

func (s *scanner) span() span { return span{s.number(), s.number()} }

// list reads a number, and then so many words.
func (s *scanner) list() (words []string) {
	for range s.number() {
		words = append(words, s.word())
	}
	return words
}

// readHospital reads the instance of a name, which gives its data set, its history and its weeks.
func readHospital(folder, name string) (*hospital, error) {
	parts := strings.Split(name, "_")
	if len(parts) != 3 {
		return nil, errors.New("a name is like n030w4_1_6-2-9-1")
	}
	path := func(kind, suffix string) string {
		return filepath.Join(folder, parts[0], kind+"-"+parts[0]+suffix+".txt")
	}
	h := &hospital{runs: map[string]span{}, banned: map[string][]string{}, needs: map[post]span{}}
	var s scanner
	s.open(path("Sc", ""), "SKILLS")
	h.readScenario(&s)
	s.open(path("H0", "-"+parts[1]), "NURSE_HISTORY")
	for _, n := range h.nurses {
		if s.word() != n.name || s.span() != (span{}) {
			return nil, errors.Join(s.err, fmt.Errorf("the history has no fresh start for %s in its place", n.name))
		}
		n.last = s.word()
		n.same = s.number()
		n.worked = s.number()
		n.rested = s.number()
	}
	for week := range strings.SplitSeq(parts[2], "-") {
		s.open(path("WD", "-"+week), "REQUIREMENTS")
		h.readWeek(&s)
	}
	return h, s.err
}

func (h *hospital) readScenario(s *scanner) {
	h.skills = s.list()
	s.seek("SHIFT_TYPES")
	for range s.number() {
		shift := s.word()
		h.shifts = append(h.shifts, shift)
		h.runs[shift] = s.span()
	}
	s.seek("FORBIDDEN_SHIFT_TYPES_SUCCESSIONS")
	for range h.shifts {
		shift := s.word()
		h.banned[shift] = s.list()
	}
	s.seek("CONTRACTS")
	contracts := map[string]terms{}
	for range s.number() {
		name := s.word()
		contracts[name] = terms{s.span(), s.span(), s.span(), s.number(), s.number()}
	}
	s.seek("NURSES")
	for range s.number() {
		name := s.word()
		contract := s.word()
		h.nurses = append(h.nurses, &nurse{name: name, terms: contracts[contract], skills: s.list()})
	}
}

var weekdays = []string{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}

func (h *hospital) readWeek(s *scanner) {
	for range len(h.shifts) * len(h.skills) {
		terminal := s.word() + "." + s.word()
		for day := range weekdays {
			h.needs[post{h.days + day, terminal}] = s.span()
		}
	}
	s.seek("SHIFT_OFF_REQUESTS")
	for range s.number() {
		h.requests = append(h.requests, request{person: s.word(), shift: s.word(), day: h.days + slices.Index(weekdays, s.word())})
	}
	h.days += len(weekdays)
}

// score returns the cost of a roster, straight from the rules of the competition.
func (h *hospital) score(rows roster) (cost int, err error) {
	if err := rows.hasShape(len(h.nurses), h.days); err != nil {
		return 0, err
	}
	for p, need := range h.needs {
		present := rows.holding(p.day, p.terminal)
		if present < need[0] {
			return 0, fmt.Errorf("day %d has too few for %s", p.day+1, p.terminal)
		}
		cost += coverWeight * max(need[1]-present, 0)
	}
	words := rows.byName()
	for _, n := range h.nurses {
		shifts, err := h.shiftsOf(n, words[n.name])
		if err != nil {
			return 0, err
		}
		cost += h.scoreRuns(n, shifts) + n.scoreTotals(shifts)
		for _, r := range h.requests {
			if r.person == n.name && (r.shift == shifts[r.day] || r.shift == "Any" && shifts[r.day] != dayOff) {
				cost += requestWeight
			}
		}
	}
	return cost, nil
}

// shiftsOf takes the skills off a nurse's word, which must keep the hard rules.
func (h *hospital) shiftsOf(n *nurse, word []string) (shifts []string, err error) {
	if word == nil {
		return nil, fmt.Errorf("%s has no row", n.name)
	}
	before := n.last
	for day, terminal := range word {
		shift, skill, _ := strings.Cut(terminal, ".")
		if terminal != dayOff && !slices.Contains(n.skills, skill) || slices.Contains(h.banned[before], shift) {
			return nil, fmt.Errorf("%s cannot do %s on day %d", n.name, terminal, day+1)
		}
		shifts = append(shifts, shift)
		before = shift
	}
	return shifts, nil
}

func (h *hospital) scoreRuns(n *nurse, shifts []string) int {
	cost := blockWeight*daysOutside(shifts, h.shifts, n.worked, n.work) + blockWeight*daysOutside(shifts, []string{dayOff}, n.rested, n.rest)
	for _, shift := range h.shifts {
		begun := 0
		if shift == n.last {
			begun = n.same
		}
		cost += runWeight * daysOutside(shifts, []string{shift}, begun, h.runs[shift])
	}
	return cost
}

// daysOutside counts the days by which the runs of some shifts are too long or too short.
// The history has begun one, and has paid for its own excess. The last may yet go on.
func daysOutside(shifts, among []string, begun int, allowed span) int {
	days, length := -max(begun-allowed[1], 0), begun
	for _, shift := range shifts {
		if slices.Contains(among, shift) {
			length++
		} else if length > 0 {
			days = days + allowed.distance(length)
			length = 0
		}
	}
	return days + max(length-allowed[1], 0)
}

func (t terms) scoreTotals(shifts []string) int {
	var weekends, halves int
	for saturday := 5; saturday < len(shifts); saturday += 7 {
		worked := len(without(shifts[saturday:saturday+2], dayOff))
		weekends += min(worked, 1)
		halves += worked % 2
	}
	return totalWeight*t.total.distance(len(without(shifts, dayOff))) + weekendWeight*(max(weekends-t.weekends, 0)+t.wholeWeekends*halves)
}

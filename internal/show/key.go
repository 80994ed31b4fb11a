package show

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

// A key says how the chart and the picture show the letters of a roster.
type key struct {
	*roster.Problem
	*roster.Roster
	demanded []grammar.Letter
	shown    []grammar.Letter // those in demand, then the others in use
	// idle is the commonest letter without a demand, such as rest, which stays in the background; or −1.
	idle grammar.Letter
}

func newKey(p *roster.Problem, r *roster.Roster) *key {
	k := &key{Problem: p, Roster: r, demanded: p.Demanded(), idle: -1}
	uses := make([]int, len(p.Alphabet))
	for _, a := range slices.Concat(r.Words...) {
		uses[a]++
	}
	k.shown = slices.Clone(k.demanded)
	for a := range grammar.Letter(len(uses)) {
		if uses[a] == 0 || slices.Contains(k.demanded, a) {
			continue
		}
		if k.shown = append(k.shown, a); len(k.demanded) > 0 && (k.idle < 0 || uses[a] > uses[k.idle]) {
			k.idle = a
		}
	}
	return k
}

// colour returns the number of a letter's colour, from 0, or −1 for the idle letter.
func (k *key) colour(a grammar.Letter) int {
	if a == k.idle {
		return -1
	}
	return slices.Index(k.shown, a)
}

// label returns the label of a position, or its number.
func (k *key) label(i int) string {
	if k.Labels == nil {
		return strconv.Itoa(i + 1)
	}
	const longest = 16
	label := []rune(text.Escape(k.Labels[i]))
	return string(label[:min(len(label), longest)])
}

// labelStep returns how many positions lie between labels, where each position is so many characters wide.
func (k *key) labelStep(charactersPerPosition float64) int {
	widest := 0
	for i := range k.Length() {
		widest = max(widest, width(k.label(i)))
	}
	step := 1
	for float64(step)*charactersPerPosition < float64(widest+1) {
		step *= 2
	}
	return step
}

// glyphs returns a character for each letter shown, from its name where that is
// free. It returns nil if there are too many letters.
func (k *key) glyphs() map[grammar.Letter]rune {
	const spare = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	glyphs, taken := map[grammar.Letter]rune{k.idle: '·'}, map[rune]bool{'·': true}
	initials := map[rune]int{}
	for _, a := range k.shown {
		initials[[]rune(k.Alphabet[a])[0]]++
	}
	// Letters with an initial of their own choose first. Numbered ones, such as a1 and a2, start from their end.
	for _, distinct := range []bool{true, false} {
		for _, a := range k.shown {
			name := []rune(k.Alphabet[a])
			if a == k.idle || distinct != (initials[name[0]] == 1) {
				continue
			}
			if !distinct && unicode.IsDigit(name[len(name)-1]) {
				slices.Reverse(name)
			}
			choices := append(name, []rune(spare)...)
			at := slices.IndexFunc(choices, func(r rune) bool {
				return !taken[r] && strings.TrimSpace(text.Escape(string(r))) == string(r) && width(string(r)) == 1
			})
			if at < 0 {
				return nil
			}
			glyphs[a], taken[choices[at]] = choices[at], true
		}
	}
	return glyphs
}

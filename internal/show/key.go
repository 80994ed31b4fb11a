package show

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A key says how the chart and the picture show the letters of a roster.
type key struct {
	names []string
	shown []grammar.Letter // those in demand, then the others in use
	// idle is the commonest letter without a demand, such as rest, which stays in the background; or −1.
	idle grammar.Letter
}

// demanded returns the letters that the covers ask for. Those of groups, which may well ask for rest, count only if there are no others.
func demanded(covers []*cover) (letters []grammar.Letter) {
	for _, grouped := range []bool{false, true} {
		for _, c := range covers {
			if c.grouped == grouped && c.demand.peak() > 0 {
				letters = append(letters, c.letters...)
			}
		}
		if letters != nil {
			break
		}
	}
	slices.Sort(letters)
	return slices.Compact(letters)
}

func newKey(p *problem.Problem, r *problem.Roster, covers []*cover) *key {
	demanded := demanded(covers)
	k := &key{names: p.Alphabet, shown: slices.Clone(demanded), idle: -1}
	uses := make([]int, len(p.Alphabet))
	for _, a := range slices.Concat(r.Words...) {
		uses[a]++
	}
	for a := range grammar.Letter(len(uses)) {
		if uses[a] == 0 || slices.Contains(demanded, a) {
			continue
		}
		k.shown = append(k.shown, a)
		if len(demanded) > 0 && (k.idle < 0 || uses[a] > uses[k.idle]) {
			k.idle = a
		}
	}
	return k
}

// show adds some letters to those that are shown.
func (k *key) show(letters []grammar.Letter) {
	for _, a := range letters {
		if !slices.Contains(k.shown, a) {
			k.shown = append(k.shown, a)
		}
	}
}

// colour returns the number of a letter's colour, from 0, or −1 for the idle letter.
func (k *key) colour(a grammar.Letter) int {
	if a == k.idle {
		return -1
	}
	return slices.Index(k.shown, a)
}

// glyphs returns a character for each letter shown, from its name where that is
// free. It returns nil if there are too many letters.
func (k *key) glyphs() map[grammar.Letter]rune {
	const spare = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
	initials := map[rune]int{}
	for _, a := range k.shown {
		initials[[]rune(k.names[a])[0]]++
	}
	// A name of one character chooses first, and then those with an initial of their own.
	rivals := func(a grammar.Letter) int {
		if name := []rune(k.names[a]); len(name) > 1 {
			return min(initials[name[0]], 2)
		}
		return 0
	}
	glyphs := map[grammar.Letter]rune{k.idle: '·'}
	taken := map[rune]bool{'·': true}
	free := func(r rune) bool {
		return !taken[r] && strings.TrimSpace(text.Escape(string(r))) == string(r) && width(string(r)) == 1
	}
	for _, a := range slices.SortedStableFunc(slices.Values(k.shown), func(a, b grammar.Letter) int { return cmp.Compare(rivals(a), rivals(b)) }) {
		if a == k.idle {
			continue
		}
		name := []rune(k.names[a])
		if rivals(a) > 1 && unicode.IsDigit(name[len(name)-1]) { // a1 and a2 differ at their end
			slices.Reverse(name)
		}
		choices := append(name, []rune(spare)...)
		at := slices.IndexFunc(choices, free)
		if at < 0 {
			return nil
		}
		glyphs[a], taken[choices[at]] = choices[at], true
	}
	return glyphs
}

package word

import (
	"encoding/binary"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// A Pattern has the sorted choices of each position. Nil stands for any letter.
type Pattern [][]grammar.Letter

// Domains returns the pattern as domains over so many letters.
func (p Pattern) Domains(letters int) andor.Domains {
	domains := andor.NewDomains(len(p), letters)
	for i, choices := range p {
		if choices != nil {
			clear(domains[i])
		}
		for _, a := range choices {
			domains[i][a] = true
		}
	}
	return domains
}

// IsPlain reports whether each position has one choice.
func (p Pattern) IsPlain() bool {
	return !slices.ContainsFunc(p, func(choices []grammar.Letter) bool { return len(choices) != 1 })
}

// Intersect returns what two patterns of one length both allow.
func (p Pattern) Intersect(other Pattern) Pattern {
	both := slices.Clone(other)
	for i, choices := range p {
		switch {
		case other[i] == nil:
			both[i] = choices
		case choices != nil:
			both[i] = slices.DeleteFunc(slices.Clone(choices), func(a grammar.Letter) bool { return !slices.Contains(other[i], a) })
		}
	}
	return both
}

// Key returns a string that only equal patterns share.
func (p Pattern) Key() string {
	var key []byte
	for _, choices := range p {
		if choices == nil {
			key = append(key, 0)
			continue
		}
		key = binary.AppendUvarint(key, uint64(len(choices)+1))
		for _, a := range choices {
			key = binary.AppendUvarint(key, uint64(a))
		}
	}
	return string(key)
}

package flatzinc

import (
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// letter returns the value that stands for a letter.
func letter(a grammar.Letter) Expr { return Int(int64(a) + 1) }

// newWord returns a variable for each position, over the letters that have a
// leaf there, or a number where that is one letter.
func newWord(s Sink, d *andor.DAG) []Expr {
	letters := make([][]grammar.Letter, d.Length())
	for v := range d.Root() + 1 {
		if i, a, leaf := d.Leaf(v); leaf {
			letters[i] = append(letters[i], a)
		}
	}
	word := make([]Expr, d.Length())
	for i, domain := range letters {
		slices.Sort(domain)
		var values []string
		for _, a := range domain {
			values = append(values, string(letter(a)))
		}
		word[i] = letter(domain[0])
		if len(domain) > 1 {
			word[i] = s.NewVar("{" + strings.Join(values, ",") + "}")
		}
	}
	return word
}

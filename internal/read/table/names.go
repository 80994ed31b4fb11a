package table

import (
	"fmt"
	"strings"

	"golang.org/x/text/cases"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// terminals finds the one that a cell means. An exact match comes first; then
// spaces, letter case and quotes do not count, as long as one terminal fits.
type terminals struct {
	all   []string
	exact map[string]grammar.Letter
	loose map[string][]grammar.Letter
}

// newTerminals indexes an alphabet.
func newTerminals(alphabet []string) *terminals {
	n := &terminals{all: alphabet, exact: map[string]grammar.Letter{}, loose: map[string][]grammar.Letter{}}
	for a, name := range alphabet {
		key := fold(name)
		n.exact[name], n.loose[key] = grammar.Letter(a), append(n.loose[key], grammar.Letter(a))
	}
	return n
}

func fold(name string) string {
	name = cases.Fold().String(strings.Join(strings.Fields(text.Straighten(name)), " "))
	if bare := strings.Trim(name, `'" `); bare != "" {
		return bare
	}
	return name
}

// has reports whether some terminal fits.
func (n *terminals) has(cell string) bool { return len(n.loose[fold(cell)]) > 0 }

// find returns the terminal that a field means. Its error starts with the field's text.
func (n *terminals) find(field csvField) (grammar.Letter, error) {
	for _, name := range []string{field.Raw, field.Text} {
		if a, ok := n.exact[name]; ok {
			return a, nil
		}
	}
	switch fits := n.loose[fold(field.Text)]; len(fits) {
	case 0:
		return 0, fmt.Errorf("%s matches no terminal; %s", text.Quote(field.Text), text.Suggest(field.Text, "terminals", n.all))
	case 1:
		return fits[0], nil
	default:
		return 0, fmt.Errorf("%s could be %s or %s; spell it exactly", text.Quote(field.Text), text.Quote(n.all[fits[0]]), text.Quote(n.all[fits[1]]))
	}
}

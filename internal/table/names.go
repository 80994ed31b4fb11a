package table

import (
	"fmt"
	"strings"

	"golang.org/x/text/cases"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/text"
)

// Names finds the terminal that a cell means. An exact match comes first; then
// spaces, letter case and quotes do not count, as long as one terminal fits.
type Names struct {
	all   []string
	exact map[string]grammar.Letter
	loose map[string][]grammar.Letter
}

// NewNames returns the Names of an alphabet.
func NewNames(alphabet []string) *Names {
	n := &Names{all: alphabet, exact: map[string]grammar.Letter{}, loose: map[string][]grammar.Letter{}}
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

// Has reports whether some terminal fits.
func (n *Names) Has(cell string) bool { return len(n.loose[fold(cell)]) > 0 }

// Find returns the terminal that a field means. Its error starts with the field's text.
func (n *Names) Find(field Field) (grammar.Letter, error) {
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

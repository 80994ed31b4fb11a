package text

import (
	"strings"

	"golang.org/x/text/cases"
)

// Fold returns what is left of a name where spaces, letter case and the quotes around it do not count.
func Fold(name string) string {
	if !strings.ContainsFunc(name, func(c rune) bool { return c <= '\'' || c > 'z' }) {
		return strings.ToLower(name) // This is the same, and far quicker.
	}
	name = cases.Fold().String(strings.Join(strings.Fields(Straighten(name)), " "))
	if bare := strings.Trim(name, `'" `); bare != "" {
		return bare
	}
	return name
}

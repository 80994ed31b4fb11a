package cells

import (
	"fmt"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A Place is a point in a file.
type Place struct {
	source *text.Source
	offset int
}

// Errorf returns an error that points at the place.
func (p Place) Errorf(format string, args ...any) error {
	return p.source.Errorf(p.offset, format, args...)
}

// Line returns the file and the line, as in "wishes.csv:4".
func (p Place) Line() string {
	return fmt.Sprintf("%s:%d", p.source.Name, strings.Count(p.source.Text[:p.offset], "\n")+1)
}

// An Entry is a cell of text, and where it stands in its file.
type Entry struct {
	Text string
	Place
}

// Entry returns a field's text with its place.
func (s *Sheet) Entry(field Field) Entry { return Entry{field.Text, Place{s.Source, field.Offset}} }

// zeroFraction matches a whole number as a spreadsheet may save it.
var zeroFraction = lazy.Regexp(`^(\d+)(\.00?|,00?)$`)

// Whole returns the text, with a whole number such as 2.0 written as 2.
func (e Entry) Whole() string { return zeroFraction().ReplaceAllString(e.Text, "$1") }

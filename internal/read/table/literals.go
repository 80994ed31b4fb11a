package table

import (
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

var mapHeadings = []string{"position", "terminal", "literal", "row"}

// ReadLiterals reads a map from cells to the literals of a formula with so many
// variables, and enters them in x, by row, position and letter. x must be all order.False.
func ReadLiterals(name string, data []byte, alphabet []string, vars int, x [][][]order.Lit) error {
	sheet, err := splitSheet(name, data, func(cell string) bool { return slices.Contains(mapHeadings, strings.ToLower(cell)) })
	if err != nil {
		return err
	}
	required := len(mapHeadings)
	if len(x) == 1 {
		required-- // One row needs no column for its number.
	}
	if err := sheet.guessByHeadings(NewIndex("heading", mapHeadings), required, func(string) bool { return true }); err != nil {
		return err
	}
	columns := newList(sheet).byHeading
	names := NewIndex("terminal", alphabet)
	for _, record := range sheet.Records {
		if record.Empty() {
			continue
		}
		// number reads a cell that must be from least to most, and not 0.
		number := func(heading string, least, most int, rule string) int {
			column, ok := columns[heading]
			if !ok || err != nil {
				return 1
			}
			field := record.At(column)
			n := cells.WholeNumber(field.Text)
			if n == 0 || n < least || n > most {
				err = sheet.Errorf(field.Offset, "%s is no %s: "+rule, text.Quote(field.Text), heading, most)
			}
			return n
		}
		row := number("row", 1, len(x), "rows count from 1 to %d")
		position := number("position", 1, len(x[0]), "positions count from 1 to %d")
		literal := number("literal", -vars, vars, "the base has the variables 1 to %d; raise the count on its p line for more")
		if err != nil {
			return err
		}
		terminal := record.At(columns["terminal"])
		a, err := names.Find(terminal.Raw)
		if err != nil {
			return sheet.Errorf(terminal.Offset, "%w", err)
		}
		cell := &x[row-1][position-1][a]
		if *cell != order.False && *cell != order.Lit(literal) {
			return sheet.Errorf(terminal.Offset, "an earlier line gives this terminal the literal %d at this position; keep one", *cell)
		}
		*cell = order.Lit(literal)
	}
	return nil
}

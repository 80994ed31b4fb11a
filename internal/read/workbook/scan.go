package workbook

import (
	"bytes"
	"encoding/xml"
	"io"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A savedCell is a cell as the file has it.
type savedCell struct {
	place
	kind, style       string
	value             []byte
	hasValue, formula bool
}

// scan finds what the library's reader of rows passes over: merged cells, the numbers behind
// formats, formulas that were never worked out, and a sheet that is cut short.
func (s *sheet) scan(data []byte) error {
	s.numbers = map[place]float64{}
	decoder := xml.NewDecoder(bytes.NewReader(data))
	var c savedCell
	inValue := false
	for {
		token, err := decoder.Token()
		switch t := token.(type) {
		case xml.StartElement:
			inValue = t.Name.Local == "v"
			err = s.start(t, &c)
		case xml.CharData:
			if inValue {
				c.value = append(c.value, t...)
			}
		case xml.EndElement:
			inValue = false
			if t.Name.Local == "c" {
				err = s.end(c)
			}
		case nil:
			if err != io.EOF || len(data) == 0 {
				return errDamaged
			}
			return nil
		}
		if err != nil {
			return err
		}
	}
}

func (s *sheet) start(element xml.StartElement, c *savedCell) (err error) {
	attribute := func(name string) string {
		for _, a := range element.Attr {
			if a.Name.Local == name {
				return a.Value
			}
		}
		return ""
	}
	canHide := element.Name.Local == "row" || element.Name.Local == "col"
	if canHide && strings.ContainsAny(attribute("hidden"), "1t") {
		s.hidden = true
	}
	switch element.Name.Local {
	case "row":
		c.place = place{row: c.row + 1}
		if row, err := strconv.Atoi(attribute("r")); err == nil {
			c.row = row
		}
		return s.ctx.Err()
	case "c":
		*c = savedCell{place: place{c.row, c.column + 1}, kind: attribute("t"), style: attribute("s")}
		if name := attribute("r"); name != "" {
			c.place, err = placeOf(name)
		}
	case "v", "is":
		c.hasValue = true
	case "f":
		c.formula = true
	case "mergeCell":
		var m merge
		first, last, _ := strings.Cut(attribute("ref"), ":")
		if m.first, err = placeOf(first); err == nil && last != "" {
			m.last, err = placeOf(last)
			s.merges = append(s.merges, m)
		}
	}
	return err
}

func (s *sheet) end(c savedCell) error {
	isNumber := c.kind == "" || c.kind == "n"
	lacksValue := !c.hasValue || isNumber && len(c.value) == 0
	if c.formula && lacksValue {
		name, _ := excelize.CoordinatesToCellName(c.column, c.row)
		return &text.Error{File: s.name, Line: c.row, Column: c.column, Message: "the formula in " + name +
			" has no saved value; open the workbook in a spreadsheet program and save it, or write the value"}
	}
	hasFormat := c.style != "" && c.style != "0"
	if n, err := strconv.ParseFloat(string(c.value), 64); err == nil && isNumber && hasFormat {
		s.numbers[c.place] = n
	}
	return nil
}

func placeOf(name string) (p place, err error) {
	if p.column, p.row, err = excelize.CellNameToCoordinates(name); err != nil {
		return p, errDamaged
	}
	return p, nil
}

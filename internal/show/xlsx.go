package show

import (
	"cmp"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// xlsxSheet is the name by which the readers of rosters find the sheet.
const xlsxSheet = "roster"

// FitsXLSX says why a problem's roster cannot be a sheet that reads back, if it cannot.
func FitsXLSX(p *problem.Problem) error {
	const most = excelize.MaxColumns - 2 // beside the names and the costs
	if p.Length() > most {
		return limit.Exceeded(most, "positions in a workbook", "write CSV")
	}
	var names []string
	for _, row := range p.Staff {
		names = append(names, row.Name)
	}
	return cmp.Or(
		fitCells("name", names), stayApart("names", names),
		fitCells("terminal", p.Alphabet), stayApart("terminals", p.Alphabet),
		fitCells("label", p.Calendar.Labels), // Positions are matched by their order, so labels may be alike.
	)
}

// cellText returns a name as a cell holds it. XML has no place for most control characters, so a name
// with one is spelt out as in [CSV], and the readers know it by that. Tabs and line breaks between words stay.
func cellText(name string) string {
	needsSpelling := func(r rune) bool {
		isControl := unicode.IsControl(r) && r != '\t' && r != '\n'
		return isControl || strings.ContainsRune("\u2028\u2029\ufffe\uffff", r)
	}
	onlyBreaks := strings.Contains(name, "\n") && strings.TrimSpace(name) == ""
	if onlyBreaks || !utf8.ValidString(name) || strings.ContainsFunc(name, needsSpelling) {
		return text.Escape(name)
	}
	return name
}

// mistakenForCode matches the text that the library fails to protect from the format's
// notation _xHHHH_ for a character: two such codes that overlap, and half of a surrogate pair.
var mistakenForCode = lazy.Regexp(`_x[[:xdigit:]]{4}_x[[:xdigit:]]{4}_|_x[dD][89a-fA-F][[:xdigit:]]{2}_`)

// fitCells refuses a name that its cell would cut short or change.
func fitCells(kind string, names []string) error {
	for _, name := range names {
		cell := cellText(name)
		if len(utf16.Encode([]rune(cell))) > excelize.TotalCellChars {
			tooLong := limit.Exceeded(excelize.TotalCellChars, "characters in a cell of a workbook", "shorten it, or write CSV")
			return fmt.Errorf("the %s %s: %w", kind, text.Quote(name), tooLong)
		}
		if code := mistakenForCode().FindString(cell); code != "" {
			return fmt.Errorf("the %s %s has %s, which a workbook takes for the code of a character; change it, or write CSV", kind, text.Quote(name), code)
		}
	}
	return nil
}

// stayApart refuses two names that a reader could take for each other. A name
// that does not come back exactly is matched without regard to spaces, case and quotes.
func stayApart(kind string, names []string) error {
	isExact := func(name string) bool { return cellText(name) == name && !strings.Contains(name, "\n") }
	seen := map[string]string{}
	for _, name := range names {
		loose := strings.Trim(text.Fold(cellText(name)), `'" `) // Names of quotes alone count as alike.
		other, taken := seen[loose]
		bothExact := isExact(name) && isExact(other)
		if taken && other != name && !bothExact {
			return fmt.Errorf("the %s %s and %s would look alike in a workbook; change one", kind, text.Quote(other), text.Quote(name))
		}
		seen[loose] = name
	}
	return nil
}

// XLSX writes a roster as a workbook. Its one sheet has the cells of [CSV], in the
// colours of [SVG]. All but the costs are text, so a spreadsheet takes none for a formula or a date.
func XLSX(w io.Writer, p *problem.Problem, r *problem.Roster, solution Solution) error {
	if err := FitsXLSX(p); err != nil {
		return err
	}
	b := workbook{File: excelize.NewFile(), key: newKey(p, r, newCovers(p, r.Words))}
	defer b.Close()
	header := (&CSV{Labels: p.Calendar.Labels}).header(solution.Rows[0])
	if err := cmp.Or(b.SetSheetName(b.GetSheetName(0), xlsxSheet), b.addStyles()); err != nil {
		return err
	}
	if err := b.start(header, solution); err != nil {
		return err
	}
	for k, row := range solution.Rows {
		if err := b.sheet.SetRow("A"+strconv.Itoa(k+2), b.cells(rowName(k, row), row, r.Words[k])); err != nil {
			return err
		}
	}
	if err := b.sheet.Flush(); err != nil {
		return err
	}
	return b.Write(w)
}

type workbook struct {
	*excelize.File
	*key
	sheet   *excelize.StreamWriter
	heading int   // a style
	styles  []int // for the idle letter, and then for each colour
}

func (b *workbook) addStyles() (err error) {
	const textFormat = 49 // so a cell stays text when someone edits it
	centred := &excelize.Alignment{Horizontal: "center"}
	styles := []*excelize.Style{{NumFmt: textFormat, Alignment: centred, Font: &excelize.Font{Color: "#64748b"}}}
	for _, colour := range svgColours {
		fill := excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
		styles = append(styles, &excelize.Style{NumFmt: textFormat, Alignment: centred, Font: &excelize.Font{Color: "#ffffff"}, Fill: fill})
	}
	b.styles = make([]int, len(styles))
	for k, style := range styles {
		if b.styles[k], err = b.NewStyle(style); err != nil {
			return err
		}
	}
	b.heading, err = b.NewStyle(&excelize.Style{NumFmt: textFormat, Font: &excelize.Font{Bold: true}})
	return err
}

// start sizes the columns, and writes the header. That and the names stay in view.
func (b *workbook) start(header []string, solution Solution) (err error) {
	if b.sheet, err = b.NewStreamWriter(xlsxSheet); err != nil {
		return err
	}
	var names, cells int
	var headings []any
	for _, heading := range header {
		cells = max(cells, width(heading))
		headings = append(headings, excelize.Cell{StyleID: b.heading, Value: cellText(heading)})
	}
	for _, a := range b.shown {
		cells = max(cells, width(b.names[a]))
	}
	for _, row := range solution.Rows {
		names = max(names, width(row.Name))
	}
	room := func(characters int) float64 { return float64(min(max(characters, 4), 40) + 2) }
	return cmp.Or(
		b.sheet.SetColWidth(1, 1, room(names)),
		b.sheet.SetColWidth(2, len(header), room(cells)),
		b.sheet.SetPanes(&excelize.Panes{Freeze: true, XSplit: 1, YSplit: 1, TopLeftCell: "B2", ActivePane: "bottomRight"}),
		b.sheet.SetRow("A1", headings),
	)
}

func (b *workbook) cells(name string, row Row, word problem.Word) []any {
	cells := []any{excelize.Cell{StyleID: b.heading, Value: cellText(name)}}
	for i, a := range word {
		style := b.styles[1+b.colour(a)%len(svgColours)]
		cells = append(cells, excelize.Cell{StyleID: style, Value: cellText(row.Word[i])})
	}
	cost, _ := row.Cost.Float64() // as near as a spreadsheet comes
	return append(cells, cost)
}

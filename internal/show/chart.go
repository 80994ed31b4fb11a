package show

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

// A Screen says what the terminal can do. The zero value suits a file.
type Screen struct {
	Colour  bool
	Columns int // 0 for any number
}

// The ANSI codes of the chart.
const (
	dim     = "2"
	surplus = "1;33"
)

var ansiColours = []string{"34", "32", "35", "36", "31", "33", "94", "92", "95", "96", "91", "93"}

// Roster writes a roster. With a demand it is a chart, of a character for each
// position, and otherwise a line of terminals for each row.
func Roster(w io.Writer, p *roster.Problem, r *roster.Roster, solution Solution, screen Screen) {
	c := chart{key: newKey(p, r), Screen: screen, w: w}
	if c.glyph = c.glyphs(); p.Demand != nil && c.glyph != nil {
		c.write()
		return
	}
	if p.Rows() == 1 {
		solution.Rows[0].Cost = "" // the summary has it
	}
	Lines(w, solution)
}

type chart struct {
	*key
	Screen
	w      io.Writer
	glyph  map[grammar.Letter]rune
	margin int
}

func (c *chart) write() {
	c.margin = width(fmt.Sprint("row ", c.Rows())) + 2
	for _, a := range c.demanded {
		c.margin = max(c.margin, width(token(c.Alphabet[a])+" demand")+2)
	}
	step, block := c.labelStep(1), c.Length()
	if room := c.Columns - c.margin - 2 - len(c.Grammar.Format(c.Roster.Total)); c.Columns > 0 && room < block {
		block = max(room/step, 1) * step
	}
	for first := 0; first < c.Length(); first += block {
		c.writeBlock(first, min(first+block, c.Length()), step)
		fmt.Fprintln(c.w)
	}
	var legend []string
	for _, a := range c.shown {
		legend = append(legend, c.paint(string(c.glyph[a]), c.code(a))+" = "+token(c.Alphabet[a]))
	}
	fmt.Fprintln(c.w, strings.Join(legend, "   "))
}

func (c *chart) writeBlock(first, end, step int) {
	var ruler strings.Builder
	for i := first; i < end; i += step {
		ruler.WriteString(pad(c.label(i), step))
	}
	fmt.Fprintln(c.w, pad("", c.margin)+strings.TrimRight(ruler.String(), " "))

	line := func(title, tail string, cell func(i int) (glyph rune, code string)) {
		io.WriteString(c.w, pad(title, c.margin))
		for i := first; i < end; {
			_, code := cell(i)
			var run []rune
			for ; i < end; i++ {
				glyph, next := cell(i)
				if next != code {
					break
				}
				run = append(run, glyph)
			}
			io.WriteString(c.w, c.paint(string(run), code))
		}
		fmt.Fprintln(c.w, tail)
	}
	for row, word := range c.Words {
		tail := ""
		if end == c.Length() {
			tail = "  " + c.Grammar.Format(c.Verdicts[row].Cost)
		}
		line(fmt.Sprint("row ", row+1), tail, func(i int) (rune, string) { return c.glyph[word[i]], c.code(word[i]) })
	}
	for _, a := range c.demanded {
		line(token(c.Alphabet[a])+" demand", "", func(i int) (rune, string) { return digit(c.Demand[i][a]), dim })
		line(token(c.Alphabet[a])+" cover", "", func(i int) (rune, string) {
			cover := c.Cover(i, a)
			if cover > c.Demand[i][a] {
				return digit(cover), surplus
			}
			return digit(cover), dim
		})
	}
}

// digit returns one character for a count: · for 0, A for 10, and + beyond 35.
func digit(n int) rune {
	switch {
	case n == 0:
		return '·'
	case n > 35:
		return '+'
	}
	return rune(strings.ToUpper(strconv.FormatInt(int64(n), 36))[0])
}

func (c *chart) code(a grammar.Letter) string {
	if a == c.idle {
		return dim
	}
	return ansiColours[c.colour(a)%len(ansiColours)]
}

func (c *chart) paint(s, code string) string {
	if !c.Colour {
		return s
	}
	return "\x1b[" + code + "m" + s + "\x1b[0m"
}

func width(s string) int { return uniseg.StringWidth(s) }

func pad(s string, columns int) string { return s + strings.Repeat(" ", max(columns-width(s), 0)) }

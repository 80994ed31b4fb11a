package show

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A Screen says what the terminal can do. The zero value suits a file.
type Screen struct {
	Colour  bool
	Columns int // 0 for any number
}

// pageColumns is the width at which a file's tables, days and weeks go on to a new block.
const pageColumns = 120

// The ANSI codes of the chart.
const (
	dim     = "2"
	surplus = "1;33"
	alarm   = "1;31"
)

var ansiColours = []string{"34", "32", "35", "36", "31", "33", "94", "92", "95", "96", "91", "93"}

// Roster writes a roster, and below it what its cost is made of. With covers, names, wishes, plans
// or histories it is a chart, of a character for each position, and otherwise a line of terminals for each row.
func Roster(w io.Writer, p *problem.Problem, r *problem.Roster, solution Solution, screen Screen) {
	c := chart{sheet: newSheet(p, r, solution), Screen: screen, w: w}
	c.glyph = c.glyphs()
	personal := slices.ContainsFunc(p.Staff, func(row problem.Row) bool { return row.Name != "" || len(row.Wishes) > 0 || row.Plan != nil })
	wantsChart := p.HasCovers() || personal || c.before > 0
	canChart := c.glyph != nil && p.Length() > 0
	if wantsChart && canChart {
		c.write()
	} else {
		solution.Rows = slices.Clone(solution.Rows)
		if p.Rows() == 1 {
			solution.Rows[0].Cost = "" // the summary has it
		}
		Lines(w, solution)
	}
	for _, t := range c.tables(c.page()) {
		fmt.Fprintln(w)
		t.write(w)
	}
}

type chart struct {
	*sheet
	Screen
	w        io.Writer
	glyph    map[grammar.Letter]rune
	lines    []line
	margin   int
	tickStep int
	tall     bool // whether some number takes several lines
}

// A line of the chart has a character, and its ANSI code, for each position.
type line struct {
	title, tail string
	history     problem.Word
	cell        func(i int) (glyph rune, code string)
}

func (c *chart) page() int { return cmp.Or(c.Columns, pageColumns) }

func (c *chart) write() {
	for _, t := range c.bands {
		c.addTeam(t)
	}
	for _, cover := range c.covers {
		c.addCover(cover)
	}
	for k := range c.lines {
		c.lines[k].title = shorten(c.lines[k].title, max(c.page()/3, 12))
		c.margin = max(c.margin, width(c.lines[k].title)+2)
	}
	c.margin += c.gutter()
	_, tail := c.margins(c.bands)
	room := c.page() - c.margin - 2 - tail
	if c.Columns == 0 && len(c.periods) == 1 {
		room = math.MaxInt
	}
	if block(c.periods).size()-1 == room { // a narrower gap after the titles saves a second block
		c.margin--
		room++
	}
	c.tickStep = 1
	if !c.daily {
		c.tickStep = c.step(1)
	}
	blocks := c.blocks(room)
	for k, b := range blocks {
		if k > 0 {
			fmt.Fprintln(c.w)
		}
		c.writeBlock(b, k, len(blocks))
	}
	c.writeKey()
}

func (c *chart) addTeam(t team) {
	word := c.agreed(t)
	c.lines = append(c.lines, line{t.name, c.cost(t), c.history(t.row), func(i int) (rune, string) {
		if word[i] == differing {
			return c.share(t, i)
		}
		return c.glyph[word[i]], c.code(word[i])
	}})
	if len(t.marks) > 0 {
		c.lines = append(c.lines, line{cell: func(i int) (rune, string) { return t.marks[i].glyph(), alarm }})
	}
}

func (m mark) glyph() rune {
	for _, k := range markKey {
		if k.mark == m {
			return k.glyph
		}
	}
	if m == 0 {
		return ' '
	}
	return '#'
}

// share returns a bar for the part of a team that is not idle, in the colour of their commonest letter.
func (c *chart) share(t team, i int) (glyph rune, code string) {
	bars := []rune("▁▂▃▄▅▆▇")
	rows := c.holding(t, i)
	busy := t.size - rows[c.idle]
	rows[c.idle] = 0
	return bars[busy*(len(bars)-1)/t.size], c.code(grammar.Letter(slices.Index(rows, slices.Max(rows))))
}

func (c *chart) addCover(cover *cover) {
	name := cover.name
	always := func(code string) func(int) string { return func(int) string { return code } }
	if cover.demand.peak() > 0 {
		c.addNumbers(name+" demand", cover.demand, '·', always(dim))
	}
	c.addNumbers(name+" cover", cover.held, '·', func(i int) string {
		switch {
		case cover.short[i] > 0 || cover.beyond[i] > 0:
			return alarm
		case cover.held[i] > cover.demand[i]:
			return surplus
		}
		return dim
	})
	if cover.short.peak() > 0 {
		c.addNumbers(name+" short", cover.short, ' ', always(alarm))
	}
	if cover.beyond.peak() > 0 {
		c.addNumbers(name+" beyond", cover.beyond, ' ', always(alarm))
	}
}

// addNumbers adds a line for each decimal place, so that a number reads downwards.
func (c *chart) addNumbers(title string, numbers series, zero rune, code func(i int) string) {
	places := len(strconv.Itoa(numbers.peak()))
	c.tall = c.tall || places > 1
	for place := range places {
		c.lines = append(c.lines, line{title: title, cell: func(i int) (rune, string) {
			if numbers[i] == 0 && place == 0 {
				return zero, code(i)
			}
			if numbers[i] == 0 {
				return ' ', code(i)
			}
			return rune(fmt.Sprintf("%*d", places, numbers[i])[place]), code(i)
		}})
		title = ""
	}
}

func (c *chart) writeKey() {
	var items []string
	for _, a := range c.shown {
		if glyph := string(c.glyph[a]); glyph != c.Alphabet[a] {
			items = append(items, glyph+" = "+token(c.Alphabet[a]))
		}
	}
	marks, several := c.marks()
	for _, k := range markKey {
		if marks&k.mark != 0 {
			items = append(items, string(k.glyph)+" "+k.meaning)
		}
	}
	if several {
		items = append(items, "# several of these")
	}
	if c.before > 0 {
		items = append(items, "│ end of the history")
	}
	if c.Wrap == problem.Rotating && c.Rows() > 1 {
		items = append(items, "each row goes on in the next")
	}
	if c.mixed() {
		items = append(items, "▁▄▇ share not "+token(c.Alphabet[c.idle])+", where rows differ ("+setting.Runs.Flag()+" lists each)")
	}
	if c.tall {
		items = append(items, "numbers read downwards")
	}
	if items != nil {
		fmt.Fprintf(c.w, "\n%s\n", strings.Join(fill(items, "   ", c.page()), "\n"))
	}
}

func (c *chart) code(a grammar.Letter) string {
	if a == c.idle {
		return dim
	}
	return ansiColours[c.colour(a)%len(ansiColours)]
}

func (c *chart) paint(s, code string) string {
	if !c.Colour || strings.TrimSpace(s) == "" {
		return s
	}
	return "\x1b[" + code + "m" + s + "\x1b[0m"
}

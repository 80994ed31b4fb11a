package show

import (
	"fmt"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/runs"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// A block is as much of the chart as fits across the screen: some periods, with a space between them.
type block []period

func (b block) size() (columns int) {
	for _, p := range b {
		columns += p.end - p.first + 1
	}
	return columns - 1
}

// blocks lays the periods out in so many columns. It leaves out the quiet hours if they do not all fit in one
// block, and cuts a period, at a tick, only if that does not fit alone.
func (c *chart) blocks(room int) (blocks []block) {
	periods, step := c.periods, c.tickStep
	if block(periods).size() > room {
		periods = c.busyHours()
	}
	for _, p := range periods {
		for p.first < p.end {
			part := p
			if p.end-p.first > room {
				part.end = min(p.first+max(room/step, 1)*step, p.end)
			}
			if blocks == nil || blocks[len(blocks)-1].size()+1+part.end-part.first > room {
				blocks = append(blocks, nil)
			}
			blocks[len(blocks)-1] = append(blocks[len(blocks)-1], part)
			p.first = part.end
		}
	}
	return blocks
}

// writeBlock writes the rulers and the lines. The costs stand in the last block.
func (c *chart) writeBlock(b block, number, blocks int) {
	names, ticks := c.rulers(b)
	last := number == blocks-1
	if size := b.size(); last && blocks > 1 && width(ticks) <= size && c.margin+size+len("  total") <= c.page() {
		ticks = pad(ticks, size) + "  total" // The costs are of the whole row, and not of this block alone.
	}
	for _, ruler := range []string{names, ticks} {
		c.writeLine("", nil, ruler)
	}
	for _, l := range c.lines {
		parts := make([]string, len(b))
		for k, p := range b {
			parts[k] = c.cells(l, p)
		}
		content := strings.Join(parts, " ")
		if last {
			content += "  " + l.tail
		}
		if number > 0 {
			l.history = nil
		}
		c.writeLine(l.title, l.history, content)
	}
}

// gutter returns the columns of the margin that are for the histories.
func (c *chart) gutter() int { return c.before + min(c.before, 1) }

// writeLine writes a line, unless it is blank.
func (c *chart) writeLine(title string, history problem.Word, content string) {
	var before []rune
	for _, a := range history {
		before = append(before, c.glyph[a])
	}
	if before != nil {
		before = append(before, '│')
	}
	if line := strings.TrimRight(pad(title, c.margin-len(before))+c.paint(string(before), dim)+content, " "); line != "" {
		fmt.Fprintln(c.w, line)
	}
}

// cells returns a period of a line, painted a run at a time.
func (c *chart) cells(l line, p period) string {
	glyphs := make([]rune, p.end-p.first)
	codes := make([]string, p.end-p.first)
	for k := range glyphs {
		glyphs[k], codes[k] = l.cell(p.first + k)
	}
	var b strings.Builder
	for first, end := range runs.Equal(codes) {
		b.WriteString(c.paint(string(glyphs[first:end]), codes[first]))
	}
	return b.String()
}

// rulers returns the names of the periods, and the ticks within them. A day has its initial.
func (c *chart) rulers(b block) (names, ticks string) {
	above := ruler{room: c.Columns - c.margin}
	below := ruler{room: c.Columns - c.margin}
	column, step := 0, c.tickStep
	for k, p := range b {
		if k > 0 || len(b) == 1 || width(p.name) <= p.end-p.first || p.end-p.first >= b[1].end-b[1].first {
			above.put(column, p.name) // the name of a first, partial week would hide that of the next
		}
		for i := p.first; i < p.end; i += step {
			tick := c.ticks[i]
			switch {
			case c.daily && tick != "":
				below.add(column+i-p.first, string([]rune(tick)[:1]))
			case i == p.first || k == len(b)-1 || i+width(tick) <= p.end:
				below.put(column+i-p.first, tick)
			}
		}
		column += p.end - p.first + 1
	}
	return above.String(), below.String()
}

// A ruler is a line of texts, each at its column.
type ruler struct {
	strings.Builder
	used int
	room int // the columns that there are, if above 0
}

// put adds a text, if there is room for it and a space before it.
func (r *ruler) put(column int, text string) {
	if (r.used == 0 || column > r.used) && (r.room <= 0 || column+width(text) <= r.room) {
		r.add(column, text)
	}
}

func (r *ruler) add(column int, text string) {
	if column >= r.used {
		r.WriteString(strings.Repeat(" ", column-r.used) + text)
		r.used = column + width(text)
	}
}

package show

import (
	"bytes"
	"fmt"
	"html"
	"io"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// Sizes in the picture, in pixels.
const (
	border     = 16
	character  = 7 // about the width of one
	lineHeight = 17
	spacing    = 6 // between periods
)

// The styles of the picture.
const (
	faint     = `font-size="11" fill="#64748b"`
	alarmed   = "#dc2626"
	shortBar  = `fill="#fecaca" stroke="` + alarmed + `"`
	beyondBar = `fill="#1e293b"`
	hatched   = `fill="url(#hatching)"`
	hatching  = `<defs><pattern id="hatching" width="5" height="5" patternUnits="userSpaceOnUse" patternTransform="rotate(45)">` +
		`<rect width="1.5" height="5" fill="#1e293b" fill-opacity="0.45"/></pattern></defs>` + "\n"
)

var svgColours = []string{
	"#3b6fb6", "#2a9d6f", "#d9822b", "#8e63b5", "#c8475a", "#2596ab",
	"#8c6d46", "#c261a6", "#7a8c2a", "#5d6b82", "#b59a1d", "#1f4e5f",
}

// SVG draws a roster: a bar for each row, below them each cover against its demand, and then what the cost is made of.
func SVG(w io.Writer, p *problem.Problem, r *problem.Roster, solution Solution, title string) {
	s := newPicture(newSheet(p, r, solution), title)
	s.label(border, 26, title, `font-size="15" font-weight="bold"`)
	s.y = 60
	if s.periods[0].name != "" {
		s.y += 16
	}
	top := s.y
	for _, t := range s.bands {
		s.team(t)
	}
	for _, c := range s.covers {
		s.bars(c)
	}
	bottom := s.y
	s.legend()
	for _, t := range s.tables(max(s.width-2*border, 640) / character) {
		s.table(t)
	}
	front := slices.Clone(s.body.Bytes())
	s.body.Reset()
	if s.leave {
		s.body.WriteString(hatching)
	}
	s.rect(0, 0, s.width, s.y+border, `fill="#fff"`)
	s.grid(top, bottom)
	fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" `+
		`font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#1e293b">`+"\n%s%s</svg>\n", s.width, s.y+border, s.body.Bytes(), front)
}

// A picture is drawn from the top down, and grows with what it holds.
type picture struct {
	*sheet
	body               bytes.Buffer
	visible            []period
	xs                 []int // the left edge of each position that is visible
	cell, rowHeight    int   // the size of a position
	left, right, width int
	y                  int
	leave              bool // whether any is drawn
}

func newPicture(sheet *sheet, title string) *picture {
	const usual, widest = 840, 1400
	s := &picture{sheet: sheet, visible: sheet.periods, xs: make([]int, sheet.Length()), rowHeight: 22}
	if len(s.bands) > 2*fewRows {
		s.rowHeight = 16
	}
	if len(s.periods) > 1 && 10*s.Length() > widest {
		s.visible = s.busyHours()
	}
	positions := 0
	for _, p := range s.visible {
		positions += p.end - p.first
	}
	positions = max(positions, 1)
	s.cell = min(max(usual/positions, min(widest/positions, 10), 4), 44)
	if s.daily {
		s.cell = max(s.cell, 12)
	}
	name, cost := s.margins(s.bands)
	for _, c := range s.covers {
		name = max(name, width(c.name))
	}
	s.left = border + character*(name+1) + s.before*s.cell + spacing*min(s.before, 1)
	s.right = s.left
	for k, p := range s.visible {
		s.right += spacing * min(k, 1)
		for i := p.first; i < p.end; i++ {
			s.xs[i] = s.right
			s.right += s.cell
		}
	}
	s.width = max(s.right+character*(max(cost, 3)+2), character*(width(title)+8), 360) + border
	return s
}

func (s *picture) name(a grammar.Letter) string { return text.Escape(s.Alphabet[a]) }

func (s *picture) fill(a grammar.Letter) string {
	if a == s.idle {
		return `fill="#94a3b8" fill-opacity="0.14"`
	}
	return fmt.Sprintf(`fill="%s"`, svgColours[s.colour(a)%len(svgColours)])
}

// grid draws what lies behind the rows and the covers: the weekends, the periods and the ticks.
func (s *picture) grid(top, bottom int) {
	step, free := s.step(float64(s.cell)/character), 0
	if s.before*s.cell >= character*len("before") {
		s.label(s.left-spacing, top-6, "before", faint+` text-anchor="end"`)
	}
	for _, p := range s.visible {
		for i := p.first; i < p.end; i++ {
			if s.Calendar.IsWeekend(i) {
				s.rect(s.xs[i], top-18, s.cell, bottom-top+18, `fill="#fef9e0"`)
			}
		}
		if x := s.xs[p.first] + 3; p.name != "" && x >= free {
			s.label(x, top-24, p.name, `font-weight="bold"`)
			free = x + character*(width(p.name)+1)
		}
		for i := p.first; i < p.end && s.daily; i++ {
			day := []rune(s.ticks[i])
			s.label(s.xs[i]+s.cell/2, top-6, string(day[:min(len(day), s.cell/9)]), faint+` text-anchor="middle"`)
		}
		for i := p.first; i < p.end && !s.daily; i += step {
			s.rect(s.xs[i], top-18, 1, bottom-top+18, `fill="#e2e8f0"`)
			if i == p.first || character*width(s.ticks[i]) <= s.cell*(p.end-i) {
				s.label(s.xs[i]+3, top-6, s.ticks[i], faint)
			}
		}
	}
}

func (s *picture) rect(x, y, width, height int, attributes string) {
	fmt.Fprintf(&s.body, `<rect x="%d" y="%d" width="%d" height="%d" %s/>`+"\n", x, y, width, height, attributes)
}

func (s *picture) label(x, y int, content, attributes string) {
	if content != "" {
		fmt.Fprintf(&s.body, `<text x="%d" y="%d" %s>%s</text>`+"\n", x, y, attributes, html.EscapeString(content))
	}
}

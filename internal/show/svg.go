package show

import (
	"fmt"
	"html"
	"io"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/roster"
)

// Sizes in the picture, in pixels.
const (
	border      = 16
	character   = 7 // about the width of one
	rowHeight   = 22
	coverHeight = 48
)

var svgColours = []string{
	"#3b6fb6", "#2a9d6f", "#d9822b", "#8e63b5", "#c8475a", "#2596ab",
	"#8c6d46", "#c261a6", "#7a8c2a", "#5d6b82", "#b59a1d", "#1f4e5f",
}

// SVG draws a roster: a bar for each row, and below them each cover against its demand.
func SVG(w io.Writer, p *roster.Problem, r *roster.Roster, title string) {
	s := picture{key: newKey(p, r), w: w, cell: min(max(840/p.Length(), 4), 44)}
	s.left = border + character*(len(fmt.Sprint(p.Rows()))+5)
	for _, a := range s.demanded {
		s.left = max(s.left, border+character*(width(s.name(a))+1))
	}
	s.right = s.left + s.cell*p.Length()
	s.width = max(s.right+character*(len(p.Grammar.Format(r.Total))+2), character*(width(title)+8), 360) + border

	rows := 60
	covers := rows + rowHeight*p.Rows() + 8
	legend := covers + (coverHeight+12)*len(s.demanded) + 18
	height := s.legend(io.Discard, legend) + border
	fmt.Fprintf(w, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d" `+
		`font-family="Helvetica, Arial, sans-serif" font-size="12" fill="#1e293b">`+"\n", s.width, height)
	rect(w, 0, 0, s.width, height, `fill="#fff"`)
	label(w, border, 26, title, `font-size="15" font-weight="bold"`)
	for i, step := 0, s.labelStep(float64(s.cell)/(character+1)); i < p.Length(); i += step {
		label(w, s.x(i)+3, rows-8, s.label(i), `font-size="11" fill="#64748b"`)
		rect(w, s.x(i), rows-18, 1, legend-rows, `fill="#e2e8f0"`)
	}
	for row := range r.Words {
		s.row(row, rows+row*rowHeight)
	}
	for k, a := range s.demanded {
		s.cover(a, covers+(k+1)*(coverHeight+12)-8)
	}
	s.legend(w, legend)
	io.WriteString(w, "</svg>\n")
}

type picture struct {
	*key
	w                  io.Writer
	cell               int // the width of a position
	left, right, width int
}

func (s *picture) x(position int) int { return s.left + s.cell*position }

func (s *picture) name(a grammar.Letter) string { return text.Escape(s.Alphabet[a]) }

func (s *picture) fill(a grammar.Letter) string {
	if a == s.idle {
		return `fill="#94a3b8" fill-opacity="0.14"`
	}
	return fmt.Sprintf(`fill="%s"`, svgColours[s.colour(a)%len(svgColours)])
}

// row draws a word as runs of equal letters.
func (s *picture) row(row, top int) {
	word, baseline := s.Words[row], top+13
	label(s.w, border, baseline, fmt.Sprint("row ", row+1), "")
	for first, end := 0, 0; first < len(word); first = end {
		a := word[first]
		for end < len(word) && word[end] == a {
			end++
		}
		room := s.x(end) - s.x(first)
		rect(s.w, s.x(first), top, room-1, rowHeight-4, `rx="2" `+s.fill(a))
		if a != s.idle && character*width(s.name(a)) < room {
			label(s.w, s.x(first)+room/2, baseline, s.name(a), `font-size="11" text-anchor="middle" fill="#fff"`)
		}
	}
	label(s.w, s.right+character, baseline, s.Grammar.Format(s.Verdicts[row].Cost), "")
}

// cover draws a letter's cover as bars, pale above the demand, and the demand as a line.
func (s *picture) cover(a grammar.Letter, bottom int) {
	peak := 1
	for i := range s.Length() {
		peak = max(peak, s.Cover(i, a))
	}
	y := func(rows int) int { return bottom - rows*min(coverHeight, 16*peak)/peak }
	label(s.w, border, bottom-4, s.name(a), "")
	label(s.w, s.right+character, y(peak)+9, fmt.Sprint(peak), `font-size="11" fill="#64748b"`)
	path := fmt.Sprintf("M%d %d", s.left, bottom)
	for i := range s.Length() {
		cover, demand := s.Cover(i, a), s.Demand[i][a]
		if demand > 0 {
			rect(s.w, s.x(i), y(demand), s.cell, bottom-y(demand), s.fill(a))
		}
		if cover > demand {
			rect(s.w, s.x(i), y(cover), s.cell, y(demand)-y(cover), s.fill(a)+` opacity="0.35"`)
		}
		path += fmt.Sprintf("V%dH%d", y(demand), s.x(i+1))
	}
	fmt.Fprintf(s.w, `<path d="%sV%d" fill="none" stroke="#1e293b"/>`+"\n", path, bottom)
}

// legend draws the colours from a baseline on, and returns its last baseline.
func (s *picture) legend(w io.Writer, y int) int {
	x := border
	next := func(characters int) int {
		room := character*characters + 30
		if x > border && x+room > s.width {
			x, y = border, y+18
		}
		x += room
		return x - room
	}
	for _, a := range s.shown {
		at := next(width(s.name(a)))
		rect(w, at, y-10, 12, 12, `rx="2" `+s.fill(a))
		label(w, at+16, y, s.name(a), "")
	}
	if note := "line: demand; pale: cover beyond it"; len(s.demanded) > 0 {
		at := next(len(note) - 6)
		label(w, at, y, note, `fill="#64748b"`)
	}
	return y
}

func rect(w io.Writer, x, y, width, height int, attributes string) {
	fmt.Fprintf(w, `<rect x="%d" y="%d" width="%d" height="%d" %s/>`+"\n", x, y, width, height, attributes)
}

func label(w io.Writer, x, y int, content, attributes string) {
	fmt.Fprintf(w, `<text x="%d" y="%d" %s>%s</text>`+"\n", x, y, attributes, html.EscapeString(content))
}

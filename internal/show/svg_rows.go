package show

import (
	"fmt"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/runs"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// team draws a word as runs of equal letters, with its history and its marks.
func (s *picture) team(t team) {
	height := s.rowHeight - s.rowHeight/5
	word := s.agreed(t)
	leave := s.fixedByWishes(t.row)
	baseline := s.y + height/2 + 4
	size := fmt.Sprintf(`font-size="%d"`, min(height-1, 12))
	s.label(border, baseline, t.name, size)
	history := s.history(t.row)
	for k, a := range history {
		s.box(a, s.left-spacing-s.cell*(len(history)-k), s.cell, height, ` opacity="0.45"`)
	}
	for _, p := range s.visible {
		for first, end := range runs.Equal(s.boxes(word, p)) {
			if a := word[p.first+first]; a == differing {
				s.shares(t, p.first+first, p.first+end, height)
			} else {
				s.box(a, s.xs[p.first+first], s.cell*(end-first), height, "")
			}
		}
		for first, end := range runs.Equal(leave[p.first:p.end]) {
			if leave[p.first+first] {
				s.rect(s.xs[p.first+first], s.y, s.cell*(end-first)-1, height, hatched)
				s.leave = true
			}
		}
		for i := p.first; i < p.end; i++ {
			s.mark(t.marks[i], s.xs[i], s.y, s.cell-1, height)
		}
	}
	s.label(s.right+character, baseline, s.cost(t), size)
	s.y += s.rowHeight
}

// box draws a run of a letter, with its name if there is room.
func (s *picture) box(a grammar.Letter, x, room, height int, style string) {
	s.rect(x, s.y, room-1, height, `rx="2" `+s.fill(a)+style)
	if a != s.idle && character*width(s.name(a)) < room {
		s.label(x+room/2, s.y+height/2+4, s.name(a), fmt.Sprintf(`font-size="%d" text-anchor="middle" fill="#fff"`, min(height-1, 11)))
	}
}

// fixedByWishes tells the positions where the wishes that must hold leave a row no choice, as leave does.
func (s *picture) fixedByWishes(row int) []bool {
	fixed := make([]bool, s.Length())
	if len(s.Staff[row].Wishes) == 0 || len(s.Alphabet) == 1 {
		return fixed
	}
	for i, domain := range s.Staff[row].Granted(andor.NewDomains(s.Length(), len(s.Alphabet))) {
		fixed[i] = len(problem.Letters(domain)) == 1
	}
	return fixed
}

// boxes numbers the positions of a period by the box they lie in. A run has one, but so has each day that is not idle.
func (s *picture) boxes(word []grammar.Letter, p period) (boxes []int) {
	for i := p.first; i < p.end; i++ {
		if s.daily && word[i] != s.idle {
			boxes = append(boxes, len(s.Alphabet)+i)
		} else {
			boxes = append(boxes, int(word[i]))
		}
	}
	return boxes
}

// shares stacks the letters of a team whose rows differ, each as high as its part of the rows.
func (s *picture) shares(t team, first, end, height int) {
	s.rect(s.xs[first], s.y, s.cell*(end-first), height, s.fill(s.idle))
	for i := first; i < end; i++ {
		rows, below := s.holding(t, i), 0
		y := func() int { return s.y + height - below*height/t.size }
		for _, a := range s.shown {
			bottom := y()
			if a != s.idle && rows[a] > 0 {
				below += rows[a]
				s.rect(s.xs[i], y(), s.cell, bottom-y(), s.fill(a))
			}
		}
	}
}

// mark frames a position where a wish is not granted, underlines an edit, puts a dot on a change, and crosses out a breach.
func (s *picture) mark(m mark, x, y, width, height int) {
	if m&refused != 0 {
		s.rect(x, y, width, height, `rx="2" fill="none" stroke-width="2" stroke="`+alarmed+`"`)
	}
	if m&edited != 0 {
		s.rect(x, y+height-3, width, 4, `fill="#000"`)
	}
	if m&changed != 0 {
		s.rect(x+width-7, y, 7, 7, `rx="4" fill="#facc15" stroke="#1e293b"`)
	}
	if m&broken != 0 {
		fmt.Fprintf(&s.body, `<path d="M%d %dl%d %dm0 -%[4]dl-%[3]d %[4]d" stroke-width="2" stroke="%s"/>`+"\n", x, y, width, height, alarmed)
	}
}

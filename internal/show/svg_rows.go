package show

import (
	"fmt"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// team draws a word as runs of equal letters, with its marks.
func (s *picture) team(t team) {
	height := s.rowHeight - s.rowHeight/5
	word, baseline := s.agreed(t), s.y+height/2+4
	size := fmt.Sprintf(`font-size="%d"`, min(height-1, 12))
	s.label(border, baseline, t.name, size)
	for _, p := range s.visible {
		for first, end := range runs(s.boxes(word, p)) {
			a, x, room := word[p.first+first], s.xs[p.first+first], s.cell*(end-first)
			if a == differing {
				s.shares(t, p.first+first, p.first+end, height)
				continue
			}
			s.rect(x, s.y, room-1, height, `rx="2" `+s.fill(a))
			if a != s.idle && character*width(s.name(a)) < room {
				s.label(x+room/2, baseline, s.name(a), fmt.Sprintf(`font-size="%d" text-anchor="middle" fill="#fff"`, min(height-1, 11)))
			}
		}
		for i := p.first; i < p.end; i++ {
			s.mark(t.marks[i], s.xs[i], s.y, s.cell-1, height)
		}
	}
	s.label(s.right+character, baseline, s.cost(t), size)
	s.y += s.rowHeight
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

// mark frames a position where a wish is not granted, and underlines an edit.
func (s *picture) mark(m mark, x, y, width, height int) {
	if m&refused != 0 {
		s.rect(x, y, width, height, `rx="2" fill="none" stroke-width="2" stroke="`+alarmed+`"`)
	}
	if m&edited != 0 {
		s.rect(x, y+height-3, width, 4, `fill="#000"`)
	}
}

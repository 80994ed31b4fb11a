package cause

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/runs"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// wordlessRow looks for a row that has no word, whatever the others do, and says why.
func (f Finder) wordlessRow(ctx context.Context, p *problem.Problem) string {
	who, parts := f.findPerson(ctx, p)
	if parts == nil {
		return ""
	}
	return f.describe(ctx, who, f.clash(ctx, who, parts))
}

// findPerson returns a row with parts that clash, if it finds one in half of the time.
// It first tries of every row what needs no search.
func (f Finder) findPerson(ctx context.Context, p *problem.Problem) (person, []part) {
	ctx, stop := context.WithTimeout(ctx, f.Patience/2)
	defer stop()
	classes := p.Classes()
	for _, search := range []bool{false, true} {
		for _, rows := range classes {
			who := person{p, rows[0]}
			parts := who.parts()
			simple := slices.DeleteFunc(slices.Clone(parts), who.needsSearch)
			switch {
			case ctx.Err() != nil:
				return who, nil
			case !search && f.decide(ctx, who.alone(simple)) == impossible:
				return who, simple
			case search && len(simple) < len(parts) && f.decide(ctx, who.alone(parts)) == impossible:
				return who, parts
			}
		}
	}
	return person{}, nil
}

// needsSearch reports whether weighted CYK on the first rule cannot take a part into account.
func (p person) needsSearch(q part) bool {
	switch q.kind {
	case count, plan:
		return true
	case rule:
		return q.index > 0
	case wish:
		return p.own().Wishes[q.index].Weight < grammar.Infinity
	}
	return false
}

// clash narrows clashing parts to a smallest set, and those to the blocks and positions that matter.
func (f Finder) clash(ctx context.Context, who person, parts []part) []part {
	const questions = 300 // enough for all pairs of 24 parts, and all triples of 12
	ask := func(parts []part) answer {
		if len(parts) == 0 { // without terminals even that has no word, but it names no cause
			return undecided
		}
		return f.decide(ctx, who.alone(parts))
	}
	parts = shrink(ctx, parts, ask)
	briefly, stop := context.WithTimeout(ctx, f.Patience/4)
	defer stop()
	parts = smallest(briefly, who.parts(), parts, questions, ask)
	if pieces := who.pieces(parts); !slices.Equal(pieces, parts) {
		return shrink(ctx, pieces, ask)
	}
	return parts
}

// describe puts a clash into words. The commonest have sentences of their own.
func (f Finder) describe(ctx context.Context, who person, parts []part) string {
	var names []string
	var positions []int
	for _, run := range runs.Split(parts, who.overlap) {
		if run[0].kind == word {
			positions = append(positions, run[0].piece)
		} else {
			names = append(names, who.name(run...))
		}
	}
	whose := ""
	if who.own().Name != "" || len(who.Classes()) > 1 {
		whose = " for " + who.Who(who.row)
	}
	given := fmt.Sprintf("%s (%s)", f.WordFlag, who.domains(positions))
	first, last := parts[0], parts[len(parts)-1]
	switch {
	case first.kind == rule && len(parts) == 1 && who.membersOnly(first.index):
		g := who.grammar(first.index)
		return fmt.Sprintf("%s has no word of length %d%s%s", who.title(first.index), who.Length(), whose, f.OtherLengths(ctx, g, who.Length()))
	case first == part{rule, 0, whole} && len(names) == 1:
		return fmt.Sprintf("no word of the grammar fits %s%s (%s)", f.WordFlag, whose, who.domains(positions))
	case first == part{rule, 0, whole} && len(names) == 2 && last.kind == bound:
		cost, err := within(ctx, f.Patience, func(ctx context.Context) (grammar.Weight, error) { return cheapest(ctx, who.alone(parts)) })
		if err != nil || cost == grammar.Infinity {
			break
		}
		if positions != nil {
			whose += " that fits " + given
		}
		return fmt.Sprintf("the cheapest word%s costs %s, which is above the bound", whose, who.Grammar.Format(cost))
	}
	if positions != nil {
		names = append(names, given)
	}
	if len(names) == 1 {
		return fmt.Sprintf("no word%s can keep to %s%s", whose, names[0], who.past(parts))
	}
	return fmt.Sprintf("these clash%s%s: %s", whose, who.past(parts), strings.Join(names, "; "))
}

// overlap reports whether two parts are windows of one count that share a position, and so can be named together.
func (p person) overlap(a, b part) bool {
	return a.kind == count && a.compare(b) == 0 && b.piece-a.piece <= p.own().Counts[a.index].Reach()
}

// membersOnly reports whether a rule that no word keeps must lack words of the row's length.
func (p person) membersOnly(index int) bool {
	r := p.own().Rules[index]
	return (r.Paid() || r.Soft()) && (r.Back == 0 || p.Wrap == problem.NoWrap)
}

// past says what some parts look back on, if anything.
func (p person) past(parts []part) string {
	reach := 0
	for _, q := range parts {
		switch {
		case q.kind == rule:
			reach = max(reach, p.own().Rules[q.index].Back)
		case q.kind == count && q.piece == whole:
			reach = max(reach, p.own().Counts[q.index].Reach())
		case q.kind == count:
			reach = max(reach, -p.blocks(q.index)[q.piece].First)
		}
	}
	history := p.own().History
	switch {
	case reach > 0 && p.Wrap != problem.NoWrap:
		return ", where the row follows itself"
	case reach == 0 || len(history) == 0:
		return ""
	}
	const most = 14
	var names []string
	for _, a := range history[max(len(history)-min(reach, most), 0):] {
		names = append(names, text.Quote(p.Alphabet[a]))
	}
	return ", after the history " + strings.Join(names, " ")
}

// grammar returns a rule's grammar as it was written.
func (p person) grammar(index int) *grammar.Grammar {
	return cmp.Or(p.own().Rules[index].Hard, p.own().Rules[index].Grammar)
}

func (p person) symbol(index int) string { return text.Escape(p.grammar(index).StartSymbol().Name) }

func (p person) title(index int) string {
	if index == 0 {
		return "the grammar"
	}
	return "%also " + p.symbol(index)
}

// name says what a part is, as the user wrote it. Several are windows of one count.
func (p person) name(parts ...part) string {
	q, own := parts[0], p.own()
	switch {
	case q.kind == count:
		return p.countName(q, parts[len(parts)-1])
	case q.kind == plan:
		return fmt.Sprintf("the changes to %s, at %s each", setting.Near, p.Grammar.Format(p.ChangeCost))
	case q.kind == wish:
		w, not := own.Wishes[q.index], "no "
		if w.Yes {
			not = ""
		}
		return fmt.Sprintf("the wish of %s (%s%s at %s)", text.Escape(w.Source), not, letters(p.Problem, w.Letters), places(p.Problem, w.Positions))
	case q.kind == bound:
		return fmt.Sprintf("the bound %s on cost", p.Grammar.Format(own.Bound))
	case q.index == 0:
		return "the rules of " + p.symbol(0)
	}
	r, name := own.Rules[q.index], p.title(q.index)
	if !r.Paid() && !r.Soft() {
		name += " <= " + p.Grammar.Format(r.Bound)
	}
	if r.Back > 0 {
		name += fmt.Sprint(" back ", r.Back)
	}
	return name
}

// countName gives a count's text, with the span of some of its blocks, and its range if the text has only a name for that.
func (p person) countName(q, last part) string {
	c := p.own().Counts[q.index]
	var details []string
	span := c.Written()
	written := strings.Contains(c.Text, "in "+span) || c.Least == 0 && strings.Contains(c.Text, fmt.Sprint("in ..", c.Most))
	if !written {
		details = append(details, span)
	}
	if q.piece != whole {
		blocks := p.blocks(q.index)
		details = append(details, p.Stretch(max(blocks[q.piece].First, 0), blocks[last.piece].End-1))
	}
	if details == nil {
		return text.Escape(c.Text)
	}
	return fmt.Sprintf("%s (%s)", text.Escape(c.Text), strings.Join(details, ", "))
}

// domains says what the row may hold at some positions.
func (p person) domains(positions []int) string {
	domains := p.own().Domains
	var items []string
	for _, run := range runs.Split(positions, func(i, j int) bool { return j == i+1 && slices.Equal(domains[i], domains[j]) }) {
		allowed := problem.Letters(domains[run[0]])
		items = append(items, cmp.Or(letters(p.Problem, allowed), "nothing")+" at "+p.Stretch(run[0], run[len(run)-1]))
	}
	return list(items, ", ")
}

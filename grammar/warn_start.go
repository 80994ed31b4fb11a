package grammar

import (
	"slices"
	"strings"
)

// isStartName reports whether other notations start from that symbol, wherever its rules stand.
func isStartName(name string) bool {
	name = strings.Trim(name, "<>")
	return strings.EqualFold(name, "root") || strings.EqualFold(name, "start")
}

// checkStart warns if the first rule's head, which is the start for want of any other, seems to be a part of something.
func (p *parser) checkStart(opts Options) (warned bool) {
	start, roots := p.heads[0], p.roots()
	hasRival := p.used[N(start.text)] || slices.ContainsFunc(p.heads[1:], func(t token) bool { return isStartName(t.text) })
	if opts.Start != "" || p.startDirective != nil || !hasRival {
		return false
	}
	reached := map[Symbol]bool{}
	p.index.reach(reached, roots)
	above := p.index.reaching(N(start.text))
	// Of the symbols that could be the start, one that nothing uses is the likeliest, after those with the name for it.
	rank := func(name string) int {
		isAbove := above[N(name)]
		isLeftOut := !reached[N(name)]
		switch {
		case slices.Contains(roots, N(name)):
		case isStartName(name) && (isAbove || isLeftOut):
			return 3
		case isAbove && isLeftOut && !p.used[N(name)]:
			return 2
		case isAbove && isLeftOut:
			return 1
		}
		return 0
	}
	best := slices.MaxFunc(p.heads, func(a, b token) int { return rank(a.text) - rank(b.text) })
	if rank(best.text) > 0 {
		p.warnf(best.offset, "the start symbol is %.40s, since its rule is first; to start from %.40s, add the line %%start %.40[2]s",
			start.text, best.text)
	}
	return rank(best.text) > 0
}

// checkEnds warns of a start symbol or %also that has no word at any length, and names the cause.
func (p *parser) checkEnds() {
	ends := p.index.productive()
	for _, root := range p.roots() {
		if !ends[root] {
			p.warnDeadEnd(root.Name, p.index.deadEnd(root, ends).Name)
		}
	}
}

func (p *parser) warnDeadEnd(root, cause string) {
	where := func(tokens []token) int {
		return tokens[slices.IndexFunc(tokens, func(t token) bool { return t.kind == nameToken && t.text == cause })].offset
	}
	switch {
	case !p.defined[cause]:
		p.suspectf(where(p.uses), "%.40s has no word, since %.40s has no rules", root, cause)
	case len(p.index.byHead[N(cause)]) == 0:
		p.suspectf(where(p.heads), "%.40s has no word, since every rule of %.40s has probability 0", root, cause)
	default:
		p.suspectf(where(p.heads), "%.40s can never end, so %.40s has no word; give %.40[1]s an alternative that does not lead back to it",
			cause, root)
	}
}

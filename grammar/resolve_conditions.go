package grammar

import (
	"fmt"
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A pendingCondition waits for the end of the file, which may define its sets.
type pendingCondition struct {
	token  token
	target *condition
}

// A blame turns a complaint about an offset of some text into an error that says where that is.
type blame func(offset int, message string) error

// A setScope resolves named sets, each once.
type setScope struct {
	definitions map[string]setDefinition
	resolved    map[string]set
	open        []string // the names being resolved
	ranges      int      // copied from named sets so far
}

type setDefinition struct {
	text  string
	blame blame
}

// resolveConditions fills in the conditions that the rules point to.
func (p *parser) resolveConditions(opts Options) error {
	scope := &setScope{definitions: map[string]setDefinition{}, resolved: map[string]set{}}
	define := func(sets map[string]string) {
		for name, numbers := range sets {
			scope.definitions[text.Clean(name)] = setDefinition{text.Clean(numbers), func(_ int, message string) error {
				return fmt.Errorf("the set %s: %s", text.Quote(name), message)
			}}
		}
	}
	define(opts.DefaultSets)
	for name, t := range p.setDirectives {
		scope.definitions[name] = setDefinition{t.text, p.blameFrom(t.offset)}
	}
	define(opts.Sets)

	for _, c := range p.conditions {
		var err error
		if *c.target, err = scope.parseCondition(c.token.text, p.blameFrom(c.token.offset+1)); err != nil {
			return err
		}
	}
	for _, name := range slices.Sorted(maps.Keys(opts.Sets)) {
		if _, used := scope.resolved[text.Clean(name)]; !used {
			p.file.Warnings = append(p.file.Warnings, fmt.Errorf("%s: no condition uses the set %s", p.Name, text.Quote(name)))
		}
	}
	for _, name := range slices.Sorted(maps.Keys(scope.definitions)) { // an unused set must be well formed too
		if _, err := scope.lookup(name, 0, nil); err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) blameFrom(start int) blame {
	return func(offset int, message string) error { return p.Errorf(start+offset, "%s", message) }
}

// setItem matches a keyword, a name, a number or a range.
var setItem = regexp.MustCompile(`[^\s,]+`)

// parseCondition reads the inside of braces, such as "len 4.., at open".
func (scope *setScope) parseCondition(source string, blame blame) (condition, error) {
	sets := map[string]set{"len": everything, "at": everything}
	items := setItem.FindAllStringIndex(source, -1)
	isKeyword := func(item []int) bool { return sets[source[item[0]:item[1]]] != nil }
	if len(items) == 0 || !isKeyword(items[0]) {
		return condition{}, blame(0, "a condition starts with len or at, as in {len 4..} or {at 1..8}")
	}
	for seen := ""; len(items) > 0; {
		keyword, at := source[items[0][0]:items[0][1]], items[0][0]
		count := slices.IndexFunc(items[1:], isKeyword)
		if count < 0 {
			count = len(items) - 1
		}
		if count == 0 || strings.Contains(seen, keyword) {
			return condition{}, blame(at, keyword+" stands once in a condition, followed by numbers, ranges or names")
		}
		numbers, err := scope.parseSet(source, items[1:1+count], blame)
		if err != nil {
			return condition{}, err
		}
		sets[keyword], seen, items = append(set{}, numbers...), seen+keyword, items[1+count:]
	}

	lengths, starts := sets["len"], sets["at"]
	if len(lengths) == 0 {
		return condition{shortest: 1, longest: 0}, nil
	}
	c := condition{shortest: lengths[0].first, longest: lengths[len(lengths)-1].last}
	if len(lengths) > 1 || !slices.Equal(starts, everything) {
		c.holds = func(i, j int) bool { return starts.contains(i) && lengths.contains(j) }
	}
	return c, nil
}

// parseSet returns the union of the items, which are index pairs into source.
func (scope *setScope) parseSet(source string, items [][]int, blame blame) (set, error) {
	var ranges []span
	for _, item := range items {
		word := source[item[0]:item[1]]
		if isSetName(word) {
			named, err := scope.lookup(word, item[0], blame)
			if err != nil {
				return nil, err
			}
			if scope.ranges += len(named); scope.ranges > limit.Symbols {
				return nil, blame(item[0], limit.Exceeded(limit.Symbols, "ranges in the sets", "use fewer sets").Error())
			}
			ranges = append(ranges, named...)
			continue
		}
		r, err := parseSpan(word)
		if err != nil {
			return nil, blame(item[0], err.Error())
		}
		ranges = append(ranges, r)
	}
	return union(ranges), nil
}

// lookup returns the set of that name, which is used at an offset.
func (scope *setScope) lookup(name string, offset int, blame blame) (set, error) {
	if s, ok := scope.resolved[name]; ok {
		return s, nil
	}
	definition, ok := scope.definitions[name]
	switch {
	case !ok:
		return nil, blame(offset, scope.undefined(name))
	case slices.Contains(scope.open, name) || len(scope.open) > limit.Nesting:
		return nil, blame(offset, fmt.Sprintf("the set %s is defined by itself, or through too many others", text.Quote(name)))
	}
	scope.open = append(scope.open, name)
	s, err := scope.parseSet(definition.text, setItem.FindAllStringIndex(definition.text, -1), definition.blame)
	scope.open = scope.open[:len(scope.open)-1]
	scope.resolved[name] = s
	return s, err
}

func (scope *setScope) undefined(name string) string {
	message := fmt.Sprintf("the set %s is not defined; ", text.Quote(name))
	if nearest, near := text.Nearest(name, slices.Sorted(maps.Keys(scope.definitions))); near {
		return message + "did you mean " + text.Quote(nearest) + "?"
	}
	message += fmt.Sprintf("add a line like %%set %.40s 9..16, or give --set %.40[1]s=9..16", name)
	if name == "open" {
		message += " or --demand"
	}
	return message
}

var everything = set{{0, math.MaxInt}}

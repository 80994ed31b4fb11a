package numset

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// An Error is a fault in the text of a set. Every error of this package is one.
type Error struct {
	In        string // the named set whose definition is at fault; empty for the text that was given
	Offset    int    // in that text, in bytes
	Message   string
	Undefined string // the name, if it is not defined and is like none that is
}

func (e *Error) Error() string { return e.Message }

// A Scope reads sets that may use named sets, and resolves each of those once.
type Scope struct {
	definitions map[string]string
	resolved    map[string]Set
	open        []string // the names being resolved
	copied      int      // ranges copied from named sets so far
}

// NewScope returns the scope in which each name stands for the set of that text.
func NewScope(definitions map[string]string) *Scope {
	return &Scope{definitions: definitions, resolved: map[string]Set{}}
}

// Parse reads one set, in a scope of its own.
func Parse(source string, definitions map[string]string) (Set, error) {
	return NewScope(definitions).Union(Items(source))
}

// Union returns the set that the items describe.
func (scope *Scope) Union(items []Item) (Set, error) {
	var parts []Set
	for len(items) > 0 {
		part, err := scope.item(items[0])
		if err != nil {
			return Set{}, err
		}
		read := 1
		if len(items) > 1 && scope.isKeyword(items[1], "every") {
			if part, err = scope.repeated(part, items); err != nil {
				return Set{}, err
			}
			read = 3
		}
		parts = append(parts, part)
		items = items[read:]
	}
	return union(parts), nil
}

// Defines reports whether a set has that name.
func (scope *Scope) Defines(name string) bool {
	_, ok := scope.definitions[name]
	return ok
}

// Nearest returns the name of a set that the given one may be a slip for.
func (scope *Scope) Nearest(name string) (nearest string, near bool) {
	return text.Nearest(name, slices.Sorted(maps.Keys(scope.definitions)))
}

// Used reports whether a set that has been read needed the named one.
func (scope *Scope) Used(name string) bool {
	_, ok := scope.resolved[name]
	return ok
}

// Resolved returns the text of every named set, without names.
func (scope *Scope) Resolved() (map[string]string, error) {
	plain := map[string]string{}
	for _, name := range slices.Sorted(maps.Keys(scope.definitions)) {
		s, err := scope.lookup(Item{Text: name})
		if err != nil {
			return nil, err
		}
		plain[name] = s.String()
		if s.IsEmpty() && scope.Defines("none") {
			plain[name] = ""
		}
	}
	return plain, nil
}

const everyUsage = "every stands between a range with two ends and one number above 0, as in 6..7 every 7"

// repeated reads the items "RANGE every PERIOD", of which the first is the set s.
func (scope *Scope) repeated(s Set, items []Item) (Set, error) {
	_, last := s.Ends()
	if len(items) < 3 || last == Open || strings.HasPrefix(items[0].Text, "..") {
		return Set{}, scope.errorAt(items[1], everyUsage)
	}
	periods, err := scope.item(items[2])
	if err != nil {
		return Set{}, err
	}
	period, ok := periods.Single()
	if !ok || period == 0 {
		return Set{}, scope.errorAt(items[2], everyUsage)
	}
	return s.every(period), nil
}

func (scope *Scope) item(item Item) (Set, error) {
	switch {
	case scope.isKeyword(item, "none"):
		return Set{}, nil
	case scope.isKeyword(item, "every"):
		return Set{}, scope.errorAt(item, everyUsage)
	case !IsName(item.Text):
		r, err := parseSpan(item.Text)
		if err != nil {
			return Set{}, scope.errorAt(item, err.Error())
		}
		return Set{spans: []span{r}}, nil
	}
	named, err := scope.lookup(item)
	scope.copied += named.size()
	if scope.copied > limit.Symbols {
		return Set{}, scope.errorAt(item, limit.Exceeded(limit.Symbols, "ranges in the sets", "use fewer sets").Error())
	}
	return named, err
}

func (scope *Scope) isKeyword(item Item, keyword string) bool {
	return item.Text == keyword && !scope.Defines(keyword)
}

// lookup returns the set that an item names.
func (scope *Scope) lookup(item Item) (Set, error) {
	name := item.Text
	if s, ok := scope.resolved[name]; ok {
		return s, nil
	}
	definition, ok := scope.definitions[name]
	switch {
	case !ok:
		return Set{}, scope.undefined(item)
	case slices.Contains(scope.open, name) || len(scope.open) > limit.Nesting:
		return Set{}, scope.errorAt(item, fmt.Sprintf("the set %s is defined by itself, or through too many others", text.Quote(name)))
	}
	scope.open = append(scope.open, name)
	s, err := scope.Union(Items(definition))
	scope.open = scope.open[:len(scope.open)-1]
	if err == nil {
		scope.resolved[name] = s
	}
	return s, err
}

func (scope *Scope) undefined(item Item) error {
	err := scope.errorAt(item, fmt.Sprintf("the set %s is not defined", text.Quote(item.Text)))
	if nearest, near := scope.Nearest(item.Text); near {
		err.Message += "; did you mean " + text.Quote(nearest) + "?"
	} else {
		err.Undefined = item.Text
	}
	return err
}

func (scope *Scope) errorAt(item Item, message string) *Error {
	err := &Error{Offset: item.Offset, Message: message}
	if n := len(scope.open); n > 0 {
		err.In = scope.open[n-1]
	}
	return err
}

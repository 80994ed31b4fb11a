package minizinc

import (
	"bufio"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/flatzinc"
)

// tables are the constant arrays of a file. Equal ones are written once, so rows share theirs.
type tables struct {
	names map[string]expr // by their elements
	lines []string
}

func (t *tables) name(values []int64) expr {
	elements := join(values)
	if t.names[elements] == "" {
		if t.names == nil {
			t.names = map[string]expr{}
		}
		t.names[elements] = expr("t" + strconv.Itoa(len(t.lines)+1))
		t.lines = append(t.lines, fmt.Sprintf("array [1..%d] of int: %s = [%s];\n", len(values), t.names[elements], elements))
	}
	return t.names[elements]
}

func (t *tables) write(out *bufio.Writer) {
	for _, line := range t.lines {
		out.WriteString(line)
	}
}

func join(values []int64) string {
	var list []byte
	for _, n := range values {
		list = append(strconv.AppendInt(list, n, 10), ',')
	}
	return strings.TrimSuffix(string(list), ",")
}

// A column is a function of an index from 1. It needs no table if it is constant, or the identity.
type column struct {
	constant expr
	identity bool
	values   []int64
	table    expr // empty until it is needed
	domain   string
}

func (l *lowering) newColumn(values []int64) *column {
	distinct := slices.Compact(slices.Sorted(slices.Values(values)))
	least, most := distinct[0], distinct[len(distinct)-1]
	c := &column{values: values, domain: fmt.Sprintf("%s..%s", l.number(least), l.number(most))}
	switch {
	case least == most:
		c.constant = flatzinc.Int(least)
	case most-least >= int64(len(distinct)):
		c.domain = "{" + join(distinct) + "}"
	default:
		c.identity = least == 1 && slices.Equal(values, distinct)
	}
	return c
}

// lookUp returns a column's value at an index.
func (l *lowering) lookUp(c *column, index expr) expr {
	k, fixed := constant(index)
	switch {
	case fixed:
		return flatzinc.Int(c.values[k-1])
	case c.constant != "":
		return c.constant
	case c.identity:
		return index
	}
	value := l.NewVar(c.domain)
	l.tie(c, index, value)
	return value
}

// tie posts that a column has a value at an index.
func (l *lowering) tie(c *column, index, value expr) {
	if _, fixed := constant(index); fixed || c.constant != "" || c.identity {
		l.equate(l.lookUp(c, index), value)
		return
	}
	if c.table == "" {
		c.table = l.tables.name(c.values)
	}
	l.AddConstraint("array_int_element", index, c.table, value)
}

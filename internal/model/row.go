package model

import (
	"errors"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
)

// BuildRow returns the model of an outline's first row alone, folded as far as the limits allow.
// Of what ties the rows together it keeps the letters that are barred, and the total as a bound.
func BuildRow(o *Outline) (*Model, error) {
	m := &Model{Frame: o.Frame, Within: grammar.Infinity}
	m.Rows = 1
	b := &builder{Outline: o, Options: Options{Folding: FoldMost}, sources: map[sourceKey]*source{}}
	c, err := b.newDraft(&o.Kinds[0], o.barred()).class()
	if err != nil {
		return m.refutedBy(err)
	}
	c.Rows = []int{0}
	m.Classes = []Class{c}
	m.Settle()
	return m, nil
}

// refutedBy returns the model without solutions if err is an impossibility, and else err.
func (m *Model) refutedBy(err error) (*Model, error) {
	if why, ok := errors.AsType[impossibility](err); ok {
		return m.Refuted(string(why)), nil
	}
	return nil, err
}

// Apart returns how many rules and sums stand beside the class's first rule. With none, Algorithm 1 on that is exact.
func (c *Class) Apart() int { return len(c.Rules) - 1 + len(c.Sums) }

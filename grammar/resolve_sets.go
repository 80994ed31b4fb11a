package grammar

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/numset"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// defineSets settles where each named set comes from. Afterwards setDirectives holds only those in force.
func (p *parser) defineSets(opts Options) error {
	definitions := map[string]string{}
	for name, numbers := range opts.DefaultSets {
		definitions[text.Clean(name)] = text.Clean(numbers)
	}
	for name, t := range p.setDirectives {
		definitions[name] = t.text
	}
	for name, numbers := range opts.Sets {
		definitions[text.Clean(name)] = text.Clean(numbers)
		delete(p.setDirectives, text.Clean(name))
	}
	p.sets = numset.NewScope(definitions)
	return nil
}

// finishSets runs after all uses of sets. One that is unused must be well formed too.
func (p *parser) finishSets(opts Options) (err error) {
	for _, name := range slices.Sorted(maps.Keys(opts.Sets)) {
		if !p.sets.Used(text.Clean(name)) {
			p.file.Warnings = append(p.file.Warnings, fmt.Errorf("%s: no condition uses the set %s", p.Name, text.Quote(name)))
		}
	}
	p.file.Sets, err = p.sets.Resolved()
	return p.locate(err)
}

// itemsOf splits a token's text into the items of a set, with their offsets in the file.
func itemsOf(t token) []numset.Item {
	items := numset.Items(t.text)
	for i := range items {
		items[i].Offset += t.offset
		if t.kind == conditionToken {
			items[i].Offset += len("{")
		}
	}
	return items
}

// readSet returns the set that some items of the file describe.
func (p *parser) readSet(items ...numset.Item) (numset.Set, error) {
	s, err := p.sets.Union(items)
	return s, p.locate(err)
}

// readSingle returns the one number that an item stands for, in the given role.
func (p *parser) readSingle(item numset.Item, role string) (int, error) {
	s, err := p.readSet(item)
	if err != nil {
		return 0, err
	}
	n, ok := s.Single()
	if !ok {
		return 0, p.Errorf(item.Offset, "%s is one number, not %s", role, describeSet(item, s))
	}
	return n, nil
}

// describeSet gives an item as it is written, and the value that a name hides.
func describeSet(item numset.Item, s numset.Set) string {
	if value := s.String(); numset.IsName(item.Text) && value != item.Text {
		return fmt.Sprintf("%.40s = %.40s", item.Text, value)
	}
	return item.Text
}

// locate turns a fault in a set into an error that says where that set was written.
func (p *parser) locate(err error) error {
	fault, ok := errors.AsType[*numset.Error](err)
	if !ok {
		return err
	}
	message := fault.Message
	if fault.Undefined != "" {
		message += fmt.Sprintf("; add a line like %%set %.40s 9..16, or give %s %.40[1]s=9..16", fault.Undefined, setting.Sets)
	}
	if fault.Undefined == "open" {
		message += " or " + string(setting.Demand)
	}
	definition, inFile := p.setDirectives[fault.In]
	if fault.In != "" && !inFile {
		return fmt.Errorf("the set %s: %s", text.Quote(fault.In), message)
	}
	return p.Errorf(definition.offset+fault.Offset, "%s", message)
}

// writtenSets lists the items of each place where the file takes a set, in the file's order.
func (p *parser) writtenSets() [][]numset.Item {
	var sets [][]numset.Item
	weights := slices.Clone(p.weights)
	for _, c := range p.conditions {
		sets = append(sets, itemsOf(c.token))
	}
	for _, t := range p.setDirectives {
		sets = append(sets, itemsOf(t))
	}
	for _, also := range p.also {
		sets = append(sets, []numset.Item{also.bound}, []numset.Item{also.back})
	}
	for _, count := range p.counts {
		sets = append(sets, []numset.Item{count.within}, []numset.Item{count.per})
		for _, term := range count.terms {
			sets = append(sets, term.at)
			weights = append(weights, term.amount)
		}
	}
	for _, price := range p.prices() {
		weights = append(weights, price.rate)
	}
	for _, t := range weights {
		if name, ok := weightName(t); ok {
			sets = append(sets, []numset.Item{name})
		}
	}
	sets = slices.DeleteFunc(sets, func(items []numset.Item) bool { return len(items) == 0 })
	slices.SortFunc(sets, func(a, b []numset.Item) int { return a[0].Offset - b[0].Offset })
	return sets
}

// usedSets lists the names that stand where the file takes a set.
func (p *parser) usedSets() []string {
	names := map[string]bool{}
	for _, item := range slices.Concat(p.writtenSets()...) {
		_, defined := p.setDirectives[item.Text]
		isKeyword := numset.IsKeyword(item.Text) || isConditionKeyword(item)
		if numset.IsName(item.Text) && (defined || !isKeyword) {
			names[item.Text] = true
		}
	}
	return slices.Sorted(maps.Keys(names))
}

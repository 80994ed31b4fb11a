package read

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/table"
)

func (l *loader) readStaff() (err error) {
	if l.Staff == nil {
		return nil
	}
	sets := l.mentions.allSets()
	for name := range l.draft.Sets {
		sets[name] = true
	}
	if l.staff, err = table.ReadStaff(l.Staff.Name, l.Staff.Data, slices.Sorted(maps.Keys(sets)), slices.Collect(maps.Keys(l.mentions.rows)), l.Rows); err != nil {
		return err
	}
	l.note(l.staff.Notes...)
	rows := len(l.staff.RowNames())
	if l.Rows > 0 && l.Rows != rows {
		return fmt.Errorf("the rows disagree: %s gives %d, and %s gives %d; leave out %[1]s", setting.Rows, l.Rows, l.Staff.Name, rows)
	}
	l.Rows = rows
	return l.spellStarts()
}

// symbols returns the index of the grammar's nonterminals.
func (l *loader) symbols() *table.Index {
	heads := map[string]bool{}
	for _, r := range l.draft.Grammar.Rules {
		if r.Head.Kind == grammar.Nonterminal {
			heads[r.Head.Name] = true
		}
	}
	return table.NewIndex("symbol", slices.Sorted(maps.Keys(heads)))
}

// spellStarts replaces each start symbol of the staff by the one in the grammar that it means.
func (l *loader) spellStarts() error {
	symbols := l.symbols()
	for k := range l.staff.People {
		start := &l.staff.People[k].Start
		if start.Text == "" {
			continue
		}
		found, err := symbols.Find(start.Text)
		if err != nil {
			return start.Errorf("%w", err)
		}
		start.Text = symbols.Name(found)
	}
	return nil
}

// fillRules gives each row its rules, counts and bound.
func (l *loader) fillRules() (err error) {
	p := &l.problem
	if p.Total, err = l.bound(l.Total); err != nil {
		return err
	}
	usual, err := l.bound(cmp.Or(l.Bound, l.draft.Bound))
	if err != nil {
		return err
	}
	people := []table.Person{{Rows: l.Rows, Bound: table.Cell{Empty: true}}}
	if l.staff != nil {
		people = l.staff.People
	}
	contracts, err := l.readContracts(people)
	if err != nil {
		return err
	}
	for k, person := range people {
		bound := usual
		if !person.Bound.Empty {
			bound = min(grammar.Weight(person.Bound.Floor(l.decimals)), grammar.Infinity)
		}
		for range person.Rows {
			row := &p.Staff[len(l.contracts)]
			row.Rules, row.Counts, row.Bound = contracts[k].rules, contracts[k].counts, bound
			l.contracts = append(l.contracts, contracts[k])
		}
	}
	p.Grammar = p.Staff[0].Rules[0].Grammar
	return nil
}

// readContracts returns each person's contract. It reads the grammar once for all who have the same start symbol and sets.
func (l *loader) readContracts(people []table.Person) (contracts []*contract, err error) {
	if err := l.checkContracts(people); err != nil {
		return nil, err
	}
	book, err := l.newRuleBook()
	if err != nil {
		return nil, err
	}
	rows := map[string]int{}
	for k := range people {
		rows[contractKey(&people[k])] += people[k].Rows
	}
	different := map[string]*contract{}
	for k := range people {
		if err := l.ctx.Err(); err != nil {
			return nil, err
		}
		key := contractKey(&people[k])
		if different[key] == nil {
			if different[key], err = l.readContract(&people[k], book, rows[key]); err != nil {
				return nil, err
			}
		}
		contracts = append(contracts, different[key])
	}
	l.noteWarnings(contracts[0], different)
	return contracts, nil
}

func contractKey(p *table.Person) string {
	cells := []string{p.Start.Text}
	for _, set := range p.Sets {
		cells = append(cells, set.Text)
	}
	return strings.Join(cells, "\x00")
}

func (l *loader) checkContracts(people []table.Person) error {
	keys := map[string]bool{}
	for k := range people {
		keys[contractKey(&people[k])] = true
	}
	const advice = "give more rows the same start symbol and sets"
	switch {
	case len(keys) > limit.Contracts:
		return fmt.Errorf("%s: %w", l.Staff.Name, limit.Exceeded(limit.Contracts, "different lines", advice))
	case len(keys) > 1 && len(keys)*len(l.Grammar.Data) > limit.ContractBytes:
		return fmt.Errorf("%s: %w", l.Staff.Name, limit.Exceeded(limit.ContractBytes, "bytes of grammar × different lines", advice))
	}
	return nil
}

var fraction = lazy.Regexp(`^\d+[.,]\d+$`)

// blame places a fault of the grammar under a line's sets at the cell of the first set that it names.
func (l *loader) blame(person *table.Person, err error) error {
	if l.Staff == nil {
		return err
	}
	message, where := err.Error(), ""
	fault, inGrammar := errors.AsType[*grammar.Error](err)
	if inGrammar {
		message, where = fault.Message, fmt.Sprintf(" (%s:%d)", fault.File, fault.Line)
	}
	cell, earliest := table.Entry{}, len(message)
	for k, set := range l.staff.Sets {
		for _, mention := range []string{"set " + text.Quote(set), " " + set + " = "} {
			if at := strings.Index(message, mention); at >= 0 && at < earliest {
				cell, earliest = person.Sets[k], at
			}
		}
	}
	switch {
	case earliest == len(message):
		return err
	case cell.Text == "":
		return cell.Errorf("this cell is empty, and %s", message)
	case fraction().MatchString(cell.Whole()):
		return cell.Errorf("%s%s; a set holds whole numbers, so count in smaller units, such as minutes", message, where)
	}
	return cell.Errorf("%s%s", message, where)
}

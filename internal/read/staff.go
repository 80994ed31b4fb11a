package read

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"regexp"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/table"
)

// A staffLine stands for some rows that have the same rules. Without a table of staff, one stands for all.
type staffLine struct {
	*table.Person
	first    int // its first row
	contract *contract
}

func (l *loader) readStaff() (err error) {
	if l.Staff == nil {
		return nil
	}
	sets := l.setsInWishes()
	for name := range l.draft.Sets {
		sets[name] = true
	}
	if l.staff, err = table.ReadStaff(l.Staff.Name, l.Staff.Data, slices.Sorted(maps.Keys(sets)), l.Rows); err != nil {
		return err
	}
	l.note(l.staff.Notes...)
	rows := len(l.staff.RowNames())
	if l.Rows > 0 && l.Rows != rows {
		return fmt.Errorf("the rows disagree: --rows gives %d, and %s gives %d; leave out --rows", l.Rows, l.Staff.Name, rows)
	}
	l.Rows = rows
	return l.spellStarts()
}

// spellStarts replaces each start symbol of the staff by the one in the grammar that it means.
func (l *loader) spellStarts() error {
	heads := map[string]bool{}
	for _, r := range l.draft.Grammar.Rules {
		if r.Head.Kind == grammar.Nonterminal {
			heads[r.Head.Name] = true
		}
	}
	names := slices.Sorted(maps.Keys(heads))
	symbols := table.NewIndex("symbol", names)
	for k := range l.staff.People {
		start := &l.staff.People[k].Start
		if start.Text == "" {
			continue
		}
		found, err := symbols.Find(start.Text)
		if err != nil {
			return start.Errorf("%v", err)
		}
		start.Text = names[found]
	}
	return nil
}

// fillRules gives each row its rules, counts and bound.
func (l *loader) fillRules() (err error) {
	p := &l.problem
	if p.Total, err = l.bound(l.Total); err != nil {
		return err
	}
	if err := l.findContracts(); err != nil {
		return err
	}
	usual, err := l.bound(cmp.Or(l.Bound, l.draft.Bound))
	if err != nil {
		return err
	}
	for _, line := range l.lines {
		bound := usual
		if !line.Bound.Empty {
			bound = min(grammar.Weight(line.Bound.Floor(l.decimals)), grammar.Infinity)
		}
		for k := range line.Rows {
			row := &p.Staff[line.first+k]
			row.Rules = line.contract.rules
			row.Counts = line.contract.counts
			row.Bound = bound
		}
	}
	p.Grammar = p.Staff[0].Rules[0].Grammar
	return nil
}

// findContracts reads the grammar once for all lines that have the same start symbol and sets.
func (l *loader) findContracts() error {
	if l.staff == nil {
		l.staff = &table.Staff{People: []table.Person{{Rows: l.Rows, Bound: table.Cell{Empty: true}}}}
	}
	if err := l.checkContracts(); err != nil {
		return err
	}
	book, err := l.newRuleBook()
	if err != nil {
		return err
	}
	contracts := map[string]*contract{}
	first := 0
	for k := range l.staff.People {
		person := &l.staff.People[k]
		key := contractKey(person)
		if contracts[key] == nil {
			if contracts[key], err = l.readContract(person, book); err != nil {
				return err
			}
		}
		l.lines = append(l.lines, staffLine{person, first, contracts[key]})
		first += person.Rows
	}
	l.noteWarnings(l.lines[0].contract, contracts)
	return nil
}

func contractKey(p *table.Person) string {
	cells := []string{p.Start.Text}
	for _, set := range p.Sets {
		cells = append(cells, set.Text)
	}
	return strings.Join(cells, "\x00")
}

func (l *loader) checkContracts() error {
	keys := map[string]bool{}
	for k := range l.staff.People {
		keys[contractKey(&l.staff.People[k])] = true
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

var fraction = regexp.MustCompile(`^\d+[.,]\d+$`)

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
	case fraction.MatchString(cell.Whole()):
		return cell.Errorf("%s%s; a set holds whole numbers, so count in smaller units, such as minutes", message, where)
	}
	return cell.Errorf("%s%s", message, where)
}

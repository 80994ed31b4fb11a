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
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/position"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/table"
)

// rules is what the grammar and the flags ask of the rows, in one unit of costs.
type rules struct {
	unit                 unit
	contracts            []*contract      // by row
	bounds               []grammar.Weight // by row
	total                grammar.Weight
	editCost, changeCost grammar.Weight
}

// A ruleReader reads the grammar once for all who have the same start symbol and sets.
type ruleReader struct {
	*job
	rules
	outline     *outline
	tables      *tables
	defaultSets map[string]string
	book        *ruleBook
}

func readRules(j *job, o *outline, flagged rates, t *tables, h position.Horizon) (_ *rules, err error) {
	r := &ruleReader{job: j, outline: o, tables: t, defaultSets: t.defaultSets()}
	r.unit = o.unit
	if err := r.unit.widenFor(t); err != nil {
		return nil, err
	}
	if err := r.weigh(flagged); err != nil {
		return nil, err
	}
	r.book = newRuleBook(t.alphabet, h)
	r.book.soft = j.Soft
	r.book.editCost = r.editCost
	people := []table.Person{{Rows: t.rows, Bound: cells.Number{Empty: true}}}
	if t.staff != nil {
		people = t.staff.People
	}
	if err := r.readBounds(people); err != nil {
		return nil, err
	}
	return &r.rules, r.readContracts(people)
}

// weigh puts the rates that are of use into the unit.
func (r *ruleReader) weigh(flagged rates) (err error) {
	if r.Soft != "" {
		if r.editCost, err = r.unit.weight(flagged.edit); err != nil {
			return fmt.Errorf("%s: %w", setting.EditCost, err)
		}
	}
	if r.Near != nil {
		if r.changeCost, err = r.unit.weight(flagged.change); err != nil {
			return fmt.Errorf("%s: %w", setting.ChangeCost, err)
		}
	}
	return nil
}

func (r *ruleReader) readBounds(people []table.Person) (err error) {
	if r.total, err = r.unit.bound(r.Total); err != nil {
		return err
	}
	usual, err := r.unit.bound(cmp.Or(r.Bound, r.outline.bound))
	if err != nil {
		return err
	}
	for _, person := range people {
		bound := usual
		if !person.Bound.Empty {
			bound = min(grammar.Weight(person.Bound.Floor(r.unit.decimals)), grammar.Infinity)
		}
		r.bounds = append(r.bounds, slices.Repeat([]grammar.Weight{bound}, person.Rows)...)
	}
	return nil
}

func (r *ruleReader) readContracts(people []table.Person) (err error) {
	rows := map[string]int{} // by contract
	for k := range people {
		rows[contractKey(&people[k])] += people[k].Rows
	}
	if err := r.checkContracts(len(rows)); err != nil {
		return err
	}
	different := map[string]*contract{}
	for k := range people {
		if err := r.ctx.Err(); err != nil {
			return err
		}
		key := contractKey(&people[k])
		if different[key] == nil {
			if different[key], err = r.readContract(&people[k], rows[key]); err != nil {
				return err
			}
		}
		r.contracts = append(r.contracts, slices.Repeat([]*contract{different[key]}, people[k].Rows)...)
	}
	r.noteWarnings(different[contractKey(&people[0])], different)
	return nil
}

func contractKey(p *table.Person) string {
	texts := []string{p.Start.Text}
	for _, set := range p.Sets {
		texts = append(texts, set.Text)
	}
	return strings.Join(texts, "\x00")
}

func (r *ruleReader) checkContracts(contracts int) error {
	const advice = "give more rows the same start symbol and sets"
	switch {
	case contracts > limit.Contracts:
		return fmt.Errorf("%s: %w", r.Staff.Name, limit.Exceeded(limit.Contracts, "different lines", advice))
	case contracts > 1 && contracts*len(r.Grammar.Data) > limit.ContractBytes:
		return fmt.Errorf("%s: %w", r.Staff.Name, limit.Exceeded(limit.ContractBytes, "bytes of grammar × different lines", advice))
	}
	return nil
}

// readContract returns that of a line of the staff, which so many rows have.
func (r *ruleReader) readContract(person *table.Person, rows int) (*contract, error) {
	file, err := r.fileFor(person)
	if err != nil {
		return nil, r.blame(person, err)
	}
	c, err := r.book.contractOf(file, rows)
	if err != nil {
		return nil, err
	}
	sets := map[string]string{}
	maps.Copy(sets, r.defaultSets)
	maps.Copy(sets, file.Sets)
	c.sets = position.NewSets(sets)
	return c, nil
}

// fileFor returns the grammar file as it reads for a line of the staff.
func (r *ruleReader) fileFor(person *table.Person) (*grammar.File, error) {
	options := r.grammarOptions(r.unit)
	options.Start = cmp.Or(person.Start.Text, options.Start)
	options.Sets = map[string]string{}
	maps.Copy(options.Sets, r.Options.Sets)
	for k, cell := range person.Sets {
		if cell.Text != "" {
			options.Sets[r.tables.staff.Sets[k]] = cell.Text
		}
	}
	tablesChangeNothing := options.Start == r.Options.Start && maps.Equal(options.Sets, r.Options.Sets) && r.unit == r.outline.unit
	if tablesChangeNothing && r.outline.whole != nil {
		return r.outline.whole, nil
	}
	options.DefaultSets = r.defaultSets
	return grammar.Parse(r.Grammar.Name, r.Grammar.Data, options)
}

// noteWarnings passes on the warnings that the grammar draws under every contract.
// One that only some draw comes from a value that the staff table gives on purpose.
func (r *ruleReader) noteWarnings(first *contract, all map[string]*contract) {
	elsewhere := r.tables.mentions.allSets()
	for k := 0; r.tables.staff != nil && k < len(r.tables.staff.Sets); k++ {
		elsewhere[r.tables.staff.Sets[k]] = true
	}
	unused := map[string]bool{}
	for set := range elsewhere {
		unused[text.Quote(set)] = true
	}
	for _, warning := range first.warnings {
		_, set, _ := strings.Cut(warning, "no condition uses the set ")
		common := !unused[set]
		for _, c := range all {
			common = common && slices.Contains(c.warnings, warning)
		}
		if common {
			r.log.Add("warning: " + warning)
		}
	}
}

var fraction = lazy.Regexp(`^\d+[.,]\d+$`)

// blame places a fault of the grammar under a line's sets at the cell of the first set that it names.
func (r *ruleReader) blame(person *table.Person, err error) error {
	if r.Staff == nil {
		return err
	}
	message, where := err.Error(), ""
	fault, inGrammar := errors.AsType[*grammar.Error](err)
	if inGrammar {
		message = fault.Message
		where = fmt.Sprintf(" (%s:%d)", fault.File, fault.Line)
	}
	cell, earliest := cells.Entry{}, len(message)
	for k, set := range r.tables.staff.Sets {
		for _, mention := range []string{"set " + text.Quote(set), " " + set + " = "} {
			at := strings.Index(message, mention)
			if at >= 0 && at < earliest {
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

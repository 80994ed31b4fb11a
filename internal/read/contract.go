package read

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/table"
)

// A contract is what the grammar file means under one start symbol and one value for each set.
type contract struct {
	rules  []problem.Rule
	counts []*problem.Sum
	sets   map[string]string
	// historyFault is why the rules cannot look back as the problem asks, or nil.
	historyFault error
	checkLength  func(int) error // see grammar.File.CheckLength
	warnings     []string
}

// readDraft reads the grammar before the tables. If it lacks sets that those may give, any value will do for now.
func (l *loader) readDraft() (err error) {
	options := l.Options
	options.MinDecimals = l.decimals
	l.draft, err = grammar.Parse(l.Grammar.Name, l.Grammar.Data, options)
	if err == nil || l.Demand == nil && l.Staff == nil {
		return err
	}
	used, err := grammar.UsedSets(l.Grammar.Name, l.Grammar.Data)
	if err != nil {
		return err
	}
	l.standIns = true
	options.DefaultSets = map[string]string{}
	if l.Staff != nil {
		for _, name := range used {
			options.DefaultSets[name] = "1"
		}
	}
	if l.Demand != nil {
		options.DefaultSets["open"] = "1"
	}
	l.draft, err = grammar.Parse(l.Grammar.Name, l.Grammar.Data, options)
	return err
}

// fileFor returns the grammar file as it reads for a line of the staff. That is the draft, if no table bears on it.
func (l *loader) fileFor(person *table.Person) (*grammar.File, error) {
	options := l.Options
	options.Start = cmp.Or(person.Start.Text, options.Start)
	options.MinDecimals = l.decimals
	options.Sets = map[string]string{}
	maps.Copy(options.Sets, l.Options.Sets)
	for k, cell := range person.Sets {
		if cell.Text != "" {
			options.Sets[l.staff.Sets[k]] = cell.Text
		}
	}
	same := options.Start == l.Options.Start && maps.Equal(options.Sets, l.Options.Sets) && l.decimals == l.draft.Grammar.Decimals
	if same && !l.standIns {
		return l.draft, nil
	}
	if l.demand != nil {
		options.DefaultSets = map[string]string{"open": l.openPositions()}
	}
	return grammar.Parse(l.Grammar.Name, l.Grammar.Data, options)
}

func (l *loader) readContract(person *table.Person, book *ruleBook, rows int) (*contract, error) {
	file, err := l.fileFor(person)
	if err != nil {
		return nil, l.blame(person, err)
	}
	return l.contractOf(file, book, rows)
}

func (l *loader) contractOf(file *grammar.File, book *ruleBook, rows int) (*contract, error) {
	c := &contract{sets: file.Sets, historyFault: file.CheckHistory(l.Cyclic || l.Rotating), checkLength: file.CheckLength}
	for _, warning := range file.Warnings {
		c.warnings = append(c.warnings, warning.Error())
	}
	start, err := book.startRule(file.Grammar)
	if err != nil {
		return nil, err
	}
	c.rules = []problem.Rule{start}
	for _, also := range file.Also {
		c.rules = append(c.rules, problem.Rule{
			Grammar: book.intern(also.Grammar), Bound: also.Bound, Back: also.Back,
			Unit: also.Unit, Price: problem.Price{Rate: also.Price, Squared: also.Squared},
		})
	}
	c.counts, err = book.counts.sumsOf(file.Counts, rows)
	return c, err
}

// noteWarnings passes on the warnings that the grammar draws under every contract.
// One that only some draw comes from a value that the staff table gives on purpose.
func (l *loader) noteWarnings(first *contract, all map[string]*contract) {
	elsewhere := l.mentions.allSets()
	for k := 0; l.staff != nil && k < len(l.staff.Sets); k++ {
		elsewhere[l.staff.Sets[k]] = true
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
			l.note("warning: " + warning)
		}
	}
}

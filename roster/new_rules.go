package roster

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/engine"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
)

// readGrammars gives each row a file with all its grammars, and so settles the alphabet and the unit of costs.
func (b *builder) readGrammars() (err error) {
	if len(b.Rows) == 0 {
		return fmt.Errorf("there are no rows; give %s", setting.Rows)
	}
	b.files = make([]grammar.File, len(b.Rows))
	all := &grammar.Grammar{} // for its terminals
	if b.Grammar.inner.Given() {
		if err := b.readFile(all); err != nil {
			return err
		}
	}
	copies := map[*grammar.Grammar]*grammar.Grammar{}
	rule := func(_ int, r *Rule) (also grammar.Also, err error) {
		if copies[r.Grammar] == nil {
			if copies[r.Grammar], err = b.rescale(r.Grammar); err != nil {
				return also, err
			}
			all.Alphabet = append(all.Alphabet, r.Grammar.Terminals()...)
		}
		return b.also(r, copies[r.Grammar])
	}
	for k, row := range b.Rows {
		rules, err := convertEach("rule", row.Rules, rule)
		if err = cmp.Or(b.ctx.Err(), err, addRules(&b.files[k], &row, rules)); err != nil {
			return fmt.Errorf("row %d: %w", k+1, err)
		}
	}
	b.terminals = newAlphabet(all.Terminals())
	return nil
}

// readFile parses the grammar file once for each start symbol and values of the sets. It adds the terminals to all.
func (b *builder) readFile(all *grammar.Grammar) error {
	source, err := b.Grammar.inner.Text(b.ctx)
	if err != nil {
		return err
	}
	b.grammarName = source.Name
	contracts := map[string]*grammar.File{}
	warned := map[string]int{}
	for k, row := range b.Rows {
		key := fmt.Sprintf("%q %q", row.Start, row.Sets)
		if contracts[key] == nil {
			if len(contracts) == limit.Contracts || len(contracts) > 0 && (len(contracts)+1)*len(source.Data) > limit.ContractBytes {
				return limit.Exceeded(len(contracts), "different start symbols and sets for this grammar", "give more rows the same")
			}
			options := grammar.Options{Start: row.Start, Sets: row.Sets, MinDecimals: b.decimals, AllRules: true, Format: 3}
			file, err := grammar.Parse(source.Name, source.Data, options)
			if err != nil && (row.Start != "" || len(row.Sets) > 0) {
				err = fmt.Errorf("row %d: %w", k+1, err)
			}
			if err = cmp.Or(b.ctx.Err(), err); err != nil {
				return err
			}
			contracts[key], b.decimals = file, file.Grammar.Decimals
			all.Alphabet = append(all.Alphabet, file.Grammar.Terminals()...)
			for _, warning := range file.Warnings {
				warned[warning.Error()]++
			}
		}
		b.files[k] = *contracts[key]
	}
	for _, warning := range b.files[0].Warnings {
		if warned[warning.Error()] >= len(contracts) { // one that only some rows draw comes from a value that they give on purpose
			engine.Notes(b.Note).Addf("warning: %v", warning)
		}
	}
	return nil
}

// addRules puts a row's own rules after those of the file. Without a file, the first stands for the start symbol's.
func addRules(file *grammar.File, row *Row, rules []grammar.Also) error {
	switch {
	case file.Grammar != nil:
		file.Also = slices.Concat(file.Also, rules)
	case row.Start != "" || len(row.Sets) > 0:
		return fmt.Errorf("%s and %s need a grammar file", setting.Start, setting.Sets)
	case len(rules) == 0 || row.Rules[0].Bound != "" || row.Rules[0].Back != 0:
		return errors.New("without a grammar file, it needs a first rule that has no bound and does not look back")
	default:
		file.Grammar, file.Also = rules[0].Grammar, rules[1:]
	}
	if len(file.Also) > limit.Also {
		return limit.Exceeded(limit.Also, "rules", "join some of their grammars")
	}
	return nil
}

// rescale copies a grammar into the unit of costs.
func (b *builder) rescale(g *grammar.Grammar) (*grammar.Grammar, error) {
	switch {
	case g == nil || len(g.Rules) == 0:
		return nil, errors.New("its grammar is nil, or has no rules")
	case g.Decimals < 0 || g.Decimals > limit.Decimals:
		return nil, fmt.Errorf("the decimals of its grammar are not from 0 to %d", limit.Decimals)
	case g.Decimals != b.decimals && hasSoftLength(g):
		return nil, fmt.Errorf("its grammar has a soft length, and so must have the problem's %d decimals; parse it with that MinDecimals", b.decimals)
	}
	own := &grammar.Grammar{Start: g.StartSymbol().Name, Decimals: b.decimals}
	for _, r := range g.Rules {
		if r.Weight > 0 { // a negative one is left for the validation to refuse
			r.Weight = problem.Times(r.Weight, decimal.Scale(b.decimals-g.Decimals))
		}
		own.Add(r.Head, r.Weight, slices.Clone(r.Body)...)
	}
	return own, nil
}

func hasSoftLength(g *grammar.Grammar) bool {
	soft := func(s grammar.Symbol) bool { return s.Surcharge() != nil }
	return slices.ContainsFunc(g.Rules, func(r grammar.Rule) bool { return soft(r.Head) || slices.ContainsFunc(r.Body, soft) })
}

func (b *builder) also(r *Rule, g *grammar.Grammar) (also grammar.Also, err error) {
	also = grammar.Also{Grammar: g, Back: r.Back}
	if also.Bound, err = b.bound(setting.Bound, r.Bound); err != nil || r.Price == "" {
		return also, err
	}
	price, err := b.price("its price", r.Price)
	also.Unit = grammar.Weight(decimal.Scale(b.decimals))
	also.Price = price.Rate
	also.Squared = price.Squared
	uneven := func(rule grammar.Rule) bool { return rule.Weight%also.Unit != 0 }
	hasWholeBound := r.Bound != "" && places(r.Bound) == 0
	mayHaveFractions := slices.ContainsFunc(g.Rules, uneven) || also.Unit > 1 && hasSoftLength(g)
	if !hasWholeBound || mayHaveFractions {
		return also, errors.New("a price needs a bound, and that and all weights must be whole numbers; the %also of a grammar file takes any")
	}
	return also, err
}

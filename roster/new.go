package roster

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/calendar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/engine"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read"
)

// New validates a problem that was built in Go. It keeps no slice, map or grammar of spec.
func New(ctx context.Context, spec Spec) (*Problem, error) {
	b := &builder{Spec: spec, ctx: ctx, unit: spec.finestUnit(), problem: &problem.Problem{}}
	for _, step := range []func() error{b.readGrammars, b.fillFrame, b.fillRows, b.fillCovers, b.fillRules} {
		if err := cmp.Or(step(), ctx.Err()); err != nil {
			return nil, classify(ctx, err, BadInput)
		}
	}
	return &Problem{inner: engine.New(b.problem)}, nil
}

// A builder turns names into numbers, and decimals into weights. What is then still wrong, [problem.Problem.Validate] finds.
type builder struct {
	Spec
	ctx context.Context
	unit
	terminals   alphabet
	grammarName string
	files       []grammar.File   // all the rules of each row
	positions   []int            // all of them
	groups      map[string][]int // rows, by each name that covers may use
	problem     *problem.Problem
}

// convertEach converts some items, and says which is at fault.
func convertEach[From, To any](what string, items []From, convert func(int, *From) (To, error)) (all []To, err error) {
	for k := range items {
		item, err := convert(k, &items[k])
		if err != nil {
			return nil, fmt.Errorf("%s %d: %w", what, k+1, err)
		}
		all = append(all, item)
	}
	return all, nil
}

func (b *builder) fillFrame() (err error) {
	p := b.problem
	length := cmp.Or(b.Length, len(b.Labels), b.files[0].Length)
	if length < 1 {
		return fmt.Errorf("there are no positions; give %s", setting.Length)
	}
	if err := read.CheckSize(len(b.Rows), length, b.terminals.names); err != nil {
		return err
	}
	for i := range length {
		b.positions = append(b.positions, i)
	}
	p.Alphabet = b.terminals.names
	if len(b.Labels) > 0 {
		p.Calendar = *calendar.New(slices.Clone(b.Labels), nil)
	}
	if p.Total, err = b.bound(setting.Total, b.Total); err != nil {
		return err
	}
	if slices.ContainsFunc(b.Rows, func(r Row) bool { return len(r.Near) > 0 }) {
		p.ChangeCost, err = b.weight(setting.ChangeCost, cmp.Or(b.ChangeCost, "1"))
	}
	return err
}

func (b *builder) fillRows() (err error) {
	open := andor.NewDomains(len(b.positions), len(b.terminals.names))
	b.problem.Staff, err = convertEach("row", b.Rows, func(k int, r *Row) (problem.Row, error) {
		row, err := b.row(r, &b.files[k])
		row.Domains = open
		return row, cmp.Or(b.ctx.Err(), err)
	})
	return err
}

func (b *builder) row(r *Row, file *grammar.File) (row problem.Row, err error) {
	row.Name = r.Name
	if row.Bound, err = b.bound(setting.Bound, cmp.Or(r.Bound, Cost(file.Bound))); err != nil {
		return row, err
	}
	if row.History, err = b.terminals.word(r.Before); err != nil {
		return row, fmt.Errorf("%s: %w", setting.Before, err)
	}
	if row.Plan, err = b.plan(r.Near); err != nil {
		return row, fmt.Errorf("%s: %w", setting.Near, err)
	}
	if row.Wishes, err = convertEach("wish", r.Wishes, b.wish); err != nil {
		return row, err
	}
	counts, err := convertEach("count", r.Counts, b.count)
	file.Counts = slices.Concat(file.Counts, counts)
	return row, err
}

func (b *builder) plan(cells []string) (andor.Domains, error) {
	if len(cells) == 0 {
		return nil, nil
	}
	if len(cells) != len(b.positions) {
		return nil, fmt.Errorf("its length is %d, where the problem's is %d", len(cells), len(b.positions))
	}
	plan := andor.NewDomains(len(cells), len(b.terminals.names))
	for i, name := range cells {
		if name == "" {
			continue
		}
		a, err := b.terminals.letter(name)
		if err != nil {
			return nil, fmt.Errorf("position %d: %w", i+1, err)
		}
		plan.Fix(i, a)
	}
	return plan, nil
}

// cells returns some positions, from 0, and some letters: in order, and each once.
func (b *builder) cells(at []int, terminals []string) (positions []int, letters []grammar.Letter, err error) {
	if len(terminals) == 0 {
		return nil, nil, errors.New("it names no terminal")
	}
	letters = make([]grammar.Letter, len(terminals))
	for k, name := range terminals {
		if letters[k], err = b.terminals.letter(name); err != nil {
			return nil, nil, err
		}
	}
	if at == nil {
		return b.positions, distinct(letters), nil
	}
	for _, i := range at {
		if i < 1 || i > len(b.positions) {
			return nil, nil, fmt.Errorf("there is no position %d; they count from 1 to %d", i, len(b.positions))
		}
		positions = append(positions, i-1)
	}
	return distinct(positions), distinct(letters), nil
}

func distinct[T cmp.Ordered](items []T) []T {
	slices.Sort(items)
	return slices.Compact(items)
}

func (b *builder) wish(k int, w *Wish) (wish problem.Wish, err error) {
	wish = problem.Wish{Yes: !w.Against, Weight: grammar.Infinity, Source: fmt.Sprintf("Wishes:%d", k+1)}
	if wish.Positions, wish.Letters, err = b.cells(w.At, w.Terminals); err != nil || w.Weight == "" {
		return wish, err
	}
	wish.Weight, err = b.weight("its weight", w.Weight)
	return wish, err
}

func (b *builder) count(_ int, c *Count) (count grammar.Count, err error) {
	positions, _, err := b.cells(c.At, c.Terminals)
	if err != nil {
		return count, err
	}
	if c.Amounts != nil && len(c.Amounts) != len(c.Terminals) {
		return count, fmt.Errorf("it has %d amounts for %d terminals", len(c.Amounts), len(c.Terminals))
	}
	if c.Per < 0 || c.Per == 0 && c.Sliding {
		return count, fmt.Errorf("a block or a window cannot have %d positions", c.Per)
	}
	price, err := b.price("its price", c.Price)
	count = grammar.Count{
		Least: int64(c.Least), Most: problem.NoLimit, Per: c.Per, Sliding: c.Sliding, Weight: price.Rate, Squared: price.Squared,
		Text: cmp.Or(c.Name, "the count of "+strings.Join(c.Terminals, "|")),
	}
	if c.Most != nil {
		count.Most = int64(*c.Most)
	}
	for k, name := range c.Terminals {
		term := grammar.Term{Terminal: name, Amount: 1}
		if c.Amounts != nil {
			term.Amount = int64(c.Amounts[k])
		}
		if c.At != nil {
			term.At = func(position int) bool {
				_, found := slices.BinarySearch(positions, position-1)
				return found
			}
		}
		count.Terms = append(count.Terms, term)
	}
	return count, err
}

func (b *builder) fillRules() error {
	spec := read.Spec{Cyclic: b.Cyclic, Rotating: b.Rotating, Note: b.Note}
	spec.Grammar.Name = cmp.Or(b.grammarName, "the rules")
	return read.Complete(b.ctx, b.problem, b.files, spec)
}

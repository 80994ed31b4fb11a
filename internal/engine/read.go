package engine

import (
	"cmp"
	"context"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
)

// An Input is a problem as files and settings. roster.Input says what the fields mean.
type Input struct {
	Grammar, Text                    Source
	Demand, Costs, Most, Under, Over Source
	Staff, Wishes, Cover             Source
	Words, Before, Near              Source

	Start, Weights, Soft               string
	Bound, Total, EditCost, ChangeCost string
	Length, Rows                       int
	Precision                          *int
	Word                               []string
	Sets, Alias                        map[string]string
	Cyclic, Rotating                   bool
	Note                               Notes

	// OneWord says that the word is a plain one, for [Problem.Parse].
	OneWord bool
}

// These errors of [Read] are for the command, which adds advice of its own.
var (
	ErrChoice      = read.ErrChoice
	ErrOtherResult = read.ErrOtherResult
)

// Read reads and validates a problem.
func Read(ctx context.Context, in Input) (*Problem, error) {
	if err := cmp.Or(in.checkNumbers(), in.checkCosts(), in.checkTogether()); err != nil {
		return nil, err
	}
	spec := read.Spec{
		Options: grammar.Options{Start: in.Start, Sets: in.Sets, Weights: grammar.Weights(in.Weights), Precision: in.Precision},
		Length:  in.Length, Rows: in.Rows, Words: in.Word, Soft: read.Soft(in.Soft),
		Bound: in.Bound, Total: in.Total, EditCost: in.EditCost, ChangeCost: in.ChangeCost,
		Cyclic: in.Cyclic, Rotating: in.Rotating, Aliases: in.Alias, OneWord: in.OneWord, Note: in.Note,
	}
	for _, step := range []func(context.Context, *read.Spec) error{in.readNumbers, in.readFiles, in.readText} {
		if err := step(ctx, &spec); err != nil {
			return nil, err
		}
	}
	p, err := read.Problem(ctx, spec)
	if err != nil {
		return nil, Classify(ctx, err, BadInput)
	}
	return &Problem{inner: p, domainsFrom: in.domainsFrom(), soft: spec.Soft}, nil
}

func (in *Input) domainsFrom() string {
	switch {
	case in.Words.Given():
		return string(setting.Words)
	case in.Text.Given():
		return "the text"
	}
	return string(setting.Word)
}

func (in *Input) checkNumbers() error {
	precisionIsWrong := in.Precision != nil && (*in.Precision < 0 || *in.Precision > limit.Decimals)
	switch {
	case in.Length < 0:
		return badOption("%s must be at least 1", setting.Length)
	case in.Rows < 0:
		return badOption("%s must be at least 1", setting.Rows)
	case precisionIsWrong:
		return badOption("%s must be from 0 to %d", setting.Precision, limit.Decimals)
	}
	return cmp.Or(
		checkChoice(setting.Soft, in.Soft, string(read.Hamming), string(read.Edit)),
		checkChoice(setting.Weights, in.Weights, string(grammar.Costs), string(grammar.Probabilities)),
	)
}

func (in *Input) checkCosts() error {
	return cmp.Or(
		checkCost(setting.Bound, in.Bound), checkCost(setting.Total, in.Total),
		checkCost(setting.EditCost, in.EditCost), checkCost(setting.ChangeCost, in.ChangeCost),
	)
}

func checkCost(name setting.Name, cost string) error {
	if cost == "" {
		return nil
	}
	if _, err := decimal.Parse(cost); err != nil {
		return badOption("%s: %s %v; give a cost of 0 or more, such as 12 or 4.82", name, text.Quote(cost), err)
	}
	return nil
}

func (in *Input) checkTogether() error {
	switch {
	case !in.Grammar.Given():
		return badOption("the input has no grammar")
	case len(in.Word) > 0 && in.Text.Given():
		return badOption("give only one of %s and %s", setting.Word, setting.Text)
	case in.EditCost != "" && in.Soft == "":
		return badOption("%s needs %s hamming or %[2]s edit", setting.EditCost, setting.Soft)
	case in.ChangeCost != "" && !in.Near.Given():
		return badOption("%s needs %s", setting.ChangeCost, setting.Near)
	}
	return nil
}

func (in *Input) readNumbers(ctx context.Context, spec *read.Spec) (err error) {
	if spec.Most, err = in.numbers(ctx, setting.Most, in.Most); err != nil {
		return err
	}
	if spec.Under, err = in.numbers(ctx, setting.Under, in.Under); err != nil {
		return err
	}
	spec.Over, err = in.numbers(ctx, setting.Over, in.Over)
	return err
}

// numbers reads a setting that is one number, or else a table.
func (in *Input) numbers(ctx context.Context, name setting.Name, s Source) (numbers read.Numbers, err error) {
	if s.kind != oneNumber {
		numbers.File, err = s.table(ctx)
		return numbers, err
	}
	rate, _ := cells.CutSquared(strings.TrimSpace(s.content))
	if _, err := decimal.Parse(rate); err != nil {
		return numbers, badOption("%s: %s %v; give a number of 0 or more, or a table", name, text.Quote(s.content), err)
	}
	if !in.Demand.Given() {
		return numbers, badOption("%s with one number holds for the terminals in %s; give %[2]s, or a table", name, setting.Demand)
	}
	return read.Numbers{All: s.content}, nil
}

func (in *Input) readFiles(ctx context.Context, spec *read.Spec) (err error) {
	if spec.Grammar, err = in.Grammar.Text(ctx); err != nil {
		return err
	}
	for _, t := range []struct {
		from Source
		into **input.File
	}{
		{in.Demand, &spec.Demand}, {in.Costs, &spec.Costs}, {in.Staff, &spec.Staff}, {in.Wishes, &spec.Wishes},
		{in.Words, &spec.WordsTable}, {in.Cover, &spec.Cover}, {in.Before, &spec.Before}, {in.Near, &spec.Near},
	} {
		if *t.into, err = t.from.table(ctx); err != nil {
			return err
		}
	}
	return nil
}

// readText takes a text as it stands, but for a file's byte-order mark and its last line break.
func (in *Input) readText(ctx context.Context, spec *read.Spec) error {
	if !in.Text.Given() {
		return nil
	}
	file, err := in.Text.Text(ctx)
	spec.Text = &read.Text{Source: file.Name, Characters: string(file.Data)}
	if in.Text.kind != fromString {
		line := strings.TrimSuffix(string(text.StripMark(file.Data)), "\n")
		spec.Text.Characters = strings.TrimSuffix(line, "\r")
	}
	return err
}

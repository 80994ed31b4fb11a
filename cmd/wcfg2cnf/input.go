package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/engine"
)

// stdin is the path that stands for standard input.
const stdin = "-"

func (f *problemFlags) load(ctx context.Context) (*engine.Problem, error) {
	in, err := f.input()
	if err != nil {
		return nil, err
	}
	return readProblem(ctx, in)
}

func readProblem(ctx context.Context, in engine.Input) (*engine.Problem, error) {
	p, err := engine.Read(ctx, in)
	if errors.Is(err, engine.ErrOtherResult) {
		err = fmt.Errorf("%w; write the roster with solve --csv or --xlsx", err)
	}
	return p, err
}

// loadRow loads a problem for a command that works on one row, and so needs all rows to be alike.
func (f *problemFlags) loadRow(ctx context.Context, command string) (*engine.Row, error) {
	problem, err := f.load(ctx)
	if err != nil {
		return nil, err
	}
	return problem.Row(command, note)
}

func (f *problemFlags) input() (in engine.Input, err error) {
	in = engine.Input{
		Grammar: source(f.Grammar), Start: f.Start, Weights: value(f.Weights), Precision: f.Precision,
		Soft: value(f.Soft), EditCost: string(f.EditCost),
		Length: int(f.Length), Rows: int(f.Rows), Bound: string(f.Bound), Total: string(f.Total),
		Word: f.Word, Text: source(f.TextFile),
		Demand: source(f.Demand), Costs: source(f.Costs), Most: numbers(f.Most), Under: numbers(f.Under), Over: numbers(f.Over),
		Staff: source(f.Staff), Wishes: source(f.Wishes), Cover: source(f.Cover),
		Words: source(f.Words), Before: source(f.Before), Near: source(f.Near), ChangeCost: string(f.ChangeCost),
		Cyclic: f.Cyclic, Rotating: f.Rotating, Note: note,
	}
	if f.Text != nil {
		in.Text = engine.String(string(setting.Text), *f.Text)
	}
	if err := cmp.Or(f.checkWords(), f.checkCommas(), oneStdin(f.inputs()...)); err != nil {
		return in, err
	}
	if in.Sets, err = f.sets(); err != nil {
		return in, err
	}
	in.Alias, err = f.aliases()
	return in, err
}

func source(path string) engine.Source {
	switch path {
	case "":
		return engine.Source{}
	case stdin:
		return engine.Reader("stdin", os.Stdin)
	}
	return engine.File(path)
}

// numbers reads a flag that is one number, or else names a table.
func numbers(argument string) engine.Source {
	if engine.IsNumber(argument) {
		return engine.Number(argument)
	}
	return source(argument)
}

// inputs returns the paths of the files that make the problem. Some may be empty, or numbers.
func (f *problemFlags) inputs() []string {
	return []string{f.Grammar, f.TextFile, f.Staff, f.Wishes, f.Words, f.Costs, f.Demand, f.Most, f.Under, f.Over, f.Cover, f.Before, f.Near}
}

// hasOneWord reports whether the flags give a word, and not one for each of several rows.
func (f *problemFlags) hasOneWord() bool {
	if len(f.Word) > 0 {
		return len(f.Word) == 1
	}
	return f.hasText() || f.Words != ""
}

func (f *problemFlags) hasText() bool { return f.Text != nil || f.TextFile != "" }

func (f *problemFlags) checkWords() error {
	twoTexts := f.Text != nil && f.TextFile != ""
	wordAndText := len(f.Word) > 0 && f.hasText()
	if twoTexts || wordAndText {
		return usagef("give only one of --word, --text and --text-file")
	}
	return nil
}

// checkCommas keeps a number such as 2,5 from being reported as a missing file.
func (f *problemFlags) checkCommas() error {
	return cmp.Or(checkComma("--most", f.Most), checkComma("--under", f.Under), checkComma("--over", f.Over))
}

func checkComma(flag, argument string) error {
	pointed := strings.Replace(argument, ",", ".", 1)
	isNumberWithComma := pointed != argument && engine.IsNumber(pointed)
	if isNumberWithComma && !exists(argument) {
		return usagef("%s: %s is no file, and a number has a decimal point, as in %s", flag, text.Quote(argument), pointed)
	}
	return nil
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

func (f *problemFlags) sets() (map[string]string, error) {
	sets := map[string]string{}
	for _, set := range f.Set {
		name, numbers, _ := strings.Cut(set, "=")
		name = text.Clean(strings.TrimSpace(name))
		if name == "" || strings.TrimSpace(numbers) == "" {
			return nil, usagef("--set %s: give a name and numbers, as in --set open=37..80", text.Quote(set))
		}
		if _, twice := sets[name]; twice {
			notef("warning: --set gives %s more than once, and only the last counts; to give each row its own, use a column of that name in --staff", text.Quote(name))
		}
		sets[name] = numbers
	}
	return sets, nil
}

func (f *problemFlags) aliases() (map[string]string, error) {
	aliases := map[string]string{}
	for _, alias := range f.Alias {
		code, cell, ok := strings.Cut(alias, "=")
		if !ok {
			return nil, usagef("--alias %s: give a code and what it stands for, as in --alias Early=E", text.Quote(alias))
		}
		if earlier, twice := aliases[code]; twice && earlier != cell {
			return nil, usagef("--alias gives %s two meanings; keep one, or join them as in E|L", text.Quote(code))
		}
		aliases[code] = cell
	}
	return aliases, nil
}

// oneStdin refuses to read two files from standard input.
func oneStdin(paths ...string) error {
	first := slices.Index(paths, stdin)
	if first >= 0 && slices.Contains(paths[first+1:], stdin) {
		return usagef("only one file can come from standard input")
	}
	return nil
}

// spareInputs refuses an output that would replace one of the inputs.
func spareInputs(output string, inputs ...string) error {
	target, _ := os.Stat(output)
	for _, path := range inputs {
		source, err := os.Stat(engine.WithoutSheet(path))
		if err == nil && source.Mode().IsRegular() && os.SameFile(source, target) {
			return usagef("%s is an input; write the output to another file", text.Quote(output))
		}
	}
	return nil
}

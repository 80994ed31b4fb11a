// Package read puts a problem together from a grammar file, tables and flags. It goes by stages, each of
// which takes plain data from those before it:
//
//  1. Package cells splits each table into cells.
//  2. Package table gives each column a role, and reads the cells by those. That comes to [tables].
//  3. The tables' labels give the calendar, and each table is placed on that. That comes to a [position.Horizon].
//  4. The grammar is read with the values that the tables give its sets. That comes to [rules].
//  5. The rows and positions that the tables name are looked up. That comes to the problem.
//
// The tables name the grammar's terminals, symbols and sets. So its [outline] is read before all else.
package read

import (
	"context"

	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/notes"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/workbook"
)

// Problem reads a problem. One step on a huge file takes seconds, so the steps run apart: when ctx ends,
// Problem returns at once, and the step at hand is the last. Notes come on the caller's goroutine, and none after the return.
func Problem(ctx context.Context, spec Spec) (*problem.Problem, error) {
	tell := spec.Note
	messages := make(chan string)
	if tell != nil {
		spec.Note = func(message string) {
			select {
			case messages <- message:
			case <-ctx.Done():
			}
		}
	}
	var p *problem.Problem
	done := make(chan error, 1)
	go func() {
		var err error
		p, err = load(ctx, spec)
		done <- err
	}()
	for {
		select {
		case message := <-messages:
			tell(message)
		case err := <-done:
			return p, err
		case <-ctx.Done():
			return nil, ctx.Err()
		}
	}
}

// A job is what all stages have: what the user has said, and where notes go.
type job struct {
	Spec
	ctx context.Context
	log *notes.Log
}

func newJob(ctx context.Context, spec Spec) *job {
	return &job{Spec: spec, ctx: ctx, log: &notes.Log{Tell: spec.Note}}
}

func load(ctx context.Context, spec Spec) (*problem.Problem, error) {
	j := newJob(ctx, spec)
	if err := j.inTurn(j.openWorkbooks); err != nil {
		return nil, err
	}
	flagged, err := readRates(spec)
	if err != nil {
		return nil, err
	}
	o, err := readOutline(spec, flagged.unit)
	if err != nil {
		return nil, err
	}
	t, err := readTables(j, o)
	if err != nil {
		return nil, err
	}
	horizon, err := placeTables(j, o, t)
	if err != nil {
		return nil, err
	}
	r, err := readRules(j, o, flagged, t, horizon)
	if err != nil {
		return nil, err
	}
	return assemble(j, t, horizon, r)
}

// inTurn takes some steps, until one fails or the context ends.
func (j *job) inTurn(steps ...func() error) error {
	for _, step := range steps {
		if err := j.ctx.Err(); err != nil {
			return err
		}
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

// openWorkbooks puts the text of a sheet in the place of each workbook.
func (j *job) openWorkbooks() error {
	const roster = "roster" // the sheet that solve writes
	for _, t := range []struct {
		file   **input.File
		sheets []string
	}{
		{&j.Demand, []string{"demand"}}, {&j.Costs, []string{"costs"}}, {&j.Cover, []string{"cover"}},
		{&j.Most.File, []string{"most"}}, {&j.Under.File, []string{"under"}}, {&j.Over.File, []string{"over"}},
		{&j.Staff, []string{"staff"}}, {&j.Wishes, []string{"wishes"}},
		{&j.WordsTable, []string{"words", roster}}, {&j.Before, []string{"before", roster}}, {&j.Near, []string{"near", roster}},
	} {
		if *t.file == nil {
			continue
		}
		file, said, err := workbook.AsText(j.ctx, **t.file, t.sheets...)
		if err != nil {
			return err
		}
		*t.file = &file
		j.log.Add(said...)
	}
	return nil
}

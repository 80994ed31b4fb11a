package main

import (
	"context"
	"io"
	"path/filepath"
	"slices"
	"time"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/engine"
	"github.com/wcfg2cnf/wcfg2cnf/internal/show/output"
)

// sideFiles are what solve writes beside its result. One that was not asked for is nil.
type sideFiles struct{ svg, xlsx, proof *output.File }

func (c *solveCommand) sidePaths() []string { return []string{c.SVG, c.XLSX, c.Proof} }

func (c *solveCommand) newSideFiles() (files sideFiles, err error) {
	var taken []string
	for k, file := range []**output.File{&files.svg, &files.xlsx, &files.proof} {
		path := c.sidePaths()[k]
		if path == "" {
			continue
		}
		if c.All {
			return files, usagef("--all lists many rosters, and --svg, --xlsx and --proof are for one")
		}
		if slices.Contains(taken, filepath.Clean(path)) {
			return files, usagef("two outputs would go to %s; give each a file of its own", text.Quote(path))
		}
		if err := spareInputs(path, c.inputs()...); err != nil {
			return files, err
		}
		*file = output.New(path)
		taken = append(taken, filepath.Clean(path))
	}
	return files, nil
}

func (f sideFiles) all() []*output.File {
	return slices.DeleteFunc([]*output.File{f.svg, f.xlsx, f.proof}, func(file *output.File) bool { return file == nil })
}

// open comes first, since a bad path should not cost the user a search.
func (f sideFiles) open(problem *engine.Problem) error {
	if f.xlsx != nil {
		if err := problem.FitsXLSX(); err != nil {
			return err
		}
	}
	for _, file := range f.all() {
		if err := file.Open(); err != nil {
			return err
		}
	}
	return nil
}

func (f sideFiles) discard() {
	for _, file := range f.all() {
		file.Discard()
	}
}

// draw writes the picture and the workbook, if there is a roster.
func (f sideFiles) draw(result *engine.Result) (err error) {
	if !result.HasRoster() {
		return nil
	}
	if f.svg != nil {
		err = commit(f.svg, result.WriteSVG)
	}
	if f.xlsx != nil {
		err = firstFailure(err, commit(f.xlsx, result.WriteXLSX))
	}
	return err
}

// prove has a time limit of its own, as long as that of the search.
func (c *solveCommand) prove(ctx context.Context, file *output.File, problem *engine.Problem, result *engine.Result) error {
	if file == nil {
		return nil
	}
	live := startLiveLine("proving")
	defer live.stop()
	opts := c.options()
	opts.TimeLimit = time.Duration(c.TimeLimit)
	return commit(file, func(w io.Writer) error { return problem.Prove(ctx, w, result.Words(), opts) })
}

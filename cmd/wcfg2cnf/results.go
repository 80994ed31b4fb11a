package main

import (
	"fmt"
	"io"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/engine"
	"github.com/wcfg2cnf/wcfg2cnf/internal/show"
)

// printJSON writes a result as Go programs get it, but with flags in its reason.
func printJSON(w io.Writer, result *engine.Result) error {
	spelt := result.Solution
	spelt.Reason = setting.AsFlags(result.Reason)
	return show.JSON(w, spelt)
}

// A lister prints one result after another, without a chart.
type lister struct {
	json    bool
	csv     *show.CSV // nil for text
	printed int
}

func (l *lister) print(result *engine.Result) error {
	l.printed++
	return printResult(func(w io.Writer) error {
		switch {
		case l.json:
			return printJSON(w, result)
		case l.csv != nil:
			return l.csv.Write(w, result.Solution)
		case l.printed > 1 && len(result.Rows) > 1:
			fmt.Fprintln(w)
		}
		show.Lines(w, result.Solution)
		return nil
	})
}

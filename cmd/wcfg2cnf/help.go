package main

import (
	"fmt"
	"io"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/wcfg2cnf/wcfg2cnf/internal/show/output"
)

// An outputError is a failure to print the help or the version. kong returns it as it does a bad command line.
type outputError struct{ error }

// A versionFlag is like kong's own, but does not ignore a failed write.
type versionFlag bool

func (versionFlag) BeforeReset(parser *kong.Kong) error {
	err := printResult(func(w io.Writer) error {
		_, err := fmt.Fprintln(w, "wcfg2cnf", version)
		return err
	})
	if err != nil {
		return outputError{err}
	}
	parser.Exit(0)
	return nil
}

// printHelp lets kong write to standard output itself, from which it takes the width of the screen.
func printHelp(options kong.HelpOptions, ctx *kong.Context) error {
	if err := writeHelp(options, ctx); err != nil {
		return outputError{output.New(output.Stdout).Explain(err)}
	}
	return nil
}

// writeHelp keeps a command's help within two screens. All but decode take the flags of a roster, and only solve explains them.
func writeHelp(options kong.HelpOptions, ctx *kong.Context) error {
	command := ctx.Selected()
	if command == nil {
		return kong.DefaultHelpPrinter(options, ctx)
	}
	var names []string
	for _, flag := range command.Flags {
		isOfRoster := flag.Group != nil && flag.Group.Key == "Roster"
		if isOfRoster && command.Name != "solve" {
			flag.Hidden = true
			names = append(names, "--"+flag.Name)
		}
	}
	if err := kong.DefaultHelpPrinter(options, ctx); err != nil || names == nil {
		return err
	}
	half := (len(names) + 1) / 2
	_, err := fmt.Fprintf(ctx.Stdout, "\nRoster (see \"wcfg2cnf solve --help\")\n  %s\n  %s\n", strings.Join(names[:half], " "), strings.Join(names[half:], " "))
	return err
}

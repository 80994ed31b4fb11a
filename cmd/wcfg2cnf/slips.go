package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/kong"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// warnOfRepeats warns of each flag that takes one value and is given several, of which kong keeps the last.
func warnOfRepeats(command *kong.Context) {
	given := map[*kong.Flag]int{}
	for _, step := range command.Path {
		flag := step.Flag
		if flag == nil || flag.IsBool() || flag.IsCumulative() {
			continue
		}
		given[flag]++
		if given[flag] == 2 {
			notef("warning: %s is given more than once, and only the last counts%s", spellings(flag), insteadOfRepeating[flag.Name])
		}
	}
}

var insteadOfRepeating = map[string]string{
	"bound": "; to give each row its own, use a column headed bound in --staff",
	"start": "; to give each row its own, use a column headed start in --staff",
	"rows":  "; for several kinds of row, use a column headed rows in --staff",
	"text":  "; for a word in each row, use --words",
}

func spellings(flag *kong.Flag) string {
	if flag.Short == 0 {
		return "--" + flag.Name
	}
	return fmt.Sprintf("--%s (-%c)", flag.Name, flag.Short)
}

// warnOfMissingValues warns of each flag that takes the next flag for its value, as a value may start with a hyphen.
func warnOfMissingValues(args []string, commands []*kong.Node) {
	for i, value := range args[1:] {
		flag, _ := findFlag(args[i], commands)
		next, _ := findFlag(value, commands)
		if flag != nil && !flag.IsBool() && next != nil {
			notef("warning: %s takes %s for its value; if that is meant, write --%s=%s", args[i], value, flag.Name, value)
		}
	}
}

// findFlag returns the flag that an argument spells, or nil, and the names of the commands that have it.
func findFlag(arg string, commands []*kong.Node) (found *kong.Flag, owners []string) {
	for _, command := range commands {
		for _, flag := range command.Flags {
			isShortForm := flag.Short != 0 && arg == "-"+string(flag.Short)
			if arg == "--"+flag.Name || isShortForm {
				found = flag
				owners = append(owners, command.Name)
			}
		}
	}
	return found, owners
}

// improve helps with the commonest slips.
func improve(err error, args []string, commands []*kong.Node) error {
	message, _, _ := strings.Cut(err.Error(), `, did you mean one of "-h"`) // Any short flag is near any other.
	if rest, ok := strings.CutPrefix(message, "unknown flag "); ok {
		flag, _, _ := strings.Cut(rest, ",")
		if _, owners := findFlag(flag, commands); owners != nil {
			return fmt.Errorf("unknown flag %s; it goes with %s", flag, strings.Join(owners, ", "))
		}
	}
	if rest, ok := strings.CutPrefix(message, "unexpected argument "); ok {
		return explainStray(message, rest, args, commands)
	}
	return errors.New(message)
}

// explainStray guesses what an argument too many was meant for. A mistyped command passes for compile's
// grammar, so kong would blame the argument after it.
func explainStray(message, stray string, args []string, commands []*kong.Node) error {
	var names []string
	for _, command := range commands {
		names = append(names, command.Name)
	}
	isCommandOrFlag := slices.Contains(names, args[0]) || strings.HasPrefix(args[0], "-")
	if !isCommandOrFlag && !exists(args[0]) {
		return fmt.Errorf("%s is no command and no file; %s", text.Quote(args[0]), text.Suggest(args[0], "commands", names))
	}
	i := slices.Index(args, stray)
	switch {
	case i > 0 && slices.Contains([]string{"--csv", "--json", "--runs"}, args[i-1]):
		return fmt.Errorf("%s; %s takes no file, and prints to standard output, which > sends to one", message, args[i-1])
	case args[0] == "score":
		return fmt.Errorf("%s; the roster goes after --words", message)
	}
	return fmt.Errorf("%s; a word goes in quotes after --word, and a table after --demand or --costs", message)
}

package main

import (
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/engine"
)

// formats has those that an ending of the output's name can ask for.
var formats = []engine.Format{engine.CNF, engine.WCNF, engine.FlatZinc, engine.MiniZinc, engine.LP, engine.MPS}

// format returns the format that a flag asks for, or else the ending of the output.
func (c *compileCommand) format() engine.Format {
	switch {
	case c.Wcnf, c.Wcnf2022:
		return engine.WCNF
	case c.Fzn:
		return engine.FlatZinc
	case c.Mzn:
		return engine.MiniZinc
	case c.LP:
		return engine.LP
	case c.MPS:
		return engine.MPS
	case slices.Contains(formats, c.ending()):
		return c.ending()
	}
	return engine.CNF
}

// ending returns that of the output's name, without its dot and without .gz. It may be no format.
func (c *compileCommand) ending() engine.Format {
	name := strings.TrimSuffix(strings.ToLower(c.Output), ".gz")
	return engine.Format(strings.TrimPrefix(filepath.Ext(name), "."))
}

// warnOfEnding says so if the output's name promises another format.
func (c *compileCommand) warnOfEnding() {
	chosen := c.format()
	ending := c.ending()
	promisesNothing := regexp.MustCompile(`^(|txt|out|tmp|dimacs|\d+)$`).MatchString(string(ending))
	if ending == chosen || promisesNothing {
		return
	}
	if slices.Contains(formats, ending) {
		notef("warning: %s will hold %s, as the flag asks, whatever its ending", c.Output, chosen.Title())
		return
	}
	var endings []string
	for _, format := range formats {
		endings = append(endings, "."+string(format))
	}
	notef("warning: wcfg2cnf writes no .%s, so %s will hold plain %s; its formats are %s, each also with .gz",
		ending, c.Output, chosen.Title(), strings.Join(endings, ", "))
}

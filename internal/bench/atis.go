package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

type atisCommand struct {
	Folder string `arg:"" type:"existingdir" help:"The folder of NLTK's atis.cfg and atis_sentences.txt."`
}

var sentenceLine = regexp.MustCompile(`(?m)^(\d+) : (.*?)\s*$`)

// Run compiles each sentence, and wants CaDiCaL, --check and parse --soft edit to agree with the published count.
func (c *atisCommand) Run(w *workshop) error {
	data, err := os.ReadFile(filepath.Join(c.Folder, "atis_sentences.txt"))
	if err != nil {
		return err
	}
	rules := filepath.Join(c.Folder, "atis.cfg")
	formula := w.path("sentence.cnf")
	sentences, members := sentenceLine.FindAllStringSubmatch(string(data), -1), 0
	var slowest [2]measurement
	for _, m := range sentences {
		member, sentence := m[1] != "0", m[2]
		var runs [3]measurement
		for k, command := range [][]string{
			{w.binary, rules, "--word", sentence, "--check", "-o", formula},
			{w.binary, "parse", rules, "--word", sentence, "--soft", "edit"},
			{"cadical", "-q", "-n", formula},
		} {
			if runs[k], err = measure(command, 10, 20); err != nil {
				return err
			}
			if k < len(slowest) && runs[k].seconds > slowest[k].seconds {
				slowest[k] = runs[k]
			}
		}
		if strings.Contains(runs[0].stderr, "passed: satisfiable") != member ||
			strings.HasPrefix(runs[1].stdout, "cost 0\n") != member || (runs[2].code == 10) != member {
			return fmt.Errorf("wrong on %q, which has %s parses", sentence, m[1])
		}
		if member {
			members++
		}
	}
	header("sentences", "with a parse", "slowest compile --check", "slowest parse --soft edit")
	line(len(sentences), members, slowest[0].time(), slowest[1].time())
	return nil
}

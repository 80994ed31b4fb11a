package main

import (
	"bytes"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// This file has the methods that hand a file to another program.

// compile writes the job's problem to a file of that name, whose ending gives the format.
func (j job) compile(name string, flags ...string) (o outcome, file string, err error) {
	file = j.path(name)
	if o.measurement, err = measure(j.version.command("compile", j.problem, flags, []string{"-o", file})); err != nil {
		return o, file, err
	}
	_, err = o.readFile(file)
	return o, file, err
}

// readFile notes the size of a file that the last run has written.
func (o *outcome) readFile(file string) ([]byte, error) {
	data, err := os.ReadFile(file)
	o.bytes = len(data)
	o.lines = bytes.Count(data, []byte("\n"))
	o.writing = o.seconds
	return data, err
}

// decode puts in an outcome the roster of a solver's answer. What is proved is left to the solver's own word.
func (j job) decode(o *outcome, file, answer string) error {
	m, err := measure([]string{j.version.binary, "decode", file, answer, "--json"})
	if err != nil {
		return err
	}
	bound := o.bound
	err = o.readJSON(m.stdout)
	o.bound = bound
	return err
}

// cbc is the method of CBC on our LP file.
func cbc(flags ...string) method {
	return method{title: "CBC", columns: []column{fileSize, fileLines}, run: func(j job) (outcome, error) {
		o, file, err := j.compile("flow.lp", flags...)
		if err == nil {
			err = j.runCBC(&o, file)
		}
		if err == nil && o.found {
			err = j.decode(&o, file, j.path("answer"))
		}
		return o, err
	}}
}

var cbcByHand = method{title: "CBC, hand-written", outside: true, run: func(j job) (o outcome, err error) {
	file, err := j.file("by-hand.lp", j.byHand())
	if err == nil {
		err = j.runCBC(&o, file)
	}
	return o, err
}}

// runCBC has CBC solve an LP file, with a limit on its processor time, and takes the result from its answer and its log.
func (j job) runCBC(o *outcome, file string) error {
	answer, err := j.file("answer", "")
	if err != nil {
		return err
	}
	if o.measurement, err = measure([]string{"cbc", file, "seconds", number(j.limit.Seconds()), "solve", "solution", answer}); err != nil {
		return err
	}
	data, err := os.ReadFile(answer)
	verdict, _, _ := strings.Cut(strings.ToLower(string(data)), "\n")
	if !strings.Contains(verdict, "infeasible") && !strings.Contains(verdict, "no integer solution") {
		o.cost, o.found = lastNumber(`objective value (\S+)`, verdict)
	}
	o.bound, _ = lastNumber(`Lower bound: +(\S+)`, o.stdout)
	// Cut short in presolve, CBC calls a problem infeasible.
	if strings.HasPrefix(verdict, "optimal") || strings.Contains(verdict, "infeasible") && o.seconds < j.limit.Seconds()/2 {
		o.settle()
	}
	return err
}

// cadical is the method of CaDiCaL on our CNF, for a problem without costs.
func cadical(title string, flags ...string) method {
	return method{title: title, run: func(j job) (outcome, error) {
		o, file, err := j.compile("formula.cnf", flags...)
		if err != nil {
			return o, err
		}
		o.measurement, err = measure([]string{"cadical", "-q", "-t", j.wholeSeconds(), file}, 10, 20)
		if o.code == 20 {
			o.settle()
		}
		if o.code != 10 {
			return o, err
		}
		answer, err := j.file("answer", o.stdout)
		if err == nil {
			err = j.decode(&o, file, answer)
		}
		return o, err
	}}
}

// clasp is the method of clasp on our WCNF.
func clasp(title string, flags ...string) method {
	return method{title: title, run: func(j job) (outcome, error) {
		o, file, err := j.compile("formula.wcnf", flags...)
		if err != nil {
			return o, err
		}
		formula, err := os.ReadFile(file)
		if err != nil {
			return o, err
		}
		o.measurement, err = measure([]string{"clasp", "--opt-strategy=usc", "--time-limit=" + j.wholeSeconds(), file}, 1, 10, 11, 30)
		offset, _ := lastNumber(`c offset (\d+)`, string(formula))
		o.cost, o.found = lastNumber(`(?m)^o (\d+)`, o.stdout)
		o.cost += offset
		if strings.Contains(o.stdout, "s OPTIMUM FOUND") {
			o.settle()
		}
		return o, err
	}}
}

// handWritten is the name of the model that a MiniZinc user would write.
const handWritten = "regular"

// flatzinc is the method of a FlatZinc solver on an encoding of ours, or on the hand-written model.
func flatzinc(solver, model string) method {
	m := method{title: model + ", " + solver, columns: []column{rosterGap, firstTime, fileSize}, outside: model == handWritten}
	if !m.outside {
		m.rival = handWritten + ", " + solver
	}
	m.run = func(j job) (outcome, error) {
		o, file, err := j.compileFlatZinc(solver, model)
		if err != nil {
			return o, err
		}
		// A solver that gives up with an error has still found what it printed.
		o.measurement, err = measure(append(strings.Fields(solver), "-a", "-t", strconv.FormatInt(j.limit.Milliseconds(), 10), file), 1)
		o.readFlatZinc()
		return o, err
	}
	return m
}

// compileFlatZinc writes the file for a solver. A driver compiles the hand-written model itself.
func (j job) compileFlatZinc(solver, model string) (o outcome, file string, err error) {
	if model != handWritten {
		return j.compile("model.fzn", strings.Fields("--minimize --encoding "+model)...)
	}
	source, err := j.file("by-hand.mzn", j.byHand())
	if err != nil || filepath.Base(strings.Fields(solver)[0]) != "fzn-gecode" {
		return o, source, err
	}
	file = j.path("by-hand.fzn")
	if _, err = measure([]string{"minizinc", "--solver", "gecode", "--compile", "--fzn", file, source}); err == nil {
		_, err = o.readFile(file)
	}
	return o, file, err
}

func (o *outcome) readFlatZinc() {
	for k, line := range strings.Split(o.stdout, "\n")[:len(o.printed)] {
		if cost, ok := lastNumber(`^cost = (\d+)`, line[:min(len(line), 30)]); ok {
			if !o.found {
				o.first = o.printed[k]
			}
			o.cost, o.found = cost, true
		}
		if line == "==========" || line == "=====UNSATISFIABLE=====" {
			o.settle()
		}
	}
}

// certificate is the method of solve --proof, with the time of a checker and the bound that it confirms. Costs must be whole numbers.
func certificate(checker string) method {
	return method{title: "viprchk", columns: []column{fileSize, writeTime}, run: func(j job) (outcome, error) {
		file := j.path("proof.vipr")
		o, err := j.solve("--proof", file)
		if err != nil {
			return o, err
		}
		proof, err := o.readFile(file)
		if err != nil {
			return o, err
		}
		if o.measurement, err = measure([]string{checker, file}); err != nil {
			return o, err
		}
		low, isNumber := new(big.Rat).SetString(lastMatch(`RTP range (\S+)`, string(proof)))
		high, isToo := new(big.Rat).SetString(lastMatch(`RTP range \S+ (\S+)`, string(proof)))
		if !isNumber || !isToo || !strings.Contains(o.stdout, "Successfully verified") {
			return o, fmt.Errorf("%s confirms no range: %s", checker, o.stdout)
		}
		width, _ := high.Sub(high, low).Float64()
		o.bound = o.cost - width
		return o, nil
	}}
}

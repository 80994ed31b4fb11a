package engine

import (
	"cmp"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
)

// A Format is a kind of compiled file. Its value is the name of the command's flag.
type Format string

const (
	CNF      Format = "cnf"
	WCNF     Format = "wcnf"
	WCNF2022 Format = "wcnf-2022"
	FlatZinc Format = "fzn"
	MiniZinc Format = "mzn"
	LP       Format = "lp"
	MPS      Format = "mps"
)

// A backEnd writes a family of formats.
type backEnd struct {
	encodings []string       // those that it takes
	shape     model.Shape    // what it wants of the rules when no encoding is given
	heeds     []setting.Name // its options, of those that only some back ends take
	prepare   func(*compiler) (*compiled, error)
}

// A formatInfo describes a format. A new format is a line in formats, a constant of package roster, and a flag.
type formatInfo struct {
	format Format
	title  string
	backEnd
}

func formats() []formatInfo {
	clauses := backEnd{
		encodings: []string{"automaton"},
		shape:     model.DAGs,
		heeds:     []setting.Name{setting.CostVars, setting.Into, setting.Projection, setting.NoGuards},
		prepare:   (*compiler).prepareDIMACS,
	}
	flatZinc := backEnd{
		encodings: []string{"int", "order", "automaton", "flow"},
		shape:     model.DAGs,
		heeds:     []setting.Name{setting.Minimize, setting.AsNumbers, setting.NoGuards},
		prepare:   (*compiler).prepareMiniZinc,
	}
	miniZinc := flatZinc
	miniZinc.heeds = append([]setting.Name{setting.Model, setting.Predicate}, flatZinc.heeds...)
	flows := backEnd{encodings: []string{"flow", "automaton"}, shape: model.Flows, prepare: (*compiler).prepareMIP}
	return []formatInfo{
		{CNF, "CNF", clauses},
		{WCNF, "WCNF", clauses},
		{WCNF2022, "WCNF", clauses},
		{FlatZinc, "FlatZinc", flatZinc},
		{MiniZinc, "MiniZinc", miniZinc},
		{LP, "LP", flows},
		{MPS, "MPS", flows},
	}
}

// info returns the zero value for an unknown format.
func (f Format) info() formatInfo {
	for _, info := range formats() {
		if info.format == cmp.Or(f, CNF) {
			return info
		}
	}
	return formatInfo{}
}

// Title returns the format's name for people.
func (f Format) Title() string { return f.info().title }

// Validate refuses options that are wrong, or that the format would ignore. [Problem.Compile] calls it too.
func (o CompileOptions) Validate() error {
	var names []string
	for _, f := range formats() {
		names = append(names, string(f.format))
	}
	if err := checkChoice(setting.Format, string(o.Format), names...); err != nil {
		return err
	}
	return cmp.Or(checkSizes(o.Threads, o.MaxClauses), o.checkHeeded(), o.checkEncoding(), o.checkDIMACS(), o.checkMiniZinc())
}

func (o CompileOptions) checkHeeded() error {
	chosen := o.Format.info()
	for _, option := range []struct {
		name  setting.Name
		given bool
	}{
		{setting.AsNumbers, o.AsNumbers}, {setting.CostVars, o.CostVars}, {setting.Into, o.Into.Given()}, {setting.Minimize, o.Minimize},
		{setting.Model, o.Model}, {setting.Predicate, o.Name != ""}, {setting.NoGuards, o.NoGuards}, {setting.Projection, o.Projection != ""},
	} {
		heeds := func(f formatInfo) bool { return slices.Contains(f.heeds, option.name) }
		if !option.given || heeds(chosen) {
			continue
		}
		hint := ""
		if option.name == setting.Minimize {
			hint = "; WCNF, LP, MPS and solve always minimise"
		}
		return badOption("%s is for %s, not for %s%s", option.name, titles(heeds), chosen.title, hint)
	}
	return nil
}

func (o CompileOptions) checkEncoding() error {
	if err := checkChoice(setting.Encoding, o.Encoding, FlatZinc.info().encodings...); err != nil {
		return err
	}
	takes := func(f formatInfo) bool { return slices.Contains(f.encodings, o.Encoding) }
	chosen := o.Format.info()
	if o.Encoding != "" && !takes(chosen) {
		return badOption("%s %s is for %s, not for %s", setting.Encoding, o.Encoding, titles(takes), chosen.title)
	}
	return nil
}

// titles names the formats that pass a test.
func titles(test func(formatInfo) bool) string {
	var names []string
	for _, f := range formats() {
		if test(f) && !slices.Contains(names, f.title) {
			names = append(names, f.title)
		}
	}
	last := len(names) - 1
	if last == 0 {
		return names[0]
	}
	return strings.Join(names[:last], ", ") + " and " + names[last]
}

// shape returns what the back end wants of the rules.
func (o CompileOptions) shape() model.Shape {
	switch o.Encoding {
	case "automaton":
		return model.Automata
	case "flow":
		return model.Flows
	}
	return o.Format.info().shape
}

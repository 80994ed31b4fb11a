package flatzinc_test

import (
	"errors"
	"fmt"
	"log"
	"testing"

	"github.com/wcfg2cnf/wcfg2cnf/andor"
	"github.com/wcfg2cnf/wcfg2cnf/flatzinc"
	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
)

// A model is a Sink that keeps variables and constraints apart.
type model struct{ vars, constraints []string }

func (m *model) NewVar(domain string) flatzinc.Expr {
	name := fmt.Sprint("v", len(m.vars))
	m.vars = append(m.vars, fmt.Sprintf("var %s: %s;", domain, name))
	return flatzinc.Expr(name)
}

func (m *model) AddConstraint(builtin string, args ...flatzinc.Expr) {
	list := flatzinc.Array(args...)
	m.constraints = append(m.constraints, fmt.Sprintf("constraint %s(%s);", builtin, list[1:len(list)-1]))
}

func choice(weightOfB grammar.Weight) *andor.DAG {
	g := &grammar.Grammar{}
	g.Add(grammar.N("S"), 0, grammar.T("a"), grammar.T("a"))
	g.Add(grammar.N("S"), weightOfB, grammar.T("a"), grammar.T("b"))
	dag, err := andor.Build(g, andor.Row{Domains: andor.NewDomains(2, 2)}, grammar.Infinity)
	if err != nil {
		log.Fatal(err)
	}
	return dag
}

func ExamplePost() {
	m := &model{}
	word, cost, err := flatzinc.Post(m, choice(3), flatzinc.Options{})
	if err != nil {
		log.Fatal(err)
	}
	m.AddConstraint("int_le", flatzinc.Int(1), cost) // a constraint of our own
	fmt.Println(word, m.vars[0])
	// Output: [1 v0] var {1,2}: v0;
}

func TestPostRefusesWhatPasses32Bits(t *testing.T) {
	for weight, want := range map[grammar.Weight]error{1e9: nil, 3e9: limit.TooWide} {
		if _, _, err := flatzinc.Post(&model{}, choice(weight), flatzinc.Options{}); !errors.Is(err, want) {
			t.Errorf("the weight %d gives %v, want %v", weight, err, want)
		}
	}
}

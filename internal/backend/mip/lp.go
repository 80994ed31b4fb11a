package mip

import (
	"bytes"
	"errors"
	"slices"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
)

var lpSenses = []string{flow.Equal: "=", flow.AtMost: "<=", flow.AtLeast: ">="}

var lpSections = []string{"Minimize", "Subject To", "Bounds", "General", "End"}

// perLine keeps a line of terms within the 255 characters that every reader takes.
const perLine = 6

func (w *writer) lp() {
	w.WriteString("Minimize\n cost:")
	w.lpTerms(w.Objective, w.cost)
	w.lpTerms(w.unused(), w.number)
	w.WriteString("\nSubject To\n")
	for k, c := range w.Constraints {
		w.constraint(k)
		w.WriteByte(':')
		w.lpTerms(c.Terms, nil)
		w.WriteString(" " + lpSenses[c.Sense] + " ")
		w.number(c.Value)
		w.WriteByte('\n')
		if !w.report(k, len(w.Constraints)) {
			return
		}
	}
	w.WriteString("Bounds\n")
	for v, most := range w.Most {
		w.WriteByte(' ')
		w.variable(flow.Var(v))
		w.WriteString(" <= ")
		w.number(most)
		w.WriteByte('\n')
	}
	w.WriteString("General")
	first := FirstInteger(w.Program)
	for v := first; v < len(w.Most); v++ {
		if (v-first)%perLine == 0 {
			w.WriteByte('\n')
		}
		w.WriteByte(' ')
		w.variable(flow.Var(v))
	}
	w.WriteString("\nEnd\n")
}

// unused returns terms of nothing for the objective. Readers complain if that is empty, or if a variable occurs nowhere.
func (w *writer) unused() (terms []flow.Term) {
	used := make([]bool, len(w.Most))
	for _, c := range w.Constraints {
		for _, t := range c.Terms {
			used[t.Var] = true
		}
	}
	for v := range used {
		if !used[v] || v == 0 && len(w.Objective) == 0 {
			terms = append(terms, flow.Term{Var: flow.Var(v)})
		}
	}
	return terms
}

// lpTerms writes a sum. Without a function for its factors, they are whole, and 1 is left out.
func (w *writer) lpTerms(terms []flow.Term, factor func(int64)) {
	for k, t := range terms {
		if k%perLine == 0 && (k > 0 || factor != nil) {
			w.WriteString("\n ")
		}
		if t.Factor < 0 {
			w.WriteString(" - ")
		} else {
			w.WriteString(" + ")
		}
		size := max(t.Factor, -t.Factor)
		switch {
		case factor != nil:
			factor(size)
			w.WriteByte(' ')
		case size != 1:
			w.number(size)
			w.WriteByte(' ')
		}
		w.variable(t.Var)
	}
}

// An lpReader reads the part of the format that is written here, with spaces between all words.
type lpReader struct {
	*reader
	terms  []flow.Term // of the sum that is open
	sign   int64
	factor []byte
}

func (r *lpReader) readLine(fields [][]byte) error {
	if r.enter(fields) {
		return r.closeSection()
	}
	switch r.section {
	case "Minimize", "Subject To":
		return r.readSum(fields)
	case "Bounds":
		if len(fields) != 3 || string(fields[1]) != "<=" {
			return errors.New("expected a variable, <= and a number")
		}
		return r.setBound(fields[0], fields[2])
	case "General":
		return r.setWhole(fields...)
	}
	return errSection
}

func (r *lpReader) closeSection() error {
	for v := 0; r.section == "General" && v < FirstInteger(r.Program); v++ {
		r.whole[v] = true // an LP file need not declare them
	}
	if r.section == "Subject To" {
		r.Objective = r.terms
	} else if r.terms != nil {
		return errors.New("the constraint above has no comparison")
	}
	r.terms = nil
	return nil
}

func (r *lpReader) readSum(fields [][]byte) error {
	for k, field := range fields {
		sense := slices.Index(lpSenses, string(field))
		switch {
		case bytes.HasSuffix(field, []byte(":")) && r.terms == nil:
			r.sign = 1
		case string(field) == "+":
			r.sign = 1
		case string(field) == "-":
			r.sign = -1
		case sense >= 0 && r.section == "Subject To" && k == len(fields)-2:
			return r.endConstraint(flow.Sense(sense), fields[k+1])
		case field[0] <= '9' && r.factor == nil:
			r.factor = field
		default:
			if err := r.addTerm(field); err != nil {
				return err
			}
		}
	}
	return nil
}

func (r *lpReader) addTerm(name []byte) error {
	if r.sign == 0 {
		return errors.New("expected + or - between two terms")
	}
	v, err := r.find(name)
	factor := decimalOne
	if r.factor != nil {
		factor = r.factor
	}
	size, bad := r.readFactor(factor, r.section == "Minimize")
	if size != 0 {
		r.terms = append(r.terms, flow.Term{Var: v, Factor: r.sign * size})
	}
	r.sign, r.factor = 0, nil
	return errors.Join(err, bad)
}

var decimalOne = []byte("1")

func (r *lpReader) endConstraint(sense flow.Sense, value []byte) error {
	n, err := readWhole(value)
	r.Constraints = append(r.Constraints, flow.Constraint{Terms: r.terms, Sense: sense, Value: n})
	r.terms = nil
	return err
}

// Package dimacs writes and reads DIMACS CNF and WCNF files, and reads solvers' answers to them.
package dimacs

import (
	"cmp"
	"context"
	"io"
	"strconv"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/model"
	"github.com/wcfg2cnf/wcfg2cnf/internal/problem"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// A Format is a dialect of DIMACS.
type Format int

const (
	CNF      Format = iota
	WCNF            // with a p line, and a top weight on hard clauses
	WCNF2022        // without a p line, and with h on hard clauses
)

// Options say what to write.
type Options struct {
	Format     Format
	Projection Projection
	NoGuards   bool
	CostVars   bool
	MaxClauses int // or 0 for limit.Clauses
	// Context, unless nil, stops Prepare and the methods of its Output.
	Context context.Context
	// Threads is how many cores write the file, or 0 for all. The bytes do not depend on it.
	Threads int
	// Base, unless nil, is a formula to add to, and Letters are then its literals
	// for the cells. Those that are order.False get a new variable that is false.
	Base    *File
	Letters clausal.Letters
	// Exclude has rosters that are not to be models.
	Exclude [][]problem.Word
}

// An Output is a formula that has been counted, and is ready to be written.
// The header needs the counts, so the clauses are made twice and never held.
type Output struct {
	Legend
	Vars, Clauses int

	model *model.Model
	opts  Options
	soft  []Soft
}

// A Soft clause costs its weight where it does not hold.
type Soft struct {
	Weight int64
	Clause []order.Lit
}

// Prepare counts a model's formula, and refuses it if it is too large.
func Prepare(m *model.Model, opts Options) (*Output, error) {
	o := &Output{model: m, opts: opts}
	count := &counter{}
	if opts.Base != nil {
		count.vars = opts.Base.Vars
		o.copyBase(count)
	}
	var err error
	if o.Legend, o.soft, err = o.post(o.newBuilder(count)); err != nil {
		return nil, err
	}
	if count.vars > limit.Variables {
		return nil, limit.Exceeded(limit.Variables, "variables", limit.FewerCosts)
	}
	if o.Top() > heaviestTop {
		return nil, limit.TooCostly
	}
	o.Vars, o.Clauses = count.vars, count.clauses+len(o.soft)
	return o, nil
}

// adapt returns a sink that takes any clause, and passes on what the format's readers take.
func (o *Output) adapt(sink order.Sink) order.Sink {
	if o.opts.Format == CNF {
		return sink
	}
	return neverEmpty{sink}
}

func (o *Output) copyBase(sink order.Sink) {
	sink = o.adapt(sink)
	for clause := range o.opts.Base.Clauses {
		sink.AddClause(clause)
	}
}

func (o *Output) newBuilder(sink order.Sink) *order.Builder {
	b := order.NewBuilder(o.adapt(sink))
	b.MaxClauses = cmp.Or(o.opts.MaxClauses, limit.Clauses)
	b.Context = o.opts.Context
	return b
}

// post makes the formula. It gives the same each time.
func (o *Output) post(b *order.Builder) (legend Legend, soft []Soft, err error) {
	m := o.model
	// A header or a soft clause needs a variable even for a constant.
	variable := func(l order.Lit) order.Lit {
		if l.Var() != order.True {
			return l
		}
		v := b.NewVar()
		b.Implies(l, v)
		b.Implies(v, l)
		return v
	}
	legend = Legend{Alphabet: m.Alphabet, Names: m.Names, Decimals: m.Decimals}
	x := o.opts.Letters
	if x == nil {
		x = clausal.NewLetters(m.Rows, m.Length, len(m.Alphabet), b.NewVar)
		legend.Letters = x
	} else {
		legend.Letters = x.Map(variable)
	}

	opts := clausal.Options{Minimize: o.opts.Format != CNF}
	opts.NoGuards, opts.CostVars = o.opts.NoGuards, o.opts.CostVars
	costs, err := clausal.Post(b, m, x, opts)
	if err != nil {
		return legend, nil, err
	}
	for _, words := range o.opts.Exclude {
		differs := x.Spell(words)
		for k, l := range differs {
			differs[k] = l.Not()
		}
		b.Clause(differs...)
	}
	for row := 0; o.opts.CostVars && row < len(costs.Rows); row++ {
		for t, v := range costs.Rows[row].Values {
			legend.Costs = append(legend.Costs, CostLiteral{row, grammar.Weight(v), variable(costs.Rows[row].Lits[t])})
		}
	}
	legend.Offset = costs.Offset
	for _, term := range costs.Objective {
		for t, v := range term.Values {
			if t == 0 {
				legend.Offset += grammar.Weight(v)
			} else {
				soft = append(soft, Soft{v - term.Values[t-1], []order.Lit{variable(term.Lits[t-1])}})
			}
		}
	}
	return legend, soft, b.Err()
}

// Formula returns the hard clauses in memory, without those of a base.
func (o *Output) Formula() (*clausal.Formula, error) {
	f := &clausal.Formula{}
	if o.opts.Base != nil {
		f.Vars = o.opts.Base.Vars
	}
	_, _, err := o.post(o.newBuilder(f))
	return f, err
}

// heaviestTop bounds the weights of all soft clauses together. Since not all can fail at once, they may pass any cost.
const heaviestTop = 4 * limit.Cost

// Top returns the weight of a hard clause, which is more than all soft ones together.
func (o *Output) Top() int64 {
	top := int64(1)
	for _, s := range o.soft {
		top = min(top+s.Weight, heaviestTop+1)
	}
	return top
}

// Write writes the file. progress, unless nil, is told now and then how many clauses are out.
func (o *Output) Write(w io.Writer, progress func(clauses int)) error {
	out := newWriter(w, o.opts.Threads, progress)
	b := o.newBuilder(out)
	out.stop = func() { b.MaxClauses = 0 }
	o.Legend.write(out, o.opts.Format != CNF)
	o.writeProjection(out, o.opts.Projection)
	if base := o.opts.Base; base != nil {
		for _, comment := range base.Comments {
			if !isLegend(comment.Text) {
				out.printf("c%s\n", comment.Text)
			}
		}
	}
	top := o.Top()
	switch o.opts.Format {
	case CNF:
		out.printf("p cnf %d %d\n", o.Vars, o.Clauses)
	case WCNF:
		out.printf("p wcnf %d %d %d\n", o.Vars, o.Clauses, top)
		out.setPrefix(strconv.FormatInt(top, 10) + " ")
	case WCNF2022:
		out.setPrefix("h ")
	}
	if base := o.opts.Base; base != nil {
		out.vars = base.Vars
		o.copyBase(out)
	}
	_, _, err := o.post(b)
	for _, s := range o.soft {
		out.setPrefix(strconv.FormatInt(s.Weight, 10) + " ")
		out.AddClause(s.Clause)
	}
	out.flush()
	if out.err != nil {
		return out.err
	}
	return err
}

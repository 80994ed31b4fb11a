package dimacs

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/decimal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// version is that of the legend. Files of every version must stay readable.
const version = "1"

// A Legend is the comments at the top of a compiled file, which say what its variables mean.
type Legend struct {
	Alphabet []string
	Names    []string // of the rows, or nil
	Letters  clausal.Letters
	Costs    []CostLiteral
	// In WCNF, the total cost is Offset plus the weights of the soft clauses that fail.
	Offset   grammar.Weight
	Decimals int
}

// A CostLiteral bounds the cost of a row where it holds.
type CostLiteral struct {
	Row   int
	Value grammar.Weight
	Lit   order.Lit
}

func (l *Legend) write(w *writer, weighted bool) {
	w.printf("c wcfg2cnf %s\n", version)
	if weighted {
		w.printf("c offset %d scale %d\n", l.Offset, decimal.Scale(l.Decimals))
	}
	names := make([]string, len(l.Alphabet))
	for a, name := range l.Alphabet {
		names[a] = text.JSON(name)
	}
	for row, name := range l.Names {
		w.printf("c wcfg2cnf name %d %s\n", row+1, text.JSON(name)) // Older readers pass over this line.
	}
	for row := range l.Letters {
		for i, lits := range l.Letters[row] {
			for a, lit := range lits {
				w.cell(row+1, i+1, lit, names[a])
			}
		}
	}
	for _, c := range l.Costs {
		w.printf("c cost %d %s %d\n", c.Row+1, decimal.Format(int64(c.Value), l.Decimals), c.Lit)
	}
}

var legendLine = lazy.Regexp(`^ (wcfg2cnf|wcfg2cnf name|offset|x|cost|ind|p show) -?\d`)

// isLegend reports whether a comment, without its c, would be read as part of a legend.
func isLegend(comment string) bool { return legendLine().MatchString(comment) }

// Legend reads the legend of a compiled file. A CNF does not say its scale, so
// decimals gives the unit of cost literals.
func (f *File) Legend(decimals int) (*Legend, error) {
	r := legendReader{Legend: Legend{Decimals: decimals}, file: f}
	for _, comment := range f.Comments {
		if !isLegend(comment.Text) {
			continue
		}
		if err := r.read(strings.SplitN(comment.Text[1:], " ", 5)); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", f.Name, comment.Line, err)
		}
	}
	if !r.versioned {
		return nil, fmt.Errorf("%s was not compiled by wcfg2cnf: it has no line \"c wcfg2cnf %s\"", f.Name, version)
	}
	if err := r.arrange(); err != nil {
		return nil, fmt.Errorf("%s: %w", f.Name, err)
	}
	return &r.Legend, nil
}

type legendReader struct {
	Legend
	file      *File
	versioned bool
	cells     []legendCell
}

type legendCell struct {
	row, position int
	lit           order.Lit
	name          string
}

func (r *legendReader) read(fields []string) error {
	good := true
	number := func(k int, least, most int64) int64 {
		n, err := strconv.ParseInt(fields[min(k, len(fields)-1)], 10, 64)
		isNumber := k < len(fields) && err == nil
		good = good && isNumber && least <= n && n <= most
		return n
	}
	literal := func(k int) order.Lit {
		l := number(k, -limit.Variables, limit.Variables)
		good = good && l != 0
		if good && r.file.Format == WCNF2022 { // That format has no count of variables.
			r.file.Vars = max(r.file.Vars, int(order.Lit(l).Var()))
		}
		good = good && int(order.Lit(l).Var()) <= r.file.Vars
		return order.Lit(l)
	}
	switch fields[0] {
	case "wcfg2cnf":
		if fields[1] == "name" {
			var name string
			isNextRow := number(2, 1, limit.Rows) == int64(len(r.Names)+1)
			good = isNextRow && json.Unmarshal([]byte(strings.Join(fields[3:], " ")), &name) == nil
			r.Names = append(r.Names, name)
			break
		}
		r.versioned = true
		if strings.TrimSpace(fields[1]) != version {
			return fmt.Errorf("the file has format %s, and this wcfg2cnf reads format %s; use a newer one", text.Quote(fields[1]), version)
		}
	case "offset":
		r.Offset = grammar.Weight(number(1, 0, limit.Cost))
		scale := number(3, 1, decimal.Scale(limit.Decimals))
		r.Decimals = len(strconv.FormatInt(scale, 10)) - 1
		good = good && scale == decimal.Scale(r.Decimals)
	case "x":
		c := legendCell{row: int(number(1, 1, limit.Rows)), position: int(number(2, 1, limit.Length)), lit: literal(3)}
		good = good && len(fields) == 5 && json.Unmarshal([]byte(fields[4]), &c.name) == nil
		r.cells = append(r.cells, c)
	case "cost":
		row := int(number(1, 1, limit.Rows))
		lit := literal(3)
		value, err := decimal.Parse(fields[min(2, len(fields)-1)])
		good = good && err == nil
		r.Costs = append(r.Costs, CostLiteral{row - 1, grammar.Weight(value.Floor(r.Decimals)), lit})
	}
	if !good {
		return fmt.Errorf("this \"c %s\" line is damaged; compile the file again", fields[0])
	}
	return nil
}

// arrange turns the cells into the alphabet and the letters.
func (r *legendReader) arrange() error {
	damaged := fmt.Errorf(`the "c x" lines do not list every row, position and terminal in order; compile the file again`)
	for _, c := range r.cells {
		if c.row == 1 && c.position == 1 {
			r.Alphabet = append(r.Alphabet, c.name)
		}
	}
	if len(r.cells) == 0 && r.file.Vars <= 1 {
		return nil // a grammar without terminals, whose WCNF has a variable to contradict
	}
	if len(r.Alphabet) == 0 {
		return damaged
	}
	last, letters := r.cells[len(r.cells)-1], len(r.Alphabet)
	if len(r.cells) != last.row*last.position*letters {
		return damaged
	}
	for k, c := range r.cells {
		if c.row != 1+k/letters/last.position || c.position != 1+k/letters%last.position || c.name != r.Alphabet[k%letters] {
			return damaged
		}
	}
	if r.Names != nil && len(r.Names) != last.row {
		return errors.New("the rows do not have one name each; compile the file again")
	}
	if slices.ContainsFunc(r.Costs, func(c CostLiteral) bool { return c.Row >= last.row }) {
		return damaged
	}
	r.Letters = clausal.NewLetters(last.row, last.position, letters, func() order.Lit {
		l := r.cells[0].lit
		r.cells = r.cells[1:]
		return l
	})
	return nil
}

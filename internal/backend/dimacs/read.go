package dimacs

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/clausal"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/order"
)

// A File is a CNF or WCNF file that has been read. Its Formula has the hard clauses.
type File struct {
	clausal.Formula
	Name     string
	Format   Format
	Soft     []Soft
	Comments []Comment
}

// A Comment is what follows the c of a comment line.
type Comment struct {
	Line int
	Text string
}

// Read reads a file in any Format.
func Read(name string, data []byte) (*File, error) {
	r := reader{File: &File{Name: name, Format: WCNF2022}, declared: -1}
	for line := range bytes.Lines(text.StripMark(data)) {
		r.line++
		line = bytes.TrimSpace(line)
		if string(line) == "%" { // SATLIB's files end so.
			break
		}
		if err := r.readLine(line); err != nil {
			return nil, fmt.Errorf("%s:%d: %w", name, r.line, err)
		}
	}
	found := r.Count + len(r.Soft)
	switch {
	case r.open:
		return nil, fmt.Errorf("%s:%d: the last clause does not end with 0; is the file cut short?", name, r.line)
	case r.declared >= 0 && found != r.declared:
		return nil, fmt.Errorf("%s: the p line promises %d clauses, and there are %d", name, r.declared, found)
	case r.declared < 0 && found == 0 && !r.hasLegend():
		return nil, fmt.Errorf("%s: this is not a DIMACS file: it has no p line", name)
	}
	return r.File, nil
}

func (f *File) hasLegend() bool { return len(f.Comments) > 0 && isLegend(f.Comments[0].Text) }

type reader struct {
	*File
	line     int
	declared int   // clauses, or −1 before a p line
	top      int64 // the weight of a hard clause

	open   bool // whether a clause has begun
	weight int64
	clause []order.Lit
}

func (r *reader) readLine(line []byte) error {
	switch {
	case len(line) == 0:
		return nil
	case line[0] == 'c':
		r.Comments = append(r.Comments, Comment{r.line, strings.ReplaceAll(string(line[1:]), "\r", " ")})
		return nil
	case line[0] == 'p':
		return r.readHeader(strings.Fields(string(line)))
	}
	for field := range bytes.FieldsSeq(line) {
		if err := r.readField(field); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) readHeader(fields []string) error {
	malformed := errors.New(`expected one line "p cnf VARIABLES CLAUSES", before the clauses`)
	if r.declared >= 0 || r.open || r.Count+len(r.Soft) > 0 {
		return malformed
	}
	switch {
	case len(fields) == 4 && fields[1] == "cnf":
		r.Format = CNF
	case len(fields) == 5 && fields[1] == "wcnf":
		r.Format = WCNF
	default:
		return malformed
	}
	var numbers [3]int64
	for k, field := range fields[2:] {
		var err error
		if numbers[k], err = strconv.ParseInt(field, 10, 64); err != nil || numbers[k] < 0 {
			return malformed
		}
	}
	if numbers[0] > limit.Variables {
		return limit.Exceeded(limit.Variables, "variables", "number them without gaps")
	}
	r.Vars = int(numbers[0])
	r.declared = int(numbers[1])
	r.top = numbers[2]
	return nil
}

func (r *reader) readField(field []byte) error {
	if !r.open && r.Format != CNF {
		r.open = true
		return r.readWeight(string(field))
	}
	l, err := parseLiteral(field)
	switch {
	case err != nil:
		return err
	case int(l.Var()) > r.Vars && r.Format != WCNF2022:
		return fmt.Errorf("variable %d is beyond the %d of the p line", l.Var(), r.Vars)
	case l != 0:
		r.open = true
		r.Vars = max(r.Vars, int(l.Var()))
		r.clause = append(r.clause, l)
		return nil
	case r.Format == CNF || r.weight == math.MaxInt64:
		r.AddClause(r.clause)
	default:
		r.Soft = append(r.Soft, Soft{r.weight, append([]order.Lit{}, r.clause...)})
	}
	r.open, r.clause = false, r.clause[:0]
	return nil
}

func (r *reader) readWeight(field string) (err error) {
	r.weight, err = strconv.ParseInt(field, 10, 64)
	markedHard := r.Format == WCNF2022 && field == "h"
	weighsTop := r.Format == WCNF && err == nil && r.weight >= r.top
	isWeight := err == nil && 1 <= r.weight && r.weight <= limit.Cost
	switch {
	case markedHard || weighsTop:
		r.weight = math.MaxInt64
	case !isWeight && r.Format == WCNF2022:
		return fmt.Errorf(`expected a line "p cnf VARIABLES CLAUSES" before %s`, text.Quote(field))
	case !isWeight:
		return fmt.Errorf("%s is not a weight", text.Quote(field))
	}
	return nil
}

// parseLiteral reads a literal or 0.
func parseLiteral(field []byte) (order.Lit, error) {
	n, err := strconv.Atoi(string(field))
	if err != nil || max(n, -n) > limit.Variables || n == math.MinInt {
		return 0, fmt.Errorf("%s is not a literal", text.Quote(string(field)))
	}
	return order.Lit(n), nil
}

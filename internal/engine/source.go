package engine

import (
	"context"
	"io"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
)

// A Source is a grammar, a table, a compiled file or an answer, with its name for messages. The zero Source is absent.
type Source struct {
	kind    sourceKind
	name    string
	content string
	reader  io.Reader
}

type sourceKind int

const (
	absent sourceKind = iota
	fromFile
	fromReader
	fromString
	oneNumber
)

// File is the file at a path.
func File(path string) Source { return Source{kind: fromFile, name: path} }

// Reader is what r yields, and so can be used once.
func Reader(name string, r io.Reader) Source { return Source{kind: fromReader, name: name, reader: r} }

// String is the content itself.
func String(name, content string) Source {
	return Source{kind: fromString, name: name, content: content}
}

// Number stands for a table that has one number throughout.
func Number(number string) Source { return Source{kind: oneNumber, content: number} }

// IsNumber reports whether an argument is meant for [Number], and so does not name a table.
func IsNumber(argument string) bool { return read.IsNumber(argument) }

// WithoutSheet returns the file of a path that may name a workbook's sheet, as "ward.xlsx#May" does.
func WithoutSheet(path string) string {
	file, _ := input.CutSheet(path)
	return file
}

// Given reports whether the source is not absent.
func (s Source) Given() bool { return s.kind != absent }

// Text reads a source that people write, such as a grammar.
func (s Source) Text(ctx context.Context) (input.File, error) { return s.read(ctx, limit.TextBytes) }

func (s Source) compiled(ctx context.Context) (input.File, error) {
	return s.read(ctx, limit.CompiledBytes)
}

// table returns nil for an absent one.
func (s Source) table(ctx context.Context) (*input.File, error) {
	if !s.Given() {
		return nil, nil
	}
	var sheet string
	s.name, sheet = input.CutSheet(s.name)
	file, err := s.Text(ctx)
	file.Sheet = sheet
	return &file, err
}

func (s Source) read(ctx context.Context, most int64) (file input.File, err error) {
	switch {
	case s.kind == fromFile:
		file, err = input.Open(ctx, s.name, most)
	case s.kind == fromString:
		file, err = input.From(ctx, s.name, strings.NewReader(s.content), most)
	case s.reader != nil:
		file, err = input.From(ctx, s.name, s.reader, most)
	default:
		return file, badOption("a file is missing; give a File, a String, or a Reader that is not nil")
	}
	err = Classify(ctx, err, BadInput)
	if fault, ok := err.(*Error); ok {
		fault.File = file.Name
		fault.Message = strings.TrimPrefix(fault.Message, file.Name+": ")
	}
	return file, err
}

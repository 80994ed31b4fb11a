package roster

import (
	"io"

	"github.com/wcfg2cnf/wcfg2cnf/internal/engine"
)

// A Source is a grammar, a table, a compiled file or an answer, with its name for messages. It may be gzipped, and a
// table may be CSV or an .xlsx workbook, whose sheet the name picks as in "march.xlsx#Demand". The zero Source is absent.
type Source struct {
	inner engine.Source
}

// File is the file at a path.
func File(path string) Source { return Source{engine.File(path)} }

// Reader is what r yields, and so can be used once. A context cannot end a Read that blocks.
func Reader(name string, r io.Reader) Source { return Source{engine.Reader(name, r)} }

// String is the content itself.
func String(name, content string) Source { return Source{engine.String(name, content)} }

// Number stands for the table Most, Under or Over of an [Input], with one number, such as "2.5" or "10 squared",
// for each position and each terminal of the demand.
func Number(number string) Source { return Source{engine.Number(number)} }

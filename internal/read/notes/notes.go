// Package notes passes on what the user may want to know of some input that is read all the same.
package notes

import (
	"fmt"

	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// A Log gives each message to a function. Without one, it drops them.
type Log struct {
	Tell func(message string)

	warnings int // of cells
}

// Add passes on some messages as they stand.
func (l *Log) Add(messages ...string) {
	for _, message := range messages {
		if l.Tell != nil {
			l.Tell(message)
		}
	}
}

// Addf passes on a message that it formats.
func (l *Log) Addf(format string, args ...any) { l.Add(fmt.Sprintf(format, args...)) }

// WarnAt warns of a cell, unless there have been several such warnings.
func (l *Log) WarnAt(at cells.Place, format string, args ...any) {
	const mostWarnings = 5
	l.warnings++
	if l.warnings <= mostWarnings {
		l.Addf("warning: %v", at.Errorf(format, args...))
	}
}

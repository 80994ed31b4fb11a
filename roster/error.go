package roster

import (
	"context"

	"github.com/wcfg2cnf/wcfg2cnf/internal/engine"
)

// An Error is what this package returns, unless a context has ended: then it returns that context's error.
// Where a message refers to a field of the input or of the options, it has the field's name in back quotes.
type Error struct {
	Kind Kind `json:"kind"`
	// File is the name of the [Source] at fault, where one is. Line and Column count from 1, and are 0 where the fault has no place.
	File   string `json:"file,omitempty"`
	Line   int    `json:"line,omitempty"`
	Column int    `json:"column,omitempty"`
	// Message says what is wrong and what would help, without the place.
	Message string `json:"message"`

	cause error
}

// A Kind says whose fault an [Error] is.
type Kind string

const (
	// BadInput is a grammar, a table, a [Spec] or an answer that is wrong or cannot be read.
	BadInput Kind = "input"
	// BadOption is a setting that is wrong, or that does not go with another.
	BadOption Kind = "option"
	// TooLarge is a problem beyond one of the stated limits.
	TooLarge Kind = "limit"
	// Failed is anything else, such as a writer, an outside solver or a check that fails.
	Failed Kind = "failure"
)

// Error returns the place and the message, and then the line at fault with a caret under the column.
func (e *Error) Error() string {
	if e.cause == nil {
		return e.Message
	}
	return e.cause.Error()
}

// Unwrap returns the underlying error, such as that of a file or a writer.
func (e *Error) Unwrap() error { return e.cause }

// publicError turns an error of the engine into an *Error. That of a context or of a callback stays as it is.
func publicError(err error) error {
	e, ok := err.(*engine.Error)
	if !ok {
		return err
	}
	return &Error{Kind: Kind(e.Kind), File: e.File, Line: e.Line, Column: e.Column, Message: e.Message, cause: e.Cause}
}

// classify makes an *Error of what this package finds itself, where it is of the given kind unless it says otherwise.
func classify(ctx context.Context, err error, kind Kind) error {
	return publicError(engine.Classify(ctx, err, engine.Kind(kind)))
}

package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// An Error says whose fault something is, and where it lies.
type Error struct {
	Kind         Kind
	File         string
	Line, Column int
	Message      string // without the place
	Cause        error  // nil where the message is all
}

// A Kind says whose fault an [Error] is.
type Kind string

const (
	BadInput  Kind = "input"
	BadOption Kind = "option"
	TooLarge  Kind = "limit"
	Failed    Kind = "failure"
)

func (e *Error) Error() string {
	if e.Cause == nil {
		return e.Message
	}
	return e.Cause.Error()
}

func (e *Error) Unwrap() error { return e.Cause }

// Classify makes an *Error of what comes from below, where it is of the given kind unless it says otherwise.
// The end of ctx stays the context's own error.
func Classify(ctx context.Context, err error, kind Kind) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, ctx.Err()), errors.Is(err, context.Cause(ctx)):
		return ctx.Err()
	}
	if known, ok := err.(*Error); ok {
		return known
	}
	e := &Error{Kind: kind, Message: err.Error(), Cause: err}
	if place, ok := errors.AsType[*text.Error](err); ok {
		e.File = place.File
		e.Line = place.Line
		e.Column = place.Column
		e.Message = strings.Replace(e.Message, place.Error(), place.Message, 1)
	}
	if limit.IsExceeded(err) {
		e.Kind = TooLarge
	}
	return e
}

func badOption(format string, args ...any) error {
	return &Error{Kind: BadOption, Message: fmt.Sprintf(format, args...)}
}

// checkChoice refuses a value that is neither empty nor one of the choices.
func checkChoice(name setting.Name, value string, choices ...string) error {
	if value == "" || slices.Contains(choices, value) {
		return nil
	}
	return badOption("%s cannot be %s; %s", name, text.Quote(value), text.Suggest(value, "choices", choices))
}

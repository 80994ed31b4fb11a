package problem

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// An Origin says how the user wrote a sum. Messages and results read it; the model does not.
type Origin struct {
	// Text is a count as it is written.
	Text string
	// Who and EachWho name the rows of a cover's Terms and Each.
	Who, EachWho string
	// File and Line say where a cover stands.
	File string
	Line int
	// InTable marks a cell of the tables by position.
	InTable bool
	// MostIsDemand says that no upper end was given beside the lower one.
	MostIsDemand bool
}

// Source says where a cover was written, as in "cover.csv:3". It is empty for a table by position.
func (o *Origin) Source() string {
	switch {
	case o.Line == 0:
		return ""
	case o.File == "":
		return fmt.Sprint("cover ", o.Line)
	}
	return fmt.Sprintf("%s:%d", text.Escape(o.File), o.Line)
}

// Cite ends a message with the source, if there is one.
func (o *Origin) Cite(message string) string {
	if o.Line == 0 {
		return message
	}
	return fmt.Sprintf("%s (%s)", message, o.Source())
}

// Subject says what a sum between rows counts, to follow a number: "on 'N'", or "of senior on 'E' or 'L'".
func (p *Problem) Subject(s *Sum) string {
	var names []string
	for _, a := range s.Letters() {
		names = append(names, text.Quote(p.Alphabet[a]))
	}
	subject := "on " + strings.Join(names, " or ")
	if rows := RowsOf(s.Terms); rows != nil {
		subject = "of " + p.Group(s.Who, rows) + " " + subject
	}
	return subject
}

// Group names some rows for a message: as the user wrote them, or else one by one.
func (p *Problem) Group(written string, rows []int) string {
	if written != "" {
		return text.Escape(written)
	}
	names := make([]string, len(rows))
	for k, row := range rows {
		names[k] = p.Who(row)
	}
	return cmp.Or(strings.Join(names, "|"), "no one")
}

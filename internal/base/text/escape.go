package text

import (
	"encoding/json"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
)

// Escape spells out control characters, which could otherwise drive a terminal
// or reorder a line.
func Escape(s string) string {
	var b strings.Builder
	for _, r := range s {
		if unicode.IsGraphic(r) || unicode.Is(unicode.Join_Control, r) {
			b.WriteRune(r)
		} else {
			b.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return b.String()
}

// Quote returns a user's text for a message: escaped, in quotes, and cut if it is long.
func Quote(s string) string {
	const longest = 60
	if r := []rune(s); len(r) > longest {
		s = string(r[:longest]) + "…"
	}
	if strings.Contains(s, "'") {
		return `"` + Escape(s) + `"`
	}
	return "'" + Escape(s) + "'"
}

// JSON returns s as a JSON string for a comment in a compiled file. It has no
// control characters, and no dash, where CaDiCaL would look for an option.
func JSON(s string) string {
	quoted, _ := json.Marshal(s) // a string always marshals
	return EscapeJSON(string(quoted), "-")
}

// EscapeJSON rewrites JSON text that stands on one line, spelling as \u escapes
// all control characters and the given others. Those must occur in strings only.
func EscapeJSON(s, others string) string {
	var b strings.Builder
	for _, r := range s {
		if unicode.IsGraphic(r) && !strings.ContainsRune(others, r) {
			b.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			b.WriteString(`\u` + strconv.FormatInt(0x10000+int64(unit), 16)[1:])
		}
	}
	return b.String()
}

// Package text handles text as people save it: it decodes files, points at
// places in them, and makes their contents safe to print.
package text

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
)

// A Source is a decoded file.
type Source struct {
	Name   string
	Text   string // cleaned by Clean
	Legacy bool   // the file was not Unicode, and was read as Windows-1252
}

// Decode reads UTF-8, UTF-16, UTF-32 or, failing those, Windows-1252, which includes Latin-1.
func Decode(name string, data []byte) (*Source, error) {
	if len(data) > limit.TextBytes {
		return nil, fmt.Errorf("%s: %w", name, limit.Exceeded(limit.TextBytes, "bytes", "is this the right file?"))
	}
	s := &Source{Name: name}
	wide := wideEncoding(data)
	switch {
	case wide != nil:
		data, _ = wide.NewDecoder().Bytes(data) // bad units become U+FFFD
		if at := bytes.IndexRune(data, utf8.RuneError); at >= 0 {
			s.Text = string(data)
			return nil, s.Errorf(at, "the file is damaged or cut short here; save it again, as UTF-8")
		}
	case !utf8.Valid(data):
		if at, mixed := firstInvalid(data); mixed {
			s.Text = string(data)
			return nil, s.Errorf(at, "this is not UTF-8, though other parts of the file are; save it again, as UTF-8")
		}
		data, _ = charmap.Windows1252.NewDecoder().Bytes(data) // every byte decodes
		s.Legacy = true
	}
	s.Text = Clean(string(data))
	if strings.Contains(s.Text, "\x00") {
		return nil, fmt.Errorf("%s: this is not a text file; save it as plain text or CSV", name)
	}
	return s, nil
}

// wideEncoding recognises UTF-16 and UTF-32 by the byte-order mark, and UTF-16
// also by the zero bytes beside ASCII letters.
func wideEncoding(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	mostly := func(parity int) bool { return zeros[parity] > len(data)/4 && zeros[1-parity] <= len(data)/16 }
	switch {
	case starts("\xff\xfe\x00\x00") || starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe") || starts("\xfe\xff") || mostly(1):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case mostly(0):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// firstInvalid returns the offset of the first byte that is not UTF-8, and
// whether UTF-8 characters are too many beside such bytes to be chance.
func firstInvalid(data []byte) (first int, mixed bool) {
	var valid, invalid int
	for i := 0; i < len(data); {
		r, size := utf8.DecodeRune(data[i:])
		switch {
		case size > 1:
			valid++
		case r == utf8.RuneError:
			invalid++
			if invalid == 1 {
				first = i
			}
		}
		i += size
	}
	return first, 2*valid >= invalid
}

var invisible = strings.NewReplacer(
	"\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\u2028", "\n", "\u2029", "\n",
	"\u00a0", " ", "\u2007", " ", "\u202f", " ", "\ufeff", "", "\u200b", "", "\x1a", "")

// Clean removes the differences that a reader cannot see: line endings,
// non-breaking and zero-width spaces, and composed or decomposed accents.
func Clean(s string) string { return norm.NFC.String(invisible.Replace(s)) }

var curly = strings.NewReplacer("‘", "'", "’", "'", "‚", "'", "“", `"`, "”", `"`, "„", `"`)

// Straighten undoes a word processor's curly quotes.
func Straighten(s string) string { return curly.Replace(s) }

// StripMark returns machine-written text as UTF-8 without a byte-order mark.
// Windows shells add one, or turn to UTF-16, when they redirect output.
func StripMark(data []byte) []byte {
	if wide := wideEncoding(data[:min(len(data), 256)]); wide != nil {
		data, _ = wide.NewDecoder().Bytes(data)
	}
	return bytes.TrimPrefix(data, []byte("\ufeff"))
}

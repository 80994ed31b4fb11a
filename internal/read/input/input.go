// Package input reads the files that a command names.
package input

import (
	"bufio"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// Stdin is the path that stands for standard input.
const Stdin = "-"

// A File is the content of a file, with its name for messages.
type File struct {
	Name string
	Data []byte
}

// Text reads a grammar or a table.
func Text(path string) (File, error) { return read(path, limit.TextBytes) }

// Compiled reads a compiled file or a solver's answer.
func Compiled(path string) (File, error) { return read(path, limit.CompiledBytes) }

// read reads up to most bytes, and unpacks gzip.
func read(path string, most int64) (f File, err error) {
	f.Name = text.Escape(path)
	source := os.Stdin
	if path == Stdin {
		f.Name = "stdin"
	} else if source, err = os.Open(path); err == nil {
		defer source.Close()
	}
	if err == nil {
		f.Data, err = readAll(source, most)
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	}
	if err != nil {
		return f, fmt.Errorf("%s: %w", f.Name, err)
	}
	return f, nil
}

func readAll(source *os.File, most int64) ([]byte, error) {
	tooLarge := limit.Exceeded(most, "bytes", "is this the right file?")
	if info, err := source.Stat(); err == nil && info.Size() > most {
		return nil, tooLarge
	}
	buffered := bufio.NewReader(source)
	var r io.Reader = buffered
	if magic, _ := buffered.Peek(2); string(magic) == "\x1f\x8b" {
		var err error
		if r, err = gzip.NewReader(buffered); err != nil {
			return nil, err
		}
	}
	data, err := io.ReadAll(io.LimitReader(r, most+1))
	switch {
	case int64(len(data)) > most:
		return nil, tooLarge
	case errors.Is(err, io.ErrUnexpectedEOF):
		return nil, errors.New("the file is cut short")
	}
	return data, err
}

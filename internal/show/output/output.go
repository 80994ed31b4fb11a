// Package output writes a file whole or not at all.
package output

import (
	"cmp"
	"compress/gzip"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// Stdout is the path that stands for standard output.
const Stdout = "-"

// A File is a place for output. It writes to a temporary file beside the real
// one, which Commit then replaces. Standard output, pipes and devices cannot be
// replaced, and are written directly. A path that ends in .gz is compressed.
//
// Discard may be called from any goroutine at any time, such as on an interrupt.
type File struct {
	path string
	file *os.File
	gzip *gzip.Writer

	mu        sync.Mutex
	target    string // what Commit replaces: the path, or where its link leads
	temporary string // empty if there is none, or none any more
	replacing bool
	discarded bool
}

// New returns a File for a path. Nothing happens before Open.
func New(path string) *File { return &File{path: cmp.Or(path, Stdout)} }

// Open makes the file ready for Write.
func (f *File) Open() (err error) {
	info, missing := os.Stat(f.path)
	switch {
	case f.path == Stdout:
		f.file = os.Stdout
	case missing == nil && !info.Mode().IsRegular():
		f.file, err = os.OpenFile(f.path, os.O_WRONLY, 0)
	default:
		err = f.openTemporary(info)
	}
	if err == nil && strings.HasSuffix(strings.ToLower(f.path), ".gz") {
		f.gzip, err = gzip.NewWriterLevel(f.file, gzip.BestSpeed)
	}
	return f.Explain(err)
}

// openTemporary takes the permissions from old, which is nil if there is no file yet.
func (f *File) openTemporary(old fs.FileInfo) (err error) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.discarded {
		return context.Canceled
	}
	if f.target, err = filepath.EvalSymlinks(f.path); err != nil {
		f.target = f.path
	}
	f.replacing = old != nil
	if f.replacing && old.Mode().Perm()&0o222 == 0 {
		return fs.ErrPermission
	}
	name := filepath.Join(filepath.Dir(f.target), ".wcfg2cnf-"+rand.Text())
	if f.file, err = os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666); err != nil {
		return err
	}
	f.temporary = name
	if f.replacing {
		_ = f.file.Chmod(old.Mode().Perm()) // Some file systems have no permissions.
	}
	return nil
}

func (f *File) Write(data []byte) (int, error) {
	var w io.Writer = f.file
	if f.gzip != nil {
		w = f.gzip
	}
	n, err := w.Write(data)
	return n, f.Explain(err)
}

// Commit ends the output, and puts the file in place.
func (f *File) Commit() (err error) {
	if f.gzip != nil {
		err = f.gzip.Close()
	}
	if err == nil && f.replacing {
		err = f.file.Sync() // A crash could otherwise lose both the old content and the new.
	}
	if err == nil && f.path != Stdout {
		err = f.file.Close()
	}
	f.mu.Lock()
	defer f.mu.Unlock()
	if err == nil && f.temporary != "" {
		err = os.Rename(f.temporary, f.target)
		if err == nil {
			f.temporary = ""
		}
	}
	return f.Explain(err)
}

// Discard removes what has been written, unless it was committed.
func (f *File) Discard() {
	f.mu.Lock()
	defer f.mu.Unlock()
	f.discarded = true
	if f.temporary != "" {
		f.file.Close()
		os.Remove(f.temporary)
		f.temporary = ""
	}
}

// Explain names the real path in an error, and not the temporary one.
func (f *File) Explain(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write %s: %w", f.Name(), cmp.Or(errors.Unwrap(err), err))
}

// Name returns a name for messages.
func (f *File) Name() string {
	if f.path == Stdout {
		return "stdout"
	}
	return text.Escape(f.path)
}

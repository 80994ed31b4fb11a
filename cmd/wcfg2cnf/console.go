package main

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/show"
	"github.com/wcfg2cnf/wcfg2cnf/internal/show/output"
)

// stderr guards standard error, where notes share the screen with a live line.
var stderr struct {
	sync.Mutex
	live int // the width of the live line, if one is showing
}

func eraseLiveLine() {
	if stderr.live > 0 {
		fmt.Fprintf(os.Stderr, "\r%*s\r", stderr.live, "")
		stderr.live = 0
	}
}

// notef writes a message to standard error, with each setting in it spelt as its flag.
func notef(format string, args ...any) {
	stderr.Lock()
	defer stderr.Unlock()
	eraseLiveLine()
	for line := range strings.SplitSeq(setting.AsFlags(fmt.Sprintf(format, args...)), "\n") {
		fmt.Fprintln(os.Stderr, text.Escape(line))
	}
}

func note(message string) { notef("%s", message) }

// A liveLine shows how far a long job has come, with the time, if standard error is a terminal.
type liveLine struct {
	start time.Time
	// The lock of stderr guards message and stopped.
	message string
	stopped bool
}

func startLiveLine(message string) *liveLine {
	l := &liveLine{start: time.Now(), message: message}
	if isTerminal(os.Stderr) {
		go func() {
			time.Sleep(300 * time.Millisecond)
			for l.draw() {
				time.Sleep(100 * time.Millisecond)
			}
		}()
	}
	return l
}

func (l *liveLine) draw() (running bool) {
	stderr.Lock()
	defer stderr.Unlock()
	if !l.stopped {
		line := fmt.Sprintf("%5.1f s  %s", time.Since(l.start).Seconds(), l.message)
		if columns, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && columns > 1 {
			line = line[:min(len(line), columns-1)]
		}
		fmt.Fprintf(os.Stderr, "\r%-*s", stderr.live, line)
		stderr.live = max(stderr.live, len(line))
	}
	return !l.stopped
}

func (l *liveLine) set(message string) {
	stderr.Lock()
	defer stderr.Unlock()
	l.message = message
}

func (l *liveLine) stop() {
	stderr.Lock()
	defer stderr.Unlock()
	l.stopped = true
	eraseLiveLine()
}

func isTerminal(f *os.File) bool { return term.IsTerminal(int(f.Fd())) && os.Getenv("TERM") != "dumb" }

// screen says what standard output can show.
func screen() (s show.Screen) {
	if isTerminal(os.Stdout) {
		s.Colour = os.Getenv("NO_COLOR") == ""
		s.Columns, _, _ = term.GetSize(int(os.Stdout.Fd()))
	}
	return s
}

// commit runs write on a buffer, and commits the open file if all of it has arrived.
func commit(file *output.File, write func(w io.Writer) error) error {
	buffer := bufio.NewWriter(file)
	if err := write(buffer); err != nil {
		return err
	}
	if err := buffer.Flush(); err != nil {
		return err
	}
	return file.Commit()
}

// printResult writes a result to standard output.
func printResult(write func(w io.Writer) error) error {
	file := output.New(output.Stdout)
	if err := file.Open(); err != nil {
		return err
	}
	return commit(file, write)
}

// noSolution explains why there is none, and returns the exit code for that.
func noSolution(cause string) error {
	if cause != "" {
		cause = ": " + cause
	}
	notef("no solution%s", cause)
	return exitNoSolution
}

package main

import (
	"bytes"
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

// A measurement is one run of a program.
type measurement struct {
	stdout, stderr string
	code           int
	seconds        float64
	megabytes      float64   // the peak of the process and its children together; 0 but on Linux
	printed        []float64 // for each line of stdout, the seconds until it came
}

// A timedOutput notes when each line arrives.
type timedOutput struct {
	text    strings.Builder
	start   time.Time
	printed []float64
}

func (t *timedOutput) Write(p []byte) (int, error) {
	t.printed = append(t.printed, slices.Repeat([]float64{time.Since(t.start).Seconds()}, bytes.Count(p, []byte("\n")))...)
	return t.text.Write(p)
}

// measure runs a program, which must end with exit code 0 or one of the others given.
func measure(command []string, codes ...int) (m measurement, err error) {
	var stderr bytes.Buffer
	stdout := timedOutput{start: time.Now()}
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Start(); err != nil {
		return m, err
	}
	done := make(chan error)
	go func() { done <- cmd.Wait() }()
	for running, ticks := true, time.Tick(5*time.Millisecond); running; {
		select {
		case err = <-done:
			running = false
		case <-ticks:
			m.megabytes = max(m.megabytes, treeMegabytes(strconv.Itoa(cmd.Process.Pid)))
		}
	}
	m.seconds = time.Since(stdout.start).Seconds()
	m.code = cmd.ProcessState.ExitCode()
	m.stdout = stdout.text.String()
	m.printed = stdout.printed
	m.stderr = stderr.String()
	if err != nil && !slices.Contains(codes, m.code) {
		return m, fmt.Errorf("%s: %w: %s", strings.Join(command, " "), err, m.stderr)
	}
	return m, nil
}

var highWaterMark = regexp.MustCompile(`VmHWM:\s*(\d+) kB`)

// treeMegabytes adds up the peak resident memory of a process and of its living descendants.
func treeMegabytes(pid string) (total float64) {
	status, _ := os.ReadFile("/proc/" + pid + "/status") // it may just have ended
	if m := highWaterMark.FindSubmatch(status); m != nil {
		kilobytes, _ := strconv.Atoi(string(m[1]))
		total = float64(kilobytes) / 1024
	}
	lists, _ := filepath.Glob("/proc/" + pid + "/task/*/children")
	for _, list := range lists {
		children, _ := os.ReadFile(list)
		for _, child := range strings.Fields(string(children)) {
			total += treeMegabytes(child)
		}
	}
	return total
}

// median measures several runs, and returns the one of median time.
func median(runs int, command []string, codes ...int) (measurement, error) {
	all := make([]measurement, runs)
	for k := range all {
		var err error
		if all[k], err = measure(command, codes...); err != nil {
			return all[k], err
		}
	}
	slices.SortFunc(all, func(a, b measurement) int { return cmp.Compare(a.seconds, b.seconds) })
	return all[runs/2], nil
}

func (m measurement) time() string { return seconds(m.seconds) }

func (m measurement) memory() string { return megabytes(m.megabytes) }

// lastMatch returns the first group of the last match in a text, or "".
func lastMatch(pattern, text string) string {
	if all := regexp.MustCompile(pattern).FindAllStringSubmatch(text, -1); all != nil {
		return all[len(all)-1][1]
	}
	return ""
}

// lastNumber is lastMatch for a number.
func lastNumber(pattern, text string) (value float64, found bool) {
	value, err := strconv.ParseFloat(lastMatch(pattern, text), 64)
	return value, err == nil
}

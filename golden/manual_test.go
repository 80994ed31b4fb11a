package golden

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/wcfg2cnf/wcfg2cnf/internal/testkit/outside"
)

var (
	consoleBlock = regexp.MustCompile("(?s)```console\n(.*?)```")
	prompt       = regexp.MustCompile(`(?m)^\$ `)
	otherProgram = regexp.MustCompile(`\b(cadical|minisat|cryptominisat5|clasp|cbc|glpsol|fzn-gecode|minizinc|dot)( |$)`)
)

// Each console block of the manual is run, in a folder with a copy of the examples, and must print what it shows.
func TestTheManualsCommands(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the manual's commands need a POSIX shell")
	}
	pages, err := filepath.Glob("../docs/*.md")
	if err != nil || !strings.Contains(readFile(t, "../README.md"), install) {
		t.Fatalf("the README must install with %q; %v", install, err)
	}
	for _, page := range append(pages, "../README.md") {
		for _, block := range consoleBlock.FindAllStringSubmatch(readFile(t, page), -1) {
			t.Run(filepath.Base(page), func(t *testing.T) {
				t.Parallel()
				runBlock(t, block[1])
			})
		}
	}
}

func runBlock(t *testing.T, block string) {
	folder := t.TempDir()
	if err := os.CopyFS(filepath.Join(folder, "testdata"), os.DirFS("../testdata")); err != nil {
		t.Fatal(err)
	}
	for _, step := range prompt.Split(block, -1)[1:] {
		command, want, _ := strings.Cut(step, "\n")
		needPlainArithmetic(t, command)
		for _, m := range otherProgram.FindAllStringSubmatch(command, -1) {
			outside.Need(t, m[1])
		}
		cmd := exec.Command("sh", "-c", command)
		cmd.Dir = folder
		cmd.Env = append(os.Environ(), "PATH="+filepath.Dir(binary(t))+string(os.PathListSeparator)+os.Getenv("PATH"))
		got, _ := cmd.CombinedOutput() // a failure shows in the output
		if diff := cmp.Diff(want, string(got)); diff != "" {
			t.Fatalf("$ %s\n(-manual +got):\n%s", command, diff)
		}
	}
}

func TestTheReadmesPictureIsCurrent(t *testing.T) {
	needPlainArithmetic(t, "solve "+shop)
	path := filepath.Join(t.TempDir(), "roster.svg")
	run(t, 0, "", append(strings.Fields("solve "+shop), "--svg", path)...)
	compare(t, "../docs/roster.svg", readFile(t, path))
}

func TestTheReadmesGoRunFindsTheRoster(t *testing.T) {
	command := regexp.MustCompile(`(?m)^go run .*$`).FindString(readFile(t, "../README.md"))
	if command == "" {
		t.Fatal("the README has no go run command")
	}
	binary(t) // which also ties this test's cached result to the sources
	cmd := exec.Command("go", strings.Fields(command)[1:]...)
	cmd.Dir = ".."
	if out, err := cmd.CombinedOutput(); err != nil || !strings.HasSuffix(string(out), "optimal: cost 125\n") {
		t.Errorf("%s: %v\n%s", command, err, out)
	}
}

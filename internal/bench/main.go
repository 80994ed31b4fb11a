// Bench measures wcfg2cnf beside other programs, and prints the tables of
// docs/benchmarks.md. Run it in the module: go run ./internal/bench --help.
package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/alecthomas/kong"
)

type commands struct {
	Rosters  rostersCommand  `cmd:"" help:"Rebuild the paper's Table 1."`
	Shifts   shiftsCommand   `cmd:"" help:"Solve all 100 shift instances."`
	Nurses   nursesCommand   `cmd:"" help:"Solve the nurse rosters of Curtois and Qu."`
	Week     weekCommand     `cmd:"" help:"Solve the made-up week and ward."`
	Compile  compileCommand  `cmd:"" help:"Time the compiler against CaDiCaL loading its output."`
	Flatzinc flatzincCommand `cmd:"" help:"Compare our FlatZinc with a hand-written MiniZinc model."`
	Maxsat   maxsatCommand   `cmd:"" help:"Compare the objectives of WCNF on clasp."`
	MIP      mipCommand      `cmd:"" name:"mip" help:"Run CBC on the flow of Table 1's instances."`
	Toulbar2 toulbar2Command `cmd:"" name:"toulbar2" help:"Compare solve with toulbar2's sgrammardp."`
	Atis     atisCommand     `cmd:"" help:"Check the ATIS sentences against their published numbers of parses."`
	Parse    parseCommand    `cmd:"" help:"Time parse on long made-up texts, with and without faults."`
}

// A workshop is a temporary folder with a fresh build of wcfg2cnf.
type workshop struct{ folder, binary string }

func main() {
	command := kong.Parse(&commands{}, kong.Name("bench"))
	command.FatalIfErrorf(run(command))
}

func run(command *kong.Context) error {
	folder, err := os.MkdirTemp("", "wcfg2cnf-bench-")
	if err != nil {
		return err
	}
	defer os.RemoveAll(folder)
	w := &workshop{folder, filepath.Join(folder, "wcfg2cnf.exe")}
	if out, err := exec.Command("go", "build", "-o", w.binary, "github.com/wcfg2cnf/wcfg2cnf/cmd/wcfg2cnf").CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, out)
	}
	return command.Run(w)
}

func (w *workshop) path(name string) string { return filepath.Join(w.folder, name) }

// file writes a file and returns its path.
func (w *workshop) file(name, content string) (string, error) {
	return w.path(name), os.WriteFile(w.path(name), []byte(content), 0o644)
}

// header starts a Markdown table.
func header(titles ...string) {
	fmt.Printf("| %s |\n|%s\n", strings.Join(titles, " | "), strings.Repeat("---|", len(titles)))
}

// line prints a line of a Markdown table.
func line(cells ...any) {
	for _, cell := range cells {
		fmt.Printf("| %v ", cell)
	}
	fmt.Println("|")
}

package mip

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/backend/flow"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/limit"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
)

// A file's first line is a comment with the heading and the format's number. Files of every format must stay readable.
const heading = "wcfg2cnf "

// sizeLine is the legend's last, so that a file that is cut short lacks it.
const sizeLine = "size %d rows %d positions %d variables %d decimals"

// IsFile reports whether data starts as an LP or MPS file of ours does.
func IsFile(data []byte) bool {
	_, ok := formatOf(data)
	return ok
}

func formatOf(data []byte) (Format, bool) {
	start := text.StripMark(data[:min(len(data), 64)])
	for _, f := range []Format{LP, MPS} {
		if bytes.HasPrefix(start, []byte(f.comment()+heading)) {
			return f, true
		}
	}
	return 0, false
}

// legend returns the comments that say what the variables mean.
func legend(p *flow.Program) (lines []string) {
	for a, name := range p.Alphabet {
		lines = append(lines, fmt.Sprintf("terminal %d %s", a+1, text.JSON(name)))
	}
	for row, name := range p.Names {
		lines = append(lines, fmt.Sprintf("name %d %s", row+1, text.JSON(name)))
	}
	lines = append(lines, p.Legend()...)
	return append(lines, fmt.Sprintf(sizeLine, p.Rows, p.Length, len(p.Most), p.Decimals))
}

// readFrame starts a program from the comments of a file of some bytes, and returns the lines on its groups.
func readFrame(comments []string, size int) (p *flow.Program, groups []string, err error) {
	if found := strings.TrimPrefix(comments[0], heading); found != "2" && found != "3" {
		return nil, nil, fmt.Errorf("the file has format %s, and this wcfg2cnf reads formats 2 and 3; use a newer one", text.Quote(found))
	}
	last := slices.IndexFunc(comments, func(line string) bool { return strings.HasPrefix(line, "size ") })
	if last < 0 {
		return nil, nil, errors.New("the comments at the end are missing; is the file cut short?")
	}
	p = &flow.Program{}
	var vars int
	_, err = fmt.Sscanf(comments[last], sizeLine, &p.Rows, &p.Length, &vars, &p.Decimals)
	frameFits := within(p.Rows, 1, limit.Rows) && within(p.Length, 1, limit.Length) && within(p.Decimals, 0, limit.Decimals)
	if err != nil || !frameFits || !within(vars, 1, size) {
		return nil, nil, flow.ErrLegend
	}
	p.Most = slices.Repeat([]int64{unbounded}, vars)
	for _, line := range comments[:last] {
		kind, rest, _ := strings.Cut(line, " ")
		switch kind {
		case "group":
			groups = append(groups, line)
		case "terminal":
			p.Alphabet, err = readText(rest, p.Alphabet)
		case "name":
			p.Names, err = readText(rest, p.Names)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	namesFit := p.Names == nil || len(p.Names) == p.Rows
	if p.Rows*p.Length*len(p.Alphabet) > limit.Cells || !namesFit {
		return nil, nil, flow.ErrLegend
	}
	return p, groups, nil
}

func within(n, least, most int) bool { return least <= n && n <= most }

// readText adds the next numbered string to a list.
func readText(line string, list []string) ([]string, error) {
	number, quoted, _ := strings.Cut(line, " ")
	var s string
	if number != strconv.Itoa(len(list)+1) || json.Unmarshal([]byte(quoted), &s) != nil {
		return nil, flow.ErrLegend
	}
	return append(list, s), nil
}

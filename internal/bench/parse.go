package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

type parseCommand struct {
	Seed uint64 `default:"1" help:"The seed of the made-up texts."`
}

// A language is a made-up grammar with a maker of its texts.
type language struct {
	name, rules string
	text        func(r *rand.Rand, length int) string
}

const jsonRules = `Json -> W Value W
Value -> Obj | Arr | Str | Num | 't' 'r' 'u' 'e' | 'n' 'u' 'l' 'l'
Obj -> '{' (W | Pair (',' Pair)*) '}' [0.002]
Pair -> W Str W ':' Json [0.001]
Arr -> '[' (W | Json (',' Json)*) ']'
Str -> '"' (Letter | D | ' ')* '"'
Letter -> 'a'..'z' | 'A'..'Z'
Num -> '-'? ('0' | '1'..'9' D*)
D -> '0'..'9'
W -> ' '*
`

var languages = []language{
	{"JSON, weighted", jsonRules, jsonText},
	{"sum, left-recursive", "E -> E '+' T | T\nT -> T '*' F | F\nF -> '(' E ')' | '0'..'9'+\n", sumText},
	{"sum, right-recursive", "E -> T '+' E | T\nT -> F '*' T | F\nF -> '(' E ')' | '0'..'9'+\n", sumText},
}

// Run times parse on valid texts and on texts with three faults, each at two lengths, and compile on the valid ones.
func (c *parseCommand) Run(w *workshop) error {
	jobs := []struct {
		title  string
		length int
		damage func(*rand.Rand, string) string
		args   []string
	}{
		{"parse", 20_000, nil, []string{"parse", "--json"}},
		{"compile", 20_000, nil, []string{"compile", "-o", w.path("text.cnf")}},
		{"3 wrong letters, --soft hamming", 2000, mistype, []string{"parse", "--soft", "hamming"}},
		{"3 wrong letters, --soft edit", 2000, mistype, []string{"parse", "--soft", "edit"}},
		{"3 brackets left open, --soft edit", 2000, leaveOpen, []string{"parse", "--soft", "edit"}},
	}
	header("grammar", "job", "characters", "time", "memory", "time for a tenth")
	for _, l := range languages {
		rules, err := w.file("text.wcfg", l.rules)
		if err != nil {
			return err
		}
		for _, job := range jobs {
			var runs []measurement
			for _, length := range []int{job.length, job.length / 10} {
				r := rand.New(rand.NewPCG(c.Seed, 0))
				text := l.text(r, length)
				if job.damage != nil {
					text = job.damage(r, text)
				}
				path, err := w.file("text.txt", text)
				if err != nil {
					return err
				}
				m, err := median(3, slices.Concat([]string{w.binary}, job.args, []string{rules, "--text-file", path}))
				if err != nil {
					return err
				}
				runs = append(runs, m)
			}
			line(l.name, job.title, job.length, runs[0].time(), runs[0].memory(), runs[1].time())
		}
	}
	return nil
}

// jsonText returns an array of about that length, whose values nest up to four deep.
func jsonText(r *rand.Rand, length int) string {
	var value func(depth int) string
	value = func(depth int) string {
		kind := r.IntN(min(3+depth, 5))
		if kind < 3 {
			return []string{fmt.Sprint(r.IntN(2000) - 100), `"some text"`, "true"}[kind]
		}
		parts := make([]string, r.IntN(5))
		for k := range parts {
			parts[k] = value(depth - 1)
			if kind == 4 {
				parts[k] = fmt.Sprintf(`"key%d": %s`, k, parts[k])
			}
		}
		return fmt.Sprintf([]string{"[%s]", "{%s}"}[kind-3], strings.Join(parts, ", "))
	}
	return "[" + series(length, func() string { return value(4) + ", " }) + "null]"
}

// sumText returns a sum of about that length, whose brackets nest up to four deep.
func sumText(r *rand.Rand, length int) string {
	operator := func() string { return []string{"+", "+", "*"}[r.IntN(3)] }
	var factor func(depth int) string
	factor = func(depth int) string {
		if depth == 0 || r.IntN(3) > 0 {
			return fmt.Sprint(r.IntN(30))
		}
		return "(" + factor(depth-1) + operator() + factor(depth-1) + ")"
	}
	return series(length, func() string { return factor(4) + operator() }) + "1"
}

func series(length int, next func() string) string {
	var text strings.Builder
	for text.Len() < length {
		text.WriteString(next())
	}
	return text.String()
}

// mistype puts one of the text's signs in place of another character, three times.
func mistype(r *rand.Rand, text string) string {
	damaged := []byte(text)
	for faults := 0; faults < 3; {
		at := r.IntN(len(text))
		sign := text[r.IntN(len(text))]
		if strings.IndexByte(`[]{}():"+*`, sign) >= 0 && damaged[at] != sign {
			damaged[at] = sign
			faults++
		}
	}
	return string(damaged)
}

// leaveOpen opens three brackets at the start. That is the hard case, since nothing looks wrong until the end.
func leaveOpen(_ *rand.Rand, text string) string {
	bracket := strings.IndexAny(text, "[(")
	return strings.Repeat(text[bracket:bracket+1], 3) + text
}

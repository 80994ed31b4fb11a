package read

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/grammar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/setting"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/input"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/table"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/word"
)

// readPatterns reads the words of the command line, which may add to the alphabet.
func (r *tableReader) readPatterns() error {
	terminals := r.outline.terminals
	reader := word.NewReader(terminals)
	aliases, err := r.readAliases(terminals)
	if err != nil {
		return err
	}
	reader.Literal = r.OneWord
	reader.Aliases = aliases
	read := reader.Read
	sources := r.Words
	origin := string(setting.Word)
	if r.Text != nil {
		read = reader.ReadText
		sources = []string{r.Text.Characters}
		origin = r.Text.Source
	}
	r.alphabet = reader.Alphabet
	for k, source := range sources {
		pattern, err := read(source)
		if err != nil {
			return err
		}
		name := origin
		if len(sources) > 1 {
			name = fmt.Sprintf("%s number %d", origin, k+1)
		}
		r.alphabet = reader.Alphabet
		r.patterns = append(r.patterns, pattern)
		if err := r.addLength(name, len(pattern)); err != nil {
			return err
		}
	}
	r.noteTokens(origin, terminals)
	r.terminals = table.NewAlphabet(r.alphabet).With(aliases)
	return nil
}

// noteTokens tells of the tokens in the patterns that may not mean what the user thinks.
func (r *tableReader) noteTokens(origin string, terminals []string) {
	const mostNotes = 5
	foreign := r.alphabet[len(terminals):]
	isBreak := func(token string) bool { return token == "\n" || token == "\r" }
	if slices.ContainsFunc(foreign, isBreak) {
		r.log.Addf("note: %s has several lines, and a line break cannot be a terminal; join the lines, or give one at a time", origin)
		foreign = slices.DeleteFunc(slices.Clone(foreign), isBreak)
	}
	for _, token := range foreign[:min(len(foreign), mostNotes)] {
		r.log.Addf("note: %s in %s is not in the grammar; %s", text.Quote(token), origin, text.Suggest(token, "terminals", terminals))
	}
	anyLetter := func(p word.Pattern) bool {
		return slices.ContainsFunc(p, func(c []grammar.Letter) bool { return c == nil })
	}
	if slices.Contains(terminals, "?") && slices.ContainsFunc(r.patterns, anyLetter) {
		r.log.Addf("note: ? in %s is any terminal; write '?' for the terminal of that name", origin)
	}
}

// readAliases returns the letters that each of the user's codes stands for; nil for any.
func (r *tableReader) readAliases(terminals []string) (aliases map[string][]grammar.Letter, err error) {
	if len(r.Aliases) == 0 {
		return nil, nil
	}
	aliases = map[string][]grammar.Letter{}
	plain := r.withSymbols(table.NewAlphabet(terminals))
	for _, code := range slices.Sorted(maps.Keys(r.Aliases)) {
		letters, err := plain.Choices(text.Clean(r.Aliases[code]))
		if err != nil {
			return nil, fmt.Errorf("%s %s: %w", setting.Alias, text.Quote(code), err)
		}
		aliases[strings.TrimSpace(text.Clean(code))] = letters
	}
	return aliases, nil
}

// readWords reads the tables of words, which are the last sources of the number of rows.
func (r *tableReader) readWords() (err error) {
	expected := table.Expected{Length: r.expectedLength(r.outline), Staff: r.staff}
	if r.words, err = r.readWordsTable(r.WordsTable, &expected); err != nil {
		return err
	}
	if err := r.addWords(r.WordsTable, r.words); err != nil {
		return err
	}
	if r.rows == 0 && len(r.patterns) > 1 {
		r.rows = len(r.patterns)
	}
	expected.Length = r.expectedLength(r.outline)
	expected.Loose = true
	if r.near, err = r.readWordsTable(r.Near, &expected); err != nil {
		return err
	}
	if err := r.addWords(r.Near, r.near); err != nil {
		return err
	}
	expected.Length = 0
	r.before, err = r.readWordsTable(r.Before, &expected)
	return err
}

// otherResult matches what solve and score print for people and for programs.
var otherResult = lazy.Regexp(`\A\s*\{\s*"\w+":|\A(name|row),terminal,from,to\s|\n(optimal|feasible|valid): cost .*\s*\z`)

// readWordsTable reads a table with a line for each row. Without a staff, the first that has names gives them to the later ones.
func (r *tableReader) readWordsTable(file *input.File, expected *table.Expected) (*table.Words, error) {
	if file == nil {
		return nil, nil
	}
	expected.Rows = r.rows
	words, err := table.ReadWords(file.Name, file.Data, r.terminals, *expected)
	if err != nil && otherResult().Match(file.Data) {
		return nil, fmt.Errorf("%s: %w", file.Name, ErrOtherResult)
	}
	if err != nil {
		return nil, err
	}
	r.log.Add(words.Notes...)
	lines := len(words.Patterns)
	switch {
	case r.rows == 0 || lines == r.rows:
		r.rows = lines
	case lines < r.rows && expected.Loose:
		r.log.Addf("note: %s has lines for the first %d of %d rows only", file.Name, lines, r.rows)
		words.Patterns = append(words.Patterns, make([]word.Pattern, r.rows-lines)...)
	default:
		return nil, fmt.Errorf("the rows disagree: %s gives %d, and %s gives %d; it needs a line for each row", r.rowsSource(), r.rows, file.Name, lines)
	}
	if len(words.Names) == r.rows {
		expected.Staff = table.StaffOf(words.Names)
	}
	return words, nil
}

// addWords records the positions of a table of words, if there is one.
func (r *tableReader) addWords(file *input.File, words *table.Words) error {
	if words == nil {
		return nil
	}
	return r.addTimeline(&timeline{&words.Positions, file.Name, words})
}

// settleRows comes once all sources of the number of rows are read.
func (r *tableReader) settleRows() error {
	r.rows = cmp.Or(r.rows, 1)
	if len(r.patterns) > 1 && len(r.patterns) != r.rows {
		return fmt.Errorf("%s is given %d times and %s gives %d rows; give it once for all rows, or once for each", setting.Word, len(r.patterns), r.rowsSource(), r.rows)
	}
	return nil
}

func (r *tableReader) rowsSource() string {
	if r.Staff != nil {
		return r.Staff.Name
	}
	return string(setting.Rows)
}

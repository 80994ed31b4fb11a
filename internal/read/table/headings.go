package table

import (
	"regexp"
	"slices"
	"strings"

	"github.com/wcfg2cnf/wcfg2cnf/internal/base/lazy"
	"github.com/wcfg2cnf/wcfg2cnf/internal/base/text"
	"github.com/wcfg2cnf/wcfg2cnf/internal/calendar"
	"github.com/wcfg2cnf/wcfg2cnf/internal/read/cells"
)

// Beside the positions, people keep measures: a shift's hours or pay, a least and a most, sums. These tell the two apart.
var (
	measureWord = lazy.Regexp(`(?i)(^|[^\pL])(h|hrs?|hours?|mins|minutes|len|length|duration|pay|paid|rates?|wages?|salary|costs?|prices?|` +
		`premium|bonus|weights?|penalty|priority|points|fte|id|code|nr|(sub)?totaa?l[es]?|sum|average|avg|mean|count|number|qty|quantity|` +
		`min|minimum|max|maximum|least|most|lo|hi|lb|ub|low|high|lower|upper|required|needed|demand|target|ideal|optimal|optimum|preferred|desired|actual|` +
		`headcount|capacity|under|over|stunden|dauer|summ[ae]|gesamt|soll|heures|durée|somme|horas|suma|uren)($|[^\pL])|^[Σ∑€$£%#]|^(?-i:[Mm](in|ax)\p{Lu})`)
	timeWord = lazy.Regexp(`(?i)\b([ap]m|(holi|week|work|mid|to)?days?|weekends?|[pb]h|eve|xmas|christmas|easter|morning|(after)?noon|` +
		`evening|(mid|over)?night|early|late|breakfast|lunch|dinner|open|close|opening|closing|tomorrow|feiertag|férié|festivo)\b`)
	// timeHeading matches the headings of labels that may be numbers. One that names a terminal stays that terminal's.
	timeHeading        = lazy.Regexp(`(?i)^((week ?)?day|date|week|hour|period|position|month|year)( ?(no\.?|nr\.?|#|number|of (the )?\pL+))?$`)
	descriptionHeading = lazy.Regexp(`(?i)^(name|description|from|to|times?|hours|(start|end|begin|finish)s?( time)?)$`)
	weekLabel          = lazy.Regexp(`(?i)^(week|wk|w|kw) ?\d+$`)
	terminalHeading    = lazy.Regexp(`(?i)^(terminal|letter|shift|task|activity|job|duty)$`)
)

// isMeasure reports whether a label names a quantity, and no time.
func isMeasure(label string) bool {
	return measureWord().MatchString(label) && !calendar.Parse(label).Says() && !countedHours().MatchString(label)
}

var (
	counted      = lazy.Regexp(`^\pL*[ _#-]?\d+([.,]\d+)?( ?h)?$`)
	countedHours = lazy.Regexp(`(?i)^(h|hr|hour|min|nr|number|)[ _#-]?\d+([.,]\d+)?( ?(h|min))?$`)
)

// isCounted matches labels such as 7, d7 and Hour 7.
func isCounted(label string) bool { return counted().MatchString(label) }

// isTime reports whether a label is plainly that of a position.
func isTime(label string) bool { return isCounted(label) || calendar.Parse(label).Says() }

// remarkHeading matches the headings that mark remarks where their place does not.
var remarkHeading = lazy.Regexp(`(?i)^(note|remark|comment)s?:?$`)

func isLabelHeading(cell string) bool {
	return strings.EqualFold(cell, "slot") || strings.EqualFold(cell, "time")
}

func isRowHeading(cell string) bool { return slices.Contains([]string{"name", "row"}, text.Fold(cell)) }

func headsTerminals(heading cells.Field) bool { return terminalHeading().MatchString(heading.Text) }

func describesTerminals(heading string) bool {
	isQuantity := isMeasure(heading) && !timeHeading().MatchString(heading)
	return isQuantity || descriptionHeading().MatchString(heading) || terminalHeading().MatchString(heading)
}

// otherHeadings has what people write for the columns of a cover that hold text.
var otherHeadings = map[string]func() *regexp.Regexp{
	"at":   lazy.Regexp(`^((week ?)?day|date|when|time|slot|position|period|week|from|to)s?$`),
	"who":  lazy.Regexp(`^(name|row|group|grade|skill|role|team|staff|employee|people|person|qualification)s?$`),
	"each": lazy.Regexp(`^(per|for each|for)$`),
}

package calendar

import (
	"slices"
	"strings"
)

// The names of days and months, in English, German, French, Spanish, Dutch, Italian, Portuguese and Swedish.
var (
	weekdays = []string{
		"monday tuesday wednesday thursday friday saturday sunday",
		"montag dienstag mittwoch donnerstag freitag samstag sonntag",
		"lundi mardi mercredi jeudi vendredi samedi dimanche",
		"lunes martes miércoles jueves viernes sábado domingo",
		"maandag dinsdag woensdag donderdag vrijdag zaterdag zondag",
		"lunedì martedì mercoledì giovedì venerdì sabato domenica",
		"segunda terça quarta quinta sexta sábado domingo",
		"måndag tisdag onsdag torsdag fredag lördag söndag",
	}
	months = []string{
		"january february march april may june july august september october november december",
		"januar februar märz april mai juni juli august september oktober november dezember",
		"janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
		"enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
		"januari februari maart april mei juni juli augustus september oktober november december",
		"gennaio febbraio marzo aprile maggio giugno luglio agosto settembre ottobre novembre dicembre",
		"janeiro fevereiro março abril maio junho julho agosto setembro outubro novembro dezembro",
		"januari februari mars april maj juni juli augusti september oktober november december",
	}
)

// number returns the place, from 1, of the name that a word is or begins; or 0. The first language that has one such name decides.
func number(word string, languages []string) int {
	for _, language := range languages {
		names := strings.Fields(language)
		begun := func(name string) bool { return strings.HasPrefix(name, word) }
		k := slices.IndexFunc(names, begun)
		if k >= 0 && !slices.ContainsFunc(names[k+1:], begun) {
			return k + 1
		}
	}
	return 0
}

// weekdayOf returns the day that a word in lower case names, if any.
// Two letters say too little in most languages, and a plural is taken in English.
func weekdayOf(word string) Weekday {
	languages := weekdays
	switch {
	case len(word) < 2:
		return 0
	case len(word) == 2:
		languages = weekdays[:2]
	case strings.HasSuffix(word, "days") || word == "weds":
		word = strings.TrimSuffix(word, "s")
		languages = weekdays[:1]
	}
	return Weekday(number(word, languages))
}

func monthOf(word string) int {
	if len(word) < 3 {
		return 0
	}
	return number(word, months)
}

// IsMonth reports whether a text is the name of a month.
func IsMonth(s string) bool { return monthOf(strings.TrimSuffix(strings.ToLower(s), ".")) > 0 }

// firstWeekday returns the day from which a week or more of labels run through the days, however they are cut short, if they do.
// So it reads M T W T F S S, whose labels mean nothing one by one.
func firstWeekday(labels []string) Weekday {
	if len(labels) < Week {
		return 0
	}
	for _, language := range weekdays {
		names := strings.Fields(language)
		for first := range names {
			fits := true
			for i := 0; fits && i < len(labels); i++ {
				word := strings.TrimSuffix(strings.ToLower(labels[i]), ".")
				fits = word != "" && strings.HasPrefix(names[(first+i)%Week], word)
			}
			if fits {
				return Monday.Plus(first)
			}
		}
	}
	return 0
}

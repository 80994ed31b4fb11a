package calendar_test

import (
	"strings"
	"testing"
	"time"

	"github.com/wcfg2cnf/wcfg2cnf/internal/calendar"
)

// The standard library spells each day of a leap year, and Parse must find it again.
func TestEveryDayInEverySpelling(t *testing.T) {
	layouts := map[string]calendar.Order{
		"2006-01-02": 0, "2006/1/2": 0, "20060102": 0, "2006年1月2日": 0, "2006-01-02T15:04:05Z": 0, "02.01.2006": 0, "2.1.06": 0, "2. 1. 2006": 0,
		"2.1.": 0, "2 Jan 2006": 0, "2-Jan-06": 0, "Jan 2": 0, "Mon 2 Jan 15:04": 0, "Jan 2 15:04": 0, "Monday, January 2, 2006": 0, "Mon Jan 2 3pm": 0,
		"2/1/2006": calendar.DayFirst, "02-01-06": calendar.DayFirst, "Mon 2/1": calendar.DayFirst, "1/2/06 3:04 PM": calendar.MonthFirst,
	}
	for day := time.Date(2028, 1, 1, 14, 0, 0, 0, time.UTC); day.Year() == 2028; day = day.AddDate(0, 0, 1) {
		for layout, order := range layouts {
			m := calendar.Parse(day.Format(layout)).In(order)
			hasYear, hasTime := strings.Contains(layout, "06"), strings.ContainsAny(layout, "34")
			right := m.Date.Month == int(day.Month()) && m.Date.Day == day.Day() && m.Rest == "" && m.End.IsZero() && m.Until == calendar.NoTime
			if !right || hasYear != (m.Date.Year == 2028) || hasTime != (m.Minute == 14*60) || hasYear && int(m.Weekday)%7 != int(day.Weekday()) {
				t.Fatalf("%q: got %+v", day.Format(layout), m)
			}
		}
	}
}

func TestOtherLanguages(t *testing.T) {
	for _, label := range []string{"Di, 2. März 2027", "mardi 2 mars 2027", "mar. 2 mars 2027", "martes, 2 de marzo de 2027", "dinsdag 2 maart 2027", "Tues 2nd of March 2027"} {
		if m := calendar.Parse(label); m.Date != (calendar.Date{Year: 2027, Month: 3, Day: 2}) || m.Weekday != 2 || m.Rest != "" {
			t.Errorf("%q: got %+v", label, m)
		}
	}
}

func TestWhatIsNoDate(t *testing.T) {
	for _, label := range []string{"", "7", "d1", "8.30", "30.02.2027", "13/13/2027", "week 12", "1..5", "8:00-10:00", "May"} {
		if m := calendar.Parse(label); !m.Date.IsZero() {
			t.Errorf("%q: got %+v", label, m)
		}
	}
}

func TestUneven(t *testing.T) {
	for labels, want := range map[string]string{
		"08:00 10:00,10:00 16:00":          "10:00 16:00 is longer than 08:00 10:00",
		"8-12,12-14":                       "12-14 is shorter than 8-12",
		"8am-10am,11am-1pm":                "11am-1pm does not start at the end of 8am-10am",
		"8:00-10:00,9:00-11:00":            "9:00-11:00 does not start at the end of 8:00-10:00",
		"10am noon,noon 6pm":               "noon 6pm is longer than 10am noon",
		"8:00 2h,10:00 90 min":             "10:00 90 min is shorter than 8:00 2h",
		"8:00,10:00,16:00":                 "16:00 leaves a gap after 10:00",
		"2027-03-01,2027-03-02,2027-03-04": "2027-03-04 leaves a gap after 2027-03-02",
		"1 Mar,3 Mar,2 Mar":                "2 Mar is earlier than 3 Mar",
		"1 Mar,2 Mar,2 Mar,3 Mar":          "2 Mar repeats 2 Mar",
		"1.3. 2.3.,3.3. 7.3.":              "3.3. 7.3. is longer than 1.3. 2.3.",
		"Mon,Tue,Thu":                      "Thu leaves a gap after Tue",
		"Mon Fri,Sat Sun":                  "Sat Sun is shorter than Mon Fri",
		"Mon to Fri,Sat":                   "Sat is shorter than Mon to Fri",
		"2,1,3":                            "1 is earlier than 2",
		"22:00-24:00,2:00-4:00":            "2:00-4:00 does not start at the end of 22:00-24:00",
		"1,2,4":                            "4 leaves a gap after 2",

		"06:00-14:00,14:00-22:00,22:00-06:00": "", "8:00-8:14,8:15-8:29": "", "Mon 8:00,Mon 9:00,Tue 7:00,Tue 8:00": "",
		"8:00,9:00,8:00,9:00": "", "Thu,Fri,Mon": "", "28 Feb,1 Mar,2 Mar": "", "28 Feb,29 Feb,1 Mar": "", "30 Dec,31 Dec,1 Jan": "",
		"1.1.27,1.2.27,1.3.27": "", "800,830,900": "", "22:00-24:00,0:00-2:00": "", "8-9,9-10,8-9": "", "30,31,1": "", "3/1/27,3/2/27,3/3/27": "", "1 Mar,1 Mar,2 Mar,2 Mar": "",
	} {
		all, got := strings.Split(labels, ","), ""
		if u := calendar.New(all, nil).Uneven(); u != nil {
			got = all[u.Position] + " " + u.Relation + " " + all[u.Other]
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", labels, got, want)
		}
	}
}

func FuzzCalendar(f *testing.F) {
	f.Add("Mon 1/2/27 8am-9:30,2. März 2027 8-10,29 Feb")
	f.Fuzz(func(t *testing.T, labels string) {
		all := strings.Split(labels, ",")
		if u := calendar.New(all, nil).Uneven(); u != nil && (u.Other >= u.Position || u.Position >= len(all)) {
			t.Errorf("got %+v", u)
		}
	})
}

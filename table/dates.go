package table

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

func isDateType(t *model.Type) bool {
	return t.Name == "IfcDate" || t.Name == "IfcDateTime" || t.Name == "IfcTime"
}

// A moment is a date, a time of day or both.
type moment struct {
	time.Time
	hasDate, hasTime bool
}

var (
	isoMoment = regexp.MustCompile(`^\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\d)?$`)
	// typedMoment has the date and the time.
	typedMoment = regexp.MustCompile(`^(\d{1,4}[-./]\d{1,2}[-./]\d{1,4})?(?:^|[T ]|$)(\d{1,2}:\d\d(?::\d\d)?(?: ?[AP]M)?)?$`)
)

// The layouts of a date. One with slashes can fit two, of which that with the day first goes first.
var (
	dateLayouts = []string{"2006-1-2", "2006/1/2", "2006.1.2", "2.1.2006", "2-1-2006", "2/1/2006", "1/2/2006", "2.1.06", "2/1/06", "1/2/06"}
	timeLayouts = []string{"15:04:05", "15:04", "3:04:05PM", "3:04PM"}
)

// momentsIn returns what a text can mean: nothing, one, or one with the day first and one with the month first.
func momentsIn(text string) (moments []moment) {
	match := typedMoment.FindStringSubmatch(text)
	if match == nil || text == "" {
		return withNamedMonth(text)
	}
	var clock time.Duration
	hasDate, hasTime := match[1] != "", false
	for _, layout := range timeLayouts {
		if t, err := time.Parse(layout, strings.ReplaceAll(match[2], " ", "")); err == nil {
			clock, hasTime = t.Sub(t.Truncate(24*time.Hour)), true
		}
	}
	switch {
	case match[2] != "" && !hasTime:
		return nil
	case !hasDate:
		return []moment{{time.Time{}.Add(clock), false, true}}
	}
	for _, layout := range dateLayouts {
		t, err := time.Parse(layout, match[1])
		if m := (moment{t.Add(clock), true, hasTime}); err == nil && (moments == nil || !moments[0].Equal(m.Time)) {
			moments = append(moments, m)
		}
	}
	return moments
}

func withNamedMonth(text string) []moment {
	for _, layout := range []string{"2 Jan 2006", "2 January 2006", "Jan 2, 2006", "January 2, 2006", "2-Jan-2006", "2-Jan-06"} {
		if t, err := time.Parse(layout, text); err == nil {
			return []moment{{t, true, false}}
		}
	}
	return nil
}

// isShownAs allows for the seconds that a spreadsheet does not show.
func (m moment) isShownAs(shown moment) bool {
	return m.hasDate == shown.hasDate && (m.Equal(shown.Time) || m.Truncate(time.Minute).Equal(shown.Time))
}

func (h *habits) learnDate(text string) {
	const months = 12
	moments := momentsIn(text)
	if len(moments) != 1 || moments[0].Day() <= months {
		return
	}
	switch first, _, _ := strings.Cut(text, "/"); {
	case len(first) > len("31"):
	case first == strconv.Itoa(moments[0].Day()):
		h.daysFirst++
	default:
		h.monthsFirst++
	}
}

// moment is zero for a text that is none.
func (h *habits) moment(text string) (moment, error) {
	switch moments := momentsIn(text); {
	case len(moments) == 0:
		return moment{}, nil
	case len(moments) == 1, h.daysFirst > 0 && h.monthsFirst == 0:
		return moments[0], nil
	case h.monthsFirst > 0 && h.daysFirst == 0:
		return moments[1], nil
	default:
		return moment{}, ambiguity{fmt.Errorf("is %q, which is ambiguous: the day or the month can come first. Write %s or %s",
			text, moments[0].Format(time.DateOnly), moments[1].Format(time.DateOnly))}
	}
}

// date returns one in ISO 8601. Any other text stays, for package edit to judge.
func (h *habits) date(text, typeName string) (string, error) {
	m, err := h.moment(text)
	switch {
	case typeName == "IfcDate" && m.hasDate && m.Equal(m.Truncate(24*time.Hour)):
		return m.Format(time.DateOnly), nil
	case typeName == "IfcDateTime" && m.hasDate:
		return m.Format("2006-01-02T15:04:05"), nil
	case typeName == "IfcTime" && m.hasTime && !m.hasDate:
		return m.Format(time.TimeOnly), nil
	}
	return text, err
}

// timeStamp takes a date to be in UTC.
func (h *habits) timeStamp(text string) (string, error) {
	m, err := h.moment(text)
	if err == nil && !m.hasDate {
		err = fmt.Errorf("cannot be %q, expected a date, or the seconds since 1970", finding.Shorten(text))
	}
	return strconv.FormatInt(m.Unix(), 10), err
}

package ids

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/internal/xsd/pattern"
	"github.com/go-ifcxml/ifcxml/schema"
)

// condition is a Value that is ready for matching.
type condition struct {
	Value
	// OneOf as each kind of value. What is none of a kind is missing there.
	texts    map[string]bool
	reals    []float64
	integers []int64
	logicals []schema.Logical

	patterns []*regexp.Regexp
	bounds   []bound
}

// A scale is what a bound is of. Times and durations are in seconds.
type scale uint8

const (
	ofNumbers scale = iota
	ofTimes
	ofDurations
)

// bound is a limit on one scale.
type bound struct {
	limit                float64
	scale                scale
	isUpper, isInclusive bool
}

func (b bound) admits(x float64) bool {
	return x == b.limit && b.isInclusive || x < b.limit && b.isUpper || x > b.limit && !b.isUpper
}

// newCondition fails for a pattern or a bound that is none.
func newCondition(v Value) (*condition, error) {
	c := &condition{Value: v, texts: map[string]bool{}}
	for _, text := range v.OneOf {
		c.texts[text] = true
		text = strings.TrimSpace(text)
		if x, isReal := parseReal(text); isReal {
			c.reals = append(c.reals, x)
		}
		if n, err := strconv.ParseInt(text, 10, 64); err == nil {
			c.integers = append(c.integers, n)
		}
		switch text {
		case "true", "1":
			c.logicals = append(c.logicals, schema.True)
		case "false", "0":
			c.logicals = append(c.logicals, schema.False)
		}
	}
	for _, text := range v.Patterns {
		compiled, err := pattern.Compile(text)
		if err != nil {
			return c, fmt.Errorf("%s is no pattern of XML Schema: %w", quote(text), err)
		}
		c.patterns = append(c.patterns, compiled)
	}
	for _, field := range v.boundFields() {
		if *field.text == "" {
			continue
		}
		limit, its, isKnown := parseSeconds(*field.text)
		if !isKnown {
			limit, isKnown = parseReal(strings.TrimSpace(*field.text))
		}
		if !isKnown {
			return c, fmt.Errorf("the %s %s is no number, date or time, and no duration; a number is written like 1234.5", field.element, quote(*field.text))
		}
		c.bounds = append(c.bounds, bound{limit, its, field.isUpper, field.isInclusive})
	}
	return c, nil
}

// parseReal reads an xs:double.
func parseReal(text string) (float64, bool) {
	isInfinite := strings.TrimLeft(text, "+-") == "INF"
	if !isInfinite && strings.Trim(text, "0123456789+-.eE") != "" {
		return 0, false
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return 0, false
	}
	return x, true
}

var (
	dateLayouts = []string{time.DateOnly}
	timeLayouts = []string{time.DateOnly, "2006-01-02T15:04:05", time.TimeOnly}
)

// parseTime returns seconds since 1970. A time without a zone is taken as UTC.
func parseTime(text string, layouts []string) (float64, bool) {
	for _, layout := range layouts {
		for _, zone := range []string{"", "Z07:00"} {
			if t, err := time.Parse(layout+zone, strings.TrimSpace(text)); err == nil {
				return float64(t.Unix()) + float64(t.Nanosecond())/1e9, true
			}
		}
	}
	return 0, false
}

var durationPattern = regexp.MustCompile(strings.ReplaceAll(`^(-)?P(?:#Y)?(?:#M)?(?:#W)?(?:#D)?(?:T(?:#H)?(?:#M)?(?:#S)?)?$`, "#", `(\d+(?:\.\d+)?)`))

// parseSeconds reads a time or a duration. A year is the mean one of the calendar, and a month a twelfth of it.
func parseSeconds(text string) (seconds float64, its scale, ok bool) {
	const hour, day, year = 3600, 24 * 3600, 365.2425 * 24 * 3600
	if seconds, ok = parseTime(text, timeLayouts); ok {
		return seconds, ofTimes, true
	}
	match := durationPattern.FindStringSubmatch(strings.TrimSpace(text))
	if match == nil || strings.Join(match[2:], "") == "" {
		return 0, ofNumbers, false
	}
	for n, length := range []float64{year, year / 12, 7 * day, day, hour, 60, 1} {
		count, _ := strconv.ParseFloat(match[2+n], 64) // 0 for a part that is left out
		seconds += count * length
	}
	if match[1] != "" {
		seconds = -seconds
	}
	return seconds, ofDurations, true
}

// matches reports whether v is a simple value that meets the condition, or the condition is none.
func (c *condition) matches(v schema.Value) bool {
	switch kind := v.Kind(); {
	case c.asksNothing():
		return true
	case kind == schema.KindString || kind == schema.KindEnum:
		return c.matchesText(v.Text())
	case kind == schema.KindBoolean || kind == schema.KindLogical:
		return c.matchesLogical(v.Logical())
	case c.needsText():
		return false
	case kind == schema.KindReal:
		return c.matchesReal(v.Real())
	case kind == schema.KindInteger:
		return (len(c.OneOf) == 0 || slices.Contains(c.integers, v.Int())) && c.isWithin(v.Real(), ofNumbers) && c.admitsDigits(v.Real())
	}
	return false
}

// matchesLogical holds a pattern against "true" or "false".
func (c *condition) matchesLogical(truth schema.Logical) bool {
	isListed := len(c.OneOf) == 0 || slices.Contains(c.logicals, truth)
	return truth != schema.Unknown && !c.limitsSize() && isListed && c.matchesPattern(strings.ToLower(truth.String()))
}

func (c *condition) limitsSize() bool {
	return len(c.bounds) > 0 || c.countsDigits() || c.Length != nil || c.MinLength != nil || c.MaxLength != nil
}

// admitsDigits counts those of the first 15, less the zeros at both ends.
func (c *condition) admitsDigits(x float64) bool {
	if !c.countsDigits() {
		return true
	}
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(math.Abs(semantics.Tidy(x)), 'f', -1, 64), ".")
	total := len(strings.TrimLeft(whole, "0")) + len(fraction)
	return (c.TotalDigits == nil || total <= *c.TotalDigits) && (c.FractionDigits == nil || len(fraction) <= *c.FractionDigits)
}

func (c *condition) matchesText(text string) bool {
	if len(c.OneOf) > 0 && !c.texts[text] || !c.admitsLength(utf8.RuneCountInString(text)) || c.countsDigits() {
		return false
	}
	if len(c.bounds) > 0 {
		if seconds, its, ok := parseSeconds(text); !ok || !c.isWithin(seconds, its) {
			return false
		}
	}
	return c.matchesPattern(text)
}

func (c *condition) matchesPattern(text string) bool {
	return len(c.Patterns) == 0 || slices.ContainsFunc(c.patterns, func(p *regexp.Regexp) bool { return p.MatchString(text) })
}

func (c *condition) admitsLength(n int) bool {
	return (c.Length == nil || n == *c.Length) && (c.MinLength == nil || n >= *c.MinLength) && (c.MaxLength == nil || n <= *c.MaxLength)
}

func (c *condition) matchesReal(x float64) bool {
	isListed := len(c.OneOf) == 0 || slices.ContainsFunc(c.reals, func(wanted float64) bool { return isNear(x, wanted) })
	return isListed && c.isWithin(x, ofNumbers) && c.admitsDigits(x)
}

func (c *condition) isWithin(x float64, its scale) bool {
	return !slices.ContainsFunc(c.bounds, func(b bound) bool { return b.scale != its || !b.admits(x) })
}

// isNear applies the tolerance of IDS. A value that is written exactly at its edge is within
// it, though binary rounding may put it a few bits beyond.
func isNear(x, wanted float64) bool {
	const tolerance, rounding = 1e-6, 1e-15
	if math.IsInf(wanted, 0) {
		return x == wanted
	}
	size := math.Abs(wanted)
	return math.Abs(x-wanted) <= size*tolerance+tolerance+(size+tolerance)*rounding
}

// misfit says why no value of a kind meets the condition, or is "" if one may.
func (c *condition) misfit(kind schema.Kind) string {
	isText := kind == schema.KindString || kind == schema.KindEnum
	isNumber := kind == schema.KindReal || kind == schema.KindInteger
	isLogical := kind == schema.KindBoolean || kind == schema.KindLogical
	isUnfitBound := func(b bound) bool { return b.scale != ofNumbers && !isText || b.scale == ofNumbers && !isNumber }
	switch {
	case c.asksNothing():
	case !isText && !isNumber && !isLogical:
		return "IDS compares no value with a list, an entity, a SELECT or a binary"
	case c.countsDigits() && !isNumber:
		return "only a number has digits"
	case c.needsText() && !isText && (!isLogical || c.limitsSize()):
		return "a pattern or a length matches only text"
	case slices.ContainsFunc(c.bounds, isUnfitBound):
		return "its bounds are of another type"
	case len(c.OneOf) == 0:
	case kind == schema.KindReal && len(c.reals) == 0:
		return "a number is written like 1234.5"
	case kind == schema.KindInteger && len(c.integers) == 0:
		return "a whole number is written like 42"
	case isLogical && len(c.logicals) == 0:
		return "a boolean is written true or false"
	}
	return ""
}

// isEmpty reports whether the bounds or the lengths leave no room for any value.
func (c *condition) isEmpty() bool {
	for _, lower := range c.bounds {
		for _, upper := range c.bounds {
			if !lower.isUpper && upper.isUpper && (!lower.admits(upper.limit) || !upper.admits(lower.limit)) {
				return true
			}
		}
	}
	return slices.ContainsFunc([]*int{c.Length, c.MinLength, c.MaxLength}, func(length *int) bool { return length != nil && !c.admitsLength(*length) })
}

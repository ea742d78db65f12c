package edit

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// These read values as a person types them. An error follows the name of the place.

var truths = map[string]schema.Value{"true": schema.Bool(true), "false": schema.Bool(false), "unknown": schema.Unknown.Value()}

// parse reads text as a value of t.
func parse(text string, t *model.Type) (schema.Value, error) {
	switch t.Kind {
	case model.KindString:
		if utf8.ValidString(text) {
			return schema.Text(text), requireISOForm(schema.Text(text), t)
		}
	case model.KindEnum:
		return schema.Text(strings.ToUpper(text)), nil
	case model.KindBoolean, model.KindLogical:
		if v := truths[strings.ToLower(text)]; v.IsSet() {
			return v, nil
		}
	case model.KindInteger:
		if n, err := strconv.ParseInt(text, 10, 64); err == nil {
			return schema.Int(n), nil
		}
	case model.KindReal:
		isDecimal := !strings.ContainsAny(text, "_xX") // Go reads 1_5 as 15
		if x, err := strconv.ParseFloat(text, 64); err == nil && isDecimal && !math.IsNaN(x) && !math.IsInf(x, 0) {
			return schema.Real(x), nil
		}
	case model.KindAggregate:
		if !t.HasRefs && t.Elem.Kind != model.KindAggregate {
			return parseList(text, t.Elem)
		}
	}
	return schema.Value{}, fmt.Errorf("cannot be %q, expected %s", text, t.Expectation())
}

func parseList(text string, itemType *model.Type) (schema.Value, error) {
	items := splitItems(text)
	for n, item := range items {
		var err error
		if items[n], err = parse(item.Text(), itemType); err != nil {
			return schema.Value{}, err
		}
	}
	return schema.List(items...), nil
}

// splitItems undoes how query words a list.
func splitItems(text string) (items []schema.Value) {
	for item := range strings.SplitSeq(text, ";") {
		items = append(items, schema.Text(strings.TrimSpace(item)))
	}
	return items
}

// boundsPattern matches how query words a bounded value: "[18, 24]", "(-∞, 24], set point 20".
var boundsPattern = regexp.MustCompile(`^(?:(?:\[\s*([^,]+?)|\(-∞)\s*,\s*(?:([^,\]]+?)\s*\]|∞\)))?(?:(?:^|,)\s*set point\s+(.+))?$`)

// splitBounds returns the lower bound, the upper bound and the set point, each of which may be unset.
func splitBounds(text string) (parts [3]schema.Value, err error) {
	match := boundsPattern.FindStringSubmatch(strings.TrimSpace(text))
	if match == nil || strings.Join(match[1:], "") == "" {
		return parts, fmt.Errorf("is a bounded value and cannot be %q, expected bounds such as [18, 24]", text)
	}
	for n, part := range match[1:] {
		if part != "" {
			parts[n] = schema.Text(part)
		}
	}
	return parts, nil
}

// evidentKind takes text for a number only if nothing is lost by that: 1.10 and 007 are
// more likely the codes of rooms.
func evidentKind(text string) schema.Kind {
	if truths[strings.ToLower(text)].Kind() == schema.KindBoolean {
		return schema.KindBoolean
	}
	if n, err := strconv.ParseInt(text, 10, 64); err == nil && strconv.FormatInt(n, 10) == text {
		return schema.KindInteger
	}
	x, err := strconv.ParseFloat(text, 64)
	if err == nil && strings.ContainsAny(text, ".e") && literal.RealText(x) == text {
		return schema.KindReal
	}
	return schema.KindString
}

const (
	datePattern = `(\d{4}-\d\d-\d\d)`
	timePattern = `(?:(?:[01]\d|2[0-3]):[0-5]\d(?::(?:[0-5]\d|60)(?:[.,]\d+)?)?|24:00(?::00)?)`
	zonePattern = `(?:Z|[-+](?:[01]\d|2[0-3])(?::?[0-5]\d)?)?`
	spanPattern = `\d+(?:[.,]\d+)?`
)

// isoForms has the types whose text the standard gives the form of ISO 8601. A pattern's
// group, if it has one, is a date.
var isoForms = map[string]struct {
	pattern *regexp.Regexp
	example string
}{
	"IfcDate":     {regexp.MustCompile(`^` + datePattern + zonePattern + `$`), "2024-03-01"},
	"IfcDateTime": {regexp.MustCompile(`^` + datePattern + `T` + timePattern + zonePattern + `$`), "2024-03-01T14:30:00"},
	"IfcTime":     {regexp.MustCompile(`^` + timePattern + zonePattern + `$`), "14:30:00"},
	"IfcDuration": {regexp.MustCompile(strings.ReplaceAll(`^-?P(?:#Y)?(?:#M)?(?:#W)?(?:#D)?(?:T(?:#H)?(?:#M)?(?:#S)?)?$`, "#", spanPattern)), "P2DT4H"},
}

// requireISOForm refuses a date, a time or a duration in any other form. t may be nil.
func requireISOForm(v schema.Value, t *model.Type) error {
	if t == nil || v.Kind() != schema.KindString || isoForms[t.Name].pattern == nil {
		return nil
	}
	form, text := isoForms[t.Name], v.Text()
	match := form.pattern.FindStringSubmatch(text)
	endsInDesignator := strings.HasSuffix(text, "P") || strings.HasSuffix(text, "T")
	if match == nil || endsInDesignator || len(match) > 1 && !isInCalendar(match[1]) {
		return fmt.Errorf("cannot be %q, expected an %s as ISO 8601 has it, such as %s", text, t.Name, form.example)
	}
	return nil
}

func isInCalendar(date string) bool {
	_, err := time.Parse(time.DateOnly, date)
	return err == nil
}

package edit

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

var truths = map[string]schema.Value{"true": schema.Bool(true), "false": schema.Bool(false), "unknown": schema.Unknown.Value()}

// parse reads typed text as a value of t. Its error follows the name of the place.
func parse(text string, t *model.Type) (schema.Value, error) {
	switch t.Kind {
	case model.KindString:
		if utf8.ValidString(text) {
			return schema.Text(text), nil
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
		if x, err := strconv.ParseFloat(text, 64); err == nil && !math.IsNaN(x) && !math.IsInf(x, 0) {
			return schema.Real(x), nil
		}
	}
	return schema.Value{}, fmt.Errorf("cannot be %q, expected %s", text, t.Expectation())
}

// A number with a leading zero or a plus is more likely a code, such as a room's.
var (
	integerPattern = regexp.MustCompile(`^-?(0|[1-9][0-9]{0,17})$`)
	realPattern    = regexp.MustCompile(`^-?(0|[1-9][0-9]*)\.[0-9]+([eE][-+]?[0-9]{1,2})?$`)
)

// evidentType names that of a new value for which there is no template.
func (c Change) evidentType() string {
	text := c.value.Text()
	switch kind := c.value.Kind(); {
	case kind == schema.KindBoolean, c.isTyped && truths[strings.ToLower(text)].Kind() == schema.KindBoolean:
		return "IfcBoolean"
	case kind == schema.KindLogical:
		return "IfcLogical"
	case kind == schema.KindInteger, c.isTyped && integerPattern.MatchString(text):
		return "IfcInteger"
	case kind == schema.KindReal, c.isTyped && realPattern.MatchString(text):
		return "IfcReal"
	case utf8.RuneCountInString(text) > longestLabel:
		return "IfcText"
	}
	return "IfcLabel"
}

const longestLabel = 255

// valueAs returns the value of a change as one of the named type, unless it names its own.
func (c Change) valueAs(release *model.Release, typeName string) (schema.Value, error) {
	v, t := c.value, release.Type(typeName)
	if model.Value(v).HasTypeName() || v.Kind() == schema.KindList {
		return v, nil
	}
	if t == nil {
		t = release.Type(c.evidentType())
	}
	if c.isTyped {
		var err error
		v, err = parse(v.Text(), t)
		if err != nil {
			return v, err
		}
	}
	return schema.Typed(t.Name, v), nil
}

// isSame compares two values that are stored in entities.
func isSame(a, b schema.Value) bool {
	if a.Kind() == schema.KindList && b.Kind() == schema.KindList {
		return slices.EqualFunc(slices.Collect(a.Items()), slices.Collect(b.Items()), isSame)
	}
	return a.TypeName() == b.TypeName() && a.Text() == b.Text() && a.Real() == b.Real() && a.Int() == b.Int() &&
		a.Logical() == b.Logical() && a.Instance() == b.Instance() && string(a.Binary().Bytes) == string(b.Binary().Bytes)
}

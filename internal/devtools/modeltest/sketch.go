package modeltest

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
)

var (
	sketchEntity = regexp.MustCompile(`^(?:([a-z]\w*) *= *)?(Ifc\w+)(.*)$`)
	sketchWord   = regexp.MustCompile(`(?:'[^']*'|[^\s'])+`)
	sketchToken  = regexp.MustCompile(`'[^']*'|\.?\w+`)
)

// Sketch returns a model that has only what a test is about. Each line is an entity: its
// id if it needs one, its name, and attributes by name, with values as STEP writes them
// but without spaces, and with ids in lower case:
//
//	wall = IfcWall Name='North wall' PredefinedType=.SOLIDWALL.
//	width = IfcPropertySingleValue Name='Width' NominalValue=IfcLengthMeasure(2.5)
//	IfcRelAggregates RelatingObject=wall RelatedObjects=(part1,part2)
//
// A later line with the same id replaces the earlier one, so a case can vary a shared sketch.
func Sketch(tb testing.TB, release schema.Release, text string) *schema.Model {
	tb.Helper()
	var entities [][]string
	for line := range strings.Lines(text) {
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		match := sketchEntity.FindStringSubmatch(line)
		require.NotNil(tb, match, "the line %q is no entity", line)
		if i := sketchIndex(entities, match[1]); i >= 0 {
			entities[i] = match
		} else {
			entities = append(entities, match)
		}
	}
	linked := model.Lookup(string(release))
	file := "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('" + linked.Schema + "'));ENDSEC;DATA;"
	for i, match := range entities {
		e := linked.Entity(match[2])
		require.NotNil(tb, e, "%s has no %s", release, match[2])
		file += fmt.Sprintf("#%d=%s(%s);\n", i+1, strings.ToUpper(e.Name), sketchValues(tb, e, match[3], entities))
	}
	m, err := step.Decode(strings.NewReader(file + "ENDSEC;END-ISO-10303-21;"))
	require.NoError(tb, err)
	for i, instance := range slices.Collect(m.Instances()) {
		instance.SetID(entities[i][1])
	}
	return m
}

func sketchIndex(entities [][]string, id string) int {
	return slices.IndexFunc(entities, func(match []string) bool { return id != "" && match[1] == id })
}

func sketchValues(tb testing.TB, e *model.Entity, attributes string, entities [][]string) string {
	tb.Helper()
	values := make([]string, len(e.Attrs))
	for i, a := range e.Attrs {
		values[i] = "$"
		if e.IsDerived(a) {
			values[i] = "*"
		}
	}
	for _, word := range sketchWord.FindAllString(attributes, -1) {
		name, value, _ := strings.Cut(word, "=")
		require.NotNil(tb, e.Attr(name), "%s has no %s", e.Name, name)
		values[e.Attr(name).Index] = sketchToken.ReplaceAllStringFunc(value, func(token string) string {
			switch {
			case token[0] == '\'':
				return token
			case token[0] < 'a':
				return strings.ToUpper(token)
			}
			i := sketchIndex(entities, token)
			require.GreaterOrEqual(tb, i, 0, "no entity has the id %s", token)
			return fmt.Sprintf("#%d", i+1)
		})
	}
	return strings.Join(values, ",")
}

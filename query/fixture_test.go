package query_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

// A fixture is a model made of XML fragments, whose entities tests know by id.
type fixture struct {
	*query.Query
	byID func(string) schema.Instance
}

func load(t *testing.T, release schema.Release, fragments ...string) fixture {
	t.Helper()
	document := `<ifcXML xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">` + strings.Join(fragments, "\n") + `</ifcXML>`
	m, err := xmlifc.Unmarshal([]byte(document), xmlifc.WithRelease(release))
	require.NoError(t, err)
	index := schema.NewIndex(m)
	return fixture{query.New(m), func(id string) schema.Instance {
		require.False(t, index.ByID(id).IsZero(), "the fixture has no %s", id)
		return index.ByID(id)
	}}
}

// eachRelease runs a test in every release from first on.
func eachRelease(t *testing.T, name string, first schema.Release, test func(*testing.T, schema.Release)) {
	t.Helper()
	for _, release := range schema.Releases() {
		if release >= first {
			t.Run(name+"/"+string(release), func(t *testing.T) { test(t, release) })
		}
	}
}

// The fragments below name an entity as "Wall:w": its type less "Ifc", and its id.

func define(entities string) string { return each(entities, `<Ifc%s id="%s"/>`) }
func refer(entities string) string  { return each(entities, `<Ifc%s ref="%s"/>`) }

// link is an attribute that refers to one entity.
func link(attribute, entity string) string {
	return each(entity, `<`+attribute+` xsi:type="Ifc%s" ref="%s"/>`)
}

func each(entities, format string) string {
	var out strings.Builder
	for entity := range strings.FieldsSeq(entities) {
		kind, id, _ := strings.Cut(entity, ":")
		fmt.Fprintf(&out, format, kind, id)
	}
	return out.String()
}

// tag is an element, whose start may have XML attributes after the name.
func tag(start string, content ...string) string {
	name, _, _ := strings.Cut(start, " ")
	return "<" + start + ">" + strings.Join(content, "") + "</" + name + ">"
}

func aggregates(whole, parts string) string {
	return tag("IfcRelAggregates", link("RelatingObject", whole), tag("RelatedObjects", refer(parts)))
}

func contains(structure, elements string) string {
	return tag("IfcRelContainedInSpatialStructure", tag("RelatedElements", refer(elements)), link("RelatingStructure", structure))
}

func typedBy(kind, objects string) string {
	return tag("IfcRelDefinesByType", tag("RelatedObjects", refer(objects)), link("RelatingType", kind))
}

func definedBy(set, objects string) string {
	return tag("IfcRelDefinesByProperties", tag("RelatedObjects", refer(objects)), link("RelatingPropertyDefinition", set))
}

func propertySet(id, name string, properties ...string) string {
	return tag(fmt.Sprintf(`IfcPropertySet id=%q Name=%q`, id, name), tag("HasProperties", properties...))
}

// value is a typed value: value("Label", "red").
func value(kind, text string) string { return tag("Ifc"+kind+"-wrapper", text) }

func single(name, kind, text string, more ...string) string {
	return tag(`IfcPropertySingleValue Name="`+name+`"`, tag("NominalValue", value(kind, text)), strings.Join(more, ""))
}

func complexProperty(name string, parts ...string) string {
	return tag(fmt.Sprintf(`IfcComplexProperty id=%q Name=%[1]q`, name), tag("HasProperties", parts...))
}

func project(id string, units ...string) string {
	return tag(`IfcProject id="`+id+`"`, tag("UnitsInContext", tag("Units", units...)))
}

const (
	metre      = `<IfcSIUnit UnitType="lengthunit" Name="metre"/>`
	millimetre = `<IfcSIUnit UnitType="lengthunit" Prefix="milli" Name="metre"/>`
)

// lines writes each property as "Set/Name = text unit".
func lines(properties []query.Property) []string {
	var all []string
	for _, p := range properties {
		line := strings.TrimSpace(fmt.Sprintf("%s/%s = %s %s", p.Set, p.Name, p.Text, p.Unit))
		if p.FromType {
			line += " (type)"
		}
		all = append(all, line)
	}
	return all
}

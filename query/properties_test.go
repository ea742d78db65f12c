package query_test

import (
	"fmt"
	"slices"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
)

// own gives wall w a set S of these properties.
func own(properties ...string) string {
	return propertySet("own", "S", properties...) + definedBy("PropertySet:own", "Wall:w")
}

// ofType gives wall w a type t with these sets.
func ofType(sets ...string) string {
	return tag(`IfcWallType id="t"`, tag("HasPropertySets", sets...)) + typedBy("WallType:t", "Wall:w")
}

func quantities(all ...string) string {
	return tag(`IfcElementQuantity id="q" Name="Q"`, tag("Quantities", all...)) + definedBy("ElementQuantity:q", "Wall:w")
}

func TestProperties(t *testing.T) {
	length := func(text string) string { return value("LengthMeasure", text) }
	for _, tt := range []struct {
		name  string
		since schema.Release
		model string
		want  []string
	}{
		{name: "an element without sets has none"},
		{
			name: "single values are written in full",
			model: own(single("A", "Label", " 007 "), single("B", "Real", "0.24"), single("C", "Real", "1E-9"), single("D", "Real", "12000000"),
				single("E", "Integer", "-3"), single("F", "Boolean", "false"), single("G", "Logical", "unknown"), `<IfcPropertySingleValue Name="H"/>`),
			want: []string{"S/A =  007", "S/B = 0.24", "S/C = 1e-09", "S/D = 12000000", "S/E = -3", "S/F = false", "S/G = unknown", "S/H ="},
		},
		{
			name:  "a measure has the project's unit, unless it has its own",
			model: own(single("A", "PositiveLengthMeasure", "900"), single("B", "LengthMeasure", "2", tag("Unit", metre)), single("C", "MassMeasure", "5")),
			want:  []string{"S/A = 900 mm", "S/B = 2 m", "S/C = 5"},
		},
		{
			name:  "a list has the unit of its items",
			model: own(tag(`IfcPropertyListValue Name="A"`, tag("ListValues", length("1"), length("2.5")))),
			want:  []string{"S/A = 1; 2.5 mm"},
		},
		{
			name: "an enumerated value has the unit of its enumeration",
			model: own(tag(`IfcPropertyEnumeratedValue Name="A"`, tag("EnumerationValues", length("2")),
				tag(`EnumerationReference Name="Sizes"`, tag("EnumerationValues", length("1"), length("2")), tag("Unit", metre)))),
			want: []string{"S/A = 2 m"},
		},
		{
			name: "a bounded value is an interval",
			model: own(tag(`IfcPropertyBoundedValue Name="A"`, tag("UpperBoundValue", length("24")), tag("LowerBoundValue", length("18"))),
				tag(`IfcPropertyBoundedValue Name="B"`, tag("UpperBoundValue", length("24"))),
				tag(`IfcPropertyBoundedValue Name="C"`, tag("LowerBoundValue", length("18")))),
			want: []string{"S/A = [18, 24] mm", "S/B = (-∞, 24] mm", "S/C = [18, ∞) mm"},
		},
		{
			name: "a set point is shown", since: schema.IFC4,
			model: own(tag(`IfcPropertyBoundedValue Name="A"`, tag("SetPointValue", length("20")))),
			want:  []string{"S/A = set point 20 mm"},
		},
		{
			name: "a table is pairs, with both units",
			model: own(tag(`IfcPropertyTableValue Name="A"`, tag("DefiningValues", length("125"), length("250")),
				tag("DefinedValues", value("Real", "30"), value("Real", "36")))),
			want: []string{"S/A = 125=30; 250=36 mm → 1"},
		},
		{
			name: "a reference gives its target's name, or else its attributes",
			model: own(tag(`IfcPropertyReferenceValue Name="A"`, tag("PropertyReference", `<IfcMaterial Name="Brick"/>`)),
				tag(`IfcPropertyReferenceValue Name="B"`, tag("PropertyReference", `<IfcPerson FamilyName="Example"/>`))),
			want: []string{"S/A = Brick", "S/B = IfcPerson(FamilyName=Example)"},
		},
		{
			name:  "a complex property is its parts",
			model: own(complexProperty("Frame", single("Depth", "LengthMeasure", "70"), complexProperty("Finish", single("Colour", "Label", "red")))),
			want:  []string{"S/Frame.Depth = 70 mm", "S/Frame.Finish.Colour = red"},
		},
		{
			name:  "a shared complex property is listed under each name",
			model: own(complexProperty("In", complexProperty("Pane", single("A", "Integer", "4"))), complexProperty("Out", refer("ComplexProperty:Pane"))),
			want:  []string{"S/In.Pane.A = 4", "S/Out.Pane.A = 4"},
		},
		{
			name:  "a complex property that contains itself points to itself",
			model: own(complexProperty("Loop", single("A", "Integer", "1"), refer("ComplexProperty:Loop"))),
			want:  []string{"S/Loop.A = 1", "S/Loop.Loop = see Loop"},
		},
		{
			name: "quantities are properties too",
			model: quantities(`<IfcQuantityLength Name="L" LengthValue="8000"/>`, `<IfcQuantityCount Name="N" CountValue="3"/>`,
				`<IfcQuantityWeight Name="W" WeightValue="2"><Unit xsi:type="IfcSIUnit" UnitType="massunit" Prefix="kilo" Name="gram"/></IfcQuantityWeight>`,
				tag(`IfcPhysicalComplexQuantity Name="Layer"`, tag("HasQuantities", `<IfcQuantityLength Name="Width" LengthValue="115"/>`))),
			want: []string{"Q/L = 8000 mm", "Q/N = 3", "Q/W = 2 kg", "Q/Layer.Width = 115 mm"},
		},
		{
			name:  "a predefined set gives the attributes that it has values for",
			model: ofType(`<IfcDoorPanelProperties GlobalId="x" Description="y" PanelDepth="40" PanelOperation="sliding"/>`),
			want:  []string{"IfcDoorPanelProperties/PanelDepth = 40 mm (type)", "IfcDoorPanelProperties/PanelOperation = SLIDING (type)"},
		},
		{
			name: "the occurrence overrides its type, by set and name",
			model: own(single("A", "Label", "own")) + ofType(
				propertySet("same", "S", single("A", "Label", "overridden"), single("B", "Label", "kept")),
				propertySet("other", "T", single("A", "Label", "kept"))),
			want: []string{"S/A = own", "S/B = kept (type)", "T/A = kept (type)"},
		},
		{
			name: "a complex property is overridden as a whole",
			model: own(complexProperty("C", single("A", "Label", "own"))) +
				ofType(propertySet("same", "S", tag(`IfcComplexProperty Name="C"`, tag("HasProperties", single("B", "Label", "overridden"))))),
			want: []string{"S/C.A = own"},
		},
		{
			name:  "a set that is attached twice counts once",
			model: own(single("A", "Integer", "1")) + definedBy("PropertySet:own", "Wall:w Wall:w"),
			want:  []string{"S/A = 1"},
		},
		{
			name: "one relationship can attach several sets", since: schema.IFC4,
			model: tag("IfcRelDefinesByProperties", tag("RelatedObjects", refer("Wall:w")), tag("RelatingPropertyDefinition",
				tag("IfcPropertySetDefinitionSet-wrapper", propertySet("a", "S", single("A", "Integer", "1")), propertySet("b", "T", single("B", "Integer", "2"))))),
			want: []string{"S/A = 1", "T/B = 2"},
		},
	} {
		eachRelease(t, tt.name, tt.since, func(t *testing.T, release schema.Release) {
			f := load(t, release, project("p", millimetre), define("Wall:w"), tt.model)
			assert.Equal(t, tt.want, lines(f.Properties(f.byID("w"))))
		})
	}
}

func TestIFC2X3OverridesOnlyForItsOwnObject(t *testing.T) {
	f := load(t, schema.IFC2X3, define("Wall:w Wall:other"),
		propertySet("s", "S", single("A", "Label", "shared"), single("B", "Label", "shared")), definedBy("PropertySet:s", "Wall:w Wall:other"),
		tag("IfcRelOverridesProperties", tag("RelatedObjects", refer("Wall:w")), link("RelatingPropertyDefinition", "PropertySet:s"),
			tag("OverridingProperties", single("B", "Label", "own"))))
	assert.Equal(t, []string{"S/B = own", "S/A = shared"}, lines(f.Properties(f.byID("w"))))
	assert.Equal(t, []string{"S/A = shared", "S/B = shared"}, lines(f.Properties(f.byID("other"))))
}

func TestLookups(t *testing.T) {
	eachRelease(t, "in a model with a type", "", func(t *testing.T, release schema.Release) {
		f := load(t, release, define("Wall:w Wall:bare Wall:twin"), own(single("A", "Real", "0.5")),
			ofType(propertySet("other", "T", single("A", "Real", "2"))), typedBy("WallType:t", "Wall:twin"))
		wall := f.byID("w")
		assert.Equal(t, f.byID("t"), f.Type(wall))
		assert.Zero(t, f.Type(f.byID("bare")))
		assert.Equal(t, []schema.Instance{wall, f.byID("twin")}, f.Occurrences(f.byID("t")))

		for set, want := range map[string]float64{"S": 0.5, "T": 2, "": 0.5} {
			p, ok := f.Property(wall, set, "A")
			require.True(t, ok)
			assert.Equal(t, want, p.Value.Real(), "set %q", set)
			assert.Equal(t, "IfcPropertySingleValue", p.Source.Type().Name())
		}
		_, ok := f.Property(wall, "S", "B")
		assert.False(t, ok)

		all := map[string][]string{}
		for object, properties := range f.AllProperties() {
			all[object.ID()] = lines(properties)
		}
		assert.Equal(t, map[string][]string{"w": {"S/A = 0.5", "T/A = 2 (type)"}, "twin": {"T/A = 2 (type)"}, "t": {"T/A = 2"}}, all)
	})
}

func TestGoroutinesShareAQueryAndOwnTheirResults(t *testing.T) {
	f := load(t, schema.IFC4, storey, define("Wall:w"), contains("BuildingStorey:s", "Wall:w"), own(single("A", "Integer", "1")))
	wall := f.byID("w")
	var readers sync.WaitGroup
	for range 8 {
		readers.Go(func() {
			properties := f.Properties(wall)
			assert.Equal(t, []string{"S/A = 1"}, lines(properties))
			properties[0].Text = "changed"
			assert.Equal(t, "s", f.Container(wall).ID())
		})
	}
	readers.Wait()
}

// In quadratic time this would not end before go test gives up.
func TestManySetsMayShareALongChain(t *testing.T) {
	for name, closed := range map[string]bool{"leaf = 7": false, "= see": true} {
		leaf := &ifc4.IfcPropertySingleValue{NominalValue: ifc4.IfcInteger(7)}
		leaf.Name = "leaf"
		last := &ifc4.IfcComplexProperty{HasProperties: []ifc4.AnyIfcProperty{leaf}}
		first := last
		var relationships []schema.Entity
		for i := range links / 4 {
			first = &ifc4.IfcComplexProperty{HasProperties: []ifc4.AnyIfcProperty{first}}
			if i > 20 {
				relationships = append(relationships, &ifc4.IfcRelDefinesByProperties{
					RelatedObjects:             []ifc4.AnyIfcObjectDefinition{&ifc4.IfcWall{}},
					RelatingPropertyDefinition: &ifc4.IfcPropertySet{HasProperties: []ifc4.AnyIfcProperty{first}},
				})
			}
		}
		if closed {
			last.HasProperties[0] = first
		}
		var m schema.Model
		require.NoError(t, m.Add(relationships...))
		count := 0
		for _, properties := range query.New(&m).AllProperties() {
			require.Len(t, properties, 1)
			require.Contains(t, lines(properties)[0], name)
			count++
		}
		assert.Len(t, relationships, count)
	}
}

func TestDeepComplexProperties(t *testing.T) {
	// nest returns the properties of a wall whose complex properties are that
	// many levels deep, each holding the next one that many times.
	nest := func(t *testing.T, levels, times int) []query.Property {
		limitStack(t)
		var inner ifc4.AnyIfcProperty = &ifc4.IfcPropertySingleValue{NominalValue: ifc4.IfcInteger(7)}
		inner.AsIfcProperty().Name = "leaf"
		for level := levels; level > 0; level-- {
			outer := &ifc4.IfcComplexProperty{HasProperties: slices.Repeat([]ifc4.AnyIfcProperty{inner}, times)}
			outer.Name, inner = ifc4.IfcIdentifier(fmt.Sprint(level)), outer
		}
		wall := &ifc4.IfcWall{}
		var m schema.Model
		require.NoError(t, m.Add(&ifc4.IfcRelDefinesByProperties{
			RelatedObjects:             []ifc4.AnyIfcObjectDefinition{wall},
			RelatingPropertyDefinition: &ifc4.IfcPropertySet{HasProperties: []ifc4.AnyIfcProperty{inner}},
		}))
		return query.New(&m).Properties(wall)
	}
	t.Run("a long chain gives a short name", func(t *testing.T) {
		assert.Equal(t, []string{"/1.2.3.4.5.6.7.8.9.10.11.12.13.14.15.….leaf = 7"}, lines(nest(t, links, 1)))
	})
	t.Run("shared parts do not multiply without end", func(t *testing.T) {
		properties := nest(t, 100, 2)
		assert.Less(t, len(properties), 2000)
		assert.Equal(t, "7", properties[0].Text)
		assert.Equal(t, "see 1.2", properties[len(properties)-1].Text)
	})
}

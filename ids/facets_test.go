package ids_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/ids"
	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/schema"
)

var (
	everyRelease = []schema.Release{schema.IFC2X3, schema.IFC4, schema.IFC4X3}
	fromIFC4     = everyRelease[1:]
	onlyIFC2X3   = everyRelease[:1]
)

// scenario holds the entity "it" of a sketch against a requirement.
type scenario struct {
	name        string
	sketch      string
	facet       ids.Facet
	cardinality ids.Cardinality
	found       string // a part of the failure, or "" for a pass
}

const passes = ""

func runScenarios(t *testing.T, releases []schema.Release, scenarios []scenario) {
	for _, release := range releases {
		for _, s := range scenarios {
			t.Run(string(release)+" "+s.name, func(t *testing.T) {
				m := modeltest.Sketch(t, release, s.sketch)
				subject := class(strings.ToUpper(schema.NewIndex(m).ByID("it").Type().Name()))
				outcome, report := checkOne(t, m, ids.Specification{
					Applicability: []ids.Facet{subject}, Requirements: []ids.Requirement{{Facet: s.facet, Cardinality: s.cardinality}},
				})
				require.Equal(t, 1, outcome.Applicable, "%s", report)
				if s.found == passes {
					assert.Equal(t, ids.Pass, outcome.Status, "%s", report)
				} else if assert.Len(t, outcome.Failures, 1) {
					assert.Contains(t, outcome.Failures[0].Found, s.found)
				}
				if s.cardinality == ids.Required { // which is also what the facet means in an applicability
					outcome, _ = checkOne(t, m, ids.Specification{Applicability: []ids.Facet{s.facet, subject}})
					assert.Equal(t, s.found == passes, outcome.Applicable == 1)
				}
			})
		}
	}
}

const (
	slab      = "it = IfcSlab\n"
	typedSlab = slab + "type = IfcSlabType\nIfcRelDefinesByType RelatedObjects=(it) RelatingType=type\n"
	inMM      = "mm = IfcSIUnit UnitType=.LENGTHUNIT. Prefix=.MILLI. Name=.METRE.\nunits = IfcUnitAssignment Units=(mm)\nIfcProject UnitsInContext=units\n"
)

func TestEntities(t *testing.T) {
	typed := func(name, item string) ids.Entity { return ids.Entity{Name: is(name), PredefinedType: is(item)} }
	const roofType, ownFloor = "type = IfcSlabType PredefinedType=.ROOF.\n", "it = IfcSlab PredefinedType=.FLOOR.\n"
	const userType = "type = IfcSlabType PredefinedType=.USERDEFINED. ElementType='Deck'"
	runScenarios(t, everyRelease, []scenario{
		{"the type's predefined type holds", typedSlab + roofType, typed("IFCSLAB", "ROOF"), ids.Required, passes},
		{"even over the occurrence's", typedSlab + roofType + ownFloor, typed("IFCSLAB", "FLOOR"), ids.Required, `predefined type "ROOF"`},
		{"unless it is not defined", typedSlab + ownFloor + "type = IfcSlabType PredefinedType=.NOTDEFINED.", typed("IFCSLAB", "FLOOR"), ids.Required, passes},
		{"a type's label is inherited", typedSlab + userType, typed("IFCSLAB", "Deck"), ids.Required, passes},
		{"and is still user-defined", typedSlab + userType, typed("IFCSLAB", "USERDEFINED"), ids.Required, passes},
		{"a label alone is no predefined type", "it = IfcSlab ObjectType='Deck'", typed("IFCSLAB", "Deck"), ids.Required, "no predefined type"},
		{"a class can be prohibited", ownFloor, typed("IFCSLAB", "FLOOR"), ids.Prohibited, "IFCSLAB"},
		{"an optional class lets others pass", ownFloor, typed("IFCWALL", "SHEAR"), ids.Optional, passes},
		{"but not its own", ownFloor, typed("IFCSLAB", "ROOF"), ids.Optional, `"FLOOR"`},
	})
	const lamp = "it = IfcFlowTerminal\ntype = IfcLampType PredefinedType=.FLUORESCENT.\nIfcRelDefinesByType RelatedObjects=(it) RelatingType=type\n"
	runScenarios(t, onlyIFC2X3, []scenario{
		{"a type object gives the class", lamp, typed("IFCLAMP", "FLUORESCENT"), ids.Required, passes},
		{"the entity's own name still matches", lamp, class("IFCFLOWTERMINAL"), ids.Required, passes},
		{"another type object does not", lamp, class("IFCOUTLET"), ids.Required, "IFCFLOWTERMINAL with an IFCLAMPTYPE"},
		{"nor does none", "it = IfcFlowTerminal", class("IFCLAMP"), ids.Required, "IFCFLOWTERMINAL"},
		{"furniture is mapped", lamp + "it = IfcFurnishingElement\ntype = IfcFurnitureType", class("IFCFURNITURE"), ids.Required, passes},
		{"so is a vibration isolator", lamp + "it = IfcEquipmentElement\ntype = IfcVibrationIsolatorType", class("IFCVIBRATIONISOLATOR"), ids.Required, passes},
	})
	runScenarios(t, fromIFC4, []scenario{
		{"a process type has a label", "it = IfcTaskType PredefinedType=.USERDEFINED. ProcessType='Pour'", typed("IFCTASKTYPE", "Pour"), ids.Required, passes},
	})
}

func TestIFC2X3HasTheMappedClassesOfTheStandard(t *testing.T) {
	m, mapped := modeltest.Sketch(t, schema.IFC2X3, slab), 0
	for _, entity := range schema.IFC4.EntityTypes() {
		if _, isOwn := schema.IFC2X3.EntityType(entity.Name()); !isOwn {
			outcome, _ := checkOne(t, m, ids.Specification{Applicability: []ids.Facet{class(strings.ToUpper(entity.Name()))}})
			if outcome.Status != ids.Invalid {
				mapped++
			}
		}
	}
	assert.Equal(t, 57, mapped)
}

func TestAttributes(t *testing.T) {
	name := func(v ids.Value) ids.Attribute { return ids.Attribute{Name: is("Name"), Value: v} }
	const named, door = "it = IfcSlab Name='Dach'", inMM + "it = IfcDoor OverallWidth=900."
	width := func(v ids.Value) ids.Attribute { return ids.Attribute{Name: is("OverallWidth"), Value: v} }
	runScenarios(t, everyRelease, []scenario{
		{"is not inherited", typedSlab + "type = IfcSlabType Name='A'", name(ids.Value{}), ids.Required, "Name without a value"},
		{"is in SI units", door, width(is("0.9")), ids.Required, passes},
		{"and not in the project's", door, width(is("900")), ids.Required, "OverallWidth with the value 0.9 m"},
		{"is at an inclusive bound after conversion", door, width(ids.Value{MinInclusive: "0.9", MaxInclusive: "9e-1"}), ids.Required, passes},
		{"is not within an exclusive one", door, width(ids.Value{MaxExclusive: "0.9"}), ids.Required, "0.9"},
		{"a prohibited one may be unset", slab, name(ids.Value{}), ids.Prohibited, passes},
		{"but not empty", "it = IfcSlab Name=''", name(ids.Value{}), ids.Prohibited, `the value ""`},
		{"a prohibited value leaves others", named, name(is("Roof")), ids.Prohibited, passes},
		{"and fails itself", named, name(is("Dach")), ids.Prohibited, `"Dach"`},
		{"an optional value must be right", named, name(is("Roof")), ids.Optional, `"Dach"`},
		{"a length counts characters", `it = IfcSlab Name='T\X\FCr'`, name(ids.Value{Length: new(3)}), ids.Required, passes},
		{"all constraints must hold", named, name(ids.Value{Patterns: []string{"D.*"}, MaxLength: new(3)}), ids.Required, `"Dach"`},
		{"each matching attribute must have the value", named + " Description='x'", ids.Attribute{Name: is("Name", "Description"), Value: is("Dach")}, ids.Required, `Description with the value "x"`},
	})
	runScenarios(t, fromIFC4, []scenario{
		{"a boolean may be a digit", "it = IfcTask IsMilestone=.T.", ids.Attribute{Name: is("IsMilestone"), Value: is("1")}, ids.Required, passes},
		{"a date has bounds", "it = IfcClassification EditionDate='2015-06-01'", ids.Attribute{Name: is("EditionDate"), Value: ids.Value{MinInclusive: "2020-01-01"}}, ids.Required, "2015"},
		{"and is within them", "it = IfcClassification EditionDate='2021-06-01'", ids.Attribute{Name: is("EditionDate"), Value: ids.Value{MinInclusive: "2020-01-01"}}, ids.Required, passes},
		{
			"an easting is in the map's unit", inMM + "m = IfcSIUnit UnitType=.LENGTHUNIT. Name=.METRE.\ncrs = IfcProjectedCRS MapUnit=m\nit = IfcMapConversion TargetCRS=crs Eastings=312345.",
			ids.Attribute{Name: is("Eastings"), Value: is("312345")}, ids.Required, passes,
		},
	})
}

func TestProperties(t *testing.T) {
	const set = "set = IfcPropertySet Name='S' HasProperties=(p)\nIfcRelDefinesByProperties RelatedObjects=(it) RelatingPropertyDefinition=set\n"
	with := func(entity, values string) string {
		return slab + inMM + set + "p = " + entity + " Name='P' " + values + "\n"
	}
	single := func(value string) string { return with("IfcPropertySingleValue", "NominalValue="+value) }
	between := func(lower, upper string) string {
		values := "LowerBoundValue=IfcLengthMeasure(" + lower + "000.) UpperBoundValue=IfcLengthMeasure(" + upper + "000.)"
		return with("IfcPropertyBoundedValue", strings.ReplaceAll(values, "IfcLengthMeasure(000.)", "$"))
	}
	property := func(dataType string, v ids.Value) ids.Property {
		return ids.Property{Set: is("S"), Name: is("P"), DataType: dataType, Value: v}
	}
	length := func(v ids.Value) ids.Property { return property("IFCLENGTHMEASURE", v) }
	anyValue, inRange := property("", ids.Value{}), length(ids.Value{MinExclusive: "2", MaxInclusive: "5"})
	const other = "other = IfcPropertySet Name='S2' HasProperties=(q)\nq = IfcPropertySingleValue Name='Q'\nIfcRelDefinesByProperties RelatedObjects=(it) RelatingPropertyDefinition=other"
	runScenarios(t, everyRelease, []scenario{
		{"the data type is exact", single("IfcText('a')"), property("IFCLABEL", ids.Value{}), ids.Required, `S.P as IFCTEXT with the value "a"`},
		{"a property's own unit holds", single("IfcLengthMeasure(2.) Unit=km") + "km = IfcSIUnit UnitType=.LENGTHUNIT. Prefix=.KILO. Name=.METRE.", length(is("2000")), ids.Required, passes},
		{
			"a temperature is in kelvins", single("IfcThermodynamicTemperatureMeasure(20.) Unit=c") + "c = IfcSIUnit UnitType=.THERMODYNAMICTEMPERATUREUNIT. Name=.DEGREE_CELSIUS.",
			property("IFCTHERMODYNAMICTEMPERATUREMEASURE", is("293.15")), ids.Required, passes,
		},
		{"a quantity is a property", with("IfcQuantityLength", "LengthValue=2500.") + "set = IfcElementQuantity Name='S' Quantities=(p)", length(is("2.5")), ids.Required, passes},
		{"without a data type any is compared", single("IfcInteger(42)"), property("", is("42")), ids.Required, passes},
		{"but text is no number", single("IfcLabel('3')"), property("", ids.Value{MinInclusive: "1"}), ids.Required, "IFCLABEL"},
		{"each matching set must have it", single("IfcLabel('a')") + other, ids.Property{Set: ids.Pattern("S.*"), Name: is("P")}, ids.Required, `the set "S2" without it`},
		{"an optional one may be unset", single("$"), property("IFCLABEL", is("a")), ids.Optional, passes},
		{"but not wrong", single("IfcLabel('b')"), property("IFCLABEL", is("a")), ids.Optional, `"b"`},
		{"nor of another type", single("IfcText('a')"), property("IFCLABEL", ids.Value{}), ids.Optional, "IFCTEXT"},
		{"a prohibited one may not even be unset", single("$"), anyValue, ids.Prohibited, "without a value"},
		{"it passes where it is absent", slab, anyValue, ids.Prohibited, passes},
		{"a prohibited value leaves others", single("IfcLabel('b')"), property("IFCLABEL", is("a")), ids.Prohibited, passes},
		{"a list is within a range as a whole", with("IfcPropertyListValue", "ListValues=(IfcLengthMeasure(3000.),IfcLengthMeasure(5000.))"), inRange, ids.Required, passes},
		{"or not at all", with("IfcPropertyListValue", "ListValues=(IfcLengthMeasure(3000.),IfcLengthMeasure(6000.))"), inRange, ids.Required, "3; 6 m"},
		{"an interval is within a range", between("3", "5"), inRange, ids.Required, passes},
		{"not if it is open below", between("", "4"), inRange, ids.Required, "(-∞, 4]"},
		{"or above", between("3", ""), inRange, ids.Required, "[3, ∞)"},
		{"or starts at an exclusive bound", between("2", "3"), inRange, ids.Required, "[2, 3]"},
		{"an interval includes a value", between("2", "4"), length(is("3")), ids.Required, passes},
		{"and its only bound", between("", "2"), length(is("2")), ids.Required, passes},
		{"but none beyond", between("2", "4"), length(is("5")), ids.Required, "[2, 4]"},
		{"an interval needs a bound", between("", ""), anyValue, ids.Required, "without a value"},
		{
			"a part of a complex property is not seen", with("IfcComplexProperty", "HasProperties=(part)") + "part = IfcPropertySingleValue Name='A' NominalValue=IfcLabel('a')",
			ids.Property{Set: is("S"), Name: ids.Pattern(".*")}, ids.Required, "without it",
		},
	})
	const material = "it = IfcMaterial Name='Oak'\np = IfcPropertySingleValue Name='P' NominalValue=IfcLabel('a')\n"
	runScenarios(t, onlyIFC2X3, []scenario{{"a material has them", material + "IfcExtendedMaterialProperties Material=it Name='S' ExtendedProperties=(p)", anyValue, ids.Required, passes}})
	runScenarios(t, fromIFC4, []scenario{
		{"a material has them", material + "IfcMaterialProperties Material=it Name='S' Properties=(p)", anyValue, ids.Required, passes},
		{"so does a profile", material + "it = IfcCircleProfileDef\nIfcProfileProperties ProfileDefinition=it Name='S' Properties=(p)", anyValue, ids.Required, passes},
	})
}

func TestClassifications(t *testing.T) {
	for code, releases := range map[string][]schema.Release{"ItemReference": onlyIFC2X3, "Identification": fromIFC4} {
		reference := "system = IfcClassification Name='Uni'\nref = IfcClassificationReference ReferencedSource=system " + code + "='EF_25'\n"
		classified := typedSlab + reference + "IfcRelAssociatesClassification RelatedObjects=(type) RelatingClassification=ref"
		in := func(system, code string) ids.Classification {
			return ids.Classification{System: is(system), Value: is(code)}
		}
		resource := map[string]string{
			"ItemReference":  "IfcMaterialClassificationRelationship ClassifiedMaterial=it MaterialClassifications=(ref)",
			"Identification": "IfcExternalReferenceRelationship RelatedResourceObjects=(it) RelatingReference=ref",
		}[code]
		runScenarios(t, releases, []scenario{
			{"is inherited", classified, in("Uni", "EF_25"), ids.Required, passes},
			{"a code is no prefix", classified, in("Uni", "EF"), ids.Required, `the code "EF_25" in "Uni"`},
			{"without parameters any matches", classified, ids.Classification{}, ids.Required, passes},
			{"but not none", slab, ids.Classification{}, ids.Required, "no classification"},
			{"an optional one ignores other systems", classified, in("Omni", "23"), ids.Optional, passes},
			{"but not its own", classified, in("Uni", "23"), ids.Optional, "EF_25"},
			{"a system can be prohibited", classified, ids.Classification{System: is("Uni")}, ids.Prohibited, "EF_25"},
			{"a prohibited code leaves others", classified, in("Uni", "23"), ids.Prohibited, passes},
			{"a material has one", "it = IfcMaterial\n" + reference + resource, in("Uni", "EF_25"), ids.Required, passes},
		})
	}
}

func TestMaterials(t *testing.T) {
	const made = typedSlab + `oak = IfcMaterial Name='Oak'
		layer = IfcMaterialLayer Material=oak
		layers = IfcMaterialLayerSet MaterialLayers=(layer) LayerSetName='Deck'
		m = IfcMaterialLayerSetUsage ForLayerSet=layers
		IfcRelAssociatesMaterial RelatedObjects=(type) RelatingMaterial=m
	`
	named := func(name string) ids.Material { return ids.Material{Value: is(name)} }
	runScenarios(t, everyRelease, []scenario{
		{"a usage leads to its materials", made, named("Oak"), ids.Required, passes},
		{"and to its set", made, named("Deck"), ids.Required, passes},
		{"a list has them", made + "m = IfcMaterialList Materials=(oak)", named("Oak"), ids.Required, passes},
		{"a whole has none of its parts'", made + "it = IfcRoof\npart = IfcSlab\nIfcRelAggregates RelatingObject=it RelatedObjects=(part)\n" +
			"type = IfcSlabType\nIfcRelAssociatesMaterial RelatedObjects=(part) RelatingMaterial=oak\nm = IfcMaterial", named("Oak"), ids.Required, "without a name"},
		{"an optional one may be absent", slab, named("Oak"), ids.Optional, passes},
		{"any can be prohibited", made, ids.Material{}, ids.Prohibited, `"Deck" and "Oak"`},
		{"a prohibited one leaves others", made, named("Steel"), ids.Prohibited, passes},
	})
}

func TestParts(t *testing.T) {
	const door = `it = IfcDoor
		opening = IfcOpeningElement Name='Doorway'
		wall = IfcWall Name='North'
		storey = IfcBuildingStorey
		zone = IfcGroup
		IfcRelFillsElement RelatingOpeningElement=opening RelatedBuildingElement=it
		IfcRelVoidsElement RelatingBuildingElement=wall RelatedOpeningElement=opening
		IfcRelContainedInSpatialStructure RelatingStructure=storey RelatedElements=(wall)
		IfcRelAssignsToGroup RelatingGroup=zone RelatedObjects=(storey)
	`
	const cycle = "it = IfcSlab\nroof = IfcRoof\nIfcRelAggregates RelatingObject=roof RelatedObjects=(it)\nIfcRelAggregates RelatingObject=it RelatedObjects=(roof)"
	of := func(name string, r ids.Relation) ids.PartOf { return ids.PartOf{Whole: class(name), Relation: r} }
	runScenarios(t, everyRelease, []scenario{
		{"a door is in its opening's wall", door, of("IFCWALL", ids.VoidingFilling), ids.Required, passes},
		{"and not in a slab", door, of("IFCSLAB", ids.VoidingFilling), ids.Required, `"Doorway" with the class IFCOPENINGELEMENT`},
		{"any relation mixes them", door, of("IFCGROUP", ids.AnyRelation), ids.Required, passes},
		{"a named one does not", door, of("IFCBUILDINGSTOREY", ids.Containment), ids.Required, "none"},
		{"a prohibited whole is named", door, of("IFCWALL", ids.AnyRelation), ids.Prohibited, `"North"`},
		{"a cycle ends", cycle, of("IFCROOF", ids.Aggregation), ids.Required, passes},
		{"and makes nothing its own part", cycle, of("IFCSLAB", ids.Aggregation), ids.Required, "IFCROOF"},
	})
}

package query_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/go-ifcxml/ifcxml/schema"
)

func TestUnitSymbols(t *testing.T) {
	si := func(exponent int, attributes string) string {
		return tag(fmt.Sprintf(`IfcDerivedUnitElement Exponent="%d"`, exponent), `<Unit xsi:type="IfcSIUnit" `+attributes+`/>`)
	}
	derived := func(kind string, elements ...string) string {
		return tag(`IfcDerivedUnit UnitType="`+kind+`"`, tag("Elements", elements...))
	}
	const (
		m, s = `UnitType="lengthunit" Name="metre"`, `UnitType="timeunit" Name="second"`
		w, k = `UnitType="powerunit" Name="watt"`, `UnitType="thermodynamictemperatureunit" Name="kelvin"`
	)
	for _, tt := range []struct{ name, measure, unit, want string }{
		{"a prefix goes before the symbol of a power", "Area", `<IfcSIUnit UnitType="areaunit" Prefix="centi" Name="square_metre"/>`, "cm²"},
		{"a name of two words", "ThermodynamicTemperature", `<IfcSIUnit UnitType="thermodynamictemperatureunit" Name="degree_celsius"/>`, "°C"},
		{"a well-known converted unit has its symbol", "Volume", `<IfcConversionBasedUnit UnitType="volumeunit" Name="Cubic Foot"/>`, "ft³"},
		{"any other goes by its name", "Length", `<IfcConversionBasedUnit UnitType="lengthunit" Name="Klafter"/>`, "Klafter"},
		{"a derived unit is a fraction", "LinearVelocity", derived("linearvelocityunit", si(-1, s), si(1, m)), "m/s"},
		{"the order in the file does not show", "ThermalTransmittance", derived("thermaltransmittanceunit", si(-1, k), si(1, w), si(-2, m)), "W/(m²·K)"},
		{"conductivity has the unit of conductance", "ThermalConductivity", derived("thermalconductanceunit", si(1, w), si(-1, m), si(-1, k)), "W/(m·K)"},
		{"a reciprocal", "RotationalFrequency", derived("rotationalfrequencyunit", si(-1, s)), "1/s"},
		{"a ratio has no unit", "PositiveRatio", metre, ""},
	} {
		eachRelease(t, tt.name, "", func(t *testing.T, release schema.Release) {
			f := load(t, release, project("p", tt.unit), define("Wall:w"), own(single("A", tt.measure+"Measure", "1")))
			p, _ := f.Property(f.byID("w"), "S", "A")
			assert.Equal(t, tt.want, p.Unit)
		})
	}
}

func TestMoneyHasItsCurrency(t *testing.T) {
	for release, currency := range map[schema.Release]string{schema.IFC2X3: "eur", schema.IFC4X3: "EUR"} {
		f := load(t, release, project("p", `<IfcMonetaryUnit Currency="`+currency+`"/>`), define("Wall:w"), own(single("A", "MonetaryMeasure", "9.5")))
		assert.Equal(t, []string{"S/A = 9.5 EUR"}, lines(f.Properties(f.byID("w"))), release)
	}
}

func TestUnitsComeFromTheObjectsOwnContext(t *testing.T) {
	t.Run("each project has its own", func(t *testing.T) {
		f := load(t, schema.IFC4, project("a", metre), project("b", millimetre), define("Site:in-a Site:in-b"),
			aggregates("Project:a", "Site:in-a"), aggregates("Project:b", "Site:in-b"),
			propertySet("s", "S", single("A", "LengthMeasure", "1")), definedBy("PropertySet:s", "Site:in-a Site:in-b"))
		assert.Equal(t, []string{"S/A = 1 m"}, lines(f.Properties(f.byID("in-a"))))
		assert.Equal(t, []string{"S/A = 1 mm"}, lines(f.Properties(f.byID("in-b"))))
	})
	t.Run("a type from a library keeps the library's", func(t *testing.T) {
		f := load(t, schema.IFC4, project("p", millimetre), define("Wall:w"),
			own(single("A", "LengthMeasure", "1")), ofType(propertySet("s", "T", single("B", "LengthMeasure", "1"))),
			tag(`IfcProjectLibrary id="library"`, tag("UnitsInContext", tag("Units", metre))),
			tag("IfcRelDeclares", link("RelatingContext", "ProjectLibrary:library"), tag("RelatedDefinitions", refer("WallType:t"))))
		assert.Equal(t, []string{"S/A = 1 mm", "T/B = 1 m (type)"}, lines(f.Properties(f.byID("w"))))
	})
}

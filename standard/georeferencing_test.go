package standard_test

import (
	"testing"

	"github.com/go-ifcxml/ifcxml/schema"
)

func TestGeoreferencing(t *testing.T) {
	const contexts = `
		model = IfcGeometricRepresentationContext
		plan = IfcGeometricRepresentationContext
		crs = IfcProjectedCRS Name='EPSG:25832'
		IfcMapConversion SourceCRS=model TargetCRS=crs Eastings=5.
	`
	const millimetres = `
		IfcProject UnitsInContext=units
		units = IfcUnitAssignment Units=(length)
		length = IfcSIUnit UnitType=.LENGTHUNIT. Prefix=.MILLI. Name=.METRE.
		metre = IfcSIUnit UnitType=.LENGTHUNIT. Name=.METRE.
		crs = IfcProjectedCRS Name='EPSG:25832'
		conversion = IfcMapConversion TargetCRS=crs Scale=0.001
	`
	runScenarios(t, []scenario{
		{"GRF001", "equal operations", schema.IFC4X3, contexts + "IfcMapConversion SourceCRS=plan TargetCRS=crs Eastings=5.", nil},
		{"GRF001", "no operation at all", schema.IFC4X3, `
			IfcGeometricRepresentationContext
			IfcGeometricRepresentationContext`, nil},
		{"GRF001", "one context without", schema.IFC4X3, contexts, says("plan has no coordinate operation")},
		{"GRF001", "another offset", schema.IFC4X3, contexts + "IfcMapConversion SourceCRS=plan TargetCRS=crs Eastings=6.", says("differs in Eastings")},
		{"GRF001", "another system", schema.IFC4X3, contexts + `
			IfcMapConversion SourceCRS=plan TargetCRS=other Eastings=5.
			other = IfcProjectedCRS Name='EPSG:25833'`, says("differs in TargetCRS")},
		{"GRF001", "another kind of operation", schema.IFC4X3, contexts + "IfcRigidOperation SourceCRS=plan TargetCRS=crs", says("differs in its kind")},

		{"GRF003", "a building on a map", schema.IFC4, `
			IfcBuilding
			IfcProjectedCRS`, nil},
		{"GRF003", "buildings on no map, said once", schema.IFC4, `
			IfcBuilding
			IfcBuilding`, says("expected an IfcProjectedCRS")},
		{"GRF003", "a road on the globe", schema.IFC4X3, `
			IfcRoad
			IfcGeographicCRS`, nil},
		{"GRF003", "a road nowhere", schema.IFC4X3, "IfcRoad", says("without a coordinate reference system")},
		{"GRF003", "a site alone", schema.IFC4X3, "IfcSite", nil},

		{"GRF004", "real codes, and a name that is no code", schema.IFC4, "IfcProjectedCRS Name='EPSG:25832' GeodeticDatum='ETRS89' VerticalDatum='EPSG:5783'", nil},
		{"GRF004", "unknown codes", schema.IFC4, "IfcProjectedCRS Name='EPSG:1' GeodeticDatum='EPSG:99999' VerticalDatum='EPSG: 5783'", says("the Name", "the GeodeticDatum", "the VerticalDatum")},
		{"GRF004", "a deprecated code", schema.IFC4X3, "IfcGeographicCRS Name='EPSG:4035'", says("has deprecated")},

		{"GRF005", "the ratio of the units", schema.IFC4, millimetres, nil},
		{"GRF005", "its inverse, as the Service has it", schema.IFC4, millimetres + "conversion = IfcMapConversion TargetCRS=crs Scale=1000.", nil},
		{"GRF005", "no scale between different units", schema.IFC4, millimetres + "conversion = IfcMapConversion TargetCRS=crs", says("has no Scale, expected 0.001")},
		{"GRF005", "no scale between equal units", schema.IFC4X3, millimetres + `
			length = IfcSIUnit UnitType=.LENGTHUNIT. Name=.METRE.
			conversion = IfcMapConversion TargetCRS=crs`, nil},
		{"GRF005", "a map in survey feet", schema.IFC4X3, millimetres + "crs = IfcProjectedCRS Name='EPSG:2263' MapUnit=metre", says("expected 0.00328083333333")},
		{"GRF005", "a map in degrees", schema.IFC4X3, millimetres + "crs = IfcGeographicCRS Name='EPSG:4326'", says("no horizontal unit of length")},
		{"GRF005", "the map's own unit, without a code", schema.IFC4X3, millimetres + "crs = IfcProjectedCRS Name='WKT' MapUnit=metre", nil},
		{"GRF005", "no way to know the map's unit", schema.IFC4X3, millimetres + "crs = IfcProjectedCRS Name='Local'", says("could not be checked")},

		{"GRF006", "a code", schema.IFC4X3, "IfcProjectedCRS Name='EPSG:25832'", nil},
		{"GRF006", "a text", schema.IFC4X3, `
			crs = IfcProjectedCRS Name='WKT'
			IfcWellKnownText CoordinateReferenceSystem=crs`, nil},
		{"GRF006", "neither", schema.IFC4X3, "IfcProjectedCRS Name='UTM 32'", says("no IfcWellKnownText")},
		{"GRF006", "the name WKT without a text", schema.IFC4X3, "IfcProjectedCRS Name='WKT'", says("no IfcWellKnownText")},
		{"GRF006", "a text under another name", schema.IFC4X3, `
			crs = IfcProjectedCRS Name='EPSG:25832'
			IfcWellKnownText CoordinateReferenceSystem=crs`, says(`expected "WKT"`)},

		{"GRF007", "vertical and compound systems, and a name", schema.IFC4, `
			IfcProjectedCRS VerticalDatum='EPSG:5783'
			IfcProjectedCRS VerticalDatum='EPSG:5834'
			IfcProjectedCRS VerticalDatum='DHHN92'`, nil},
		{"GRF007", "a projected system", schema.IFC4X3, "IfcProjectedCRS VerticalDatum='EPSG:25832'", says("defines no heights")},

		{"GRF008", "a length and an angle", schema.IFC4X3, "IfcRigidOperation FirstCoordinate=IfcLengthMeasure(1.) SecondCoordinate=IfcPlaneAngleMeasure(1.)", nil},
		{"GRF008", "other measures", schema.IFC4X3, "IfcRigidOperation FirstCoordinate=IfcAreaMeasure(1.) SecondCoordinate=IfcMassMeasure(1.)", says("IfcAreaMeasure as its FirstCoordinate", "IfcMassMeasure as its SecondCoordinate")},
	})
}

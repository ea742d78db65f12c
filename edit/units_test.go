package edit_test

import (
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/internal/devtools/edittest"
	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

const inMillimetresAndDegrees = `
	project = IfcProject GlobalId='0000000000000000000001' Name='P' UnitsInContext=units RepresentationContexts=(context)
	units = IfcUnitAssignment Units=(mm,degree,celsius)
	mm = IfcSIUnit UnitType=.LENGTHUNIT. Prefix=.MILLI. Name=.METRE.
	celsius = IfcSIUnit UnitType=.THERMODYNAMICTEMPERATUREUNIT. Name=.DEGREE_CELSIUS.
	radian = IfcSIUnit UnitType=.PLANEANGLEUNIT. Name=.RADIAN.
	none = IfcDimensionalExponents LengthExponent=0 MassExponent=0 TimeExponent=0 ElectricCurrentExponent=0 ThermodynamicTemperatureExponent=0 AmountOfSubstanceExponent=0 LuminousIntensityExponent=0
	factor = IfcMeasureWithUnit ValueComponent=IfcPlaneAngleMeasure(0.017453292519943295) UnitComponent=radian
	degree = IfcConversionBasedUnit Dimensions=none UnitType=.PLANEANGLEUNIT. Name='degree' ConversionFactor=factor
	point = IfcCartesianPoint Coordinates=(1000.,0.,0.)
	axes = IfcAxis2Placement3D Location=point
	context = IfcGeometricRepresentationContext ContextType='Model' CoordinateSpaceDimension=3 Precision=0.01 WorldCoordinateSystem=axes
	circle = IfcCircle Position=axes Radius=500.
	arc = IfcTrimmedCurve BasisCurve=circle Trim1=(IfcParameterValue(0.)) Trim2=(IfcParameterValue(90.)) SenseAgreement=.T. MasterRepresentation=.PARAMETER.
	warmth = IfcPropertySingleValue Name='Warmth' NominalValue=IfcThermodynamicTemperatureMeasure(20.)
	own = IfcPropertySingleValue Name='Own' NominalValue=IfcLengthMeasure(7.) Unit=mm
	length = IfcQuantityLength Name='Length' LengthValue=2500.
	crs = IfcProjectedCRS Name='EPSG:28992'
	map = IfcMapConversion SourceCRS=context TargetCRS=crs Eastings=155000000. Northings=463000000. OrthogonalHeight=0.`

func TestEachValueIsRescaledByItsMeasure(t *testing.T) {
	m := modeltest.Sketch(t, schema.IFC4, inMillimetresAndDegrees)
	require.NoError(t, edit.ConvertUnits(m, edit.SI))
	one := func(selection string) schema.Instance { return selected(t, m, selection)[0] }
	for name, c := range map[string]struct {
		got  schema.Value
		want float64
	}{
		"a coordinate":              {one("IfcCartesianPoint").Get("Coordinates").Index(0), 1},
		"a radius":                  {one("IfcCircle").Get("Radius"), 0.5},
		"the parameter of a conic":  {one("IfcTrimmedCurve").Get("Trim2").Index(0), math.Pi / 2},
		"the precision":             {one("IfcGeometricRepresentationContext").Get("Precision"), 1e-5},
		"a temperature":             {one("IfcPropertySingleValue, Name=Warmth").Get("NominalValue"), 293.15},
		"a value with its own unit": {one("IfcPropertySingleValue, Name=Own").Get("NominalValue"), 7},
		"a quantity":                {one("IfcQuantityLength").Get("LengthValue"), 2.5},
		"the scale of the map":      {one("IfcMapConversion").Get("Scale"), 1000},
		"a coordinate on the map":   {one("IfcMapConversion").Get("Eastings"), 155e6},
	} {
		assert.InEpsilon(t, c.want, c.got.Real(), 1e-12, name)
	}
	assert.Equal(t, "MILLI", one("IfcProjectedCRS").Get("MapUnit").Get("Prefix").Text())
	assert.ErrorContains(t, edit.ConvertUnits(m, "feet"), `"feet" are no units`)
}

func TestWhatIsNotInTheProjectsUnitsStays(t *testing.T) {
	m := modeltest.Sketch(t, schema.IFC4X3, `
		project = IfcProject GlobalId='0000000000000000000001' Name='P' UnitsInContext=units RepresentationContexts=(context)
		units = IfcUnitAssignment Units=(metre)
		metre = IfcSIUnit UnitType=.LENGTHUNIT. Name=.METRE.
		origin = IfcCartesianPoint Coordinates=(0.,0.,0.)
		axes = IfcAxis2Placement3D Location=origin
		context = IfcGeometricRepresentationContext ContextType='Model' CoordinateSpaceDimension=3 WorldCoordinateSystem=axes
		crs = IfcProjectedCRS Name='EPSG:28992' MapUnit=metre
		map = IfcRigidOperation SourceCRS=context TargetCRS=crs FirstCoordinate=IfcLengthMeasure(155000.) SecondCoordinate=IfcLengthMeasure(463000.) Height=30.
		shift = IfcCartesianPoint Coordinates=(0.5,0.25)
		operator = IfcCartesianTransformationOperator2D LocalOrigin=shift
		texture = IfcImageTexture RepeatS=.T. RepeatT=.T. TextureTransform=operator URLReference='brick.png'
		named = IfcTableColumn Identifier='a' Unit=metre
		plain = IfcTableColumn Identifier='b'
		row = IfcTableRow RowCells=(IfcLengthMeasure(3.),IfcLengthMeasure(2.))
		table = IfcTable Name='T' Rows=(row) Columns=(named,plain)`)
	require.NoError(t, edit.ConvertUnits(m, edit.Millimetres))
	one := func(selection string) schema.Instance { return selected(t, m, selection)[0] }
	for name, c := range map[string]struct {
		got  schema.Value
		want float64
	}{
		"a height on the map":         {one("IfcRigidOperation").Get("Height"), 30},
		"the shift of a texture":      {one("IfcImageTexture").Get("TextureTransform").Get("LocalOrigin").Get("Coordinates").Index(0), 0.5},
		"a column with a unit":        {one("IfcTableRow").Get("RowCells").Index(0), 3},
		"but not one without its own": {one("IfcTableRow").Get("RowCells").Index(1), 2000},
	} {
		assert.InEpsilon(t, c.want, c.got.Real(), 1e-12, name)
	}
}

func TestAPlaceOnTheGlobeStaysInTheUnitsOfItsSystem(t *testing.T) {
	withoutMap, _, _ := strings.Cut(inMillimetresAndDegrees, "crs =")
	m := modeltest.Sketch(t, schema.IFC4X3, withoutMap+`crs = IfcGeographicCRS Name='EPSG:4258' AngleUnit=degree HeightUnit=mm
		map = IfcRigidOperation SourceCRS=context TargetCRS=crs FirstCoordinate=IfcPlaneAngleMeasure(14.) SecondCoordinate=IfcPlaneAngleMeasure(46.) Height=475.`)
	converted := m.Clone()
	require.NoError(t, edit.ConvertUnits(converted, edit.SI))
	operation := selected(t, converted, "IfcRigidOperation")[0]
	assert.Equal(t, []float64{14, 475}, []float64{operation.Get("FirstCoordinate").Real(), operation.Get("Height").Real()})
	assert.Empty(t, detailsOf(query.Changes(m, converted, 1e-7)))
}

func TestAFaultyDerivedUnitDoesNotPreventConverting(t *testing.T) {
	m := modeltest.Sketch(t, schema.IFC4, `
		project = IfcProject GlobalId='0000000000000000000001' Name='P' UnitsInContext=units
		units = IfcUnitAssignment Units=(modulus)
		megapascal = IfcSIUnit UnitType=.PRESSUREUNIT. Prefix=.MEGA. Name=.PASCAL.
		element = IfcDerivedUnitElement Unit=megapascal Exponent=1
		modulus = IfcDerivedUnit Elements=(element) UnitType=.MODULUSOFELASTICITYUNIT.
		steel = IfcPropertySingleValue Name='E' NominalValue=IfcModulusOfElasticityMeasure(210000.)`)
	require.NoError(t, edit.ConvertUnits(m, edit.SI))
	assert.InEpsilon(t, 210e9, selected(t, m, "IfcPropertySingleValue")[0].Get("NominalValue").Real(), 1e-12)
}

func TestRealModelsSayTheSameInOtherUnits(t *testing.T) {
	for path, data := range edittest.Models(t, "corpus/step/*/*.ifc", "corpus/upgrade/*.ifc", "corpus/ifcxml/*.ifcxml") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			m, err := xmlifc.Unmarshal(data, xmlifc.AcceptSTEP())
			require.NoError(t, err)
			converted := m.Clone()
			for _, units := range []edit.Units{edit.SI, edit.Millimetres} {
				require.NoError(t, edit.ConvertUnits(converted, units))
				assert.Empty(t, detailsOf(query.Changes(m, converted, 1e-7)), units)
			}
			assert.NotEmpty(t, selected(t, converted, "IfcSIUnit, Name=METRE, Prefix=MILLI"))
		})
	}
}

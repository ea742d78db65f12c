package table_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
	"github.com/go-ifcxml/ifcxml/table"
)

// ids stand for the GlobalIds in the texts of the tests.
var ids = strings.NewReplacer("@1", "1door00000000000000001", "@2", "1door00000000000000002", "@3", "0000000000000000000003", "@T", "1type00000000000000001")

// doors has three in millimetres. The first two have a type, and the first a set of its own.
const doors = `
mm = IfcSIUnit UnitType=.LENGTHUNIT. Prefix=.MILLI. Name=.METRE.
sqm = IfcSIUnit UnitType=.AREAUNIT. Name=.SQUARE_METRE.
celsius = IfcSIUnit UnitType=.THERMODYNAMICTEMPERATUREUNIT. Name=.DEGREE_CELSIUS.
units = IfcUnitAssignment Units=(mm,sqm,celsius)
project = IfcProject GlobalId='0project00000000000000' Name='P' UnitsInContext=units
storey = IfcBuildingStorey GlobalId='0storey000000000000000' Name='Ground'
IfcRelAggregates GlobalId='0rel000000000000000001' RelatingObject=project RelatedObjects=(storey)
d1 = IfcDoor GlobalId='@1' Name='Tür 1' Tag='007' OverallWidth=900.
d2 = IfcDoor GlobalId='@2' Name='=1+1' OverallWidth=1012.3456789012
d3 = IfcDoor GlobalId='@3' Name='Ω'
IfcRelContainedInSpatialStructure GlobalId='0rel000000000000000002' RelatingStructure=storey RelatedElements=(d1,d2,d3)
rating = IfcPropertySingleValue Name='FireRating' NominalValue=IfcLabel('EI30')
common = IfcPropertySet GlobalId='0set000000000000000001' Name='Pset_DoorCommon' HasProperties=(rating)
kind = IfcDoorType GlobalId='@T' Name='Flush' HasPropertySets=(common) PredefinedType=.DOOR. OperationType=.NOTDEFINED.
IfcRelDefinesByType GlobalId='0rel000000000000000003' RelatingType=kind RelatedObjects=(d1,d2)
gap = IfcPropertySingleValue Name='Gap' NominalValue=IfcLengthMeasure(5.)
leaves = IfcPropertySingleValue Name='Leaves' NominalValue=IfcInteger(1)
fitted = IfcPropertySingleValue Name='Fitted' NominalValue=IfcDate('2025-01-20')
locks = IfcPropertySingleValue Name='Locks' NominalValue=IfcBoolean(.F.)
stops = IfcPropertyListValue Name='Stops' ListValues=(IfcLengthMeasure(10.),IfcLengthMeasure(20.))
range = IfcPropertyBoundedValue Name='Range' LowerBoundValue=IfcThermodynamicTemperatureMeasure(18.) UpperBoundValue=IfcThermodynamicTemperatureMeasure(24.)
odd = IfcPropertySingleValue Name='No. [a]' NominalValue=IfcLabel('x')
site = IfcPropertySet GlobalId='0set000000000000000002' Name='Site' HasProperties=(gap,leaves,fitted,locks,stops,range,odd)
IfcRelDefinesByProperties GlobalId='0rel000000000000000004' RelatingPropertyDefinition=site RelatedObjects=(d1)
`

func sketch(t *testing.T, lines ...string) *schema.Model {
	return modeltest.Sketch(t, schema.IFC4, ids.Replace(strings.Join(lines, "\n")))
}

func scheduleOf(t *testing.T, options table.ScheduleOptions, models ...*schema.Model) (*table.Table, error) {
	s, err := table.NewSchedule(options)
	for _, m := range models {
		if err == nil {
			_, err = s.Add(t.Context(), m)
		}
	}
	if err != nil {
		return nil, err
	}
	return s.Table()
}

// lines has the header, the rows and the totals, with bars between the cells.
func lines(result *table.Table) []string {
	all := []string{strings.Join(result.Header, "|")}
	for _, row := range append(result.Rows, result.Totals) {
		var texts []string
		for _, c := range row {
			texts = append(texts, c.Text)
		}
		if row != nil {
			all = append(all, strings.Join(texts, "|"))
		}
	}
	return all
}

func sheetOf(t *testing.T, text string) []table.Sheet {
	sheet, err := table.ReadCSV(strings.NewReader(ids.Replace(text)))
	require.NoError(t, err)
	return []table.Sheet{sheet}
}

func changesOf(result *table.Result) (changes []string) {
	for _, c := range result.Changes {
		changes = append(changes, fmt.Sprintf("%s %s: %s → %s", c.Object.ID(), strings.TrimPrefix(c.Set+"."+c.Name, "."), c.From, c.To))
	}
	return changes
}

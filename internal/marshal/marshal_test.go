package marshal_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/step"
)

func eachCodec(t *testing.T, test func(*testing.T, codec)) {
	for name, c := range codecs {
		t.Run(name, func(t *testing.T) { test(t, c) })
	}
}

func TestEveryEntityOfEveryReleaseSurvives(t *testing.T) {
	eachCodec(t, func(t *testing.T, c codec) {
		for _, release := range schema.Releases() {
			for seed, name := range modeltest.Concrete(release) {
				built := modeltest.Builder{Release: release, Seed: uint64(seed), Gaps: seed%2 == 0, NonFinite: true}.Of(name)
				built.Header = schema.Header{}
				for root := range built.Instances() {
					want, got := modelOf(t, root), modelOf(t, c.roundTrip(t, root.Entity()))
					require.Empty(t, schema.Compare(want, got), "%s of %s", name, release)
					modeltest.RequireSame(t, want, got)
					break
				}
			}
		}
	})
}

func TestEveryWallOfARealExportSurvives(t *testing.T) {
	m, err := step.DecodeFile(reftest.Path(t, "corpus/step/ifc4/revit-sample-house.ifc"))
	require.NoError(t, err)
	eachCodec(t, func(t *testing.T, c codec) {
		walls := 0
		for wall := range schema.All[ifc4.AnyIfcWall](m) {
			walls++
			back := c.roundTrip(t, wall).(ifc4.AnyIfcWall)
			assert.Empty(t, schema.Compare(modelOf(t, wall), modelOf(t, back)))
			assert.NotNil(t, back.AsIfcProduct().ObjectPlacement)
			assert.NotNil(t, back.AsIfcProduct().Representation)
		}
		assert.Equal(t, 5, walls)
	})
}

func TestASharedEntityStaysShared(t *testing.T) {
	eachCodec(t, func(t *testing.T, c codec) {
		corner := point(0, 0)
		back := c.roundTrip(t, line(corner, point(0, 0), corner)).(*ifc4.IfcPolyline)
		assert.Same(t, back.Points[0], back.Points[2])
		assert.NotSame(t, back.Points[0], back.Points[1])
	})
}

func TestACycleLeadsBackToTheValueThatWasRead(t *testing.T) {
	eachCodec(t, func(t *testing.T, c codec) {
		first := chain(3)
		first.PlacementRelTo.(*ifc4.IfcLocalPlacement).PlacementRelTo.(*ifc4.IfcLocalPlacement).PlacementRelTo = first
		back := c.roundTrip(t, first)
		assert.Equal(t, back.Instance(), back.Instance().Get("PlacementRelTo").Get("PlacementRelTo").Get("PlacementRelTo").Instance())
		assert.Equal(t, 3, modelOf(t, back).Len())
	})
}

func TestCopiesThatRepeatAnIDStayApart(t *testing.T) {
	eachCodec(t, func(t *testing.T, c codec) {
		original := point(1, 2)
		original.Instance().SetID("i1")
		copied := *original
		back := c.roundTrip(t, line(original, &copied, &copied)).(*ifc4.IfcPolyline)
		assert.Equal(t, "i1", back.Points[0].Instance().ID())
		assert.NotContains(t, []string{"i1", ""}, back.Points[1].Instance().ID())
		assert.Same(t, back.Points[1], back.Points[2])
	})
}

func TestWhatIsReadEqualsTheLiteralThatWasWritten(t *testing.T) {
	eachCodec(t, func(t *testing.T, c codec) {
		circle := &ifc4.IfcCircle{Radius: 0}
		circle.Position = &ifc4.IfcAxis2Placement2D{IfcPlacement: ifc4.IfcPlacement{Location: point(1, 2)}}
		assert.True(t, reflect.DeepEqual(circle, c.roundTrip(t, circle)))
	})
}

func TestEntitiesAreFieldsOfAUsersStruct(t *testing.T) {
	type survey struct {
		Title  string
		Origin ifc4.IfcCartesianPoint
		Marks  []ifc4.IfcCartesianPoint
		Border *ifc4.IfcPolyline
		Absent *ifc4.IfcPolyline
		Kind   ifc4.IfcWallTypeEnum
		Closed schema.Logical
	}
	want := survey{
		"plot", *point(1, 2.5, -3), []ifc4.IfcCartesianPoint{*point(1, 1), *point(2, 2)}, line(point(0, 0), point(0, 9)), nil,
		ifc4.IfcWallTypeEnum_PARAPET, schema.Unknown,
	}
	eachCodec(t, func(t *testing.T, c codec) {
		data, err := c.marshal(want) // by value, so that no field is addressable
		require.NoError(t, err)
		assert.Contains(t, string(data), "PARAPET")
		assert.Contains(t, string(data), "UNKNOWN")
		var got survey
		require.NoError(t, c.unmarshal(data, &got))
		assert.Equal(t, want, got)
	})
}

func TestASubtypeIsNeverWrittenAsItsSupertype(t *testing.T) {
	eachCodec(t, func(t *testing.T, c codec) {
		data, err := c.marshal(struct{ Wall ifc4.AnyIfcWall }{&ifc4.IfcWallStandardCase{}}.Wall)
		require.NoError(t, err)
		assert.Contains(t, string(data), "IfcWallStandardCase")
		assert.ErrorContains(t, c.unmarshal(data, new(ifc4.IfcWall)), "is an IfcWallStandardCase, expected one IfcWall")
	})
}

func TestReadingReplacesTheWholeValue(t *testing.T) {
	eachCodec(t, func(t *testing.T, c codec) {
		data, err := c.marshal(&ifc4.IfcMaterial{Name: "new"})
		require.NoError(t, err)
		got := ifc4.IfcMaterial{Name: "old", Category: new(ifc4.IfcLabel("old"))}
		require.NoError(t, c.unmarshal(data, &got))
		assert.Equal(t, ifc4.IfcMaterial{Name: "new"}, got)
	})
}

func TestWhatCannotBeWrittenIsAnErrorThatNamesTheAttribute(t *testing.T) {
	eachCodec(t, func(t *testing.T, c codec) {
		for want, e := range map[string]schema.Entity{
			"Coordinates has 4 items":    line(point(1, 2, 3, 4)),
			"Points has":                 line(point(0, 0), nil),
			"PredefinedType is 200":      &ifc4.IfcWall{PredefinedType: 200},
			"Name is not UTF-8":          &ifc4.IfcMaterial{Name: "\xff"},
			"abstract":                   &ifc4.IfcPointOnCurve{BasisCurve: &ifc4.IfcCurve{}},
			"PlacementRelTo is":          chain(20_000),
			"RasterCode has ExtraBits 9": &ifc4.IfcBlobTexture{RasterCode: ifc4.IfcBinary{Bytes: []byte{0}, ExtraBits: 9}},
		} {
			_, err := c.marshal(e)
			var refusal *schema.Error
			assert.ErrorAs(t, err, &refusal)
			assert.ErrorContains(t, err, want)
		}
	})
}

func TestALongChainThatIsWrittenReadsBack(t *testing.T) {
	for _, name := range []string{"xml", "json"} {
		assert.Equal(t, 3333, modelOf(t, codecs[name].roundTrip(t, chain(3333))).Len(), name)
	}
}

func TestFmtShowsOneBoundedLine(t *testing.T) {
	named := point(1.5, 2)
	named.Instance().SetID("i12")
	cycle := &ifc4.IfcLocalPlacement{}
	cycle.PlacementRelTo = cycle
	property := &ifc4.IfcPropertySingleValue{NominalValue: ifc4.IfcLengthMeasure(0.24)}
	property.Name = "two\nlines"
	for want, value := range map[string]any{
		"IfcCartesianPoint i12 {Coordinates: (1.5, 2)}":                                     named,
		"IfcCartesianPoint {Coordinates: (1, 2)}":                                           *point(1, 2),
		"IfcPolyline {Points: (IfcCartesianPoint i12, unset)}":                              line(named, nil),
		"IfcLocalPlacement {PlacementRelTo: IfcLocalPlacement}":                             cycle,
		`IfcWallStandardCase {GlobalId: ""}`:                                                &ifc4.IfcWallStandardCase{},
		`IfcPropertySingleValue {Name: "two\nlines", NominalValue: IfcLengthMeasure(0.24)}`: property,
		"<nil>": (*ifc4.IfcWall)(nil),
	} {
		assert.Equal(t, want, fmt.Sprint(value))
		assert.Equal(t, want, fmt.Sprintf("%+v", value))
	}

	long := &ifc4.IfcPerson{}
	long.Instance().SetID("\x1b[31m")
	for range 1000 {
		long.MiddleNames = append(long.MiddleNames, ifc4.IfcLabel(strings.Repeat("é", 1000)))
	}
	assert.Less(t, len(long.String()), 410)
	assert.NotContains(t, long.String(), "\x1b")
}

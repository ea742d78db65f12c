package xmlifc_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

// stored is what a file in testdata/stored holds.
type stored struct {
	release         schema.Release
	name, timeStamp string
	entities        string // as [modeltest.Lines] spells them
}

var storedIFC4 = stored{schema.IFC4, "stored", "2026-01-02T03:04:05", `
1 IfcWall GlobalId="0000000000000000000001" Name="Wall 'A' <1>" Tag="a\tb\nc 🏠" PredefinedType=SOLIDWALL
2 IfcOpeningElement GlobalId="0000000000000000000002" Name=""
3 IfcOpeningElement GlobalId="0000000000000000000003"
4 IfcRelVoidsElement GlobalId="0000000000000000000004" RelatingBuildingElement=@1 RelatedOpeningElement=@2
5 IfcRelVoidsElement GlobalId="0000000000000000000005" RelatingBuildingElement=@1 RelatedOpeningElement=@3
6 IfcRelDefinesByProperties GlobalId="0000000000000000000006" RelatedObjects=(@1 @2) RelatingPropertyDefinition=@7
7 IfcPropertySet GlobalId="0000000000000000000007" Name="Stored" HasProperties=(@8)
8 IfcPropertyListValue Name="Values" ListValues=(IfcLabel:" 1 " IfcLogical:UNKNOWN IfcInteger:9007199254740993 IfcReal:-0 IfcBinary:0C80/7) Unit=@9
9 IfcSIUnit UnitType=LENGTHUNIT Prefix=MILLI Name=METRE
10 IfcPerson MiddleNames=("Anna Maria" "" "B") PrefixTitles=("Dr") Roles=()
11 IfcCartesianPointList2D CoordList=((0 0.30000000000000004) (1.5e-07 1e+21) (3 4))
12 IfcIndexedPolyCurve Points=@11 Segments=(IfcLineIndex:(1 2) IfcArcIndex:(2 3 1)) SelfIntersect=FALSE
13 IfcIndexedPolygonalFaceWithVoids CoordIndex=(1 2 3) InnerCoordIndices=((4 5 6) (7 8 9 10))
14 IfcPixelTexture RepeatS=TRUE RepeatT=FALSE Width=2 Height=1 ColourComponents=1 Pixel=(FF/0 A0/5)
15 IfcCartesianPoint Coordinates=(0 0 0)
16 IfcCartesianPoint Coordinates=(1 0 0)
17 IfcRationalBSplineSurfaceWithKnots UDegree=1 VDegree=1 ControlPointsList=((@15 @16) (@16 @15)) SurfaceForm=UNSPECIFIED` +
	` UClosed=FALSE VClosed=FALSE SelfIntersect=UNKNOWN UMultiplicities=(2 2) VMultiplicities=(2 2) UKnots=(0 1) VKnots=(0 1)` +
	` KnotSpec=UNSPECIFIED WeightsData=((1 2) (3 4))
18 IfcMaterial Category="Name left out"`}

var storedStandIns = stored{schema.IFC4, "stored", "2026-01-02T03:04:05", `
1 IfcMaterial Name="a\x01b"
2 IfcPropertyListValue Name="Values" ListValues=(IfcLabel:"�" IfcText:"" IfcLabel:"\x1b" IfcReal:1 IfcReal:2)
3 IfcPropertySingleValue Name="Empty" NominalValue=IfcLabel:""
4 IfcBlobTexture RepeatS=TRUE RepeatT=TRUE RasterFormat="PNG" RasterCode=FF/0
5 IfcRelConnectsPathElements GlobalId="0000000000000000000005" RelatedPriorities=() RelatedConnectionType=ATEND RelatingConnectionType=ATSTART`}

var storedFiles = map[string]stored{
	"stand-ins.ifcxml":  storedStandIns,
	"attachment.ifczip": storedStandIns,
	"ifc4.ifcxml":       storedIFC4,
	"ifc4.ifczip":       storedIFC4,
	"ifc4.ifc":          storedIFC4,
	"ifc4-final.ifcxml": {schema.IFC4, "stored", "2026-01-02T03:04:05", `
1 IfcStairFlight GlobalId="0000000000000000000001" NumberOfRisers=9 NumberOfTreads=8
2 IfcExternalSpatialElement GlobalId="0000000000000000000002" PredefinedType=NOTDEFINED
3 IfcBlobTexture RepeatS=TRUE RepeatT=TRUE RasterFormat="PNG" RasterCode=0C80/7`},
	"ifc2x3.ifcxml": {schema.IFC2X3, "100% stored", "", `
1 IfcPolyline Points=(@3 @2)
2 IfcCartesianPoint Coordinates=(0 0.24)
3 IfcCartesianPoint Coordinates=(-1.5 1e-05)
4 IfcPerson FamilyName=" spaced " MiddleNames=("Anna Maria" "") PrefixTitles=()
5 IfcPropertySingleValue Name="Impedance" NominalValue=IfcComplexNumber:(1 -2)`},
	"ifc4x3.ifcxml": {schema.IFC4X3, "stored", "last Monday", `
1 IfcIndexedPolygonalFace CoordIndex=(1 2 3)
2 IfcTextureCoordinateIndicesWithVoids TexCoordIndex=(1 2 3) TexCoordsOf=@1 InnerTexCoordIndices=((4 5 6) (7 8 9 10))
3 IfcCircleProfileDef ProfileType=AREA Radius=0.5
4 IfcMirroredProfileDef ProfileType=AREA ProfileName="Mirrored" ParentProfile=@3
5 IfcSite GlobalId="0000000000000000000005" RefLatitude=(52 30 0)`},
}

// TestStoredFilesStillOpen reads what released versions wrote, and uses no writer.
// Users keep such files: when a writer changes, add files and leave these alone.
func TestStoredFilesStillOpen(t *testing.T) {
	const dir = "../testdata/stored"
	files, err := filepath.Glob(filepath.Join(dir, "*.ifc*"))
	require.NoError(t, err)
	require.Len(t, files, len(storedFiles))
	for file, want := range storedFiles {
		t.Run(file, func(t *testing.T) {
			m, err := xmlifc.DecodeFile(filepath.Join(dir, file), xmlifc.AcceptSTEP())
			require.NoError(t, err)
			assert.Equal(t, want.release, m.Release())
			assert.Equal(t, schema.Header{
				Name: want.name, TimeStamp: want.timeStamp, PreprocessorVersion: "ifcxml",
				Authors: []string{"Author, First", "Author, Second"}, Organizations: []string{"Küche & Co"},
				Documentation: []string{"ViewDefinition [ReferenceView]", "Option [A, B]"},
			}, m.Header)
			assert.Equal(t, strings.Split(want.entities, "\n")[1:], modeltest.Lines(m)[2:])
			number := 0
			for i := range m.Instances() {
				number++
				assert.Equal(t, strconv.Itoa(number), strings.TrimLeft(i.ID(), "i#"))
			}
		})
	}
}

func TestAStoredArchiveStillHasItsAttachment(t *testing.T) {
	m, err := xmlifc.DecodeFile("../testdata/stored/attachment.ifczip")
	require.NoError(t, err)
	assert.Equal(t, []string{"textures/brick.txt"}, m.Attachments())
}

func TestStoredReportsStillOpen(t *testing.T) {
	for file, want := range map[string]map[string]int{"report-ids.json": {"IDS.2": 2}, "report-located.json": {"IDS.2": 2}, "report-standard.json": {"GEM052": 1, "GRF003": 1}} {
		data, err := os.ReadFile("../testdata/stored/" + file)
		require.NoError(t, err)
		var report schema.Report
		require.NoError(t, json.Unmarshal(data, &report))
		assert.Equal(t, want, report.Totals())
		require.Len(t, report.Findings, 2)
		assert.NotEmpty(t, report.Findings[0].GlobalID)
	}
}

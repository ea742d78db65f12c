package bcf_test

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/xml"
	"fmt"
	"image"
	"image/png"
	"io"
	"io/fs"
	"log"
	"math"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/bcf"
	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/report"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
	"github.com/go-ifcxml/ifcxml/standard"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func Example() {
	ctx := schema.WithAllFindings(context.Background())
	var m schema.Model
	found, err := xmlifc.ValidateFile(ctx, "../testdata/house.ifcxml", xmlifc.WithRules(standard.Rules()...), xmlifc.KeepModel(&m))
	if err != nil {
		log.Fatal(err)
	}
	w := bcf.NewWriter(io.Discard, bcf.Options{Author: "coordinator@example.com"})
	fmt.Println(w.Add(ctx, report.Result{Model: &m, Report: found, Rules: standard.Rules()}), w.Close())
	// Output: <nil> <nil>
}

// boxed has a cube of 1 m within one of 3 m, and a third on another storey. The inner and the third break a rule.
const boxed = `
project = IfcProject GlobalId='0project00000000000000' Name='P'
ground = IfcBuildingStorey GlobalId='0storey000000000000000' Name='Ground <&>'
first = IfcBuildingStorey GlobalId='0storey000000000000001' Name='First'
IfcRelAggregates RelatingObject=project RelatedObjects=(ground,first)
origin = IfcCartesianPoint Coordinates=(0.,0.,0.)
inside = IfcCartesianPoint Coordinates=(1.,1.,1.)
far = IfcCartesianPoint Coordinates=(EAST,0.,0.)
a0 = IfcAxis2Placement3D Location=origin
a1 = IfcAxis2Placement3D Location=inside
a2 = IfcAxis2Placement3D Location=far
place = IfcLocalPlacement RelativePlacement=a2
small = IfcBlock Position=a1 XLength=1. YLength=1. ZLength=1.
large = IfcBlock Position=a0 XLength=3. YLength=3. ZLength=3.
r1 = IfcShapeRepresentation RepresentationIdentifier='Body' Items=(small)
r2 = IfcShapeRepresentation RepresentationIdentifier='Body' Items=(large)
s1 = IfcProductDefinitionShape Representations=(r1)
s2 = IfcProductDefinitionShape Representations=(r2)
inner = IfcWall GlobalId='0wall00000000000000001' Name='Inner' ObjectPlacement=place Representation=s1
outer = IfcSlab GlobalId='0slab00000000000000001' ObjectPlacement=place Representation=s2
bare = IfcWall GlobalId='too short' ObjectPlacement=place
IfcRelContainedInSpatialStructure RelatingStructure=ground RelatedElements=(inner,outer)
IfcRelContainedInSpatialStructure RelatingStructure=first RelatedElements=(bare)
`

var rules = []schema.Rule{{ID: "W1", Severity: schema.SeverityError, Doc: "Walls have a tag.\n\nFill it in.", Run: func(p *schema.Pass) {
	for wall := range p.All("IfcWall") {
		p.Reportf(wall, "has no tag \x1b</Description>")
	}
	p.Reportf(nil, "the model has walls without tags")
}}}

func written(t *testing.T, sketches ...string) []byte {
	var data bytes.Buffer
	w := bcf.NewWriter(&data, bcf.Options{Date: time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)})
	for _, sketch := range sketches {
		m := modeltest.Sketch(t, schema.IFC4, sketch)
		found, err := schema.CheckRules(t.Context(), m, rules...)
		require.NoError(t, err)
		require.NoError(t, w.Add(t.Context(), report.Result{Model: m, Report: found, Rules: rules}))
	}
	require.NoError(t, w.Close())
	return data.Bytes()
}

type point struct{ X, Y, Z float64 }

type topic struct {
	Topic struct {
		GUID               string `xml:"Guid,attr"`
		Title, Description string
	}
	Selection []struct {
		GlobalID string `xml:"IfcGuid,attr"`
	} `xml:"Components>Selection>Component"`
	Eye       point `xml:"PerspectiveCamera>CameraViewPoint"`
	Direction point `xml:"PerspectiveCamera>CameraDirection"`
	picture   image.Image
}

func topicsIn(t *testing.T, data []byte) (topics []topic) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	require.NoError(t, err)
	for _, file := range archive.File {
		content, err := fs.ReadFile(archive, file.Name)
		require.NoError(t, err)
		switch {
		case strings.HasSuffix(file.Name, "markup.bcf"):
			topics = append(topics, topic{})
			err = xml.Unmarshal(content, &topics[len(topics)-1])
		case strings.HasSuffix(file.Name, ".bcfv"):
			err = xml.Unmarshal(content, &topics[len(topics)-1])
		case strings.HasSuffix(file.Name, ".png"):
			topics[len(topics)-1].picture, err = png.Decode(bytes.NewReader(content))
		}
		require.NoError(t, err)
	}
	return topics
}

// colours counts the pixels that are red, and those that are grey.
func colours(picture image.Image) (red, grey int) {
	for n := range picture.Bounds().Dx() * picture.Bounds().Dy() {
		r, g, _, _ := picture.At(n%picture.Bounds().Dx(), n/picture.Bounds().Dx()).RGBA()
		if r > g+0x3000 {
			red++
		} else if r < 0xF800 {
			grey++
		}
	}
	return red, grey
}

func TestATopicForEachRuleAndStoreyShowsItsElements(t *testing.T) {
	for _, east := range []float64{0, 5e6} {
		topics := topicsIn(t, written(t, strings.Replace(boxed, "EAST", fmt.Sprintf("%.1f", east), 1)))
		require.Len(t, topics, 3)
		whole, bare, inner := topics[0], topics[1], topics[2]
		assert.Equal(t, "Expected: Walls have a tag", whole.Topic.Title)
		assert.Nil(t, whole.picture)

		assert.Equal(t, "Expected: Walls have a tag – Ground <&>", inner.Topic.Title)
		assert.Contains(t, inner.Topic.Description, "Fill it in.\n\n1 finding of W1 in 1 element:\n"+`- IfcWall inner ("Inner" 0wall00000000000000001) has no tag \x1b</Description>`)
		require.Len(t, inner.Selection, 1)
		assert.Equal(t, "0wall00000000000000001", inner.Selection[0].GlobalID)
		x, y, z := east+1.5-inner.Eye.X, 1.5-inner.Eye.Y, 1.5-inner.Eye.Z
		distance := math.Sqrt(x*x + y*y + z*z)
		assert.InDelta(t, distance, x*inner.Direction.X+y*inner.Direction.Y+z*inner.Direction.Z, 1e-6, "the camera looks at its middle")
		assert.Less(t, distance, 15.0)
		red, grey := colours(inner.picture)
		assert.Greater(t, red, 4000, "it is in sight, though within another")
		assert.Greater(t, grey, 4*red)

		assert.Empty(t, bare.Selection[0].GlobalID, "BCF has no place for a faulty one")
		red, _ = colours(bare.picture)
		assert.Greater(t, red, 50, "its place is marked")
	}
}

func TestATopicKeepsItsGUID(t *testing.T) {
	stored, err := os.ReadFile("../testdata/stored/topics.bcf")
	require.NoError(t, err)
	sketch := strings.Replace(boxed, "EAST", "7.", 1) + "more = IfcWall GlobalId='0wall00000000000000002'"
	before, now := topicsIn(t, stored), topicsIn(t, written(t, sketch, sketch))
	require.Len(t, before, 3)
	require.Len(t, now, 6)
	for n := range before {
		assert.Equal(t, before[n].Topic.GUID, now[n].Topic.GUID)
		assert.NotEqual(t, now[n].Topic.GUID, now[n+3].Topic.GUID, "a second file of the project has its own")
	}
}

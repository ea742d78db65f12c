package xmlifc_test

import (
	"archive/zip"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/beevik/etree"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

const toEdit = `<ifcXML xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2">
<header><name>shed</name></header>
<IfcBuilding id="shed" Name="Shed">
  <IsDecomposedBy>
    <IfcRelAggregates id="i20"><RelatedObjects><IfcBuildingStorey id="i7" Name="Ground"/><IfcBuildingStorey Name="Loft"/></RelatedObjects></IfcRelAggregates>
  </IsDecomposedBy>
</IfcBuilding>
</ifcXML>`

// entityLines has the lines of [modeltest.Lines] that are entities, each with its id.
func entityLines(t *testing.T, data []byte) []string {
	t.Helper()
	m, err := xmlifc.Unmarshal(data)
	require.NoError(t, err)
	lines := modeltest.Lines(m)[2:]
	for i, instance := range slices.Collect(m.Instances()) {
		lines[i] = instance.ID() + ": " + lines[i]
	}
	return lines
}

func TestEncodeAnEditedModel(t *testing.T) {
	type parts struct {
		*schema.Model
		aggregates   *ifc4.IfcRelAggregates
		ground, loft *ifc4.IfcBuildingStorey
	}
	const (
		shed       = `shed: 1 IfcBuilding Name="Shed"`
		aggregates = `i20: 2 IfcRelAggregates RelatingObject=@1 RelatedObjects=(@3 @4)`
		ground     = `i7: 3 IfcBuildingStorey Name="Ground"`
		loft       = `i21: 4 IfcBuildingStorey Name="Loft"`
	)
	tests := map[string]struct {
		edit func(parts) error
		want []string
	}{
		"ids are kept, and an entity without one gets a new one": {
			func(parts) error { return nil },
			[]string{shed, aggregates, ground, loft},
		},
		"values are changed, cleared, and given where the file had none": {
			func(p parts) error {
				p.ground.Name, p.ground.GlobalId, p.ground.Elevation = nil, "0000000000000000000001", new(ifc4.IfcLengthMeasure(0))
				*p.loft.Name = "Attic"
				return nil
			},
			[]string{shed, aggregates, `i7: 3 IfcBuildingStorey GlobalId="0000000000000000000001" Elevation=0`, `i21: 4 IfcBuildingStorey Name="Attic"`},
		},
		"an entity that is only assigned to a field is written": {
			func(p parts) error {
				p.ground.ObjectPlacement = &ifc4.IfcLocalPlacement{RelativePlacement: &ifc4.IfcAxis2Placement3D{}}
				return nil
			},
			[]string{shed, aggregates, ground + " ObjectPlacement=@5", loft, "i22: 5 IfcLocalPlacement RelativePlacement=@6", "i23: 6 IfcAxis2Placement3D"},
		},
		"an added copy does not take the id of its original": {
			func(p parts) error {
				cellar := *p.ground
				cellar.Name = new(ifc4.IfcLabel("Cellar"))
				return p.Add(&cellar)
			},
			[]string{shed, aggregates, ground, loft, `i22: 5 IfcBuildingStorey Name="Cellar"`},
		},
		"a relationship moves to its new owner": {
			func(p parts) error {
				p.aggregates.RelatingObject, p.aggregates.RelatedObjects = p.ground, p.aggregates.RelatedObjects[1:]
				return nil
			},
			[]string{shed, "i20: 2 IfcRelAggregates RelatingObject=@3 RelatedObjects=(@4)", ground, loft},
		},
		"a supertype's part stands for the whole entity": {
			func(p parts) error {
				p.aggregates.RelatedObjects[0] = p.ground.AsIfcProduct()
				return nil
			},
			[]string{shed, aggregates, ground, loft},
		},
		"a removed entity leaves no reference": {
			func(p parts) error {
				p.Remove(p.ground)
				return nil
			},
			[]string{shed, "i20: 2 IfcRelAggregates RelatingObject=@1 RelatedObjects=(@3)", `i21: 3 IfcBuildingStorey Name="Loft"`},
		},
		"a removed relationship leaves its owner": {
			func(p parts) error {
				p.Remove(p.aggregates)
				return nil
			},
			[]string{shed, `i7: 2 IfcBuildingStorey Name="Ground"`, `i8: 3 IfcBuildingStorey Name="Loft"`},
		},
	}
	for name, test := range tests {
		t.Run(name, func(t *testing.T) {
			m, err := xmlifc.Unmarshal([]byte(toEdit))
			require.NoError(t, err)
			storeys := slices.Collect(schema.All[*ifc4.IfcBuildingStorey](m))
			require.NoError(t, test.edit(parts{m, slices.Collect(schema.All[*ifc4.IfcRelAggregates](m))[0], storeys[0], storeys[1]}))
			size := m.Len()
			data, err := xmlifc.Marshal(m)
			require.NoError(t, err)
			assert.Equal(t, test.want, entityLines(t, data))
			assert.Equal(t, size, m.Len(), "encoding adds nothing to the model")
			assert.Empty(t, storeys[1].Instance().ID(), "encoding gives no id to the model")
		})
	}
}

func TestEncodeRefusesWhatItCannotStartOn(t *testing.T) {
	m := modeltest.Builder{Release: schema.IFC4X1}.Of()
	tests := map[string]struct {
		model  *schema.Model
		option xmlifc.Option
		want   string
	}{
		"a nil model":                   {nil, xmlifc.Option{}, "no release"},
		"a zero model":                  {&schema.Model{}, xmlifc.Option{}, "schema.NewModel"},
		"an indent that is not blank":   {m, xmlifc.WithIndent("<"), "expected spaces or tabs"},
		"another release's namespace":   {m, xmlifc.WithNamespace("http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2"), "cannot write IFC4X1"},
		"a namespace that no XSD names": {m, xmlifc.WithNamespace("urn:x"), "expected http://www.buildingsmart-tech.org/ifc/IFC4x1/final"},
	}
	for name, test := range tests {
		t.Run(name, func(t *testing.T) {
			_, err := xmlifc.Marshal(test.model, test.option)
			assert.ErrorContains(t, err, test.want)
			_, err = xmlifc.EncodeElement(test.model, test.option)
			assert.ErrorContains(t, err, test.want)
			assert.ErrorContains(t, xmlifc.EncodeFile(filepath.Join(t.TempDir(), "a.ifcxml"), test.model, test.option), test.want)
		})
	}
}

func TestEncodeFindingsPointIntoTheFileThatWasRead(t *testing.T) {
	m, err := xmlifc.Unmarshal([]byte(toEdit), xmlifc.WithName("shed.ifcxml"))
	require.NoError(t, err)
	for building := range schema.All[*ifc4.IfcBuilding](m) {
		building.GlobalId = "1"
	}
	var report schema.Report
	_, err = xmlifc.Marshal(m, xmlifc.Collect(&report))
	require.NoError(t, err)
	assert.Equal(t, "shed.ifcxml", report.File)
	assert.Equal(t, []schema.Finding{{
		Stage: schema.StageWrite, Severity: schema.SeverityWarning, Code: "xsd-facet", Entity: "IfcBuilding", ID: "shed", Line: 3, Column: 1,
		Message: "IfcBuilding shed: GlobalId has 1 characters, where the XSD needs at least 22",
	}}, report.Findings)
}

func TestEncodeFile(t *testing.T) {
	m := modeltest.Builder{Release: schema.IFC4}.Of("IfcWall")
	t.Run("the file has what Marshal returns", func(t *testing.T) {
		path := filepath.Join(t.TempDir(), "wall.ifcxml")
		require.NoError(t, xmlifc.EncodeFile(path, m))
		want, err := xmlifc.Marshal(m)
		require.NoError(t, err)
		got, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Equal(t, string(want), string(got))
	})
	t.Run("the extension ifczip makes an archive", func(t *testing.T) {
		path := filepath.Join(t.TempDir(), "wall.ifcZIP")
		require.NoError(t, xmlifc.EncodeFile(path, m))
		archive, err := zip.OpenReader(path)
		require.NoError(t, err)
		require.Len(t, archive.File, 1)
		assert.Equal(t, "wall.ifcxml", archive.File[0].Name)
		require.NoError(t, archive.Close())
		back, err := xmlifc.DecodeFile(path)
		require.NoError(t, err)
		modeltest.RequireSame(t, m, back)
	})
	t.Run("a refusal leaves the old file whole and no litter", func(t *testing.T) {
		dir := t.TempDir()
		path := filepath.Join(dir, "wall.ifcxml")
		require.NoError(t, os.WriteFile(path, []byte("old"), 0o600))
		bad := modeltest.Builder{Release: schema.IFC4}.Every()
		require.NoError(t, bad.Add(&ifc4.IfcMaterial{Name: "\xff"}))
		var refusal *schema.Error
		require.ErrorAs(t, xmlifc.EncodeFile(path, bad), &refusal)
		got, err := os.ReadFile(path)
		require.NoError(t, err)
		assert.Equal(t, "old", string(got))
		files, err := os.ReadDir(dir)
		require.NoError(t, err)
		assert.Len(t, files, 1)
	})
}

func TestMarshalEntity(t *testing.T) {
	m, err := xmlifc.Unmarshal([]byte(toEdit))
	require.NoError(t, err)
	index := schema.NewIndex(m)
	tests := map[string]struct {
		entity schema.Entity
		want   []string
	}{
		"an object comes without its relationships": {index.ByID("shed"), []string{`shed: 1 IfcBuilding Name="Shed"`}},
		"a relationship comes first, and brings both its ends": {index.ByID("i20"), []string{
			"i20: 1 IfcRelAggregates RelatingObject=@2 RelatedObjects=(@3 @4)",
			`shed: 2 IfcBuilding Name="Shed"`, `i7: 3 IfcBuildingStorey Name="Ground"`, `i21: 4 IfcBuildingStorey Name="Loft"`,
		}},
		"a literal needs no model": {&ifc4.IfcMaterial{Name: "Oak"}, []string{`i1: 1 IfcMaterial Name="Oak"`}},
	}
	for name, test := range tests {
		t.Run(name, func(t *testing.T) {
			data, err := xmlifc.MarshalEntity(test.entity)
			require.NoError(t, err)
			assert.Equal(t, test.want, entityLines(t, data))
			assert.NotContains(t, string(data), "<header")
		})
	}
	for _, nothing := range []schema.Entity{nil, (*ifc4.IfcWall)(nil), schema.Instance{}} {
		_, err := xmlifc.MarshalEntity(nothing)
		assert.EqualError(t, err, "cannot encode a nil entity")
	}
}

func TestEncodeElementSurvivesInsideOtherXML(t *testing.T) {
	for _, release := range []schema.Release{schema.IFC2X3, schema.IFC4X3} {
		t.Run(string(release), func(t *testing.T) {
			m := modeltest.Builder{Release: release}.Every()
			element, err := xmlifc.EncodeElement(m)
			require.NoError(t, err)
			require.Nil(t, element.Parent())

			envelope := etree.NewDocument()
			require.NoError(t, envelope.ReadFromString(`<order xmlns="urn:order" xmlns:xsi="urn:other"/>`))
			envelope.Root().AddChild(element)
			back, err := xmlifc.DecodeElement(element)
			require.NoError(t, err)
			modeltest.RequireSame(t, m, back)

			envelope.WriteSettings = etree.WriteSettings{CanonicalText: true, CanonicalAttrVal: true}
			text, err := envelope.WriteToString()
			require.NoError(t, err)
			received := etree.NewDocument()
			require.NoError(t, received.ReadFromString(text))
			back, err = xmlifc.DecodeElement(received.Root().ChildElements()[0])
			require.NoError(t, err)
			modeltest.RequireSame(t, m, back)
		})
	}
}

func TestEncodeFileRefusesTheExtensionOfSTEP(t *testing.T) {
	m, err := schema.NewModel(schema.IFC4)
	require.NoError(t, err)
	path := filepath.Join(t.TempDir(), "a.IFC")
	assert.ErrorContains(t, xmlifc.EncodeFile(path, m), "package step writes .ifc")
	assert.NoFileExists(t, path)
}

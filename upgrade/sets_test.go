package upgrade

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/model/templates"
	"github.com/go-ifcxml/ifcxml/schema"
)

func TestEachRenameLeadsFromWhatIsGoneToWhatIsThere(t *testing.T) {
	has := func(release schema.Release, set, property string) bool {
		template, isStandard := templates.Find(string(release), set)
		_, hasProperty := template.Find(property)
		return isStandard && (property == "" || hasProperty)
	}
	for later, earlier := range map[schema.Release]schema.Release{schema.IFC4: schema.IFC2X3, schema.IFC4X3: schema.IFC4} {
		for was, is := range renamedSets[later] {
			assert.True(t, has(earlier, was, "") && !has(later, was, "") && has(later, is, ""), was)
		}
		for set, properties := range renamedProperties[later] {
			for was, is := range properties {
				assert.True(t, has(earlier, set, was) && !has(later, set, was) && has(later, set, is), "%s.%s", set, was)
			}
		}
	}
}

func TestAValueIsReshapedOnlyIfItSaysTheSame(t *testing.T) {
	const one = "IfcPropertySingleValue NominalValue="
	single := func(of string) templates.Property { return templates.Property{Entity: singleValue, Type: of} }
	enumerated := templates.Property{Entity: enumeratedValue, Items: []string{"NOTKNOWN", "EMAIL"}}
	for behaviour, c := range map[string]struct {
		property string
		template templates.Property
		want     string // "" if it does not fit
	}{
		"a label is an item":             {one + "IfcLabel('Not known')", enumerated, `("NOTKNOWN")`},
		"other text is none":             {one + "IfcLabel('Fax')", enumerated, ""},
		"a list of one is a value":       {"IfcPropertyListValue ListValues=(IfcLabel('A'))", single("IfcText"), `("A")`},
		"a longer one is not":            {"IfcPropertyListValue ListValues=(IfcLabel('A'),IfcLabel('B'))", single("IfcLabel"), ""},
		"a length is positive":           {one + "IfcLengthMeasure(2.)", single("IfcPositiveLengthMeasure"), "(2)"},
		"but for 0":                      {one + "IfcLengthMeasure(0.)", single("IfcPositiveLengthMeasure"), ""},
		"a ratio above 1 is not normal":  {one + "IfcPositiveRatioMeasure(2.)", single("IfcNormalisedRatioMeasure"), ""},
		"a number gets no unit":          {one + "IfcReal(2.)", single("IfcMassMeasure"), ""},
		"a current does not become watt": {one + "IfcElectricCurrentMeasure(2.)", single("IfcPowerMeasure"), ""},
		"a fraction is no count":         {one + "IfcReal(2.5)", single("IfcCountMeasure"), ""},
	} {
		t.Run(behaviour, func(t *testing.T) {
			property := model.StoreOf(modeltest.Sketch(t, schema.IFC4X3, c.property)).Refs()[0]
			later, fits := form{}.reshaped(property, c.template)
			require.Equal(t, c.want != "", fits)
			if fits {
				assert.Equal(t, c.want, model.ListOf(later.values).String())
			}
		})
	}
}

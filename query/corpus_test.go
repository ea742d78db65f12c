package query_test

import (
	"cmp"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/beevik/etree"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func open(t *testing.T, path string) *query.Query {
	t.Helper()
	m, err := xmlifc.DecodeFile(path, xmlifc.AllowPartial(), xmlifc.AcceptSTEP())
	require.NoError(t, err)
	return query.New(m)
}

func TestAnswersOnBuildingSMARTsExamples(t *testing.T) {
	for _, tt := range []struct {
		file, globalID string
		ancestors      []string
		property       string
	}{
		{
			"ifcxml/ifcdoc-wall-with-opening.ifcxml", "3ZYW59sxj8lei475l7EhLU",
			[]string{"IfcBuildingStorey", "IfcBuilding", "IfcSite", "IfcProject"}, "Pset_WallCommon/ThermalTransmittance = 0.24",
		},
		{
			"step/ifc4x3/fixed-reference-swept-area-solid.ifc", "08P3AVV2b549Z7rUT7iqbl",
			[]string{"IfcAlignmentVertical", "IfcAlignment", "IfcProject"}, "",
		},
	} {
		t.Run(tt.file, func(t *testing.T) {
			q := open(t, reftest.Path(t, "corpus", tt.file))
			element := q.ByGlobalID(tt.globalID)
			var ancestors []string
			for above := q.Parent(element); !above.IsZero(); above = q.Parent(above) {
				ancestors = append(ancestors, above.Type().Name())
			}
			assert.Equal(t, tt.ancestors, ancestors)
			if tt.property != "" {
				assert.Contains(t, lines(q.Properties(element)), tt.property)
			}
		})
	}
}

// TestAnswersAgreeWithTheXML holds the answers for real exports against a second
// reading of each file, which uses neither the decoder nor the schema.
func TestAnswersAgreeWithTheXML(t *testing.T) {
	for _, pattern := range []string{"revit*", "archicad22*", "archicad9-six*", "cafm-building*"} {
		for _, path := range reftest.Glob(t, "corpus/ifcxml/"+pattern) {
			t.Run(filepath.Base(path), func(t *testing.T) {
				q, x := open(t, path), readXML(t, path)

				parents := x.related("IfcRelAggregates", "RelatingObject", "RelatedObjects")
				for child, structures := range x.related("IfcRelContainedInSpatialStructure", "RelatingStructure", "RelatedElements") {
					parents[child] = structures
				}
				require.NotEmpty(t, parents)
				for child, above := range parents {
					if typeOf(child) == "IfcSystem" {
						continue // a group has no place
					}
					got := q.Parent(q.ByGlobalID(field(child, "GlobalId")))
					assert.Equal(t, field(above[0], "GlobalId"), got.Get("GlobalId").Text(), "the parent of %s", field(child, "GlobalId"))
				}

				want, got := x.simpleValues(), map[string]string{}
				require.NotEmpty(t, want)
				for object, properties := range q.AllProperties() {
					for _, p := range properties {
						isPart := p.Name != p.Source.Get("Name").Text()
						if isSimple(p.Source.Type().Name()) && !isPart && !object.Type().Is("IfcTypeObject") {
							got[object.Get("GlobalId").Text()+"/"+p.Set+"/"+p.Name] = canonical(p.Text)
						}
					}
				}
				assert.Equal(t, want, got)
			})
		}
	}
}

func isSimple(entity string) bool {
	return entity == "IfcPropertySingleValue" || strings.HasPrefix(entity, "IfcQuantity")
}

// canonical gives each number one spelling.
func canonical(text string) string {
	if number, err := strconv.ParseFloat(text, 64); err == nil {
		return strconv.FormatFloat(number, 'g', -1, 64)
	}
	return strings.TrimSpace(text)
}

// plainXML is a document as a tree of elements.
type plainXML struct {
	all  []*etree.Element
	byID map[string]*etree.Element
}

func readXML(t *testing.T, path string) plainXML {
	t.Helper()
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	document := etree.NewDocument()
	require.NoError(t, document.ReadFromBytes(data))
	x := plainXML{all: document.FindElements("//*"), byID: map[string]*etree.Element{}}
	for _, e := range x.all {
		if id := e.SelectAttrValue("id", ""); id != "" {
			x.byID[id] = e
		}
	}
	return x
}

func typeOf(e *etree.Element) string { return e.SelectAttrValue("xsi:type", e.Tag) }

// field reads a simple value in either layout.
func field(e *etree.Element, name string) string {
	child := e.SelectElement(name)
	if child == nil {
		return e.SelectAttrValue(name, "")
	}
	if wrapped := child.ChildElements(); len(wrapped) > 0 {
		return wrapped[0].Text()
	}
	return child.Text()
}

// entities follows an attribute, which either is its entity or holds some.
func (x plainXML) entities(e *etree.Element, attribute string) []*etree.Element {
	holder := e.SelectElement(attribute)
	if holder == nil {
		return nil
	}
	candidates := holder.ChildElements()
	if holder.SelectAttr("xsi:type") != nil || holder.SelectAttr("ref") != nil {
		candidates = []*etree.Element{holder}
	}
	var found []*etree.Element
	for _, c := range candidates {
		if ref := c.SelectAttrValue("ref", ""); ref != "" {
			c = x.byID[ref]
		}
		if c != nil {
			found = append(found, c)
		}
	}
	return found
}

// related maps each related entity of a kind of relationship to its relating
// ones. An end that a relationship omits is the entity that it is nested in.
func (x plainXML) related(kind, relating, related string) map[*etree.Element][]*etree.Element {
	found := map[*etree.Element][]*etree.Element{}
	for _, rel := range x.all {
		if typeOf(rel) != kind {
			continue
		}
		end := func(attribute string) []*etree.Element {
			if rel.SelectElement(attribute) != nil {
				return x.entities(rel, attribute)
			}
			if rel.Tag == kind {
				return []*etree.Element{rel.Parent().Parent()}
			}
			return []*etree.Element{rel.Parent()}
		}
		for _, e := range end(related) {
			found[e] = append(found[e], end(relating)...)
		}
	}
	return found
}

// simpleValues returns each occurrence's values by "GlobalId/set/property".
func (x plainXML) simpleValues() map[string]string {
	values := map[string]string{}
	add := func(object *etree.Element, sets []*etree.Element) {
		for _, set := range sets {
			for _, p := range append(x.entities(set, "HasProperties"), x.entities(set, "Quantities")...) {
				if isSimple(typeOf(p)) {
					values[field(object, "GlobalId")+"/"+field(set, "Name")+"/"+field(p, "Name")] =
						canonical(cmp.Or(field(p, "NominalValue"), field(p, strings.TrimPrefix(typeOf(p), "IfcQuantity")+"Value")))
				}
			}
		}
	}
	for object, types := range x.related("IfcRelDefinesByType", "RelatingType", "RelatedObjects") {
		add(object, x.entities(types[0], "HasPropertySets"))
	}
	for object, sets := range x.related("IfcRelDefinesByProperties", "RelatingPropertyDefinition", "RelatedObjects") {
		add(object, sets)
	}
	return values
}

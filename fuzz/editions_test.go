package fuzz

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
)

// The fuzzer seldom draws the few entities that are read as others.
func TestEachChangedEntityInEachKindOfPlace(t *testing.T) {
	places := [][2]string{
		{"IfcPlane", "Position"}, {"IfcPointOnSurface", "BasisSurface"}, {"IfcLocalPlacement", "RelativePlacement"},
		{"IfcStyledItem", "Styles"}, {"IfcRelAggregates", "RelatedObjects"}, {"IfcElementQuantity", "Quantities"}, {"IfcWall", "IsDecomposedBy"},
	}
	forms := []string{
		`<OWNER><PLACE><NAME id="a"/></PLACE></OWNER>`,
		`<OWNER><PLACE xsi:type="NAME" id="a"/></OWNER>`,
		`<OWNER><PLACE><NAME ref="a" xsi:nil="true"/></PLACE></OWNER><NAME id="a"/>`,
	}
	const document = `<ifcXML xmlns="https://standards.buildingsmart.org/IFC/RELEASE/IFC4/3/ADD2" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">%s</ifcXML>`
	for _, name := range slices.Sorted(maps.Keys(editions.IFC4X3.Entities)) {
		t.Run(name, func(t *testing.T) {
			for _, place := range places {
				names := strings.NewReplacer("OWNER", place[0], "PLACE", place[1], "NAME", name)
				for _, form := range forms {
					checkDecoder(silent{t}, fmt.Appendf(nil, document, names.Replace(form)))
				}
			}
		})
	}
}

// silent keeps the documents out of the log.
type silent struct{ *testing.T }

func (silent) Logf(string, ...any) {}

//go:build ifcopenshell

package ifcopenshell_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/ifcopenshell"
	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/table"
)

var realModels = []string{"ac20-fzk-haus-396d.ifc", "duplex-8210.ifc", "samplehouse4-06b4.ifc", "building-architecture-8ce8.ifc", "1269-project-ifcductfitting-519e.ifc"}

var sharedPaths = strings.Fields(`Name Tag Description OverallHeight class id predefined_type type type.Name types.count occurrences.Name
	container container.Name space.Name storey.Name storey.Elevation building.Name site.Name parent.Name
	material.Name material.class materials.Name mats.count material.item.Material.Name mat.i.0.LayerThickness
	profiles styles.Name classification.Name group.Name system.Name zone.Name
	x y z easting northing elevation ObjectPlacement.class HasOpenings.RelatedOpeningElement
	Pset_WallCommon.IsExternal Pset_DoorCommon.FireRating /Pset_.*Common/.LoadBearing /Pset_.*Common/.ThermalTransmittance
	/Pset_.*Common/./Ref.*/ BaseQuantities.NetVolume /Qto_.*/.NetVolume type./.*/.Category "PSet_Revit_Dimensions"."Area"`)

// distinct words each value once: a number to ten digits, and an entity as its id.
func distinct(values []any) (words []string) {
	for _, v := range values {
		if x, isNumber := v.(float64); isNumber {
			v = strconv.FormatFloat(cmp.Or(math.Round(x*1e6)/1e6, 0), 'g', 10, 64)
		}
		words = append(words, fmt.Sprint(v))
	}
	slices.Sort(words)
	return slices.Compact(words)
}

func ours(v schema.Value) (values []any) {
	switch v.Kind() {
	case schema.KindList:
		for item := range v.Items() {
			values = append(values, ours(item)...)
		}
		return values
	case schema.KindEntity:
		id, _ := strconv.ParseFloat(strings.TrimLeft(v.Instance().ID(), "#i"), 64)
		return []any{id}
	case schema.KindReal, schema.KindInteger:
		return []any{v.Real()}
	case schema.KindBoolean, schema.KindLogical:
		return []any{strings.Replace(strings.ToLower(v.Logical().String()), "unknown", "UNKNOWN", 1)}
	}
	if v.Text() == "" {
		return nil
	}
	return []any{v.Text()}
}

func theirs(t *testing.T, raw []json.RawMessage) []string {
	values := make([]any, len(raw))
	for n := range raw {
		require.NoError(t, json.Unmarshal(raw[n], &values[n]))
	}
	return distinct(values)
}

// isBlindTo tells where IfcOpenShell finds nothing though there is something: the storey of a space,
// and the items of a body that is in no subcontext.
func isBlindTo(path string, element schema.Instance) bool {
	first, _, _ := strings.Cut(path, ".")
	return first == "styles" || first == "profiles" || element.Type().Is("IfcSpace") && slices.Contains([]string{"container", "storey", "building", "site"}, first)
}

func TestPathsLeadToTheSameValues(t *testing.T) {
	filled := map[string]int{}
	for _, name := range realModels {
		file := reftest.Path(t, "corpus", "shapes", name)
		m, err := step.DecodeFile(file)
		require.NoError(t, err)
		answers, err := ifcopenshell.Follow(file, sharedPaths)
		require.NoError(t, err)
		q, wrong := query.New(m), map[string]bool{}
		for id, byPath := range answers {
			for path, raw := range byPath {
				found, err := q.Follow(q.ByGlobalID(id), path)
				require.NoError(t, err)
				var values []any
				for _, p := range found {
					values = append(values, ours(p.Value)...)
				}
				filled[path] += len(raw)
				if !wrong[path] && (len(raw) > 0 || !isBlindTo(path, q.ByGlobalID(id))) {
					wrong[path] = !assert.Equal(t, theirs(t, raw), distinct(values), "%s: %s of %s", name, path, q.ByGlobalID(id))
				}
			}
		}
	}
	for _, path := range sharedPaths {
		assert.NotZero(t, filled[path], "no model has %s", path)
	}
}

func TestImportedValuesAreReadBack(t *testing.T) {
	columns := []string{"Name", "Pset_DoorCommon.FireRating", "Pset_DoorCommon.IsExternal", "OverallHeight", "Site.Clearance", "Qto_DoorBaseQuantities.Area"}
	for name, metres := range map[string]float64{realModels[0]: 1, realModels[1]: 1, realModels[2]: 0.001} {
		m, err := step.DecodeFile(reftest.Path(t, "corpus", "shapes", name))
		require.NoError(t, err)
		before, err := ifcopenshell.Follow(save(t, m), columns)
		require.NoError(t, err)
		doors, text := selectAll(t, m, "IfcDoor"), "GlobalId;Name;Pset_DoorCommon.FireRating;Pset_DoorCommon.IsExternal;OverallHeight [cm];Site.Clearance [mm];Qto_DoorBaseQuantities.Area [m²]\n"
		want := map[string][]any{}
		for n, door := range doors[1:] {
			id := door.Get("GlobalId").Text()
			text += fmt.Sprintf("%s;Tür %d;EI %[2]d;WAHR;2%[2]d0,5;8%[2]d;1,75\n", id, n%10)
			want[id] = []any{fmt.Sprint("Tür ", n%10), fmt.Sprint("EI ", n%10), true, (2.005 + 0.1*float64(n%10)) / metres, (0.08 + 0.001*float64(n%10)) / metres, 1.75}
		}
		sheet, err := table.ReadCSV(strings.NewReader(text))
		require.NoError(t, err)
		_, err = table.Apply(t.Context(), m, []table.Sheet{sheet}, table.ApplyOptions{})
		require.NoError(t, err)

		after, err := ifcopenshell.Follow(save(t, m), columns)
		require.NoError(t, err)
		require.Len(t, after, len(before))
		for id := range after {
			for n, column := range columns {
				expected := theirs(t, before[id][column])
				if want[id] != nil {
					expected = distinct(want[id][n : n+1])
				}
				assert.Equal(t, expected, theirs(t, after[id][column]), "%s: %s of %s", name, column, id)
			}
		}
	}
}

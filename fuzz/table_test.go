package fuzz

import (
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/table"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

// FuzzTable holds that a table changes the model only if it has no error or that is allowed, and keeps it valid.
func FuzzTable(f *testing.F) {
	house, err := xmlifc.DecodeFile("../testdata/house.ifcxml")
	require.NoError(f, err)
	var ids []string
	for i := range house.Instances() {
		if i.Type().Is("IfcObjectDefinition") {
			ids = append(ids, "@"+string(rune('a'+len(ids)/2)), i.Get("GlobalId").Text())
		}
	}
	for _, header := range []string{"Name;Tag", "Pset_WallCommon.IsExternal;Qto_X.Depth [mm]", "/Pset_.*/.FireRating;storey.Name", "x.A;a.b.c.d", "A.Day;shape.volume [m³]", "PredefinedType;OverallWidth [ft]"} {
		f.Add("GlobalId;" + header + "\n@f;WAHR;1,5\n@g;03/24/2025;NULL\n@k;'=1;2 m\n@f;;\n")
	}
	f.Fuzz(func(t *testing.T, text string) {
		sheet, err := table.ReadCSV(strings.NewReader(strings.NewReplacer(ids...).Replace(text)))
		if err != nil {
			require.ErrorAs(t, err, new(*schema.Error))
			return
		}
		m := house.Clone()
		_, err = table.Apply(t.Context(), m, []table.Sheet{sheet}, table.ApplyOptions{})
		if _, isRefusal := errors.AsType[*schema.Error](err); isRefusal {
			require.Empty(t, schema.Compare(house, m))
			_, err = table.Apply(t.Context(), m, []table.Sheet{sheet}, table.ApplyOptions{AllowPartial: true})
			require.True(t, err == nil || strings.Contains(err.Error(), "no header"), err)
			err = nil
		}
		require.NoError(t, err)
		report, err := schema.Check(t.Context(), m)
		require.NoError(t, err)
		require.True(t, report.Valid(), report)
	})
}

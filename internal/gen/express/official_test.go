package express_test

import (
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/internal/gen/express"
)

func TestOfficialSchemas(t *testing.T) {
	type counts struct{ entities, entityRules, typeRules, unique, global, functions int }
	for name, want := range map[string]counts{
		"IFC2X3_TC1":    {653, 339, 24, 17, 2, 38},
		"IFC4_FINAL":    {766, 638, 24, 4, 2, 42},
		"IFC4_ADD1":     {768, 642, 25, 4, 2, 46},
		"IFC4_ADD2_TC1": {776, 652, 25, 4, 2, 47},
		"IFC4X1":        {801, 658, 25, 4, 2, 47},
		"IFC4X2":        {816, 672, 25, 4, 2, 47},
		"IFC4X3_ADD2":   {876, 752, 25, 4, 2, 48},
	} {
		t.Run(name, func(t *testing.T) {
			src, err := os.ReadFile(reftest.Path(t, "schemas", "express", name+".exp"))
			require.NoError(t, err)
			s, err := express.Parse(src)
			require.NoError(t, err)
			got := counts{entities: len(s.Entities), global: len(s.Rules), functions: len(s.Functions)}
			for _, e := range s.Entities {
				got.entityRules += len(e.Where)
				got.unique += len(e.Unique)
			}
			for _, d := range s.Types {
				got.typeRules += len(d.Where)
			}
			assert.Equal(t, want, got)
		})
	}
}

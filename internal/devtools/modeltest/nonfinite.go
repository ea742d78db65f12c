package modeltest

import (
	"math"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
)

// UnsetNonFinite unsets each optional attribute that is an infinity or NaN, as
// writing STEP does.
func UnsetNonFinite(t require.TestingT, m *schema.Model) {
	for i := range m.Instances() {
		for _, a := range i.Type().Attributes() {
			if !a.Optional {
				continue
			}
			if x := i.Get(a.Name).Real(); math.IsNaN(x) || math.IsInf(x, 0) {
				require.NoError(t, i.Set(a.Name, schema.Value{}))
			}
		}
	}
}

package resolve

import (
	"math"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// WholeSeconds returns those of a real that stands where a time stamp is due. It
// fails for any other type, since there a fraction may be what matters.
func WholeSeconds(t *model.Type, x float64) (int64, bool) {
	const exact = 1 << 53
	return int64(x), t.Name == "IfcTimeStamp" && math.Abs(x) < exact
}

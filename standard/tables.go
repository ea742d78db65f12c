package standard

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/schema"
)

// listByRelease has the values that a table allows.
type listByRelease map[schema.Release][]string

func (l listByRelease) of(p *schema.Pass) []string { return l[tableRelease(p)] }

// tableRelease returns the release whose tables hold for the model. IFC4X1 and IFC4X2
// have none of their own, and only add to IFC4.
func tableRelease(p *schema.Pass) schema.Release {
	if release := p.Model.Release(); release != schema.IFC4X1 && release != schema.IFC4X2 {
		return release
	}
	return schema.IFC4
}

// convertedUnit is one that the standard names.
type convertedUnit struct {
	name, unitType string
	inSI           float64
}

// epsgRun describes the reference systems with the codes from first to last.
type epsgRun struct {
	first, last int
	deprecated  bool
	hasHeight   bool    // it is a vertical or a compound system
	metres      float64 // in its horizontal unit of length, or 0 if it has none
}

const epsgPrefix = "EPSG:"

// findEPSG looks up a name such as "EPSG:25832".
func findEPSG(name string) (epsgRun, bool) {
	code, err := strconv.Atoi(strings.TrimPrefix(name, epsgPrefix))
	if err != nil || name != epsgPrefix+strconv.Itoa(code) {
		return epsgRun{}, false
	}
	i, _ := slices.BinarySearchFunc(epsgSystems, code, func(run epsgRun, code int) int { return cmp.Compare(run.last, code) })
	if i == len(epsgSystems) || epsgSystems[i].first > code {
		return epsgRun{}, false
	}
	return epsgSystems[i], true
}

package semantics

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/schema"
)

// IFC2X3 has no map conversion, and buildingSMART's convention gives it in sets of these names.
const (
	MapConversionSet = "ePSet_MapConversion"
	MapSystemSet     = "ePSet_ProjectedCRS"
)

// isNearOne tells a scale that corrects for a projection from one that converts a unit.
func isNearOne(scale float64) bool { return math.Abs(scale-1) < 0.1 }

// MapMetres returns the size of the unit that the numbers of an IfcMapConversion are in. A system
// that names none has the project's, unless the scale converts that to metres.
func (g *Graph) MapMetres(conversion schema.Instance) float64 {
	if unit := g.OwnUnit(conversion, "Eastings"); !unit.IsZero() {
		return cmp.Or(g.ScaleOf(unit).Factor, 1)
	}
	if scale := conversion.Get("Scale").Real(); isNearOne(scale / g.Metres()) {
		return 1
	}
	return g.Metres()
}

// MapScale returns the metres on the map for a metre of the model. The attribute should also
// convert the project's unit to the map's, which exporters leave out or do the wrong way round.
func (g *Graph) MapScale(conversion schema.Instance) float64 {
	return withoutUnits(cmp.Or(conversion.Get("Scale").Real(), 1), g.Metres()/g.MapMetres(conversion))
}

// withoutUnits takes the ratio of two units out of a scale.
func withoutUnits(scale, units float64) float64 {
	switch {
	case isNearOne(scale / units):
	case isNearOne(scale):
		return scale
	case isNearOne(scale * units):
		return scale * units
	}
	return scale / units
}

// SetsNamed returns the sets of the projects and the sites that have a name, in any letter case.
func (g *Graph) SetsNamed(name string) (sets []schema.Instance) {
	for _, i := range g.All("IfcProject", "IfcSite") {
		for _, set := range g.OwnSets(i) {
			if strings.EqualFold(set.Get("Name").Text(), name) {
				sets = append(sets, set)
			}
		}
	}
	return Distinct(sets)
}

// Member returns the property of a set that has a name, or the zero Instance.
func (g *Graph) Member(set schema.Instance, name string) schema.Instance {
	hasOtherName := func(member schema.Instance) bool { return member.Get("Name").Text() != name }
	return First(slices.DeleteFunc(g.Targets(set, MembersAttribute(set)), hasOtherName))
}

// MapSetsInOwnUnit returns those that give a map conversion in another unit than the project's.
func (g *Graph) MapSetsInOwnUnit() []schema.Instance {
	namesUnit := !g.Member(First(g.SetsNamed(MapSystemSet)), "MapUnit").IsZero()
	return slices.DeleteFunc(g.SetsNamed(MapConversionSet), func(set schema.Instance) bool {
		return !namesUnit && isNearOne(cmp.Or(g.Member(set, "Scale").Get("NominalValue").Real(), 1))
	})
}

// A Fact is one thing that a model says of its place on the earth: a number, in metres or
// degrees, or else a text.
type Fact struct {
	Name   string
	Number float64
	Text   string
}

func (f Fact) String() string {
	const noise = 1e-12
	if math.Abs(f.Number) < noise {
		f.Number = 0
	}
	return cmp.Or(f.Text, fmt.Sprintf("%.12g", f.Number))
}

// IsSame allows for the digits that a file leaves out.
func (f Fact) IsSame(other Fact) bool {
	const rounding = 1e-6
	return f.Name == other.Name && f.Text == other.Text && math.Abs(f.Number-other.Number) <= rounding
}

// MapFacts returns what a context says of its place on the map, in a fixed order.
func (g *Graph) MapFacts(context schema.Instance) []Fact {
	const degrees = 180 / math.Pi
	north := context.Get("TrueNorth").Get("DirectionRatios")
	facts := []Fact{{Name: "TrueNorth", Number: math.Atan2(north.Index(0).Real(), north.Index(1).Real()) * degrees}}
	operation := First(g.Referrers(context, "IfcCoordinateOperation", "SourceCRS"))
	if operation.IsZero() {
		return facts
	}
	system, metres := g.Target(operation, "TargetCRS"), g.MapMetres(operation)
	for _, attribute := range []string{"Name", "GeodeticDatum", "VerticalDatum", "MapProjection", "MapZone"} {
		if text := system.Get(attribute).Text(); text != "" {
			facts = append(facts, Fact{Name: "the CRS's " + attribute, Text: text})
		}
	}
	for _, attribute := range []string{"Eastings", "Northings", "OrthogonalHeight", "FirstCoordinate", "SecondCoordinate", "Height"} {
		var own float64 // the size of the unit that the system names
		if unit := g.OwnUnit(operation, attribute); !unit.IsZero() {
			own = g.ScaleOf(unit).Factor
		}
		switch v := operation.Get(attribute); {
		case UnitTypeOf(v) == AngleUnit:
			facts = append(facts, Fact{Name: attribute, Number: v.Real() * cmp.Or(own, g.ProjectScale(AngleUnit).Factor) * degrees})
		case v.IsSet():
			facts = append(facts, Fact{Name: attribute, Number: v.Real() * cmp.Or(own, metres)})
		}
	}
	for _, attribute := range []string{"FactorX", "FactorY", "FactorZ"} {
		if v := operation.Get(attribute); v.IsSet() && v.Real() != 1 {
			facts = append(facts, Fact{Name: attribute, Number: v.Real()})
		}
	}
	turn := math.Atan2(operation.Get("XAxisOrdinate").Real(), operation.Get("XAxisAbscissa").Real())
	return append(facts, Fact{Name: "the rotation", Number: turn * degrees}, Fact{Name: "Scale", Number: g.MapScale(operation)})
}

// SiteFacts returns what the sites, and the sets that stand for a map conversion, say.
func (g *Graph) SiteFacts() (facts []Fact) {
	for _, site := range g.All("IfcSite") {
		for _, attribute := range []string{"RefLatitude", "RefLongitude"} {
			if angle := site.Get(attribute); angle.IsSet() {
				seconds := angle.Index(2).Real() + angle.Index(3).Real()/1e6
				facts = append(facts, Fact{Name: attribute, Number: angle.Index(0).Real() + angle.Index(1).Real()/60 + seconds/3600})
			}
		}
		if elevation := site.Get("RefElevation"); elevation.IsSet() {
			facts = append(facts, Fact{Name: "RefElevation", Number: elevation.Real() * g.Metres()})
		}
	}
	for _, name := range []string{MapConversionSet, MapSystemSet} {
		for _, set := range g.SetsNamed(name) {
			for _, property := range g.Targets(set, "HasProperties") {
				v := property.Get("NominalValue")
				if v.IsSet() && property.Get("Name").Text() != "Description" {
					facts = append(facts, Fact{name + "." + property.Get("Name").Text(), v.Real(), v.Text()})
				}
			}
		}
	}
	return facts
}

// ModelContext returns a project's context for shapes in space, or the zero Instance. One that
// the project does not list stands in, since exporters forget to.
func (g *Graph) ModelContext(project schema.Instance) schema.Instance {
	isOther := func(context schema.Instance) bool {
		return context.Type().Name() != "IfcGeometricRepresentationContext" || context.Get("CoordinateSpaceDimension").Int() != 3
	}
	spatial := slices.DeleteFunc(g.Targets(project, "RepresentationContexts"), isOther)
	if len(spatial) == 0 {
		spatial = slices.DeleteFunc(g.All("IfcGeometricRepresentationContext"), isOther)
	}
	for _, context := range spatial {
		if ContextKind(context) == "model" {
			return context
		}
	}
	return First(spatial)
}

// ContextKind returns the ContextType in lower case. One that says nothing is for the model.
func ContextKind(context schema.Instance) string {
	kind := strings.ToLower(strings.TrimSpace(context.Get("ContextType").Text()))
	if kind == "" || kind == "design" || kind == "notdefined" {
		return "model"
	}
	return kind
}

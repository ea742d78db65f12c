package viewer

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/geometry"
	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A valueReader makes the groups of values of one model's elements.
type valueReader struct {
	*Shown
	g *semantics.Graph
	// bySets has the groups of properties for each choice of sets, since many elements have the same.
	bySets map[string][]int
}

func newValueReader(s *Shown) *valueReader {
	return &valueReader{s, semantics.GraphOf(s.q), map[string][]int{}}
}

// groupsOf takes a shape that may be nil.
func (r *valueReader) groupsOf(i schema.Instance, shape *geometry.Shape) (numbers []int, isClosed bool) {
	var measures []row
	if shape != nil {
		measures, isClosed = measuresOf(shape)
	}
	numbers = []int{}
	for _, g := range []group{
		{Name: "Attributes", Rows: r.attributes(i, "GlobalId", "Name")}, {Name: "Type", Rows: r.typeRows(i)}, {Name: "Materials", Rows: r.materials(i)},
		{Name: "Classifications", Rows: r.classifications(i)}, {Name: "Measures", Rows: measures},
	} {
		if len(g.Rows) > 0 {
			numbers = append(numbers, r.page.numberFor(g))
		}
	}
	return append(numbers, r.properties(i)...), isClosed
}

func (p *Page) numberFor(g group) int {
	key := strconv.AppendBool(strconv.AppendQuote(nil, g.Name), g.IsSet)
	for _, r := range g.Rows {
		for _, text := range r {
			key = append(append(strconv.AppendInt(key, int64(len(text)), 10), ':'), text...)
		}
	}
	number, isKnown := p.groupNumbers[string(key)]
	if !isKnown {
		number = len(p.lists.Groups)
		p.groupNumbers[string(key)], p.lists.Groups = number, append(p.lists.Groups, g)
	}
	return number
}

// attributes has those with simple values, but for some.
func (r *valueReader) attributes(i schema.Instance, except ...string) (rows []row) {
	for _, a := range model.Ref(i).Entity().Attrs {
		if a.Type.HasRefs || !model.Ref(i).Get(a).IsSet() || slices.Contains(except, a.Name) {
			continue
		}
		found, _ := r.q.Follow(i, a.Name) // an attribute's name is a path
		for _, p := range found {
			if p.Text != "" {
				rows = append(rows, rowOf(p))
			}
		}
	}
	return rows
}

// rowOf leaves out the digits of a number that are an exporter's noise.
func rowOf(p query.Property) row {
	const digits = 10
	if x := p.Value.Real(); p.Value.Kind() == schema.KindReal && isFinite(x) {
		return row{p.Name, literal.RealText(semantics.Rounded(x, digits)), p.Unit}
	}
	return row{p.Name, p.Text, p.Unit}
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

func (r *valueReader) typeRows(i schema.Instance) []row {
	kind := r.q.Type(i)
	if kind.IsZero() {
		return nil
	}
	return append([]row{{"Class", kind.Type().Name()}}, r.attributes(kind)...)
}

func (r *valueReader) materials(i schema.Instance) (rows []row) {
	for _, part := range r.q.MaterialParts(i) {
		if thickness, unit := r.q.Attribute(part, "LayerThickness"); thickness.IsSet() {
			rows = append(rows, rowOf(query.Property{Name: part.Get("Material").Get("Name").Text(), Value: thickness, Unit: unit}))
		}
	}
	if rows != nil {
		return rows
	}
	for _, material := range r.q.Materials(i) {
		rows = append(rows, row{"Material", material.Get("Name").Text()})
	}
	return rows
}

func (r *valueReader) classifications(i schema.Instance) (rows []row) {
	for _, c := range r.q.Classifications(i) {
		rows = append(rows, row{c.System.Get("Name").Text(), strings.TrimSpace(c.Code + " " + c.Reference.Get("Name").Text())})
	}
	return rows
}

func measuresOf(shape *geometry.Shape) (rows []row, isClosed bool) {
	const digits = 5
	add := func(name string, x float64, unit string) {
		rows = append(rows, row{name, literal.RealText(semantics.Rounded(math.Round(x*1e9)/1e9, digits)), unit})
	}
	own := *shape
	own.Transform = geometry.Transform{XAxis: [3]float64{0: 1}, YAxis: [3]float64{1: 1}, ZAxis: [3]float64{2: 1}}
	box := own.Box()
	for axis, name := range []string{"Length", "Width", "Height"} {
		add(name, box.Max[axis]-box.Min[axis], "m")
	}
	add("Area", shape.Area(), "m²")
	volume, isClosed := shape.Volume()
	if !isClosed {
		return append(rows, row{"Volume", "none, since the shape is not closed"}), false
	}
	add("Volume", volume, "m³")
	return rows, true
}

func (r *valueReader) properties(i schema.Instance) []int {
	key := r.g.PropertiesKey(i)
	numbers, isKnown := r.bySets[key]
	if isKnown {
		return numbers
	}
	var sets []group
	places := map[string]int{}
	for _, p := range r.q.Properties(i) {
		if _, isThere := places[p.Set]; !isThere {
			places[p.Set], sets = len(sets), append(sets, group{Name: p.Set, IsSet: true})
		}
		sets[places[p.Set]].Rows = append(sets[places[p.Set]].Rows, rowOf(p))
	}
	for _, set := range sets {
		numbers = append(numbers, r.page.numberFor(set))
	}
	r.bySets[key] = numbers
	return numbers
}

package shape

import (
	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Colour has each value from 0 to 1.
type Colour struct{ Red, Green, Blue, Transparency float64 }

// noColour stands for nil where colours are keys.
var noColour = Colour{Red: -1}

func share(v schema.Value) float64 {
	if x := v.Real(); x > 0 {
		return min(x, 1)
	}
	return 0
}

// remembered returns the colour that find gives for an entity the first time.
func (r *Reader) remembered(i instance, find func() *Colour) *Colour {
	colour, isKnown := r.colours[i]
	if !isKnown {
		r.colours[i] = nil // which stands in a cycle
		colour = find()
		r.colours[i] = colour
	}
	return colour
}

func (r *Reader) firstColour(instances []instance, of func(instance) *Colour) *Colour {
	for _, i := range instances {
		if colour := of(i); colour != nil {
			return colour
		}
	}
	return nil
}

// colourOf returns that of an item's own style, or nil.
func (r *Reader) colourOf(item instance) *Colour {
	if !r.g.Has(item) { // as the graph for meshing has no item without a style
		return nil
	}
	return r.firstColour(r.g.Referrers(item, "IfcStyledItem", "Item"), r.colourIn)
}

// colourIn looks into a style, or into what holds styles.
func (r *Reader) colourIn(style instance) *Colour {
	return r.remembered(style, func() *Colour {
		if rgb := style.Get("SurfaceColour"); rgb.IsSet() {
			return &Colour{share(rgb.Get("Red")), share(rgb.Get("Green")), share(rgb.Get("Blue")), share(style.Get("Transparency"))}
		}
		for _, attribute := range []string{"Styles", "Representations", "Items"} {
			if colour := r.firstColour(r.g.Targets(style, attribute), r.colourIn); colour != nil {
				return colour
			}
		}
		return nil
	})
}

// materialParts lead from what is assigned down to single materials.
var materialParts = []string{"ForLayerSet", "ForProfileSet", "MaterialLayers", "MaterialProfiles", "MaterialConstituents", "Materials", "Material"}

// colourOfMaterial returns that of the first material in it that has one.
func (r *Reader) colourOfMaterial(material instance) *Colour {
	return r.remembered(material, func() *Colour {
		colour := r.firstColour(r.g.Referrers(material, "IfcMaterialDefinitionRepresentation", "RepresentedMaterial"), r.colourIn)
		for _, attribute := range materialParts {
			if colour == nil {
				colour = r.firstColour(r.g.Targets(material, attribute), r.colourOfMaterial)
			}
		}
		return colour
	})
}

// colourOfProduct returns that of its material, or else of its type's.
func (r *Reader) colourOfProduct(product instance) *Colour {
	if colour := r.firstColour(r.g.Materials(product), r.colourOfMaterial); colour != nil {
		return colour
	}
	return r.firstColour(r.g.Materials(r.g.Type(product)), r.colourOfMaterial)
}

// colourMap returns the colour of each face of a set, which is nil where it has none.
func (r *Reader) colourMap(set instance) func(face int) *Colour {
	maps := r.g.Referrers(set, "IfcIndexedColourMap", "MappedTo")
	if maps == nil {
		return func(int) *Colour { return nil }
	}
	rows, indices, transparency := maps[0].Get("Colours").Get("ColourList"), geometry.Indices(maps[0].Get("ColourIndex")), 0.0
	if opacity := maps[0].Get("Opacity"); opacity.IsSet() {
		transparency = 1 - share(opacity)
	}
	colours := map[int64]*Colour{}
	return func(face int) *Colour {
		if face >= len(indices) || indices[face] < 1 || indices[face] > int64(rows.Len()) {
			r.warn("%s has no colour for face %d", maps[0], face+1)
			return nil
		}
		index := indices[face]
		if colours[index] == nil {
			row := rows.Index(int(index - 1))
			colours[index] = &Colour{share(row.Index(0)), share(row.Index(1)), share(row.Index(2)), transparency}
		}
		return colours[index]
	}
}

// A run is the triangles from one on that have a colour of their own, or none.
type run struct {
	first  int
	colour *Colour
}

// paint sets the colour of the triangles that follow.
func (r *Reader) paint(colour *Colour) { r.paintFrom(len(r.builder.Triangles), colour) }

func (r *Reader) paintFrom(triangle int, colour *Colour) {
	if r.runs[len(r.runs)-1].colour != colour {
		r.runs = append(r.runs, run{triangle, colour})
	}
}

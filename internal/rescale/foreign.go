package rescale

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// findForeign returns the entities whose unit something else names.
func (s *survey) findForeign() map[schema.Instance]bool {
	g := s.g
	// The caller sees to a map conversion, whose numbers are in the map's unit.
	all := slices.Concat(g.All("IfcMeasureWithUnit", "IfcMapConversion"), s.mapProperties(), s.ofLibraries(), s.pointsOnSurfaces(), s.pointsOnTextures())
	for _, series := range g.All("IfcTimeSeries") {
		if !g.Target(series, "Unit").IsZero() {
			all = append(all, g.Targets(series, "Values")...)
		}
	}
	foreign := make(map[schema.Instance]bool, len(all))
	for _, i := range all {
		foreign[i] = true
	}
	return foreign
}

// ofLibraries returns the types that a library with units of its own declares, with their
// properties. Their shapes are mapped as they are, and so are in the project's units.
func (s *survey) ofLibraries() []schema.Instance {
	g := s.g
	if len(g.All("IfcProjectLibrary")) == 0 {
		return nil
	}
	main := g.ContextOf(schema.Instance{})
	isOfProject := func(i schema.Instance) bool {
		context := g.ContextOf(i)
		return context == main || g.Target(context, "UnitsInContext") == g.Target(main, "UnitsInContext")
	}
	return semantics.Closure(slices.DeleteFunc(g.All("IfcObjectDefinition"), isOfProject), func(i schema.Instance) []schema.Instance {
		return slices.Concat(g.OwnSets(i), g.Targets(i, semantics.MembersAttribute(i)), g.Targets(i, "EnumerationReference"))
	})
}

// mapProperties returns those by which IFC2X3 gives a map conversion, where they are in the map's unit.
func (s *survey) mapProperties() (properties []schema.Instance) {
	for _, set := range s.g.MapSetsInOwnUnit() {
		properties = append(properties, s.g.Targets(set, "HasProperties")...)
	}
	return properties
}

// pointsOnSurfaces returns those whose coordinates are the parameters of a curved surface.
func (s *survey) pointsOnSurfaces() (points []schema.Instance) {
	for _, curve := range s.g.All("IfcPcurve") {
		points = append(points, s.parameterPoints(curve)...)
	}
	return points
}

// parameterPoints returns none on a plane, whose parameters are lengths.
func (s *survey) parameterPoints(pcurve schema.Instance) []schema.Instance {
	if s.g.Target(pcurve, "BasisSurface").Type().Is("IfcPlane") {
		return nil
	}
	curve := s.g.Target(pcurve, "ReferenceCurve")
	return slices.Concat(s.g.Targets(curve, "Points"), s.g.Targets(curve, "ControlPointsList"))
}

// pointsOnTextures returns those by which a texture is shifted, in fractions of its image. One
// that is a point of a shape too is left out.
func (s *survey) pointsOnTextures() (points []schema.Instance) {
	operators := map[schema.Instance]bool{}
	for _, texture := range s.g.All("IfcSurfaceTexture") {
		operators[s.g.Target(texture, "TextureTransform")] = true
	}
	shifts := map[schema.Instance]int{}
	for operator := range operators {
		if point := s.g.Target(operator, "LocalOrigin"); !point.IsZero() {
			shifts[point]++
		}
	}
	for point, count := range shifts {
		if count == len(s.index.Edges(s.g.Ordinal(point))) {
			points = append(points, point)
		}
	}
	return points
}

// findColumns returns the columns of each row of a table that has any.
func (s *survey) findColumns() map[schema.Instance][]schema.Instance {
	columnsOf := map[schema.Instance][]schema.Instance{}
	for _, table := range s.g.All("IfcTable") {
		if columns := s.g.Targets(table, "Columns"); len(columns) > 0 {
			for _, row := range s.g.Targets(table, "Rows") {
				columnsOf[row] = columns
			}
		}
	}
	return columnsOf
}

// eachRunOf is eachRun for a value of an instance, less the cells whose column names a unit.
func (s *survey) eachRunOf(r model.Ref, v model.Value, visit func(model.Value)) {
	columns := s.columnsOf[schema.Instance(r)]
	if columns == nil {
		eachRun(v, visit)
		return
	}
	for n := range v.Len() {
		if n >= len(columns) || s.g.Target(columns[n], "Unit").IsZero() {
			eachRun(v.Index(n), visit)
		}
	}
}

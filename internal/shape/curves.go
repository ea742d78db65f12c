package shape

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/geometry/path"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/schema"
)

// curve reads one that has ends, or is closed. The spans of its pieces are those of its parameter.
func (r *Reader) curve(c instance) path.Path {
	r.enter(c)
	defer r.leave()
	p := r.piecesOf(c)
	r.spend(costOfPiece * len(p))
	return p
}

func (r *Reader) piecesOf(c instance) path.Path {
	switch kind := c.Type(); {
	case kind.Is("IfcPolyline"):
		return path.Through(r.appendPoints(nil, list(c, "Points", 2))...)
	case kind.Is("IfcTrimmedCurve"):
		return r.trimmed(c)
	case kind.Is("IfcIndexedPolyCurve"):
		return r.indexed(c)
	case isTrack(c):
		return r.trackPath(c)
	case kind.Is("IfcCompositeCurve"):
		return r.composite(c)
	case kind.Is("IfcConic"):
		return path.Path{r.arc(r.conic(c), 0, path.FullTurn)}
	case kind.Is("IfcBSplineCurve"):
		spline := r.spline(c)
		return r.costly(path.Along(spline, spline.Breaks()), spline.Degree)
	case kind.Is("IfcOffsetCurve2D") || kind.Is("IfcOffsetCurve3D"):
		return r.offset(c)
	case kind.Is("IfcSurfaceCurve"):
		return r.curve(target(c, "Curve3D"))
	case kind.Is("IfcPcurve"):
		return r.onSurface(c)
	case kind.Is("IfcCurveSegment2D"):
		return r.segmentPath(must(r.tracks.Segment2D(c)))
	}
	fail("%s is no curve with two ends", c)
	return nil
}

// costly has each point of a path's curves count as work.
func (r *Reader) costly(p path.Path, cost int) path.Path {
	for i := range p {
		if curve := p[i].Curve; curve != nil {
			p[i].Curve = path.Func(func(parameter float64) vector {
				r.spend(cost)
				return curve.At(parameter)
			})
		}
	}
	return p
}

// afford fails for a path that has too many points to divide it.
func (r *Reader) afford(p path.Path) path.Path {
	for i := range p {
		if _, isConic := p[i].Curve.(path.Conic); isConic {
			const trianglesForEachPoint = 4 // in a prism
			r.spend(trianglesForEachPoint * p[i].Steps(r.fineness))
		}
	}
	return p
}

func (r *Reader) conic(c instance) path.Conic {
	first, second := "Radius", "Radius"
	if c.Type().Is("IfcEllipse") {
		first, second = "SemiAxis1", "SemiAxis2"
	}
	frame := r.frame(c, "Position")
	return path.Conic{Centre: frame.Origin, X: frame.X.Times(positive(c, first)), Y: frame.Y.Times(positive(c, second))}
}

// arc returns a piece whose span is in the project's unit of angles.
func (r *Reader) arc(c path.Conic, from, to float64) path.Piece {
	piece := path.Part(c, from, to)
	if r.radians != 0 {
		piece.Span /= r.radians
	}
	return piece
}

func (r *Reader) indexed(c instance) (p path.Path) {
	points := must(geometry.NewPointList(target(c, "Points"), schema.Value{}))
	segments := c.Get("Segments")
	if segments.Len() == 0 && points.Len() > 1 {
		return path.Through(must(points.AppendAll(nil))...)
	}
	for segment := range list(c, "Segments", 1).Items() {
		corners := must(points.Append(nil, geometry.Indices(segment)))
		isArc := segment.TypeName() == "IfcArcIndex"
		if len(corners) < 2 || isArc && len(corners) != 3 {
			fail("a segment of %s has %d points", c, len(corners))
		}
		if isArc {
			p = append(p, r.arcThrough(corners[0], corners[1], corners[2])...)
		} else {
			p = append(p, path.Through(corners...)...)
		}
	}
	return p
}

func (r *Reader) arcThrough(start, middle, end vector) path.Path {
	circle, isRound := path.CircleThrough(start, middle, end, r.precision)
	if !isRound {
		return path.Through(start, middle, end)
	}
	piece := r.arc(circle, 0, path.WithinTurn(circle.AngleOf(end)))
	piece.Start, piece.End = start, end
	return path.Path{piece}
}

func (r *Reader) composite(c instance) (p path.Path) {
	segments := list(c, "Segments", 1)
	for n := range segments.Len() {
		part := r.segment(segments.Index(n).Instance(), segments.Len() == 1)
		if n == 1 && isBackwards(part, p) {
			p = p.Reversed()
		}
		// Exporters get SameSense wrong, and the joint leaves no doubt.
		if n > 0 && part.End().Distance(p.End()) < part.Start().Distance(p.End())/100 && part.Start().Distance(p.End()) > r.precision {
			part = part.Reversed()
		}
		p = append(p, part...)
	}
	return p
}

// isBackwards reports whether a first segment meets the second with its start, and not with its end.
func isBackwards(second, first path.Path) bool {
	gap := func(p vector) float64 { return min(p.Distance(second.Start()), p.Distance(second.End())) }
	return gap(first.Start()) < gap(first.End())/100 && gap(first.End()) > first.Start().Distance(first.End())/100
}

func (r *Reader) segment(s instance, isAlone bool) path.Path {
	if s.Type().Is("IfcCurveSegment") {
		return r.placedSegment(s)
	}
	parent := target(s, "ParentCurve")
	p := r.curve(parent)
	if !isAlone && r.isArcWithoutLength(parent) {
		return path.Through(p.Start(), p.End())
	}
	if span := p.Span(); s.Get("ParamLength").IsSet() && span > 0 {
		for i := range p {
			p[i].Span *= positive(s, "ParamLength") / span
		}
	}
	if !isTrue(s, "SameSense") {
		return p.Reversed()
	}
	return p
}

func (r *Reader) offset(c instance) path.Path {
	basis := r.afford(r.curve(target(c, "BasisCurve")))
	points := path.Beside(r.stations(basis), number(c, "Distance"), directionOr(c, "RefDirection", space.Identity.Z))
	p := path.Through(points...)
	for i := range p {
		p[i].Span = basis.Span() / float64(len(p))
	}
	return p
}

func (r *Reader) stations(p path.Path) []path.Station {
	const negligibleGap = 10 // times the precision: a shorter piece has a heading of rounding alone
	stations := p.Stations(r.fineness.ForBothWays(), negligibleGap*r.precision)
	if len(stations) < 2 {
		fail("its curve has no length")
	}
	return stations
}

// onSurface reads an IfcPcurve.
func (r *Reader) onSurface(c instance) path.Path {
	basis, flat := r.parametrisedSurface(target(c, "BasisSurface")), r.curve(target(c, "ReferenceCurve"))
	p := slices.Clone(flat)
	for i := range p {
		p[i] = path.Part(path.Func(func(share float64) vector {
			parameters := flat[i].At(share)
			return basis.at(parameters[0], parameters[1])
		}), 0, 1)
		p[i].Span = flat[i].Span
	}
	return r.costly(p, 1)
}

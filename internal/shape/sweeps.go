package shape

import (
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry/path"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// directrix returns the part of a sweep's curve from its StartParam to its EndParam.
func (r *Reader) directrix(solid instance) path.Path {
	c, start, end := target(solid, "Directrix"), solid.Get("StartParam"), solid.Get("EndParam")
	first, last := numberIn(start, solid, "StartParam"), numberIn(end, solid, "EndParam")
	if c.Type().Is("IfcLine") || c.Type().Is("IfcConic") && end.IsSet() && end.TypeName() == "IfcParameterValue" {
		required(solid, "EndParam")
		return r.afford(r.part(c, trim{parameter: first}, trim{parameter: last}, true))
	}
	whole := r.afford(r.curve(c))
	if first == 0 && last == 1 && len(whole) > 1 && whole.Span() > 1+1e-6 {
		r.warn("it is swept along all of %s, as exporters mean by the parameters 0 and 1, although that goes up to %g", c, whole.Span())
		return whole
	}
	from, to := 0.0, float64(len(whole))
	if start.IsSet() {
		from = r.positionFor(start, c, whole)
	}
	if end.IsSet() {
		to = r.positionFor(end, c, whole)
	}
	return whole.Between(from, to)
}

// sweep adds a section along a path. towardsX gives, for a station, the direction that its X axis is nearest to.
func (r *Reader) sweep(m morph, stations []path.Station, towardsX func(n int) vector) {
	frames := make([]space.Frame, len(stations))
	for n, s := range stations {
		var ok bool
		if frames[n], ok = space.NewFrame(vector{}, s.In, towardsX(n)); !ok {
			fail("its curve runs along its reference direction at %s", s.Point)
		}
		if s.TurnsBack() {
			r.warn("its curve turns back on itself at %s", s.Point)
		}
	}
	r.loft(m, len(stations)-1, func(n int, p vector) vector { return stations[n].Mitre(frames[n].Turn(p)) })
}

func (r *Reader) addSweptDisk(solid instance) space.Frame {
	p := r.directrix(solid)
	if radius := numberOr(solid, "FilletRadius", 0); radius > 0 {
		p = r.withFillets(p, radius)
	}
	stations := r.stations(p)
	sideways := []vector{space.FrameAround(vector{}, stations[0].In).X}
	for n, s := range stations[:len(stations)-1] {
		sideways = append(sideways, path.Carry(path.Carry(sideways[n], s.In, s.Out), s.Out, stations[n+1].In))
	}
	disk := r.disk(positive(solid, "Radius"), numberOr(solid, "InnerRadius", 0))
	r.sweep(unchanging(r.section(profile{instance: solid}, disk)), stations, func(n int) vector { return sideways[n] })
	return space.Identity
}

func (r *Reader) withFillets(p path.Path, radius float64) path.Path {
	var corners []path.Corner
	for _, point := range p.AppendPoints(nil, r.fineness, r.precision) {
		corners = append(corners, path.Corner{Point: point, Radius: radius})
	}
	if len(corners) < 3 {
		return p
	}
	isClosed := p.Start().Distance(p.End()) <= r.precision
	if isClosed {
		corners = corners[:len(corners)-1]
	}
	rounded, fits := path.Rounded(corners, isClosed)
	if !fits {
		r.warn("its FilletRadius has no room, and is made smaller")
	}
	return r.afford(rounded)
}

func (r *Reader) addFixedReferenceSweep(solid instance) space.Frame {
	p, reference := r.directrix(solid), direction(solid, "FixedReference")
	stations := r.stations(p)
	towardsX := func(int) vector { return reference }
	if c := target(solid, "Directrix"); isTrack(c) && solid.Type().Is("IfcDirectrixDerivedReferenceSweptAreaSolid") {
		frameAt, _ := r.framesOn(c)
		towardsX = func(n int) vector { // it tilts with the cant
			piece, share := p.Split(stations[n].Position)
			canted := frameAt(piece.Parameter(share))
			level, _ := space.NewFrame(vector{}, canted.X.Cross(upright(canted).Y), canted.X)
			return canted.Turn(level.Local(reference))
		}
	}
	r.eachMorph(solid, func(m morph) { r.sweep(m, stations, towardsX) })
	return r.frame(solid, "Position")
}

func (r *Reader) addSurfaceCurveSweep(solid instance) space.Frame {
	stations, reference := r.stations(r.directrix(solid)), target(solid, "ReferenceSurface")
	var towardsX func(n int) vector
	if reference.Type().Is("IfcPlane") {
		normals := r.steadied(r.frame(reference, "Position").Z, stations)
		towardsX = func(n int) vector { return normals[n] }
	} else {
		points := make([]vector, len(stations))
		for n, s := range stations {
			points[n] = s.Point
		}
		s := r.surface(reference, points)
		towardsX = func(n int) vector { // that on the way in, since a surface may have a corner too
			normal, _ := s.NormalNear(points[n].Plus(-100*r.precision, stations[n].In)).Unit()
			return normal
		}
	}
	r.eachMorph(solid, func(m morph) { r.sweep(m, stations, towardsX) })
	return r.frame(solid, "Position")
}

// steadied returns a plane's normal for each station. Where a curve leaves the plane and heads along that,
// the section would turn over, and is carried on as it was.
func (r *Reader) steadied(normal vector, stations []path.Station) []vector {
	normals := []vector{normal}
	for n, s := range stations[:len(stations)-1] {
		next := stations[n+1].In
		before, hasBefore := space.NewFrame(vector{}, s.In, normals[n])
		usual, hasUsual := space.NewFrame(vector{}, next, normal)
		carried := path.Carry(path.Carry(before.X, s.In, s.Out), s.Out, next)
		if hasBefore && (!hasUsual || usual.X.Dot(carried) < math.Sqrt2/2) {
			r.warn("its curve leaves its reference plane at %s", s.Point)
			normals = append(normals, carried)
		} else {
			normals = append(normals, normal)
		}
	}
	return normals
}

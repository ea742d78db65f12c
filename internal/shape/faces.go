package shape

import (
	"cmp"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry/path"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

func (r *Reader) addBrep(brep instance) space.Frame {
	if !r.addSolidShell(target(brep, "Outer")) {
		r.warnOfUnclosedSolid()
	}
	for void := range brep.Get("Voids").Items() {
		first := len(r.builder.Triangles)
		if r.addSolidShell(void.Instance()) {
			r.builder.Since(first).Invert()
		}
	}
	return space.Identity
}

func (r *Reader) warnOfUnclosedSolid() {
	r.isUnclosedSolid = true
	r.warn("its faces do not close")
}

func (r *Reader) addSurfaceModel(model instance) space.Frame {
	shells := model.Get("SbsmBoundary")
	if !shells.IsSet() {
		shells = required(model, "FbsmFaces")
	}
	for shell := range shells.Items() {
		r.addShell(shell.Instance())
	}
	r.turnOutwardsSince(0) // they may close only together
	return space.Identity
}

func (r *Reader) addLoneShell(shell instance) space.Frame {
	r.addShell(shell)
	return space.Identity
}

func (r *Reader) addLoneFace(face instance) space.Frame {
	r.addFace(face)
	return space.Identity
}

// addShell leaves the faces of a mere surface on the sides that the model gives them.
func (r *Reader) addShell(shell instance) {
	if shell.Type().Is("IfcClosedShell") {
		r.addSolidShell(shell)
	} else {
		r.addFaces(shell)
	}
}

// addSolidShell reports whether it is closed.
func (r *Reader) addSolidShell(shell instance) bool {
	first := len(r.builder.Triangles)
	r.addFaces(shell)
	return r.makeSolidSince(first)
}

func (r *Reader) addFaces(shell instance) {
	faces, colour := required(shell, "CfsFaces"), r.colourOf(shell)
	r.builder.Expect(faces.Len())
	for n := range faces.Len() {
		face := faces.Index(n).Instance()
		r.paint(cmp.Or(r.colourOf(face), colour))
		r.addOrNote(func() { r.addFace(face) })
	}
}

// addOrNote lets a face fail alone.
func (r *Reader) addOrNote(add func()) {
	depth := r.depth
	switch fault := attempt(add); {
	case fault == nil:
	case fault.isFatal:
		panic(fault)
	case len(r.warnings) < mostFaults:
		fault.Message = "a face is left out: " + fault.Message
		r.warnings = append(r.warnings, *fault)
	}
	r.depth = depth
}

// makeSolidSince has each of some triangles face outwards if they close, and reports whether they do.
func (r *Reader) makeSolidSince(first int) bool {
	shell := r.builder.Since(first)
	isClosed := shell.IsClosed() || shell.Orient()
	if isClosed {
		shell.TurnOutwards()
	}
	return isClosed
}

// turnOutwardsSince turns some triangles over all together, if they are closed and inside out.
func (r *Reader) turnOutwardsSince(first int) {
	if shell := r.builder.Since(first); shell.IsClosed() {
		shell.TurnOutwards()
	}
}

func (r *Reader) addFace(face instance) {
	r.points, r.ends = r.points[:0], r.ends[:0]
	bounds := requiredAt(face, r.bounds)
	for n := range bounds.Len() {
		bound, first := bounds.Index(n).Instance(), len(r.points)
		r.points = r.appendLoop(r.points, requiredAt(bound, r.bound).Instance())
		if requiredAt(bound, r.orientation).Logical() != schema.True {
			slices.Reverse(r.points[first:])
		}
		r.ends = append(r.ends, len(r.points))
	}
	if model.Ref(face).Entity() == r.bounds.Owner {
		r.addFlatFace(face, r.points, r.ends)
	} else if s := face.Get("FaceSurface").Instance(); !s.IsZero() {
		r.addOnSurface(face, s, r.points, r.ends, isTrue(face, "SameSense"))
	} else {
		r.addFlatFace(face, r.points, r.ends)
	}
}

func (r *Reader) addFlatFace(face instance, points []vector, ends []int) {
	if len(points) < 3 {
		return // it has no area, and its neighbours meet without it
	}
	overlap, err := r.builder.Face(points, ends)
	if err != nil {
		fail("%s: %v", face, err)
	}
	r.noteOverlap(face, overlap)
}

func (r *Reader) addOnSurface(face, on instance, points []vector, ends []int, facesFront bool) {
	if slices.ContainsFunc(points, func(p vector) bool { return !p.IsInRange() }) {
		fail("the edges of %s lead to no points", face)
	}
	if on.Type().Is("IfcPlane") || on.Type().Is("IfcCurveBoundedPlane") || on.Get("BasisSurface").Instance().Type().Is("IfcPlane") {
		r.addFlatFace(face, points, ends)
		return
	}
	var loops [][]vector
	first := 0
	for _, end := range ends {
		if loops = append(loops, points[first:end]); !facesFront {
			slices.Reverse(points[first:end])
		}
		first = end
	}
	s, firstTriangle := r.surface(on, points), len(r.builder.Triangles)
	r.spend(len(points) * (1 + len(s.Axes[0].Lines)/costOfPiece + len(s.Axes[1].Lines)/costOfPiece))
	overlap, err := s.AddFace(&r.builder, loops, r.precision)
	if err != nil {
		fail("%s: %v", face, err)
	}
	r.spend(len(r.builder.Triangles) - firstTriangle)
	r.noteOverlap(face, overlap)
	if !facesFront {
		r.builder.Since(firstTriangle).Invert()
	}
}

// appendLoop adds the points of an IfcLoop, without a last one that repeats the first.
func (r *Reader) appendLoop(points []vector, loop instance) []vector {
	if model.Ref(loop).Entity() == r.polygon.Owner {
		return r.appendPoints(points, requiredAt(loop, r.polygon))
	}
	if vertex := loop.Get("LoopVertex").Instance(); !vertex.IsZero() {
		return append(points, r.vertex(vertex))
	}
	var edges [][]vector
	for edge := range required(loop, "EdgeList").Items() {
		edges = append(edges, r.edge(edge.Instance()))
	}
	for n, edge := range edges {
		points = append(points, edge...)
		if edge[len(edge)-1] == edges[(n+1)%len(edges)][0] {
			points = points[:len(points)-1]
		}
	}
	return points
}

func (r *Reader) vertex(v instance) vector { return r.point(target(v, "VertexGeometry")) }

// edge returns the points of one, which are the same for each face that has it.
func (r *Reader) edge(e instance) []vector {
	r.enter(e)
	defer r.leave()
	if e.Type().Is("IfcOrientedEdge") {
		points := r.edge(target(e, "EdgeElement"))
		if !isTrue(e, "Orientation") {
			slices.Reverse(points)
		}
		return points
	}
	start, end := r.vertex(target(e, "EdgeStart")), r.vertex(target(e, "EdgeEnd"))
	if parent := e.Get("ParentEdge").Instance(); !parent.IsZero() {
		e = parent
	}
	curve := e.Get("EdgeGeometry").Instance()
	if curve.IsZero() {
		return []vector{start, end}
	}
	p := r.afford(r.part(curve, trim{isPoint: true, point: start}, trim{isPoint: true, point: end}, isTrue(e, "SameSense")))
	p[0].Start, p[len(p)-1].End = start, end
	return r.edgePoints(p)
}

// edgePoints are as close together as those inside a face that bends both ways.
func (r *Reader) edgePoints(p path.Path) []vector {
	points := p.AppendPoints(nil, r.fineness.ForBothWays(), r.precision)
	if len(points) == 1 {
		return append(points, p.End())
	}
	points[len(points)-1] = p.End()
	return points
}

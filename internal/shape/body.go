package shape

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Body is the mesh of one item. Products share it, so it never changes.
type Body struct {
	Mesh mesh.Mesh
	// Parts are its triangles by colour.
	Parts []Part

	// partOf has the part of each triangle. It may be nil if there is one part, for which onlyPart has room.
	partOf   []int32
	onlyPart [1]Part
	// cylinders are those that the sides of a prism lie on.
	cylinders []cylinder
	// isMeantClosed is set where the model calls it a solid, and it does not close.
	isMeantClosed bool

	measuring sync.Once
	volume    float64
	isClosed  bool
}

// enclosed is worked out once for all that share the body.
func (b *Body) enclosed() (volume float64, isClosed bool) {
	b.measuring.Do(func() { b.volume, b.isClosed = b.Mesh.Enclosed() })
	return b.volume, b.isClosed
}

// Part has no colour where the item's holds.
type Part struct {
	Mesh   *mesh.Mesh
	Colour *Colour
}

// Placed is a body in a place.
type Placed struct {
	*Body
	Frame space.Frame
	// Colour is for the parts that have none.
	Colour *Colour
}

// Weight is its number of triangles, as the limits count them. Placing it costs as much as some.
func (b *Body) Weight() int {
	const least = 128
	return max(len(b.Mesh.Triangles), least*len(b.Parts))
}

// box is around it, in the coordinates that its frame is given in.
func (p Placed) box() space.Box { return space.BoxOf(p.Mesh.Points).In(p.Frame) }

// finishBody takes what the builder has.
func (r *Reader) finishBody() *Body {
	m := r.builder.Finish()
	if len(m.Triangles) == 0 {
		for _, fault := range r.warnings {
			if fault.Code == schema.CodeNotMeshed {
				fail("%s", fault.Message)
			}
		}
		fail("it has no faces with an area")
	}
	r.scaleToMetres(&m)
	body := newBody(m, r.runs)
	body.cylinders, body.isMeantClosed = r.cylinders, r.isUnclosedSolid
	return body
}

func (r *Reader) scaleToMetres(m *mesh.Mesh) {
	for i := range m.Points {
		p := &m.Points[i]
		p[0], p[1], p[2] = p[0]*r.metres, p[1]*r.metres, p[2]*r.metres
		if !(math.Abs(p[0])+math.Abs(p[1])+math.Abs(p[2]) < farthest) {
			inRange(*p)
		}
	}
}

// newBody makes a part for each colour of some runs.
func newBody(m mesh.Mesh, runs []run) *Body {
	body := &Body{Mesh: m}
	for len(runs) > 1 && runs[1].first == 0 {
		runs = runs[1:]
	}
	if len(runs) == 1 {
		body.onlyPart[0] = Part{&body.Mesh, runs[0].colour}
		body.Parts = body.onlyPart[:]
		return body
	}
	var triangles [][]mesh.Triangle
	partWith := map[Colour]int{}
	for n, current := range runs {
		end, key := len(m.Triangles), *cmp.Or(current.colour, &noColour)
		if n+1 < len(runs) {
			end = runs[n+1].first
		}
		if end == current.first {
			continue
		}
		if _, isKnown := partWith[key]; !isKnown {
			partWith[key], triangles = len(triangles), append(triangles, nil)
			body.Parts = append(body.Parts, Part{Colour: current.colour})
		}
		part := partWith[key]
		triangles[part] = append(triangles[part], m.Triangles[current.first:end]...)
		body.partOf = append(body.partOf, slices.Repeat([]int32{int32(part)}, end-current.first)...)
	}
	for part := range body.Parts {
		body.Parts[part].Mesh = new(m.Subset(triangles[part]))
	}
	return body
}

// farthest is in metres. A float32 holds it.
const farthest = 1e12

func inRange(p vector) vector {
	if !(math.Abs(p[0])+math.Abs(p[1])+math.Abs(p[2]) < farthest) {
		fail("it has a point at %s m", p)
	}
	return p
}

func (r *Reader) inMetres(f space.Frame) space.Frame {
	f.Origin = inRange(f.Origin.Times(r.metres))
	return f
}

type stretchKey struct {
	body    *Body
	stretch space.Affine
}

// transformed returns a placed body under any map. One that is stretched or mirrored is another body.
func (r *Reader) transformed(p Placed, a space.Affine) Placed {
	stretch, frame, ok := a.After(space.Affine(p.Frame)).Split()
	if !ok {
		fail("the operators within it have the scale 0 together")
	}
	inRange(frame.Origin)
	// Equal stretches must be equal in spite of rounding, and so have 36 bits.
	unit := math.Ldexp(1, math.Ilogb(max(stretch.X.Length(), stretch.Y.Length(), stretch.Z.Length())*1.1)-36)
	for _, axis := range []*vector{&stretch.X, &stretch.Y, &stretch.Z} {
		for i, x := range axis {
			axis[i] = math.Round(x/unit)*unit + 0 // the sum has no negative zero
		}
	}
	stretch.Origin, p.Frame = vector{}, frame
	if stretch != space.Affine(space.Identity) {
		p.Body = r.stretchedBody(stretchKey{p.Body, stretch})
	}
	return p
}

func (r *Reader) stretchedBody(key stretchKey) *Body {
	known, isKnown := r.stretched.Load(key)
	if isKnown {
		return known.(*Body)
	}
	body := &Body{Mesh: key.body.Mesh.Transformed(key.stretch), partOf: key.body.partOf, isMeantClosed: key.body.isMeantClosed}
	for _, p := range body.Mesh.Points {
		inRange(p)
	}
	for _, part := range key.body.Parts {
		if part.Mesh == &key.body.Mesh {
			part.Mesh = &body.Mesh
		} else {
			part.Mesh = new(part.Mesh.Transformed(key.stretch))
		}
		body.Parts = append(body.Parts, part)
	}
	known, _ = r.stretched.LoadOrStore(key, body)
	return known.(*Body)
}

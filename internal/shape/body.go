package shape

import (
	"cmp"
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry/mesh"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Body is the mesh of one item. Products share it, so it never changes.
type Body struct {
	Mesh mesh.Mesh
	// Parts are its triangles by colour.
	Parts []Part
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

// finishBody takes what the builder has.
func (r *Reader) finishBody() *Body {
	body := &Body{Mesh: r.builder.Finish()}
	if len(body.Mesh.Triangles) == 0 {
		for _, fault := range r.warnings {
			if fault.Code == schema.CodeNotMeshed {
				fail("%s", fault.Message)
			}
		}
		fail("it has no faces with an area")
	}
	for i, p := range body.Mesh.Points {
		body.Mesh.Points[i] = inRange(vector(p).Times(r.metres))
	}
	var colours []*Colour
	triangles := map[Colour][]mesh.Triangle{}
	for n, current := range r.runs {
		end, key := len(body.Mesh.Triangles), Colour{Red: -1}
		if n+1 < len(r.runs) {
			end = r.runs[n+1].first
		}
		if current.first == 0 && end == len(body.Mesh.Triangles) {
			body.Parts = []Part{{&body.Mesh, current.colour}}
			return body
		}
		if current.colour != nil {
			key = *current.colour
		}
		if triangles[key] == nil && end > current.first {
			colours = append(colours, current.colour)
		}
		triangles[key] = append(triangles[key], body.Mesh.Triangles[current.first:end]...)
	}
	for _, colour := range colours {
		body.Parts = append(body.Parts, Part{new(body.Mesh.Subset(triangles[*cmp.Or(colour, &Colour{Red: -1})])), colour})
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
	body := &Body{Mesh: key.body.Mesh.Transformed(key.stretch)}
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

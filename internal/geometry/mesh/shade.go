package mesh

import (
	"math"

	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
)

// A side is the triangles around a point that face roughly as the first of them does.
type side struct {
	facing, normal [3]float32
	point          uint32
	previous       int32 // at the same point, or -1
}

// Shade returns the mesh with a normal for each point. A point on a crease is there once for each side.
func (m *Mesh) Shade() (shaded Mesh, normals [][3]float64) {
	const cosineOfCrease, mostSides = 0.87, 16 // 30°; the second bounds the work at the tip of a cone
	sides, latest := make([]side, 0, 3*len(m.Points)), make([]int32, len(m.Points))
	for i := range latest {
		latest[i] = -1
	}
	shaded.Triangles = make([]Triangle, len(m.Triangles))
	for n := range m.Triangles {
		t := &m.Triangles[n]
		x, y, z, twiceArea := m.facing(t)
		for corner, index := range t {
			found := latest[index]
			for tried := 0; found >= 0 && sides[found].facing[0]*x+sides[found].facing[1]*y+sides[found].facing[2]*z < cosineOfCrease; tried++ {
				if found = sides[found].previous; tried == mostSides {
					found = -1
				}
			}
			if found < 0 {
				found = int32(len(sides))
				sides = append(sides, side{facing: [3]float32{x, y, z}, point: index, previous: latest[index]})
				latest[index] = found
			}
			shaded.Triangles[n][corner] = uint32(found)
			weight, sum := m.weightAt(t, corner, twiceArea), &sides[found].normal
			sum[0], sum[1], sum[2] = sum[0]+weight*x, sum[1]+weight*y, sum[2]+weight*z
		}
	}
	shaded.Points, normals = make([][3]float64, len(sides)), make([][3]float64, len(sides))
	for i := range sides {
		x, y, z := float64(sides[i].normal[0]), float64(sides[i].normal[1]), float64(sides[i].normal[2])
		length := math.Sqrt(x*x + y*y + z*z)
		shaded.Points[i], normals[i] = m.Points[sides[i].point], [3]float64{x / length, y / length, z / length}
	}
	return shaded, normals
}

// facing is upwards for a triangle without area.
func (m *Mesh) facing(t *Triangle) (x, y, z float32, twiceArea float64) {
	u, v, w := space.Span(&m.Points[t[0]], &m.Points[t[1]], &m.Points[t[2]])
	twiceArea = math.Sqrt(u*u + v*v + w*w)
	if !(twiceArea > 1e-24) {
		return 0, 0, 1, 0
	}
	return float32(u / twiceArea), float32(v / twiceArea), float32(w / twiceArea), twiceArea
}

// weightAt is positive, and grows with the angle at a corner. The two parts of a right angle weigh as much as all of it.
func (m *Mesh) weightAt(t *Triangle, corner int, twiceArea float64) float32 {
	const least = 1e-6
	if twiceArea == 0 {
		return least
	}
	at, a, b := &m.Points[t[corner]], &m.Points[t[(corner+1)%3]], &m.Points[t[(corner+2)%3]]
	along := (a[0]-at[0])*(b[0]-at[0]) + (a[1]-at[1])*(b[1]-at[1]) + (a[2]-at[2])*(b[2]-at[2])
	return float32(1 + least - along/(math.Abs(along)+twiceArea))
}

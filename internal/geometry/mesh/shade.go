package mesh

import "math"

// Shade returns the mesh with a normal for each point. A point on a crease is there once for each side.
func (m *Mesh) Shade() (shaded Mesh, normals [][3]float64) {
	const cosineOfCrease, mostSides = 0.87, 16 // 30°; the second bounds the work at the tip of a cone
	// A side is the triangles around a point that face roughly as the first of them does.
	type side struct {
		facing   Vector
		previous int32 // at the same point, or -1
	}
	var sides []side
	latest := make([]int32, len(m.Points))
	for i := range latest {
		latest[i] = -1
	}
	shaded.Triangles = make([]Triangle, len(m.Triangles))
	for n, t := range m.Triangles {
		facing, hasArea := m.AreaVector(t).Times(1e12).Unit()
		if !hasArea {
			facing = Vector{0, 0, 1}
		}
		for corner, index := range t {
			found := latest[index]
			for tried := 0; found >= 0 && sides[found].facing.Dot(facing) < cosineOfCrease; tried++ {
				if found = sides[found].previous; tried == mostSides {
					found = -1
				}
			}
			if found < 0 {
				found = int32(len(sides))
				sides, latest[index] = append(sides, side{facing, latest[index]}), found
				shaded.Points, normals = append(shaded.Points, m.Points[index]), append(normals, facing.Times(1e-9))
			}
			shaded.Triangles[n][corner] = uint32(found)
			normals[found] = Vector(normals[found]).Plus(m.angleAt(t, corner), facing)
		}
	}
	for i, sum := range normals {
		normals[i], _ = Vector(sum).Unit()
	}
	return shaded, normals
}

func (m *Mesh) angleAt(t Triangle, corner int) float64 {
	at := m.At(t[corner])
	a, b := m.At(t[(corner+1)%3]).Minus(at), m.At(t[(corner+2)%3]).Minus(at)
	return math.Atan2(a.Cross(b).Length(), a.Dot(b))
}

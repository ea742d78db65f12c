package gltf

import (
	"context"
	"encoding/binary"
	"math"

	"github.com/qmuntal/gltf"

	"github.com/go-ifcxml/ifcxml/geometry"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/internal/parallel"
)

// packed is a mesh as the file has it.
type packed struct {
	// origin is what its points count from, so that a float32 holds them.
	origin space.Vector
	box    space.Box
	// vertices has a position and a normal for each.
	vertices, indices []byte
	// firstAccessor is that of the positions. Those of the normals and the indices follow.
	firstAccessor int
}

const (
	vectorSize = 12
	vertexSize = 2 * vectorSize
	indexSize  = 4
)

func appendVector(data []byte, x, y, z float32) []byte {
	data = binary.LittleEndian.AppendUint32(data, math.Float32bits(x))
	data = binary.LittleEndian.AppendUint32(data, math.Float32bits(y))
	return binary.LittleEndian.AppendUint32(data, math.Float32bits(z))
}

func pack(mesh *geometry.Mesh) *packed {
	shaded, normals := mesh.Shade()
	p := &packed{vertices: make([]byte, 0, vertexSize*len(normals)), indices: make([]byte, 0, 3*indexSize*len(shaded.Triangles))}
	const near = 10 // times its size
	box := space.BoxOf(shaded.Points)
	if box.Middle().Length() > near*box.Diagonal() {
		p.origin = box.Middle()
	}
	for axis, origin := range p.origin { // rounding keeps the order
		p.box.Min[axis], p.box.Max[axis] = float64(float32(box.Min[axis]-origin)), float64(float32(box.Max[axis]-origin))
	}
	for i := range shaded.Points {
		point, normal := &shaded.Points[i], &normals[i]
		p.vertices = appendVector(p.vertices, float32(point[0]-p.origin[0]), float32(point[1]-p.origin[1]), float32(point[2]-p.origin[2]))
		p.vertices = appendVector(p.vertices, float32(normal[0]), float32(normal[1]), float32(normal[2]))
	}
	for _, t := range shaded.Triangles {
		for _, index := range t {
			p.indices = binary.LittleEndian.AppendUint32(p.indices, index)
		}
	}
	return p
}

// meshes has those of a document, with their materials.
type meshes struct {
	doc       *gltf.Document
	data      []byte
	packed    map[*geometry.Mesh]*packed
	materials map[geometry.Colour]int
	coloured  map[colouredMesh]int
}

type colouredMesh struct {
	mesh     *geometry.Mesh
	material int
}

// newMeshes writes the buffer.
func newMeshes(doc *gltf.Document, shapes []*geometry.Shape) *meshes {
	m := &meshes{doc, nil, map[*geometry.Mesh]*packed{}, map[geometry.Colour]int{}, map[colouredMesh]int{}}
	var distinct []*geometry.Mesh
	for _, s := range shapes {
		for _, part := range s.Parts {
			if _, isKnown := m.packed[part.Mesh]; !isKnown {
				m.packed[part.Mesh], distinct = nil, append(distinct, part.Mesh)
			}
		}
	}
	if distinct == nil {
		return m
	}
	all := make([]*packed, len(distinct))
	_ = parallel.Each(context.Background(), len(all), func(n int) { all[n] = pack(distinct[n]) }) // that context never ends
	var vertexBytes, indexBytes int
	for _, p := range all {
		vertexBytes, indexBytes = vertexBytes+len(p.vertices), indexBytes+len(p.indices)
	}
	buffer := make([]byte, vertexBytes+indexBytes)
	m.data = buffer[:0]
	indices := buffer[vertexBytes:vertexBytes]
	for n, p := range all {
		m.packed[distinct[n]], p.firstAccessor = p, len(doc.Accessors)
		vectors := gltf.Accessor{BufferView: new(0), ByteOffset: len(m.data), ComponentType: gltf.ComponentFloat, Type: gltf.AccessorVec3, Count: len(p.vertices) / vertexSize}
		positions, normals := vectors, vectors
		positions.Min, positions.Max, normals.ByteOffset = p.box.Min[:], p.box.Max[:], len(m.data)+vectorSize
		doc.Accessors = append(doc.Accessors, &positions, &normals,
			&gltf.Accessor{BufferView: new(1), ByteOffset: len(indices), ComponentType: gltf.ComponentUint, Type: gltf.AccessorScalar, Count: len(p.indices) / indexSize})
		m.data, indices = append(m.data, p.vertices...), append(indices, p.indices...)
		p.vertices, p.indices = nil, nil
	}
	doc.BufferViews = []*gltf.BufferView{
		{ByteLength: len(m.data), ByteStride: vertexSize, Target: gltf.TargetArrayBuffer},
		{ByteOffset: len(m.data), ByteLength: len(indices), Target: gltf.TargetElementArrayBuffer},
	}
	m.data = buffer
	doc.Buffers = []*gltf.Buffer{{ByteLength: len(m.data), Data: m.data}}
	return m
}

// of returns the index of a part's mesh, and the origin of its points.
func (m *meshes) of(part geometry.Part) (index int, origin space.Vector) {
	p, key := m.packed[part.Mesh], colouredMesh{part.Mesh, m.material(part.Colour)}
	index, isKnown := m.coloured[key]
	if !isKnown {
		index = len(m.doc.Meshes)
		m.coloured[key] = index
		m.doc.Meshes = append(m.doc.Meshes, &gltf.Mesh{Primitives: []*gltf.Primitive{{
			Attributes: gltf.PrimitiveAttributes{gltf.POSITION: p.firstAccessor, gltf.NORMAL: p.firstAccessor + 1},
			Indices:    new(p.firstAccessor + 2), Material: &key.material,
		}}})
	}
	return index, p.origin
}

// lightGrey is for parts without a colour.
var lightGrey = geometry.Colour{Red: 0.7, Green: 0.7, Blue: 0.7}

// material shows both sides, since a surface need not be closed.
func (m *meshes) material(colour *geometry.Colour) int {
	if colour == nil {
		colour = &lightGrey
	}
	index, isKnown := m.materials[*colour]
	if isKnown {
		return index
	}
	material := &gltf.Material{DoubleSided: true, PBRMetallicRoughness: &gltf.PBRMetallicRoughness{
		BaseColorFactor: &[4]float64{colour.Red, colour.Green, colour.Blue, 1 - colour.Transparency}, MetallicFactor: new(0.0),
	}}
	if colour.Transparency > 0 {
		material.AlphaMode = gltf.AlphaBlend
	}
	m.materials[*colour] = len(m.doc.Materials)
	m.doc.Materials = append(m.doc.Materials, material)
	return m.materials[*colour]
}

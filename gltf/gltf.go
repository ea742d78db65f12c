// Package gltf writes shapes as binary glTF 2.0.
//
// The file is in metres, with Y up, and needs no extension. Each shape is a node with the name of its
// product, and with globalId and entity in its extras, beneath nodes for the spatial tree. Its meshes are
// on it, or on children without a globalId. A mesh that products share is written once.
package gltf

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"math"

	"github.com/qmuntal/gltf"

	"github.com/go-ifcxml/ifcxml/geometry"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Options are those of [Encode].
type Options struct {
	// Center moves the middle of the shapes' box to the origin, as a model in map coordinates needs.
	// The scene's extras then have offset: where that point is in the model, in metres with Z up.
	Center bool
}

type sceneExtras struct {
	Offset [3]float64 `json:"offset"`
}

// Encode writes some shapes of a model. It fails if they need more than the format's 4 GiB.
func Encode(w io.Writer, m *schema.Model, shapes []*geometry.Shape, options Options) error {
	doc := &gltf.Document{Asset: gltf.Asset{Version: "2.0", Generator: "ifcxml"}, Scene: new(0), Scenes: []*gltf.Scene{{}}}
	var offset space.Vector
	if options.Center {
		offset = middleOf(shapes)
		doc.Scenes[0].Extras = sceneExtras{offset}
	}
	meshes := newMeshes(doc, shapes)
	newTree(doc, semantics.OfTree(m), shapes, offset).addShapes(meshes)

	const roomForEachEntry = 512 // of the JSON, less names
	size := len(meshes.data) + roomForEachEntry*(len(doc.Nodes)+len(doc.Accessors))
	if uint64(size) > math.MaxUint32 {
		return errors.New("the shapes need more than the 4 GiB that a GLB file can have")
	}
	buffered := bufio.NewWriter(w) // which keeps the errors that the encoder passes over
	return cmp.Or(gltf.NewEncoder(buffered).Encode(doc), buffered.Flush())
}

func middleOf(shapes []*geometry.Shape) space.Vector {
	if len(shapes) == 0 {
		return space.Vector{}
	}
	all := space.NoBox
	for _, s := range shapes {
		box := s.Box()
		all.Include(box.Min)
		all.Include(box.Max)
	}
	return all.Middle()
}

package standard

import (
	"errors"
	"fmt"
	"iter"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// shapeReader reads faces, loops and points. They are most of a large model, so it goes by
// ordinals, and looks each name up only once.
type shapeReader struct {
	*model.Index
	pass *schema.Pass

	polyLoop, outerBound                             *model.Entity
	faces, bounds, bound, orientation, polygon, line *model.Attr
	coordinates                                      *model.Attr
}

func newShapeReader(p *schema.Pass) *shapeReader {
	r := &shapeReader{Index: model.IndexOf(p.Index), pass: p}
	release := r.Release()
	if release == nil { // an empty model
		return r
	}
	r.polyLoop, r.outerBound = release.Entity("IfcPolyLoop"), release.Entity("IfcFaceOuterBound")
	r.faces = release.Entity("IfcConnectedFaceSet").Attr("CfsFaces")
	r.bounds = release.Entity("IfcFace").Attr("Bounds")
	r.bound, r.orientation = r.outerBound.Attr("Bound"), r.outerBound.Attr("Orientation")
	r.polygon = r.polyLoop.Attr("Polygon")
	r.line = release.Entity("IfcPolyline").Attr("Points")
	r.coordinates = release.Entity("IfcCartesianPoint").Attr("Coordinates")
	return r
}

// all yields the ordinals of an entity and of its subtypes.
func (r *shapeReader) all(entity string) iter.Seq[uint32] {
	return func(yield func(uint32) bool) {
		for i := range r.pass.All(entity) {
			if !yield(r.ordinalOf(i)) {
				return
			}
		}
	}
}

func (r *shapeReader) ordinalOf(i schema.Instance) uint32 { return uint32(r.Ordinal(model.Ref(i))) }

func (r *shapeReader) instance(ordinal uint32) schema.Instance {
	return schema.Instance(r.Refs()[ordinal])
}

func (r *shapeReader) is(ordinal uint32, entity *model.Entity) bool {
	actual := r.Refs()[ordinal].Entity()
	return actual == entity || actual.IsA(entity)
}

// members returns the entities in a list, and fails if it is empty or has a hole. The list
// must be the first attribute that refers to any.
func (r *shapeReader) members(owner uint32, list *model.Attr) ([]model.Use, error) {
	uses, count := r.Uses(int(owner)), schema.Value(r.Refs()[owner].Get(list)).Len()
	if count == 0 || count > len(uses) || uses[count-1].Serial != uint32(list.Serial) {
		return nil, fmt.Errorf("%s lacks some or all of its %s", r.instance(owner), list.Name)
	}
	return uses[:count], nil
}

// loopOf returns the loop of an IfcFaceBound.
func (r *shapeReader) loopOf(bound uint32) (uint32, error) {
	uses := r.Uses(int(bound))
	if len(uses) == 0 {
		return 0, fmt.Errorf("%s has no Bound", r.instance(bound))
	}
	return uses[0].To, nil
}

func (r *shapeReader) point(ordinal uint32) (geometry.Vector, error) {
	if v, ok := geometry.VectorIn(r.Refs()[ordinal].Get(r.coordinates)); ok {
		return v, nil
	}
	return geometry.Point(r.instance(ordinal)) // which says what is wrong
}

// appendPoints adds those of a polyloop or a polyline to a slice. There is at least one.
func (r *shapeReader) appendPoints(points []geometry.Vector, owner uint32, list *model.Attr) ([]geometry.Vector, error) {
	members, err := r.members(owner, list)
	if err != nil {
		return points, err
	}
	for _, member := range members {
		point, err := r.point(member.To)
		if err != nil {
			return points, err
		}
		points = append(points, point)
	}
	return points, nil
}

// appendVertices adds the points of any loop to a slice. For an edge loop, they are the
// start and the end of each edge, in the direction of its use.
func (r *shapeReader) appendVertices(points []geometry.Vector, loop uint32) ([]geometry.Vector, error) {
	if r.is(loop, r.polyLoop) {
		return r.appendPoints(points, loop, r.polygon)
	}
	var vertices []schema.Value
	if vertex := r.instance(loop).Get("LoopVertex"); vertex.IsSet() {
		vertices = append(vertices, vertex)
	}
	for use := range r.instance(loop).Get("EdgeList").Items() {
		edge := r.pass.Index.Whole(use.Get("EdgeElement").Instance())
		start, end := edge.Get("EdgeStart"), edge.Get("EdgeEnd")
		if use.Get("Orientation").Logical() == schema.False {
			start, end = end, start
		}
		vertices = append(vertices, start, end)
	}
	if vertices == nil {
		return points, fmt.Errorf("%s has no points", r.instance(loop))
	}
	for _, vertex := range vertices {
		point, err := geometry.Point(r.pass.Index.Whole(vertex.Instance()).Get("VertexGeometry").Instance())
		if err != nil {
			return points, fmt.Errorf("in %s, %w", r.instance(loop), err)
		}
		points = append(points, point)
	}
	return points, nil
}

// pointListOf returns the points of a tessellated face set.
func pointListOf(p *schema.Pass, faceSet schema.Instance) (geometry.PointList, error) {
	pnIndex := faceSet.Get("PnIndex")
	// Before IFC4's Addendum 2, NormalIndex stood in this place and repeated CoordIndex. Some programs only renamed it.
	if slices.Equal(geometry.Indices(pnIndex), geometry.Indices(faceSet.Get("CoordIndex"))) {
		pnIndex = schema.Value{}
	}
	return geometry.NewPointList(p.Index.Whole(faceSet.Get("Coordinates").Instance()), pnIndex)
}

// appendIndexLoops adds the loops of an IfcIndexedPolygonalFace to a slice, the outer one first.
func appendIndexLoops(loops [][]int64, face schema.Instance) ([][]int64, error) {
	first := len(loops)
	loops = append(loops, geometry.Indices(face.Get("CoordIndex")))
	if face.Type().Name() == "IfcIndexedPolygonalFaceWithVoids" {
		for inner := range face.Get("InnerCoordIndices").Items() {
			loops = append(loops, geometry.Indices(inner))
		}
	}
	for _, loop := range loops[first:] {
		if len(loop) == 0 {
			return loops, errors.New("a face is missing, or has a loop without indices")
		}
	}
	return loops, nil
}

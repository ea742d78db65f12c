package model

import (
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
)

// Identify returns the GlobalId and the Name of r's [Index.NearestObject].
func (x *Index) Identify(r Ref) (globalID, name string) {
	object := x.NearestObject(r)
	text := func(attribute string) string {
		if object.IsNil() {
			return ""
		}
		if v := object.Get(object.e.Attr(attribute)); v.IsSet() {
			return v.Text()
		}
		return ""
	}
	return text("GlobalId"), text("Name")
}

// Describe names r for a modeller: IfcWall #7 ("North" 3cUkl32yn9qRSPvBJVyWx4), or
// IfcPolyline #9 (in IfcWall "North" 3cUkl32yn9qRSPvBJVyWx4).
func (x *Index) Describe(r Ref) string {
	var words []string
	if property := x.propertyName(r); property != "" {
		words = append(words, property)
	}
	if object := x.NearestObject(r); !object.IsNil() && object != r {
		words = append(words, "in", object.e.Name)
	}
	globalID, name := x.Identify(r)
	if name != "" {
		words = append(words, strconv.Quote(finding.Shorten(name)))
	}
	if globalID != "" {
		words = append(words, finding.Shorten(globalID))
	}
	if words == nil {
		return r.String()
	}
	return r.String() + " (" + strings.Join(words, " ") + ")"
}

// NearestObject returns r if it has a GlobalId, and else the object or type that uses
// it through the fewest references, by which a modeller can find it. It is the zero Ref
// if there is none. The first call for a resource takes time in proportion to the model.
func (x *Index) NearestObject(r Ref) Ref {
	if r.IsNil() || r.e.Attr("GlobalId") != nil {
		return r
	}
	return x.ObjectOf(r)
}

// ObjectOf is [Index.NearestObject] for which a property set and a relationship are no objects.
func (x *Index) ObjectOf(r Ref) Ref {
	x.findObjects.Do(x.assignObjects)
	ordinal := x.Ordinal(r)
	if ordinal < 0 || x.objects[ordinal] == 0 {
		return Ref{}
	}
	return x.refs[x.objects[ordinal]-1]
}

// assignObjects gives each instance the ordinal, plus one, of its nearest object, by a
// search that starts from all objects at once.
func (x *Index) assignObjects() {
	x.objects = make([]uint32, len(x.refs))
	object, relationship := x.release.Entity("IfcObjectDefinition"), x.release.Entity("IfcRelationship")
	queue := make([]uint32, 0, len(x.refs))
	for i, r := range x.refs {
		if r.e.IsA(object) {
			x.objects[i] = uint32(i) + 1
			queue = append(queue, uint32(i))
		}
	}
	// A relationship stands for an object in it, which so uses its properties and materials.
	for i, r := range x.refs {
		if r.e.IsA(relationship) {
			x.objects[i] = x.firstUsed(i, object)
		}
		if x.objects[i] != 0 && !r.e.IsA(object) {
			queue = append(queue, uint32(i))
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, u := range x.Uses(int(queue[0])) {
			if x.objects[u.To] == 0 {
				x.objects[u.To] = x.objects[queue[0]]
				queue = append(queue, u.To)
			}
		}
	}
}

// firstUsed returns the ordinal, plus one, of the first e that an instance refers to, or 0.
func (x *Index) firstUsed(ordinal int, e *Entity) uint32 {
	for _, u := range x.Uses(ordinal) {
		if x.refs[u.To].e.IsA(e) {
			return u.To + 1
		}
	}
	return 0
}

package read

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// STEP names neither attributes nor the edition of IFC4, so the one attribute
// that changed its meaning between editions has to be told by its shape.

// pnIndexOf returns that attribute, or nil if the release does not have the problem.
func pnIndexOf(release *model.Release) *model.Attr {
	if release.Name != "IFC4" {
		return nil
	}
	return release.Entity("IfcTriangulatedFaceSet").Attr("PnIndex")
}

// normalIndex reads a list of rows in the place of PnIndex, where NormalIndex stood
// before Addendum 2. Now CoordIndex numbers the normals too, so a NormalIndex
// that repeats it says nothing more.
func (r *reader) normalIndex() {
	at, coordIndex := r.At, r.owner.Entity().Attr("CoordIndex")
	normals, corners := r.arena.Slot(coordIndex.Type), r.owner.Get(coordIndex)
	switch {
	case !r.value(normals):
	case corners.IsSet() && slices.Equal(normals.Value().Ints(), corners.Ints()):
		r.batch.Warnf(finding.EarlierEdition, at, r.owner, "has an earlier edition's NormalIndex in the place of PnIndex: it repeats CoordIndex, and is not needed")
	default:
		r.batch.Errorf(finding.UnknownAttribute, at, r.owner, "has an earlier edition's NormalIndex in the place of PnIndex: it differs from CoordIndex, and cannot be kept")
	}
}

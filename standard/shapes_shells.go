package standard

import (
	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/geometry/shell"
	"github.com/go-ifcxml/ifcxml/schema"
)

// shellReader reads the loops of shells as corners. As in the Service, points are the
// same corner if their coordinates are exactly the same, whichever entities they are.
type shellReader struct {
	*shapeReader
	corners shell.Corners
	points  []geometry.Vector
	loop    []shell.Corner
}

// shellLoop is a bound of a face. Its corners last until the next is read.
type shellLoop struct {
	bound, loop uint32
	startsFace  bool
	corners     []shell.Corner // see appendVertices
}

// readShell calls visit for each loop of an IfcConnectedFaceSet.
func (r *shellReader) readShell(faceSet uint32, visit func(shellLoop)) error {
	faces, err := r.members(faceSet, r.faces)
	if err != nil {
		return err
	}
	r.corners.Reset(2 * len(faces))
	for _, face := range faces {
		bounds, err := r.members(face.To, r.bounds)
		if err != nil {
			return err
		}
		for i, bound := range bounds {
			loop, err := r.loopOf(bound.To)
			if err != nil {
				return err
			}
			r.points, err = r.appendVertices(r.points[:0], loop)
			if err != nil {
				return err
			}
			r.loop = r.loop[:0]
			for _, point := range r.points {
				r.loop = append(r.loop, r.corners.At(point))
			}
			visit(shellLoop{bound.To, loop, i == 0, r.loop})
		}
	}
	return nil
}

func checkFaceSetsAreConnected(p *schema.Pass) {
	r := shellReader{shapeReader: newShapeReader(p)}
	var pieces shell.Pieces
	for faceSet := range r.all("IfcConnectedFaceSet") {
		pieces.Reset()
		var ofFace shell.Corner
		err := r.readShell(faceSet, func(l shellLoop) {
			if l.startsFace {
				ofFace = l.corners[0]
			}
			for _, corner := range l.corners { // a face also joins its holes to its rim
				pieces.Join(ofFace, corner)
			}
		})
		if err != nil {
			p.NotEvaluatedf(r.instance(faceSet), "%v", err)
		} else if pieces.Len() > 1 {
			p.Reportf(r.instance(faceSet), "falls into %d pieces, expected one: no faces lead from %s to %s",
				pieces.Len(), r.corners.Point(0), r.corners.Point(pieces.Stray()))
		}
	}
}

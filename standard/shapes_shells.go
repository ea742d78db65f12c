package standard

import (
	"errors"
	"fmt"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/geometry/shell"
	"github.com/go-ifcxml/ifcxml/internal/model"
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

// closureChecker counts how the edges of shells and face sets are used.
type closureChecker struct {
	shellReader
	edges shell.Edges
	// countedIn has, for each bound, the last shell that counted it, plus one. The Service
	// counts a bound once, though a shell may list its face twice.
	countedIn []uint32
	// cornerByIndex has, for each index of a face set, its corner plus one, or 0 until it is met.
	cornerByIndex []shell.Corner
	indexLoops    [][]int64
}

func checkShellsAreClosed(p *schema.Pass) {
	c := closureChecker{shellReader: shellReader{shapeReader: newShapeReader(p)}}
	c.countedIn = make([]uint32, len(c.Refs()))
	isFacetedBrep := func(user model.Edge) bool { return c.instance(user.From).Type().Is("IfcFacetedBrep") }
	for closed := range c.all("IfcClosedShell") {
		if slices.ContainsFunc(c.Edges(int(closed)), isFacetedBrep) {
			c.report(c.instance(closed), c.readClosedShell(closed))
		}
	}
	for faceSet := range p.All("IfcTessellatedFaceSet") {
		if faceSet.Get("Closed").Logical() == schema.True {
			c.report(faceSet, c.readFaceSet(faceSet))
		}
	}
}

func (c *closureChecker) readClosedShell(closed uint32) error {
	c.edges.Reset(0)
	var undirected error
	err := c.readShell(closed, func(l shellLoop) {
		if c.countedIn[l.bound] == closed+1 {
			return
		}
		c.countedIn[l.bound] = closed + 1
		if orientation := c.Refs()[l.bound].Get(c.orientation); !orientation.IsSet() {
			undirected = fmt.Errorf("%s has no Orientation", c.instance(l.bound))
		} else if !orientation.Bool() {
			slices.Reverse(l.corners)
		}
		if c.is(l.loop, c.polyLoop) {
			c.edges.AddLoop(l.corners)
			return
		}
		for i := 1; i < len(l.corners); i += 2 {
			c.edges.Add(l.corners[i-1], l.corners[i])
		}
	})
	if err != nil {
		return err
	}
	return undirected
}

func (c *closureChecker) readFaceSet(faceSet schema.Instance) error {
	list, err := pointListOf(c.pass, faceSet)
	if err != nil {
		return err
	}
	triangles := geometry.Indices(faceSet.Get("CoordIndex"))
	uses := len(triangles)
	c.indexLoops = c.indexLoops[:0]
	for face := range faceSet.Get("Faces").Items() {
		c.indexLoops, err = appendIndexLoops(c.indexLoops, c.pass.Index.Whole(face.Instance()))
		if err != nil {
			return err
		}
	}
	for _, loop := range c.indexLoops {
		uses += len(loop)
	}
	if uses == 0 {
		return errors.New("it has no faces")
	}
	// Many small face sets can share one long list, so a set pays only for as many points as it uses.
	known := min(list.Len(), uses)
	c.cornerByIndex = append(c.cornerByIndex[:0], make([]shell.Corner, known+1)...)
	c.corners.Reset(known)
	c.edges.Reset(uses)
	for i := 0; i < len(triangles) && err == nil; i += 3 {
		err = c.addIndexLoop(&list, triangles[i:i+3])
	}
	for i := 0; i < len(c.indexLoops) && err == nil; i++ {
		err = c.addIndexLoop(&list, c.indexLoops[i])
	}
	return err
}

func (c *closureChecker) addIndexLoop(list *geometry.PointList, indices []int64) error {
	c.loop = c.loop[:0]
	for _, index := range indices {
		hasPlace := uint64(index) < uint64(len(c.cornerByIndex))
		if hasPlace && c.cornerByIndex[index] != 0 {
			c.loop = append(c.loop, c.cornerByIndex[index]-1)
			continue
		}
		point, err := list.At(index)
		if err != nil {
			return err
		}
		corner := c.corners.At(point)
		c.loop = append(c.loop, corner)
		if hasPlace {
			c.cornerByIndex[index] = corner + 1
		}
	}
	c.edges.AddLoop(c.loop)
	return nil
}

// report gives the verdict on the edges that were read, or says why they could not be.
func (c *closureChecker) report(body schema.Instance, unread error) {
	if unread != nil {
		c.pass.NotEvaluatedf(body, "%v", unread)
		return
	}
	notTwice, sameWay := c.edges.Faults(c.corners.Len())
	if notTwice.Edges > 0 {
		times := fmt.Sprintf("%d times", notTwice.Uses)
		if notTwice.Uses == 1 {
			times = "once"
		}
		c.pass.Reportf(body, "uses %s %s, expected twice%s", c.wordEdge(notTwice.Example), times, likeOtherEdges(notTwice))
	}
	if sameWay.Edges > 0 {
		c.pass.Reportf(body, "uses %s twice in that direction, expected once in each%s", c.wordEdge(sameWay.Example), likeOtherEdges(sameWay))
	}
}

func (c *closureChecker) wordEdge(edge shell.Edge) string {
	return fmt.Sprintf("the edge from %s to %s", c.corners.Point(edge.From), c.corners.Point(edge.To))
}

func likeOtherEdges(fault shell.Fault) string {
	if fault.Edges == 1 {
		return ""
	}
	return fmt.Sprintf(" (one of %d such edges)", fault.Edges)
}

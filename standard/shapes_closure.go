package standard

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/geometry/shell"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/parallel"
	"github.com/go-ifcxml/ifcxml/schema"
)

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
			c.verdict(c.readClosedShell(closed)).report(p, c.instance(closed))
		}
	}
	var faceSets []schema.Instance
	for faceSet := range p.All("IfcTessellatedFaceSet") {
		if faceSet.Get("Closed").Logical() == schema.True {
			faceSets = append(faceSets, faceSet)
		}
	}
	for i, verdict := range verdictsOnFaceSets(p, faceSets) {
		verdict.report(p, faceSets[i])
	}
}

// verdictsOnFaceSets uses all cores, since on a model of meshes no other rule has work for them.
func verdictsOnFaceSets(p *schema.Pass, faceSets []schema.Instance) []closureVerdict {
	hire := func() *closureChecker {
		return &closureChecker{shellReader: shellReader{shapeReader: newShapeReader(p)}}
	}
	verdicts, _ := parallel.Map(context.Background(), len(faceSets), hire, func(c *closureChecker, i int) closureVerdict {
		return c.verdict(c.readFaceSet(faceSets[i]))
	})
	return verdicts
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

// closureVerdict has what keeps a body from being closed, or why its edges could not be read.
type closureVerdict struct {
	faults []string
	unread error
}

func (v closureVerdict) report(p *schema.Pass, body schema.Instance) {
	if v.unread != nil {
		p.NotEvaluatedf(body, "%v", v.unread)
	}
	for _, fault := range v.faults {
		p.Reportf(body, "%s", fault)
	}
}

// verdict judges the edges that were read last.
func (c *closureChecker) verdict(unread error) closureVerdict {
	if unread != nil {
		return closureVerdict{unread: unread}
	}
	var faults []string
	notTwice, sameWay := c.edges.Faults(c.corners.Len())
	if notTwice.Edges > 0 {
		times := fmt.Sprintf("%d times", notTwice.Uses)
		if notTwice.Uses == 1 {
			times = "once"
		}
		faults = append(faults, fmt.Sprintf("uses %s %s, expected twice%s", c.wordEdge(notTwice.Example), times, likeOtherEdges(notTwice)))
	}
	if sameWay.Edges > 0 {
		faults = append(faults, fmt.Sprintf("uses %s twice in that direction, expected once in each%s", c.wordEdge(sameWay.Example), likeOtherEdges(sameWay)))
	}
	return closureVerdict{faults: faults}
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

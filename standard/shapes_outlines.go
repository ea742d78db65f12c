package standard

import (
	"fmt"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/geometry/outline"
	"github.com/go-ifcxml/ifcxml/internal/shape"
	"github.com/go-ifcxml/ifcxml/schema"
)

// outlineChecker has what the rules against outlines that meet themselves have in common.
type outlineChecker struct {
	*shapeReader
	precisions precisionTable
	metres     float64 // the size of the project's unit of length
	outline    outline.Outline
	points     []geometry.Vector
}

func newOutlineChecker(p *schema.Pass) *outlineChecker {
	metres := graphOf(p).Metres()
	return &outlineChecker{shapeReader: newShapeReader(p), precisions: precisionsOf(p), metres: metres}
}

// limitsOf returns those for an item. The Service looks at outlines in metres, so its
// default precision, its chords and its test for parallel edges are in those.
func (c *outlineChecker) limitsOf(item uint32) outline.Limits {
	const (
		chordsPerPrecision, finestChords, coarsestChords = 10, 1e-4, 1e-2
		gapPerPrecision, narrowestGap                    = 1000, 1e-3
	)
	precision := defaultPrecision / c.metres
	if c.precisions.isGiven(int(item)) {
		precision = c.precisions.at(int(item))
	}
	inMetres := precision * c.metres
	return outline.Limits{
		Precision:  precision,
		Parallel:   inMetres,
		Deflection: max(min(chordsPerPrecision*inMetres, coarsestChords), finestChords) / c.metres,
		Gap:        max(min(gapPerPrecision*inMetres, coarsestChords), narrowestGap) / c.metres,
	}
}

// fault words where the outline meets itself, or returns "".
func (c *outlineChecker) fault() (string, error) {
	contact, found, err := c.outline.FindContact()
	if !found {
		return "", err
	}
	verb, cause := "crosses or touches itself", ""
	if contact.RunsBack {
		verb = "runs back along itself"
	}
	if contact.InGap {
		cause = " on its way across a gap between two segments"
	}
	return fmt.Sprintf("%s at %s%s, expected an outline that stays %g clear of itself", verb, contact.At, cause, c.outline.Limits().Precision), nil
}

func checkFaceLoopsAreSimple(p *schema.Pass) {
	c := newOutlineChecker(p)
	for loop := range c.all("IfcPolyLoop") {
		if !c.boundsFace(loop) {
			continue
		}
		if fault, err := c.faultOfLoop(loop); err != nil {
			p.NotEvaluatedf(c.instance(loop), "%v", err)
		} else if fault != "" {
			p.Reportf(c.instance(loop), "%s", fault)
		}
	}
}

func (c *outlineChecker) boundsFace(loop uint32) bool {
	for _, bound := range c.Edges(int(loop)) {
		if bound.Serial != uint32(c.bound.Serial) {
			continue
		}
		for _, face := range c.Edges(int(bound.From)) {
			if face.Serial == uint32(c.bounds.Serial) {
				return true
			}
		}
	}
	return false
}

func (c *outlineChecker) faultOfLoop(loop uint32) (fault string, err error) {
	c.points, err = c.appendPoints(c.points[:0], loop, c.polygon)
	if err != nil {
		return "", err
	}
	c.outline.Reset(c.limitsOf(loop))
	c.outline.AddLoop(c.points)
	return c.fault()
}

func checkIndexedFacesAreSimple(p *schema.Pass) {
	c := newOutlineChecker(p)
	var loops [][]int64
	for faceSet := range p.All("IfcPolygonalFaceSet") {
		list, err := pointListOf(p, faceSet)
		if err != nil {
			p.NotEvaluatedf(faceSet, "%v", err)
			continue
		}
		limits := c.limitsOf(c.ordinalOf(faceSet))
		limits.Precision, limits.KeepsShortEdges = precisionOf(p, faceSet), true
		for _, face := range p.Index.Targets(faceSet, "Faces") {
			loops, err = appendIndexLoops(loops[:0], face)
			if err != nil {
				p.NotEvaluatedf(face, "%v", err)
				continue
			}
			for i, loop := range loops {
				c.outline.Reset(limits)
				c.checkIndexLoop(face, &list, loop, i)
			}
		}
	}
}

// checkIndexLoop checks the outer loop of a face, whose number is 0, or an inner one.
func (c *outlineChecker) checkIndexLoop(face schema.Instance, list *geometry.PointList, loop []int64, number int) {
	var fault string
	var err error
	c.points, err = list.Append(c.points[:0], loop)
	if err == nil {
		c.outline.AddLoop(c.points)
		fault, err = c.fault()
	}
	switch {
	case err != nil:
		c.pass.NotEvaluatedf(face, "%v", err)
	case fault == "":
	case number == 0:
		c.pass.Reportf(face, "has an outer loop that %s", fault)
	default:
		c.pass.Reportf(face, "has an inner loop, number %d, that %s", number, fault)
	}
}

func checkProfilesAreSimple(p *schema.Pass) {
	c := newOutlineChecker(p)
	curves := shape.NewCurves(graphOf(p))
	isChecked := make([]bool, len(c.Refs())) // profiles may share a curve
	check := func(profile, boundary schema.Instance, role string) {
		ordinal := c.ordinalOf(boundary)
		if isChecked[ordinal] {
			return
		}
		isChecked[ordinal] = true
		c.outline.Reset(c.limitsOf(ordinal))
		fault, err := "", curves.Use(boundary, c.outline.Limits().Precision, c.outline.AddPath)
		// A whole circle or ellipse cannot meet itself.
		if err == nil && !boundary.Type().Is("IfcConic") {
			fault, err = c.fault()
		}
		if err != nil {
			p.NotEvaluatedf(profile, "in its %s curve, %s, %v", role, boundary, err)
		} else if fault != "" {
			p.Reportf(profile, "has an %s curve, %s, that %s", role, boundary, fault)
		}
	}
	for profile := range p.All("IfcArbitraryClosedProfileDef") {
		if outer := p.Index.Whole(profile.Get("OuterCurve").Instance()); outer.IsZero() {
			p.NotEvaluatedf(profile, "it has no OuterCurve")
		} else {
			check(profile, outer, "outer")
		}
		for _, inner := range p.Index.Targets(profile, "InnerCurves") {
			check(profile, inner, "inner")
		}
	}
}

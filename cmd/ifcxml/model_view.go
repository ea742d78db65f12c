package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/schema"
)

const referenceView = "ReferenceView"

// exclusion is something that the Reference View leaves out, with the entities that show it.
type exclusion struct {
	what string
	// only is the release whose view it is, or "" for both.
	only     schema.Release
	entities []string
}

var outsideReferenceView = []exclusion{
	{"clipping or constructive solid geometry", "", []string{"IfcBooleanResult", "IfcCsgSolid", "IfcCsgPrimitive3D"}},
	{"advanced boundary representations", "", []string{"IfcAdvancedBrep"}},
	{"faceted boundary representations", schema.IFC4, []string{"IfcFacetedBrep"}},
	{"surface models", "", []string{"IfcFaceBasedSurfaceModel", "IfcShellBasedSurfaceModel"}},
	{"tapered solids", "", []string{"IfcExtrudedAreaSolidTapered", "IfcRevolvedAreaSolidTapered"}},
	{"profiles that are swept along a curve", "", []string{
		"IfcFixedReferenceSweptAreaSolid", "IfcSurfaceCurveSweptAreaSolid", "IfcSectionedSolid", "IfcSectionedSpine",
	}},
	{"parameterised or composite profiles", schema.IFC4X3, []string{"IfcParameterizedProfileDef", "IfcCompositeProfileDef"}},
	{"usages of material sets", schema.IFC4X3, []string{"IfcMaterialUsageDefinition"}},
	{"alignments", schema.IFC4X3, []string{"IfcAlignment"}},
}

// warnOutsideView tells of what makes a header that names the Reference View untrue. Beside
// another view, which may allow more, it says nothing.
func (a *app) warnOutsideView(m *schema.Model, view string, c *conversion) error {
	view = strings.TrimSpace(view)
	if !strings.HasPrefix(view, referenceView) || strings.Contains(view, ",") {
		return nil
	}
	report := exclusionsIn(m, view)
	a.stderr.findings(report)
	if c.strict && report.Warnings() > 0 {
		return fmt.Errorf("the model has what %s leaves out, which --strict refuses", view)
	}
	return nil
}

// exclusionsIn has one warning for each kind, at its first instance.
func exclusionsIn(m *schema.Model, view string) *schema.Report {
	kinds := map[schema.EntityType]int{}
	firsts, counts := make([]schema.Instance, len(outsideReferenceView)), make([]int, len(outsideReferenceView))
	for i := range m.Instances() {
		kind, isKnown := kinds[i.Type()]
		if !isKnown {
			kind = slices.IndexFunc(outsideReferenceView, func(e exclusion) bool { return e.covers(m.Release(), i.Type()) })
			kinds[i.Type()] = kind
		}
		if kind < 0 {
			continue
		}
		if counts[kind] == 0 {
			firsts[kind] = i
		}
		counts[kind]++
	}
	report := &schema.Report{File: m.Report.File, Release: m.Release()}
	for kind, i := range firsts {
		if i.IsZero() {
			continue
		}
		f := schema.Finding{
			Stage: schema.StageStandard, Severity: schema.SeverityWarning, Code: schema.CodeStandardRule, Rule: referenceView,
			Entity: i.Type().Name(), ID: i.ID(),
			Message: fmt.Sprintf("%s does not allow %s, and the model has %d, starting with %s", view, outsideReferenceView[kind].what, counts[kind], i),
		}
		f.Line, f.Column = i.Position()
		report.Add(f)
	}
	return report
}

func (e exclusion) covers(release schema.Release, entity schema.EntityType) bool {
	return (e.only == "" || e.only == release) && slices.ContainsFunc(e.entities, entity.Is)
}

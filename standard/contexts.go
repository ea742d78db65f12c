package standard

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

var contextRules = []schema.Rule{
	{
		ID: "GEM051", Severity: schema.SeverityWarning, Run: checkContexts,
		Doc: "The project has representation contexts, all geometric and of the type Model, Plan or NotDefined.\n\n" +
			"A context gives shapes their coordinate system and their precision.",
	},
	{
		ID: "GEM052", Severity: schema.SeverityWarning, Releases: ifc4AndIFC4X3, Run: checkSubcontexts,
		Doc: "Each geometric context has subcontexts, and their identifiers are from the standard's list.\n\n" +
			"Programs choose what to show by the subcontext, such as Body or Axis.",
	},
}

func checkContexts(p *schema.Pass) {
	owner := "IfcContext"
	if p.Model.Release() == schema.IFC2X3 {
		owner = "IfcProject"
	}
	projects := slices.Collect(p.All(owner))
	contextTypes := []string{"Model", "Plan", "NotDefined"}
	count := 0
	for _, project := range projects {
		for _, context := range semantics.EntitiesIn(project.Get("RepresentationContexts")) {
			count++
			if !context.Type().Is("IfcGeometricRepresentationContext") {
				p.Reportf(context, "is not geometric, expected an IfcGeometricRepresentationContext")
			}
			if !slices.Contains(contextTypes, context.Get("ContextType").Text()) {
				p.Reportf(context, "has %s, expected %s", has(context, "ContextType"), anyOf(contextTypes...))
			}
		}
	}
	// A library beside the project needs no contexts of its own.
	if count == 0 && len(projects) > 0 {
		p.Reportf(projects[0], "has no RepresentationContexts, expected an IfcGeometricRepresentationContext")
	}
}

func checkSubcontexts(p *schema.Pass) {
	for context := range exactly(p, "IfcGeometricRepresentationContext") {
		if len(p.Index.Inverse(context, "HasSubContexts")) == 0 {
			p.Reportf(context, "has no subcontext, expected at least one")
		}
	}
	for context := range p.All("IfcGeometricRepresentationSubContext") {
		if isEmpty(context.Get("ContextIdentifier")) {
			p.Reportf(context, "has no ContextIdentifier, expected %s", anyOf(shapeIdentifiers.of(p)...))
		}
		requireListedWord(p, context, "ContextIdentifier", shapeIdentifiers.of(p))
	}
}

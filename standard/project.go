package standard

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

var projectRules = []schema.Rule{
	{
		ID: "IFC101", Severity: schema.SeverityError, Run: checkSchemaIdentifier,
		Doc: "The schema is one of the official ones: IFC2X3, IFC4 or IFC4X3_ADD2.\n\n" +
			"IFC4X1, IFC4X2 and the earlier editions of IFC4X3 are withdrawn. Converting a file writes its release's official identifier.",
	},
	{
		ID: "PJS002", Severity: schema.SeverityError, Run: checkDeclarations,
		Doc: "The project declares only actors, controls, groups, processes, resources, types, templates and libraries.\n\n" +
			"Products belong to the project through the spatial structure.",
	},
	{
		ID: "PJS003", Severity: schema.SeverityError, Run: checkGlobalIDs,
		Doc: "A GlobalId has 22 characters of IFC's base 64, and starts with 0, 1, 2 or 3.\n\n" +
			"Only then is it a number of 128 bits.",
	},
	{
		ID: "PJS101", Severity: schema.SeverityWarning, Run: checkOneProject,
		Doc: "The model has exactly one project.\n\n" +
			"A library of types or templates may have none.",
	},
}

func checkSchemaIdentifier(p *schema.Pass) {
	store := model.StoreOf(p.Model)
	if store.Release() == nil {
		return
	}
	official := []string{"IFC2X3", "IFC4", "IFC4X3_ADD2"}
	if identifier := cmp.Or(store.Source.Schema, store.Release().Schema); !slices.Contains(official, strings.ToUpper(identifier)) {
		p.Reportf(nil, "the schema is %s, expected %s", quote(identifier), anyOf(official...))
	}
}

func checkDeclarations(p *schema.Pass) {
	allowed := declarableEntities.of(p)
	for project := range p.All("IfcProject") {
		for _, declared := range related(p, project, "Declares", "RelatedDefinitions") {
			if !semantics.IsAny(declared, allowed...) {
				p.Reportf(declared, "is declared by the project, expected that only of an %s", anyOf(allowed...))
			}
		}
	}
}

func checkGlobalIDs(p *schema.Pass) {
	for root := range p.All("IfcRoot") {
		if _, err := query.UUIDFromGlobalID(root.Get("GlobalId").Text()); err != nil {
			p.Reportf(root, "has %s, expected 22 of the characters 0-9, A-Z, a-z, _ and $, the first of them 0 to 3", has(root, "GlobalId"))
		}
	}
}

func checkOneProject(p *schema.Pass) {
	projects := slices.Collect(p.All("IfcProject"))
	if len(projects) == 0 {
		p.Reportf(nil, "the model has no IfcProject, expected one")
	}
	if len(projects) > 1 {
		p.Reportf(projects[1], "is the second of %d projects, expected one", len(projects))
	}
}

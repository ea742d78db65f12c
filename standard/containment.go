package standard

import (
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

var containmentRules = []schema.Rule{
	{
		ID: "SPS003", Severity: schema.SeverityError, Run: checkPartsAreNotContained,
		Doc: "An element that is a part of something is not also contained in a spatial element.\n\n" +
			"It is where its whole is.",
	},
	{
		ID: "SPS005", Severity: schema.SeverityError, Run: checkOnePlace,
		Doc: "An element has exactly one of: a container, a whole, a nest, an element that it adheres to, one that it voids.\n\n" +
			"That one relationship gives it its place in the model's tree.",
	},
	{
		ID: "SPS007", Severity: schema.SeverityError, Run: checkContainment,
		Doc: "Elements, grids and annotations are contained in the spatial structure; parts and other products are not.\n\n" +
			"Features such as openings, and nested annotations, need no container. Assign an element to a storey in the authoring program.",
	},
}

func containersOf(p *schema.Pass, i schema.Instance) []schema.Instance {
	return related(p, i, "ContainedInStructure", "RelatingStructure")
}

func hasInverse(p *schema.Pass, i schema.Instance, inverse string) bool {
	return len(p.Index.Inverse(i, inverse)) > 0
}

func reportContainedPart(p *schema.Pass, part, whole schema.Instance) {
	if containers := containersOf(p, part); len(containers) > 0 {
		p.Reportf(part, "is a part of %s and also contained in %s, expected no container", describe(p, whole), describe(p, containers[0]))
	}
}

func checkPartsAreNotContained(p *schema.Pass) {
	for element := range p.All("IfcElement") {
		if wholes := related(p, element, "Decomposes", "RelatingObject"); len(wholes) > 0 {
			reportContainedPart(p, element, wholes[0])
		}
	}
}

func checkOnePlace(p *schema.Pass) {
	inverses := []string{"ContainedInStructure", "Decomposes", "Nests", "AdheresToElement", "VoidsElements"}
	var found []string
	for element := range p.All("IfcElement") {
		found = found[:0]
		for _, inverse := range inverses {
			if hasInverse(p, element, inverse) {
				found = append(found, inverse)
			}
		}
		if len(found) == 0 {
			p.Reportf(element, "has no container, whole or host, expected one")
		}
		if len(found) > 1 {
			p.Reportf(element, "has its place through %s, expected only one of them", strings.Join(found, " and "))
		}
	}
}

func checkContainment(p *schema.Pass) {
	for product := range p.All("IfcProduct") {
		switch t := product.Type(); {
		case t.Is("IfcElement"):
			checkElementContainment(p, product)
		case t.Is("IfcAnnotation") && isNestedInAnnotation(p, product):
		case t.Is("IfcAnnotation"), t.Is("IfcGrid"):
			requireStructure(p, product)
		case hasInverse(p, product, "ContainedInStructure"):
			p.Reportf(product, "is contained in %s, expected no container for what is no element, grid or annotation", describe(p, semantics.First(containersOf(p, product))))
		}
	}
}

func checkElementContainment(p *schema.Pass, element schema.Instance) {
	if !hasInverse(p, element, "Decomposes") {
		if !element.Type().Is("IfcFeatureElement") && !hasInverse(p, element, "ContainedInStructure") {
			p.Reportf(element, "is contained in no spatial element, expected a container such as a storey")
		}
		return
	}
	if whole := semantics.First(aggregatingWholes(p, element)); whole.Type().Is("IfcElement") {
		reportContainedPart(p, element, whole)
	}
}

func isNestedInAnnotation(p *schema.Pass, annotation schema.Instance) bool {
	return slices.ContainsFunc(p.Index.Referrers(annotation), func(nesting schema.Instance) bool {
		host := nesting.Get("RelatingObject").Instance()
		return nesting.Type().Is("IfcRelNests") && host != annotation && host.Type().Is("IfcAnnotation")
	})
}

func requireStructure(p *schema.Pass, product schema.Instance) {
	containers := containersOf(p, product)
	isStructure := func(i schema.Instance) bool { return i.Type().Is("IfcSpatialStructureElement") }
	if len(containers) == 0 {
		p.Reportf(product, "is contained in no spatial element, expected a container such as a storey")
	} else if !slices.ContainsFunc(containers, isStructure) {
		p.Reportf(product, "is contained in %s, expected an IfcSpatialStructureElement such as a storey", describe(p, containers[0]))
	}
}

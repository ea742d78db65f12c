package standard

import (
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/schema"
)

var representationRules = []schema.Rule{
	{
		ID: "BBX001", Severity: schema.SeverityError, Run: checkBoundingBoxes,
		Doc: "The identifier Box and the type BoundingBox of a representation go together.\n\n" +
			"Programs find a product's bounding box by either one.",
	},
	{
		ID: "GEM002", Severity: schema.SeverityError, Run: checkSpaceShapes,
		Doc: "A space has a Body of the type SweptSolid, Clipping, Brep or Tessellation; with a Brep, a FootPrint too.\n\n" +
			"Areas, volumes and analyses depend on a space's shape. Enclose the room in the authoring program, or leave it out of the export.",
	},
	{
		ID: "GEM003", Severity: schema.SeverityError, Run: checkDistinctIdentifiers,
		Doc: "The representations of a product have different identifiers.\n\n" +
			"A program that asks for the Body of a product must get one answer.",
	},
	{
		ID: "GEM004", Severity: schema.SeverityError, Run: checkRepresentationWords,
		Doc: "A product's representations have identifiers and types from the standard's lists.\n\n" +
			"Programs choose a representation by these words, in which letter case counts.",
	},
	{
		ID: "MPD001", Severity: schema.SeverityError, Run: checkMappedRepresentations,
		Doc: "Mapped representations have the identifier of the one that maps them, and agree in type.\n\n" +
			"A Body is made only of mapped Bodies, and not of a Brep and a SweptSolid at once.",
	},
}

// productRepresentations has each representation of a product once.
var productRepresentations = schema.Share(func(p *schema.Pass) []schema.Instance {
	var all []schema.Instance
	seen := map[schema.Instance]bool{}
	for product := range p.All("IfcProduct") {
		for _, r := range representationsOf(product) {
			if !seen[r] {
				seen[r] = true
				all = append(all, r)
			}
		}
	}
	return all
})

func identifierOf(representation schema.Instance) string {
	return representation.Get("RepresentationIdentifier").Text()
}

func representationTypeOf(representation schema.Instance) string {
	return representation.Get("RepresentationType").Text()
}

func checkBoundingBoxes(p *schema.Pass) {
	for _, r := range productRepresentations(p) {
		isBox, isBoundingBox := identifierOf(r) == "Box", representationTypeOf(r) == "BoundingBox"
		if isBox && !isBoundingBox {
			p.Reportf(r, `is a Box with %s, expected "BoundingBox"`, has(r, "RepresentationType"))
		}
		if isBoundingBox && !isBox {
			p.Reportf(r, `is a BoundingBox with %s, expected "Box"`, has(r, "RepresentationIdentifier"))
		}
	}
}

func checkSpaceShapes(p *schema.Pass) {
	bodyTypes := []string{"SweptSolid", "Clipping", "Brep", "Tessellation"}
	for space := range p.All("IfcSpace") {
		var found []string
		hasFootPrint := false
		for _, r := range representationsOf(space) {
			if identifierOf(r) == "Body" {
				found = append(found, representationTypeOf(r))
			}
			hasFootPrint = hasFootPrint || identifierOf(r) == "FootPrint"
		}
		switch {
		case found == nil:
			p.Reportf(space, "has no Body representation, expected one of the type %s", anyOf(bodyTypes...))
		case !slices.ContainsFunc(found, func(t string) bool { return slices.Contains(bodyTypes, t) }):
			p.Reportf(space, "has a Body of the type %s, expected %s", quote(found[0]), anyOf(bodyTypes...))
		case slices.Contains(found, "Brep") && !hasFootPrint:
			p.Reportf(space, "has a Body of the type Brep and no FootPrint representation, expected both")
		}
	}
}

func checkDistinctIdentifiers(p *schema.Pass) {
	seen := map[string]bool{}
	for product := range p.All("IfcProduct") {
		clear(seen)
		for _, r := range representationsOf(product) {
			if seen[identifierOf(r)] {
				p.Reportf(product, "has several representations with %s, expected one", has(r, "RepresentationIdentifier"))
				break
			}
			seen[identifierOf(r)] = true
		}
	}
}

func checkRepresentationWords(p *schema.Pass) {
	for _, r := range productRepresentations(p) {
		if identifiers := shapeIdentifiers.of(p); identifiers != nil {
			requireListedWord(p, r, "RepresentationIdentifier", identifiers)
		}
		if r.Type().Is("IfcShapeRepresentation") {
			requireListedWord(p, r, "RepresentationType", shapeTypes.of(p))
		}
		if r.Type().Is("IfcTopologyRepresentation") {
			requireListedWord(p, r, "RepresentationType", topologyTypes.of(p))
		}
	}
}

// requireListedWord reports a text attribute that is given, and is none of the words.
func requireListedWord(p *schema.Pass, i schema.Instance, attribute string, words []string) {
	if word := i.Get(attribute).Text(); word != "" && !slices.Contains(words, word) {
		p.Reportf(i, "has %s%s, expected %s", has(i, attribute), finding.Suggestion(word, words), anyOf(words...))
	}
}

func checkMappedRepresentations(p *schema.Pass) {
	for r := range p.All("IfcShapeRepresentation") {
		var sources []schema.Instance
		for item := range r.Get("Items").Items() {
			if source := item.Get("MappingSource").Get("MappedRepresentation"); source.IsSet() {
				sources = append(sources, source.Instance())
			}
		}
		hasOtherIdentifier := func(source schema.Instance) bool {
			return identifierOf(source) != "" && identifierOf(source) != identifierOf(r)
		}
		if i := slices.IndexFunc(sources, hasOtherIdentifier); i >= 0 && identifierOf(r) != "" {
			p.Reportf(r, "maps %s with %s, expected its own, %s", sources[i], has(sources[i], "RepresentationIdentifier"), quote(identifierOf(r)))
		}
		hasOtherType := func(source schema.Instance) bool {
			return representationTypeOf(source) != representationTypeOf(sources[0])
		}
		if i := slices.IndexFunc(sources, hasOtherType); i >= 0 {
			p.Reportf(r, "maps %s with %s and %s with %s, expected one type",
				sources[0], has(sources[0], "RepresentationType"), sources[i], has(sources[i], "RepresentationType"))
		}
	}
}

package shape

import (
	"cmp"
	"fmt"

	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// WarnOfUnknownUnit adds a finding if lengths cannot be converted to metres.
func WarnOfUnknownUnit(g *semantics.Graph, report *schema.Report) {
	if g.ProjectScale(semantics.LengthUnit).Factor == 0 {
		fault := Fault{Code: schema.CodeShapeInexact, Message: "this unit of length has no known size, and is taken for the metre"}
		report.Add(fault.Finding(g.ProjectUnits()[semantics.LengthUnit]))
	}
}

// Finding words a fault of a product's shape.
func (f *Fault) Finding(product schema.Instance) schema.Finding {
	found := schema.Finding{
		Stage: schema.StageGeometry, Severity: schema.SeverityError, Code: f.Code,
		Entity: product.Type().Name(), ID: product.ID(), GlobalID: product.Get("GlobalId").Text(), Name: product.Get("Name").Text(),
		Message: fmt.Sprintf("%s: %s", product, f.Message),
	}
	if f.Code == schema.CodeShapeInexact {
		found.Severity = schema.SeverityWarning
	}
	if !f.Item.IsZero() {
		found.Message = fmt.Sprintf("%s: %s: %s", product, f.Item, f.Message)
	}
	found.Line, found.Column = cmp.Or(f.Item, product).Position()
	return found
}

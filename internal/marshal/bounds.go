package marshal

import (
	"github.com/go-ifcxml/ifcxml/internal/codec/output"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// checkBounds refuses the lists that could not be read back. A model's writers only
// warn of those, but a marshaler has no way to warn, nor its reader to be lenient.
func checkBounds(graph *model.Graph) error {
	report := &schema.Report{Release: schema.Release(graph.Release().Name)}
	for _, r := range graph.Refs() {
		for _, a := range r.Entity().Attrs {
			v := r.Get(a)
			// An attribute's empty list reads back, whatever its bounds.
			if v.Kind() != model.KindAggregate || v.Type() == a.Type && v.Len() == 0 || r.Entity().IsDerived(a) {
				continue
			}
			if code, problem := firstBreach(v); code != "" {
				report.Add(output.Finding(schema.SeverityError, code, r, r.ID(), a.Name+" "+problem))
			}
		}
	}
	if report.Valid() {
		return nil
	}
	return &schema.Error{Report: report}
}

func firstBreach(list model.Value) (code schema.Code, problem string) {
	code, problem = resolve.Breach(list.Type(), list.Len())
	for i := 0; code == "" && i < list.Len(); i++ {
		if item := list.Index(i); item.Kind() == model.KindAggregate {
			code, problem = firstBreach(item)
		}
	}
	return code, problem
}

package upgrade

import (
	"context"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/schema"
)

// succession is one pass over a model that is already in its new release. It has the model say
// in that release's way what the schema still allows in the earlier one's.
type succession struct {
	*repair
	graph    *semantics.Graph
	from, to schema.Release
	// addedSets has the sets that this pass has made, which the index lacks, by owner and name.
	addedSets map[task]addedSet
}

// passes are in the order in which they need each other: a set is for a class, and an attribute
// goes to a property of the later name.
var passes = []func(*succession){
	func(s *succession) {
		s.takeLaterClasses()
		s.nestPorts()
		s.makeConstituentSets()
		s.containStandIns()
		s.moveProperties()
	},
	(*succession).followStandardSets,
	func(s *succession) {
		s.moveAttributes()
		s.leavePredefinedTypesToTypes()
	},
}

// useSuccessors runs the passes. IFC4X1 and IFC4X2 succeed nothing of IFC4.
func useSuccessors(ctx context.Context, result *schema.Model, from schema.Release, notes *notes) error {
	if from != schema.IFC2X3 && result.Release() != schema.IFC4X3 {
		return nil
	}
	var s *succession
	for _, pass := range passes {
		if s == nil {
			r := newRepair(result, notes)
			s = &succession{repair: r, graph: semantics.New(r.index), from: from, to: result.Release(), addedSets: map[task]addedSet{}}
		}
		pass(s)
		if len(s.changed)+len(s.detached) > 0 {
			s.commit(nil)
			s = nil
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return nil
}

// reaches reports whether a release is after the source's, and not after the result's.
func (s *succession) reaches(release schema.Release) bool {
	order := schema.Releases()
	at := slices.Index(order, release)
	return slices.Index(order, s.from) < at && at <= slices.Index(order, s.to)
}

package schema

import (
	"maps"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// Clone returns a copy of the model that shares no entity with it: the same entities in the
// same order, with their ids, positions and GlobalIds, and the same header, report and attachments.
func (m *Model) Clone() *Model {
	clone := &Model{Header: m.Header, Report: m.Report}
	for _, list := range []*[]string{&clone.Header.Authors, &clone.Header.Organizations, &clone.Header.Documentation} {
		*list = slices.Clone(*list)
	}
	clone.Report.Findings = slices.Clone(m.Report.Findings)
	clone.Report.totals = maps.Clone(m.Report.totals)

	from, to := model.StoreOf(m), model.StoreOf(clone)
	everything := func(int) bool { return true }
	to.SetRelease(from.Release())
	to.SetRefs(model.NewGraph(from).Clone(everything))
	to.Source = model.Source{Schema: from.Source.Schema, Blank: slices.Clone(from.Source.Blank)}
	to.Attachments = from.Attachments
	return clone
}

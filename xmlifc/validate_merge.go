package xmlifc

import (
	"cmp"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

var stageOrder = []schema.Stage{schema.StageXSD, schema.StageRead, schema.StageAttributes, schema.StageRules, schema.StageStandard}

func sortFindings(findings []schema.Finding) {
	slices.SortStableFunc(findings, func(a, b schema.Finding) int {
		return cmp.Or(slices.Index(stageOrder, a.Stage)-slices.Index(stageOrder, b.Stage), a.Line-b.Line, a.Column-b.Column)
	})
}

// mergeStage adds the findings of stage to report, less those of the ignored rules.
func mergeStage(report, stage *schema.Report, asErrors bool, ignored []string) {
	if !asErrors && ignored == nil {
		report.Merge(stage)
		return
	}
	mergeEach(stage, func(f schema.Finding) {
		if asErrors {
			f.Severity = schema.SeverityError
		}
		if !isIgnored(f.Rule, ignored) {
			report.Add(f)
		}
	})
}

// identifyByID gives a GlobalId and a name to findings that were made before there was a model.
func identifyByID(findings []schema.Finding, m *schema.Model) {
	entities := map[string]model.Ref{}
	for _, f := range findings {
		entities[f.ID] = model.Ref{}
	}
	delete(entities, "")
	if len(entities) == 0 {
		return
	}
	index := model.NewIndex(model.StoreOf(m))
	for _, r := range index.Refs() {
		if first, wanted := entities[r.ID()]; wanted && first.IsNil() {
			entities[r.ID()] = r
		}
	}
	for i := range findings {
		// An id that is taken twice does not say which entity is meant.
		if f := &findings[i]; f.Code != schema.CodeDuplicateID {
			f.GlobalID, f.Name = index.Identify(entities[f.ID])
			f.Message = index.WithPropertyName(f.Message, entities[f.ID])
		}
	}
}

// mergeEach calls add for every finding that stage counts. For one that was not
// kept, the last of its rule or code stands in.
func mergeEach(stage *schema.Report, add func(schema.Finding)) {
	unkept, last := stage.Totals(), map[string]schema.Finding{}
	for _, f := range stage.Findings {
		add(f)
		topic := cmp.Or(f.Rule, string(f.Code))
		unkept[topic]--
		last[topic] = f
	}
	for topic, count := range unkept {
		for range count {
			add(last[topic])
		}
	}
}

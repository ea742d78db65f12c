package xmlifc

import (
	"cmp"
	"slices"

	"github.com/go-ifcxml/ifcxml/schema"
)

var stageOrder = []schema.Stage{schema.StageXSD, schema.StageRead, schema.StageAttributes, schema.StageRules}

func sortFindings(findings []schema.Finding) {
	slices.SortStableFunc(findings, func(a, b schema.Finding) int {
		return cmp.Or(slices.Index(stageOrder, a.Stage)-slices.Index(stageOrder, b.Stage), a.Line-b.Line, a.Column-b.Column)
	})
}

// mergeAsErrors adds the findings of stage to report, each as an error.
func mergeAsErrors(report, stage *schema.Report) {
	mergeEach(stage, func(f schema.Finding) {
		f.Severity = schema.SeverityError
		report.Add(f)
	})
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

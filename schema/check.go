package schema

import (
	"context"
	"fmt"

	"github.com/go-ifcxml/ifcxml/internal/check"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// Check validates a model against its release's EXPRESS schema, on all cores. The
// stages are [StageAttributes] and [StageRules]; with none given, it runs both.
//
// The report has the findings of those stages, and not those in m.Report. Their
// order is fixed: by stage, then as the model has the entities, then the UNIQUE
// and the global rules. An invalid model is no error: Check fails only for
// another stage, or when ctx ends.
func Check(ctx context.Context, m *Model, stages ...Stage) (*Report, error) {
	var chosen check.Stages
	for _, stage := range stages {
		switch stage {
		case StageAttributes:
			chosen |= check.Attributes
		case StageRules:
			chosen |= check.Rules
		default:
			return nil, fmt.Errorf("a model has no stage %q to check, expected %q or %q", stage, StageAttributes, StageRules)
		}
	}
	if chosen == 0 {
		chosen = check.Attributes | check.Rules
	}
	report := newReport(ctx, m)
	store := model.StoreOf(frozenView(m))
	index := model.NewIndex(store)
	if err := check.Run(ctx, store, chosen, func(f check.Finding) { report.Add(checkFinding(f, index)) }); err != nil {
		return nil, err
	}
	return report, nil
}

// frozenView returns m for the length of a check, in which all who index it share one index.
func frozenView(m *Model) *Model {
	view := *m
	model.StoreOf(&view).Freeze()
	return &view
}

func checkFinding(found check.Finding, index *model.Index) Finding {
	f := Finding{Stage: StageAttributes, Severity: SeverityError, Code: Code(found.Code), Rule: found.Rule}
	f.Message = index.WithPropertyName(found.Message, found.Instance)
	if found.Stage == check.Rules {
		f.Stage = StageRules
	}
	if found.IsWarning() {
		f.Severity = SeverityWarning
	}
	return f.about(Instance(found.Instance), index)
}

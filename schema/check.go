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
	report := &Report{File: m.Report.File, Release: m.Release()}
	if err := check.Run(ctx, model.StoreOf(m), chosen, func(f check.Finding) { report.Add(checkFinding(f)) }); err != nil {
		return nil, err
	}
	return report, nil
}

func checkFinding(found check.Finding) Finding {
	f := Finding{Stage: StageAttributes, Severity: SeverityError, Code: Code(found.Code), Rule: found.Rule, Message: found.Message}
	if found.Stage == check.Rules {
		f.Stage = StageRules
	}
	if found.IsWarning() {
		f.Severity = SeverityWarning
	}
	instance := Instance(found.Instance)
	f.Entity, f.ID = instance.Type().Name(), instance.ID()
	f.Line, f.Column = instance.Position()
	return f
}

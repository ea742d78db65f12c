package standard

import (
	"fmt"
	"math"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/geometry"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

func checkProfilesAreNotMirrored(p *schema.Pass) {
	if slices.Contains(ifc4AndIFC4X3, p.Model.Release()) {
		for profile := range exactly(p, "IfcDerivedProfileDef") {
			if determinant, err := determinantOfProfile(p, profile); err != nil {
				p.NotEvaluatedf(profile, "%v", err)
			} else if determinant <= 0 {
				p.Reportf(profile, "has an Operator with the determinant %.6g, expected one above 0; to mirror, use IfcMirroredProfileDef", determinant)
			}
		}
	}
	for _, entity := range []string{"IfcExtrudedAreaSolidTapered", "IfcRevolvedAreaSolidTapered"} {
		for solid := range p.All(entity) {
			checkTaperIsNotMirrored(p, solid, "SweptArea")
			checkTaperIsNotMirrored(p, solid, "EndSweptArea")
		}
	}
}

func checkTaperIsNotMirrored(p *schema.Pass, solid schema.Instance, attribute string) {
	profile := p.Index.Whole(solid.Get(attribute).Instance())
	if !profile.Type().Is("IfcDerivedProfileDef") {
		return
	}
	if determinant, err := determinantOfProfile(p, profile); err != nil {
		p.NotEvaluatedf(solid, "%v", err)
	} else if determinant <= 0 {
		p.Reportf(solid, "has the %s %s with the determinant %.6g, expected one above 0, which does not mirror", attribute, profile, determinant)
	}
}

// determinantOfProfile returns that of a derived profile's Operator.
func determinantOfProfile(p *schema.Pass, profile schema.Instance) (float64, error) {
	if profile.Type().Is("IfcMirroredProfileDef") {
		return -1, nil
	}
	operator := p.Index.Whole(profile.Get("Operator").Instance())
	if operator.IsZero() {
		return 0, fmt.Errorf("%s has no Operator", profile)
	}
	determinant := operator.Get("Scl").Real() * operator.Get("Scl").Real()
	if second := operator.Get("Scale2"); second.IsSet() {
		determinant = operator.Get("Scl").Real() * second.Real()
	}
	// An axis that is not given is at a right angle to the other, in the order that does not mirror.
	if first, second := operator.Get("Axis1"), operator.Get("Axis2"); first.IsSet() && second.IsSet() {
		x, hasX := unitDirection(first)
		y, hasY := unitDirection(second)
		if !hasX || !hasY {
			return 0, fmt.Errorf("an axis of %s has no direction", operator)
		}
		determinant *= x.Cross(y)[2]
	}
	if math.IsNaN(determinant) {
		return 0, fmt.Errorf("a scale of %s is no number", operator)
	}
	return determinant, nil
}

func unitDirection(direction schema.Value) (geometry.Vector, bool) {
	ratios, _ := geometry.VectorIn(model.Value(direction.Get("DirectionRatios")))
	return ratios.Unit()
}

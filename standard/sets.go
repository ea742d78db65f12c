package standard

import (
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/model/templates"
	"github.com/go-ifcxml/ifcxml/schema"
)

var setRules = []schema.Rule{
	{
		ID: "PSE001", Severity: schema.SeverityError, Run: propertySets.check,
		Doc: "A set whose name starts with Pset_ is a standard one, with its properties, their types and a fitting owner.\n\n" +
			"The prefix is reserved. Move other properties to a set with a name of your own.",
	},
	{
		ID: "PSE002", Severity: schema.SeverityWarning, Run: checkOwnSetNames,
		Doc: "The name of a set of your own does not start with Pset, in any letter case.\n\n" +
			"It would be taken for a standard set.",
	},
	{
		ID: "QTY001", Severity: schema.SeverityError, Run: checkQuantitySets,
		Doc: "A set whose name starts with Qto_ is a standard one, with its quantities, a fitting owner and BaseQuantities.\n\n" +
			"The prefix is reserved, and the set's MethodOfMeasurement is BaseQuantities. Move other quantities to a set with a name of your own.",
	},
}

// setKind tells property sets from quantity sets.
type setKind struct{ entity, prefix, members string }

var (
	propertySets = setKind{"IfcPropertySet", "Pset_", "HasProperties"}
	quantitySets = setKind{"IfcElementQuantity", "Qto_", "Quantities"}
)

func checkOwnSetNames(p *schema.Pass) {
	for set := range p.All(propertySets.entity) {
		name := set.Get("Name").Text()
		if start := name[:min(len(name), len("Pset"))]; strings.EqualFold(start, "Pset") && !strings.HasPrefix(name, propertySets.prefix) {
			p.Reportf(set, "has a name that starts with %s, expected a standard name or one that is unlike those", quote(start))
		}
	}
}

func checkQuantitySets(p *schema.Pass) {
	hasTemplates := p.Model.Release() != schema.IFC2X3
	if hasTemplates {
		quantitySets.check(p)
	}
	isReported := map[string]bool{}
	for set := range p.All(quantitySets.entity) {
		name := set.Get("Name").Text()
		if !strings.HasPrefix(name, quantitySets.prefix) {
			continue
		}
		if set.Get("MethodOfMeasurement").Text() != "BaseQuantities" {
			p.Reportf(set, `has %s, expected "BaseQuantities"`, has(set, "MethodOfMeasurement"))
		}
		if !hasTemplates && !isReported[name] {
			isReported[name] = true
			p.NotEvaluatedf(set, "IFC2X3 has no standard quantity sets to hold the sets of this name against")
		}
	}
}

func (k setKind) check(p *schema.Pass) {
	release := string(p.Model.Release())
	known := map[string]*templates.Set{} // nil for a name that is not standard
	for set := range p.All(k.entity) {
		name := set.Get("Name").Text()
		if !strings.HasPrefix(name, k.prefix) {
			continue
		}
		template, isKnown := known[name]
		if !isKnown {
			template = templates.Complete(release, name)
			known[name] = template
		}
		if template == nil {
			p.Reportf(set, "is no standard set of %s, expected a standard name or one that does not start with %s", release, k.prefix)
			continue
		}
		checkSetOwners(p, set, template)
		for member := range set.Get(k.members).Items() {
			checkSetMember(p, member.Instance(), template)
		}
	}
}

func checkSetMember(p *schema.Pass, member schema.Instance, set *templates.Set) {
	name := member.Get("Name").Text()
	switch template, found := set.Find(name); {
	case !found:
		p.Reportf(member, "is %s in %s, expected %s", quote(name), set.Name, memberNames{set})
	case template.Entity == "":
		p.NotEvaluatedf(member, "the standard does not say what kind of property %s.%s is", set.Name, name)
	case !member.Type().Is(template.Entity):
		p.Reportf(member, "is %s.%s, expected an %s", set.Name, name, template.Entity)
	case template.Entity == "IfcPropertySingleValue":
		checkSingleValue(p, member, set, template)
	case template.Entity == "IfcPropertyEnumeratedValue":
		checkEnumeratedValues(p, member, set, template)
	}
}

// memberNames words the names in a set, which it does only for a finding that is kept.
type memberNames struct{ set *templates.Set }

func (m memberNames) String() string {
	var names []string
	for _, property := range m.set.Properties {
		names = append(names, property.Name)
	}
	return finding.OneOf(names)
}

func checkSingleValue(p *schema.Pass, property schema.Instance, set *templates.Set, template templates.Property) {
	value := property.Get("NominalValue")
	switch wanted := model.IndexOf(p.Index).Release().Type(template.Type); {
	case !value.IsSet():
	case wanted == nil:
		p.NotEvaluatedf(property, "the standard names no type of %s for %s.%s", p.Model.Release(), set.Name, template.Name)
	case !model.Value(value).Type().IsOver(wanted):
		p.Reportf(property, "gives %s.%s as an %s, expected an %s", set.Name, template.Name, value.TypeName(), template.Type)
	}
}

func checkEnumeratedValues(p *schema.Pass, property schema.Instance, set *templates.Set, template templates.Property) {
	for value := range property.Get("EnumerationValues").Items() {
		if template.Items == nil {
			p.NotEvaluatedf(property, "the standard lists no values for %s.%s", set.Name, template.Name)
			return
		}
		if !slices.Contains(template.Items, value.Text()) {
			p.Reportf(property, "gives %s.%s as %s, expected %s", set.Name, template.Name, value, anyOf(template.Items...))
		}
	}
}

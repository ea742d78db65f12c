package editions_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/internal/gen/express"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/ifc4x3"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

// draft writes instances by an edition's EXPRESS file, in both formats at once. It
// knows of the table only what that lists as having no counterpart.
type draft struct {
	entities map[string]*express.Entity
	types    map[string]*express.Type
	order    []*express.Entity

	count     int
	targets   map[string]int // a bare instance of each entity that is referred to
	step, xml strings.Builder
}

func loadDraft(t *testing.T, path string) *draft {
	source, err := os.ReadFile(path)
	require.NoError(t, err)
	s, err := express.Parse(source)
	require.NoError(t, err)
	d := &draft{entities: map[string]*express.Entity{}, types: map[string]*express.Type{}, order: s.Entities, targets: map[string]int{}}
	for _, e := range s.Entities {
		d.entities[e.Name] = e
	}
	for _, declared := range s.Types {
		d.types[declared.Name] = declared.Type
	}
	return d
}

func (d *draft) attributes(e *express.Entity) []*express.Attribute {
	if e == nil {
		return nil
	}
	return slices.Concat(d.attributes(d.entities[e.Supertype]), e.Explicit)
}

func (d *draft) isDerived(e *express.Entity, name string) bool {
	return e != nil && (slices.ContainsFunc(e.Derived, func(v *express.Derived) bool { return v.Name == name }) || d.isDerived(d.entities[e.Supertype], name))
}

func (d *draft) isA(e *express.Entity, super string) bool {
	return e != nil && (e.Name == super || d.isA(d.entities[e.Supertype], super))
}

func hasCounterpart(e *express.Entity) bool {
	return !e.Abstract && editions.IFC4X3.Entities[e.Name].Is != editions.NoCounterpart
}

// spelt is one value in both formats.
type spelt struct{ step, xml string }

// values returns one for each item, each member of a SELECT and each kind of entity
// that a type allows. A named value is wrapped in the name of its type.
func (d *draft) values(t *express.Type, named bool) (all []spelt) {
	switch {
	case t.Kind.IsAggregate():
		return d.lists(t)
	case t.Kind == express.Named && d.entities[t.Name] != nil:
		return d.references(t.Name)
	case t.Kind == express.Select:
		for _, member := range t.Items {
			all = append(all, d.values(&express.Type{Kind: express.Named, Name: member}, true)...)
		}
	case t.Kind == express.Enumeration:
		for _, item := range t.Items {
			all = append(all, spelt{"." + item + ".", strings.ToLower(item)})
		}
	case t.Kind == express.Named:
		all = d.values(d.types[t.Name], false)
		for i := 0; named && d.types[t.Name].Kind != express.Select && i < len(all); i++ {
			all[i] = spelt{strings.ToUpper(t.Name) + "(" + all[i].step + ")", fmt.Sprintf("<%s-wrapper>%s</%[1]s-wrapper>", t.Name, all[i].xml)}
		}
	default:
		all = []spelt{map[express.Kind]spelt{
			express.Real: {"2.5", "2.5"}, express.Number: {"2.5", "2.5"}, express.Integer: {"2", "2"}, express.String: {"'a'", "a"},
			express.Boolean: {".T.", "true"}, express.Logical: {".U.", "unknown"}, express.Binary: {`"0FF"`, "FF"},
		}[t.Kind]}
	}
	return all
}

func (d *draft) lists(t *express.Type) (all []spelt) {
	count := max(t.Min, 1)
	if t.Kind == express.Array {
		count = t.Max - t.Min + 1
	}
	for _, item := range d.values(t.Elem, false) {
		switch {
		case t.Elem.Kind.IsAggregate():
			item.xml = "<Seq-row-wrapper>" + item.xml + "</Seq-row-wrapper>"
		case !strings.HasPrefix(item.xml, "<"):
			item.xml += " "
		}
		all = append(all, spelt{"(" + strings.Repeat(","+item.step, count)[1:] + ")", strings.Repeat(item.xml, count)})
	}
	return all
}

// references leads to the first subtype, and to each one that the table knows of.
func (d *draft) references(super string) (all []spelt) {
	for _, e := range d.order {
		_, changed := editions.IFC4X3.Entities[e.Name]
		if !d.isA(e, super) || !hasCounterpart(e) || all != nil && !changed {
			continue
		}
		if d.targets[e.Name] == 0 {
			d.targets[e.Name] = d.instance(e, -1, spelt{})
		}
		all = append(all, spelt{fmt.Sprint("#", d.targets[e.Name]), fmt.Sprintf(`<%s ref="i%d"/>`, e.Name, d.targets[e.Name])})
	}
	return all
}

// instance writes one with a value for the attribute at that index alone.
func (d *draft) instance(e *express.Entity, index int, v spelt) int {
	d.count++
	parameters, content := slices.Repeat([]string{"$"}, len(d.attributes(e))), ""
	if index >= 0 {
		parameters[index], content = v.step, fmt.Sprintf("<%s>%s</%[1]s>", d.attributes(e)[index].Name, v.xml)
	}
	fmt.Fprintf(&d.step, "#%d=%s(%s);\n", d.count, strings.ToUpper(e.Name), strings.Join(parameters, ","))
	fmt.Fprintf(&d.xml, "<%s id=\"i%d\">%s</%[1]s>\n", e.Name, d.count, content)
	return d.count
}

// writeAll writes every value of each attribute, in the entity that declares it and in
// each subtype whose attributes are not today's.
func (d *draft) writeAll(table *editions.Table) {
	done := map[*express.Attribute]bool{}
	for _, e := range d.order {
		for i, a := range d.attributes(e) {
			if !hasCounterpart(e) || d.isDerived(e, a.Name) || done[a] && table.Former(e.Name) == nil {
				continue
			}
			done[a] = true
			for _, v := range d.values(a.Type, false) {
				if editions.IFC4X3.Items[editions.Name{Of: a.Type.Name, Name: strings.Trim(v.step, ".")}] != editions.NoCounterpart {
					d.instance(e, i, v)
				}
			}
		}
	}
}

func errorsOf(m *schema.Model) (errors []string) {
	for _, f := range m.Report.Findings {
		if f.Severity == schema.SeverityError {
			errors = append(errors, f.Message)
		}
	}
	return errors
}

func TestEachDifferenceOfTheOfficialDraftsIsMappedOrListed(t *testing.T) {
	table := editions.TableOf(model.Lookup("IFC4X3"))
	listed := map[string]bool{}
	for _, path := range reftest.Glob(t, "schemas/drafts/*.exp") {
		name := strings.TrimSuffix(filepath.Base(path), ".exp")
		t.Run(name, func(t *testing.T) {
			d := loadDraft(t, path)
			d.writeAll(table)
			for _, e := range d.order {
				listed[e.Name] = true
				if _, exists := schema.IFC4X3.EntityType(e.Name); exists {
					assert.True(t, e.Abstract || hasCounterpart(e), "%s is listed as having no counterpart", e.Name)
				}
			}
			fromSTEP, err := step.Unmarshal([]byte("ISO-10303-21;HEADER;FILE_SCHEMA(('"+name+"'));ENDSEC;DATA;\n"+d.step.String()+"ENDSEC;END-ISO-10303-21;"), step.AllowPartial())
			require.NoError(t, err)
			assert.Empty(t, errorsOf(fromSTEP))
			fromXML, err := xmlifc.Unmarshal([]byte(`<ifcXML xmlns="urn:`+name+`">`+d.xml.String()+`</ifcXML>`), xmlifc.AllowPartial())
			require.NoError(t, err)
			assert.Empty(t, errorsOf(fromXML))
			assert.Greater(t, fromSTEP.Len(), 5000)
			assert.Equal(t, fromSTEP.Len(), fromXML.Len())
		})
	}
	for name, change := range editions.IFC4X3.Entities {
		assert.True(t, listed[name] || change.Is != editions.NoCounterpart, "no edition has %s", name)
	}
}

func TestRealExportsOfEarlierEditionsKeepTheirInstances(t *testing.T) {
	for _, row := range reftest.Table(t, reftest.Path(t, "corpus/drafts/index.tsv")) {
		t.Run(row["file"], func(t *testing.T) {
			data, err := os.ReadFile(reftest.Path(t, "corpus/drafts", row["file"]))
			require.NoError(t, err)
			m, err := step.Unmarshal(data, step.AllowPartial())
			require.NoError(t, err)
			var errors []string
			if row["file"] == "ifc4x3-quadri-railway-stn01.ifc" {
				errors = []string{"IfcRelContainedInSpatialStructure #385: RelatingStructure refers to IfcProject #18, expected IfcSpatialElement"}
			}
			assert.Equal(t, errors, errorsOf(m))
			assert.Equal(t, row["entities"], fmt.Sprint(m.Len()+strings.Count(string(data), "IFCPRESENTATIONSTYLEASSIGNMENT")))
			assert.Positive(t, m.Report.Totals()[string(schema.CodeEarlierEdition)])

			written, err := xmlifc.Marshal(m)
			require.NoError(t, err)
			back, err := xmlifc.Unmarshal(written)
			require.NoError(t, err)
			assert.Empty(t, schema.Compare(m, back))
			assert.Zero(t, back.Report.Totals()[string(schema.CodeEarlierEdition)])
		})
	}
}

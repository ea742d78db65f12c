package edit_test

import (
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

func texts(items ...string) schema.Value {
	var values []schema.Value
	for _, item := range items {
		values = append(values, schema.Text(item))
	}
	return schema.List(values...)
}

// describe gives a property's entity, the type of its first value, and its text.
func describe(m *schema.Model, object schema.Instance, set, name string) string {
	p, _ := query.New(m).Property(object, set, name)
	v := p.Value
	if !v.IsSet() {
		v = p.Source.Get("UpperBoundValue")
	} else if v.Kind() == schema.KindList {
		v = v.Index(0)
	}
	return p.Source.Type().Name() + " " + v.TypeName() + " " + p.Text
}

func TestEachKindOfPropertyCanBeMadeAndChanged(t *testing.T) {
	for name, c := range map[string]struct {
		changes []edit.Change
		want    string
	}{
		"a number that would lose a zero is a label": {[]edit.Change{edit.SetText("S", "P", "1.10")}, "IfcPropertySingleValue IfcLabel 1.10"},
		"and so is one with an exponent":             {[]edit.Change{edit.SetText("S", "P", "1.5e3")}, "IfcPropertySingleValue IfcLabel 1.5e3"},
		"a real stays a real":                        {[]edit.Change{edit.SetText("S", "P", "0.5"), edit.SetText("S", "P", "1.10")}, "IfcPropertySingleValue IfcReal 1.1"},
		"As overrides the type that it had":          {[]edit.Change{edit.SetText("S", "P", "1"), edit.SetText("S", "P", "1").As("IfcLabel")}, "IfcPropertySingleValue IfcLabel 1"},
		"a list takes one type for all":              {[]edit.Change{edit.Set("S", "P", schema.List(schema.Int(1), schema.Real(2.5)))}, "IfcPropertyListValue IfcReal 1; 2.5"},
		"a list is typed with semicolons":            {[]edit.Change{edit.Set("S", "P", texts("a")), edit.SetText("S", "P", "b;c")}, "IfcPropertyListValue IfcLabel b; c"},
		"a single value keeps its semicolons":        {[]edit.Change{edit.SetText("S", "P", "b;c")}, "IfcPropertySingleValue IfcLabel b;c"},
		"a single value becomes a list":              {[]edit.Change{edit.SetText("S", "P", "a").As("IfcText"), edit.Set("S", "P", texts("b", "c"))}, "IfcPropertyListValue IfcText b; c"},
		"bounds":                                     {[]edit.Change{edit.SetBounds("S", "P", schema.Int(18), schema.Real(24)).As("IfcLengthMeasure")}, "IfcPropertyBoundedValue IfcLengthMeasure [18, 24]"},
		"bounds are typed as they print": {
			[]edit.Change{edit.SetBounds("S", "P", schema.Real(1), schema.Real(2)), edit.SetText("S", "P", "(-∞, 3]")}, "IfcPropertyBoundedValue IfcReal (-∞, 3]",
		},
		"an enumerated value": {
			[]edit.Change{edit.SetEnumerated("S", "P", schema.Text("a"), texts("a", "b", "c")), edit.SetText("S", "P", "b; c")}, "IfcPropertyEnumeratedValue IfcLabel b; c",
		},
		"other choices under the same name": {
			[]edit.Change{edit.SetEnumerated("T", "P", schema.Text("a"), texts("a")), edit.SetEnumerated("S", "P", schema.Text("z"), texts("z"))}, "IfcPropertyEnumeratedValue IfcLabel z",
		},
		"a quantity in a set of one's own": {[]edit.Change{edit.SetText("S", "P", "2.5").As("IfcQuantityVolume")}, "IfcQuantityVolume IfcVolumeMeasure 2.5"},
	} {
		t.Run(name, func(t *testing.T) {
			eachRelease(t, func(t *testing.T, s *site, _ *schema.Model) {
				_, err := edit.Apply(s.Model, these(s.a, s.b), c.changes...)
				require.NoError(t, err)
				assert.Equal(t, c.want, describe(s.Model, s.b, "S", "P"))
				changed, err := edit.Apply(s.Model, these(s.a), c.changes[len(c.changes)-1])
				require.NoError(t, err)
				assert.Zero(t, changed)
			})
		})
	}
}

func TestAValueThatCannotBeMeantIsRefused(t *testing.T) {
	s := newSite(t, schema.IFC4)
	for want, changes := range map[string][]edit.Change{
		`"Nmae", which an IfcWall does not have (did you mean Name?)`: {edit.Set("Pset_WallCommon", "Reference", s.a.Get("Nmae"))},
		`"Plcement", which`:                 {edit.Set("", "Name", s.a.Get("Plcement").Get("Location").Index(0))},
		`cannot be "1_5"`:                   {edit.SetText("S", "P", "1_5").As("IfcReal")},
		"cannot be NaN":                     {edit.Set("S", "P", schema.Real(math.NaN()))},
		"cannot be +Inf":                    {edit.Set("S", "P", schema.List(schema.Real(math.Inf(1))))},
		`"2023-02-29", expected an IfcDate`: {edit.SetText("S", "P", "2023-02-29").As("IfcDate")},
		`"noon", expected an IfcTime`:       {edit.Set("S", "P", schema.Typed("IfcTime", schema.Text("noon")))},
		`"PT", expected an IfcDuration`:     {edit.SetText("S", "P", "P1DT2H").As("IfcDuration"), edit.SetText("S", "P", "PT")},
		"lower bound 3 above":               {edit.SetBounds("S", "P", schema.Int(3), schema.Int(2))},
		"expected bounds such as":           {edit.SetBounds("S", "P", schema.Int(1), schema.Int(2)), edit.SetText("S", "P", "7")},
		`cannot be "c", expected one of a`:  {edit.SetEnumerated("S", "P", schema.Text("c"), texts("a", "b"))},
		"which IfcPropertySet":              {edit.SetText("Pset_WallCommon", "Area", "1").As("IfcQuantityArea")},
	} {
		assert.ErrorContains(t, refused(t, s.Model, func(tx *edit.Tx) { _, _ = tx.Apply(these(s.a), changes...) }), want)
	}
}

func TestTheValueOfAnUnsetAttributeStillUnsets(t *testing.T) {
	s := newSite(t, schema.IFC4)
	_, err := edit.Apply(s.Model, these(s.a), edit.Set("Pset_WallCommon", "Reference", s.a.Get("Description")))
	require.NoError(t, err)
	assert.Equal(t, these(s.b), selected(t, s.Model, "Pset_WallCommon.Reference != NULL"))
}

func TestAWholeSetLeavesOnlyTheChosenObjects(t *testing.T) {
	eachRelease(t, func(t *testing.T, s *site, _ *schema.Model) {
		changed, err := edit.Apply(s.Model, these(s.a, s.door), edit.UnsetAll("Pset_WallCommon"))
		require.NoError(t, err)
		assert.Equal(t, 1, changed)
		assert.Equal(t, these(s.b), selected(t, s.Model, "Pset_WallCommon.Reference != NULL"))
		_, err = edit.Apply(s.Model, these(s.b), edit.UnsetAll("Pset_WallCommon"))
		require.NoError(t, err)
		_, err = query.New(s.Model).Select("IfcPropertySet + IfcProperty")
		assert.ErrorIs(t, err, query.ErrNoMatch)
	})
}

func TestAMaterialHasPropertiesToo(t *testing.T) {
	eachRelease(t, func(t *testing.T, s *site, before *schema.Model) {
		var brick schema.Instance
		batch(t, s.Model, func(tx *edit.Tx) {
			brick = tx.AddMaterial("Brick")
			_, _ = tx.Apply(these(brick), edit.SetText("Lab", "Porosity", "0.3"), edit.SetText("Lab", "Porosity", "0.2"), edit.SetText("Lab", "Kiln", "B"))
		})
		assert.Equal(t, "IfcPropertySingleValue IfcReal 0.2", describe(s.Model, brick, "Lab", "Porosity"))
		_, err := edit.Apply(s.Model, these(brick), edit.Unset("Lab", "Porosity"), edit.Unset("Lab", "Kiln"))
		require.NoError(t, err)
		assert.Equal(t, before.Len()+1, s.Model.Len())
	})
}

func TestAPartOfASharedComplexPropertyChangesAlone(t *testing.T) {
	m := modelOf(t, `#10=IFCWALL('0000000000000000000010',$,'a',$,$,$,$,$,$);#11=IFCWALL('0000000000000000000011',$,'b',$,$,$,$,$,$);
		#12=IFCRELDEFINESBYPROPERTIES('0000000000000000000012',$,$,$,(#10,#11),IFCPROPERTYSETDEFINITIONSET((#13,#17)));
		#13=IFCPROPERTYSET('0000000000000000000013',$,'S',$,(#14));#14=IFCCOMPLEXPROPERTY('Frame',$,'u',(#15,#16));
		#15=IFCPROPERTYSINGLEVALUE('Colour',$,IFCLABEL('red'),$);#16=IFCPROPERTYSINGLEVALUE('Wood',$,IFCLABEL('oak'),$);
		#17=IFCPROPERTYSET('0000000000000000000017',$,'T',$,(#16));`)
	before := m.Clone()
	_, err := edit.Apply(m, selected(t, m, "Name=a"), edit.SetText("S", "Frame.Colour", "blue"), edit.Unset("S", "Frame.Wood"))
	require.NoError(t, err)
	assert.Equal(t, []string{"property S.Frame.Colour red blue", "property S.Frame.Wood oak"}, detailsOf(query.Changes(before, m, 0)))
}

func TestAStandardSetThatIsMisusedGetsAWarning(t *testing.T) {
	for want, change := range map[string]edit.Change{
		"has no FireRatng (did you mean FireRating?)":              edit.SetText("Pset_WallCommon", "FireRatng", "x"),
		"is not for an IfcWall (did you mean Pset_WallCommon?)":    edit.SetText("Pset_SlabCommon", "FireRating", "x"),
		"is no standard set of IFC4 (did you mean Pset_WallCommon": edit.SetText("Pset_WalCommon", "FireRating", "x"),
	} {
		s := newSite(t, schema.IFC4)
		assert.Contains(t, batch(t, s.Model, func(tx *edit.Tx) { _, _ = tx.Apply(these(s.a, s.b), change) }), want)
	}
	s := newSite(t, schema.IFC4)
	assert.Empty(t, batch(t, s.Model, func(tx *edit.Tx) { _, _ = tx.Apply(these(s.a), edit.SetText("Pset_WallCommon", "FireRating", "x")) }))
}

func TestAStandardSetInAnotherLetterCaseGetsAWarning(t *testing.T) {
	s := newSite(t, schema.IFC4)
	require.NoError(t, edit.Batch(t.Context(), s.Model, func(tx *edit.Tx) error {
		_, err := tx.Apply(these(s.a), edit.SetText("PSet_WallCommon", "IsExternal", "true"))
		assert.Contains(t, tx.Warnings().String(), "another set than the standard Pset_WallCommon")
		return err
	}))
}

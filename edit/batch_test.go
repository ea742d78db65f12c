package edit_test

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/edit"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/schema/ifc4"
	"github.com/go-ifcxml/ifcxml/step"
)

// batch runs work, which must succeed, and returns the warnings.
func batch(t *testing.T, m *schema.Model, work func(tx *edit.Tx)) string {
	t.Helper()
	var warnings *schema.Report
	require.NoError(t, edit.Batch(t.Context(), m, func(tx *edit.Tx) error {
		work(tx)
		warnings = tx.Warnings()
		return nil
	}))
	return warnings.String()
}

// refused runs work, which must fail and change nothing, and returns the error.
func refused(t *testing.T, m *schema.Model, work func(tx *edit.Tx)) error {
	t.Helper()
	before := m.Clone()
	err := edit.Batch(t.Context(), m, func(tx *edit.Tx) error {
		work(tx)
		return nil
	})
	_, hasFindings := errors.AsType[*schema.Error](err)
	require.True(t, hasFindings, "%v", err)
	require.Empty(t, schema.Compare(before, m))
	return err
}

// modelOf reads STEP entities of IFC4 after a project #1 in millimetres.
func modelOf(t *testing.T, entities string) *schema.Model {
	t.Helper()
	m, err := step.Unmarshal([]byte(`ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('IFC4'));ENDSEC;DATA;
		#1=IFCPROJECT('0000000000000000000001',$,'Depot',$,$,$,$,(#5),#2);#2=IFCUNITASSIGNMENT((#3));#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);
		#4=IFCAXIS2PLACEMENT3D(#6,$,$);#5=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,#4,$);#6=IFCCARTESIANPOINT((0.,0.,0.));
		` + entities + "ENDSEC;END-ISO-10303-21;"))
	require.NoError(t, err)
	return m
}

func TestABatchThatDoesNotFinishLeavesTheModelAsItWas(t *testing.T) {
	errOwn := errors.New("changed my mind")
	for name, c := range map[string]struct {
		end  func(tx *edit.Tx, s *site, cancel func()) error
		want string
	}{
		"an error of the caller's": {func(*edit.Tx, *site, func()) error { return errOwn }, "changed my mind"},
		"a panic":                  {func(*edit.Tx, *site, func()) error { panic("out of nails") }, "out of nails"},
		"a cancellation":           {func(_ *edit.Tx, _ *site, cancel func()) error { cancel(); return nil }, "context canceled"},
		"a failure that is ignored": {func(tx *edit.Tx, s *site, _ func()) error {
			tx.AddElement("IfcWal", "W", s.Storey)
			return nil
		}, "did you mean IfcWall"},
		"a new error": {func(tx *edit.Tx, s *site, _ func()) error {
			return tx.SetAttribute(s.b, "GlobalId", schema.Text("short"))
		}, "bad-global-id"},
	} {
		t.Run(name, func(t *testing.T) {
			eachRelease(t, func(t *testing.T, s *site, before *schema.Model) {
				order := slices.Collect(s.Model.Instances())
				ctx, cancel := context.WithCancel(t.Context())
				defer cancel()
				var err error
				func() {
					defer func() {
						if cause := recover(); cause != nil {
							err = fmt.Errorf("%v", cause)
						}
					}()
					err = edit.Batch(ctx, s.Model, func(tx *edit.Tx) error {
						_, _ = tx.Apply(these(s.b), edit.SetText("Pset_WallCommon", "Reference", "8"), edit.SetText("", "Name", "other"))
						_, _ = tx.Delete(these(s.a))
						assert.Less(t, len(slices.Collect(s.Model.Instances())), len(order)+10) // which sweeps
						_ = tx.Move(these(s.b, s.door), tx.AddStorey("Attic", s.Building, 3))
						require.NoError(t, tx.Err())
						return c.end(tx, s, cancel)
					})
				}()
				require.ErrorContains(t, err, c.want)
				assert.Empty(t, schema.Compare(before, s.Model))
				assert.Equal(t, order, slices.Collect(s.Model.Instances()))
				assert.Equal(t, these(s.a, s.b), selected(t, s.Model, "IfcWall"))
			})
		})
	}
}

func TestAQueryFollowsTheBatch(t *testing.T) {
	eachRelease(t, func(t *testing.T, s *site, _ *schema.Model) {
		batch(t, s.Model, func(tx *edit.Tx) {
			q := tx.Query()
			id := s.b.Get("GlobalId").Text()
			assert.Equal(t, s.b, q.ByGlobalID(id))
			assert.Len(t, q.Children(s.Storey), 2)
			attic := tx.AddStorey("Attic", s.Building, 3)
			require.NoError(t, tx.Move(these(s.a), attic))
			assert.Equal(t, attic, q.Container(s.door))
			assert.Equal(t, these(s.b), q.Children(s.Storey))
			assert.Equal(t, attic, q.ByGlobalID(attic.Get("GlobalId").Text()))

			for _, value := range []string{"8", "9"} {
				_, _ = tx.Apply(these(s.b), edit.SetText("Pset_WallCommon", "Reference", value))
				found, err := q.Select("IfcWall, Pset_WallCommon.Reference=" + value)
				require.NoError(t, err)
				assert.Equal(t, these(s.b), found)
			}
			_, _ = tx.Delete(these(s.b))
			assert.Zero(t, q.ByGlobalID(id))
			assert.Empty(t, query.New(s.Model).Children(s.Storey))

			report, err := schema.Check(t.Context(), s.Model)
			require.NoError(t, err)
			assert.Empty(t, report.Findings)
			part, err := tx.Extract(these(s.a))
			require.NoError(t, err)
			assert.Len(t, selected(t, part, "IfcBuildingStorey, Name=Attic"), 1)
		})
	})
}

func TestAddingAndRemovingThroughTheModelArePartsOfTheBatch(t *testing.T) {
	s := newSite(t, schema.IFC4)
	before, spare := s.Model.Clone(), &ifc4.IfcMaterial{Name: "spare"}
	work := func(*edit.Tx) {
		require.NoError(t, s.Model.Add(spare))
		s.Model.Remove(s.b)
	}
	require.Error(t, edit.Batch(t.Context(), s.Model, func(tx *edit.Tx) error {
		work(tx)
		_, err := edit.Delete(s.Model, these(s.a))
		require.ErrorContains(t, err, "has a batch open")
		return err
	}))
	assert.Empty(t, schema.Compare(before, s.Model))
	batch(t, s.Model, work)
	assert.Equal(t, these(s.a, spare.Instance()), selected(t, s.Model, "IfcWall + IfcMaterial"))
}

func TestATxIsOfNoUseAfterItsBatch(t *testing.T) {
	s := newSite(t, schema.IFC4)
	var kept *edit.Tx
	batch(t, s.Model, func(tx *edit.Tx) { kept = tx })
	_, err := kept.Delete(these(s.a))
	require.ErrorContains(t, err, "has ended")
	assert.Len(t, selected(t, s.Model, "IfcWall"), 2)
}

const windowsOfOneType = `
	#10=IFCWINDOW('0000000000000000000010',$,'a',$,$,$,$,$,$,$,$,$,$);#11=IFCWINDOW('0000000000000000000011',$,'b',$,$,$,$,$,$,$,$,$,$);
	#12=IFCWINDOW('0000000000000000000012',$,'c',$,$,$,$,$,$,$,$,$,$);
	#13=IFCWINDOWTYPE('0000000000000000000013',$,'T',$,$,(#15),$,$,$,.WINDOW.,.SINGLE_PANEL.,$,$);
	#14=IFCRELDEFINESBYTYPE('0000000000000000000014',$,$,$,(#10,#11,#12),#13);
	#15=IFCPROPERTYSET('0000000000000000000015',$,'Make',$,(#16));#16=IFCPROPERTYSINGLEVALUE('Brand',$,IFCLABEL('x'),$);`

func TestAnOldErrorExcusesNoNewOneOfItsKind(t *testing.T) {
	m := modelOf(t, windowsOfOneType+`#20=IFCWALL('0000000000000000000020',$,$,$,$,$,$,$,$);#21=IFCWALL('0000000000000000000020',$,$,$,$,$,$,$,$);`)
	err := refused(t, m, func(tx *edit.Tx) {
		_, _ = tx.Apply(selected(t, m, "IfcWindow"), edit.SetText("Make", "Brand", "y"), edit.SetText("", "GlobalId", "0000000000000000000099"))
	})
	refusal, _ := errors.AsType[*schema.Error](err)
	assert.Equal(t, map[string]int{"IfcRoot.UR1": 2}, refusal.Report.Totals())
	assert.Equal(t, "b", refusal.Report.Findings[0].Name)

	// Nor does mending one error pay for making another.
	err = refused(t, m, func(tx *edit.Tx) {
		_, _ = tx.Delete(selected(t, m, "IfcWall")[:1])
		_, _ = tx.Apply(selected(t, m, "IfcWindow, Name=b"), edit.SetText("", "GlobalId", "0000000000000000000010"))
	})
	assert.ErrorContains(t, err, "IfcRoot.UR1")
}

func TestUnsharingASetDoesNotRepeatTheErrorsOfItsProperties(t *testing.T) {
	m := modelOf(t, `#10=IFCWALL('0000000000000000000010',$,'a',$,$,$,$,$,$);#11=IFCWALL('0000000000000000000011',$,'b',$,$,$,$,$,$);
		#12=IFCRELDEFINESBYPROPERTIES('0000000000000000000012',$,$,$,(#10,#11),#13);#13=IFCPROPERTYSET('0000000000000000000013',$,'S',$,(#14,#15));
		#14=IFCPROPERTYSINGLEVALUE('Wrong',$,IFCPOSITIVELENGTHMEASURE(0.),$);#15=IFCPROPERTYSINGLEVALUE('Mark',$,IFCLABEL('x'),$);`)
	before := errorCounts(t, m)
	require.Len(t, before, 1)
	_, err := edit.Apply(m, selected(t, m, "Name=a"), edit.SetText("S", "Mark", "y"))
	require.NoError(t, err)
	assert.Equal(t, before, errorCounts(t, m))
	assert.Len(t, selected(t, m, "S.Wrong=0"), 2)
	assert.Len(t, selected(t, m, "S.Mark=y"), 1)
}

func TestAnElementWithAnErrorCannotBeCopiedUnlessItGoes(t *testing.T) {
	m := modelOf(t, `#10=IFCWALL('0000000000000000000010',$,'a',$,$,$,$,$,.USERDEFINED.);`)
	wall := selected(t, m, "IfcWall")
	assert.ErrorContains(t, refused(t, m, func(tx *edit.Tx) { _, _ = tx.Copy(wall[0]) }), "it is a copy of IfcWall #10")
	batch(t, m, func(tx *edit.Tx) {
		_, _ = tx.Copy(wall[0])
		_, _ = tx.Delete(wall)
	})
	assert.NotEqual(t, wall, selected(t, m, "IfcWall"))
}

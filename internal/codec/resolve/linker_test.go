package resolve_test

import (
	"fmt"
	"slices"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/ifc4"
)

// reader stands in for the reader of a file that has one entity on each line.
type reader struct {
	*resolve.Batch
	linker  *resolve.Linker
	release *model.Release
	arena   model.Arena
	last    model.Ref
	at      finding.Pos
}

func newReader(o *options.Set) *reader {
	release := model.Lookup("IFC4")
	return &reader{Batch: resolve.NewBatch(o), linker: resolve.New(release, o), release: release}
}

func (r *reader) entity(name, id string) *reader {
	r.last, r.at = r.arena.New(r.release.Entity(name)), finding.Pos{Line: r.at.Line + 1, Column: 1}
	r.last.SetID(id)
	r.last.SetPosition(r.at.Line, r.at.Column)
	r.Define(r.last)
	return r
}

// refers fills an attribute of the last entity with references.
func (r *reader) refers(attribute string, ids ...string) *reader {
	a := r.last.Entity().Attr(attribute)
	u := resolve.Use{Owner: r.last, Attr: a, Slot: r.last.Slot(a, &r.arena), At: r.at}
	if a.Type.Kind != model.KindAggregate {
		r.Refer(u, []byte(ids[0]))
		return r
	}
	list := u.Slot
	list.MakeList(len(ids), &r.arena)
	for i, id := range ids {
		u.Slot = list.Index(i)
		r.Refer(u, []byte(id))
	}
	return r
}

// lists puts a relationship in an INVERSE attribute of the last entity.
func (r *reader) lists(inverse, id string) *reader {
	r.RelateID(resolve.End{Owner: r.last, Inverse: r.last.Entity().Inverse(inverse), At: r.at}, id)
	return r
}

func (r *reader) finish() (*schema.Model, error) {
	r.linker.Commit(r.Batch)
	return r.linker.Finish()
}

func partial() *options.Set {
	o := options.Default()
	o.AllowPartial = true
	return o
}

func TestLinking(t *testing.T) {
	const point = "IfcCartesianPoint"
	claim := func(claimed string) func(*reader) {
		return func(r *reader) {
			a := r.entity("IfcVertexPoint", "v").last.Entity().Attr("VertexGeometry")
			r.Refer(resolve.Use{Owner: r.last, Attr: a, Slot: r.last.Slot(a, &r.arena), Claimed: r.release.Entity(claimed), At: r.at}, []byte("p"))
			r.entity(point, "p")
		}
	}
	for _, c := range []struct {
		name           string
		read           func(r *reader)
		first, finding string
	}{
		{"references go forwards and to their owner", func(r *reader) {
			r.entity("IfcLocalPlacement", "a").refers("PlacementRelTo", "a").refers("RelativePlacement", "b").entity("IfcAxis2Placement2D", "b")
		}, "IfcLocalPlacement PlacementRelTo=@1 RelativePlacement=@2", ""},
		{"an id may start with #", func(r *reader) {
			r.entity("IfcPolyline", "").refers("Points", "7").entity(point, "#7")
		}, "IfcPolyline Points=(@2)", ""},
		{"a list closes up over a dangling reference", func(r *reader) {
			r.entity("IfcPolyline", "l").refers("Points", "p", "x", "q").entity(point, "p").entity(point, "q")
		}, "IfcPolyline Points=(@2 @3)", `1:1: error: IfcPolyline l: Points refers to "x", which the file does not define [dangling-reference]`},
		{"an empty reference does not find an entity without an id", func(r *reader) {
			r.entity("IfcLine", "l").refers("Pnt", "").entity(point, "")
		}, "IfcLine", `1:1: error: IfcLine l: Pnt refers to "", which the file does not define [dangling-reference]`},
		{"a lost entity is not called undefined", func(r *reader) {
			r.entity("IfcLine", "l").refers("Pnt", "x").Lose("x")
		}, "IfcLine", `1:1: error: IfcLine l: Pnt refers to "x", which could not be read [dangling-reference]`},
		{"a target of another type is left out", func(r *reader) {
			r.entity("IfcLine", "l").refers("Pnt", "l")
		}, "IfcLine", "1:1: error: IfcLine l: Pnt refers to IfcLine l, expected IfcCartesianPoint [wrong-type]"},
		{"the first of two entities keeps the id", func(r *reader) {
			r.entity("IfcLine", "").refers("Pnt", "p").entity(point, "p").entity(point, "p")
		}, "IfcLine Pnt=@2", "3:1: error: IfcCartesianPoint p: the id is taken by the IfcCartesianPoint on line 2, which references lead to [duplicate-id]"},
		{"a reference may name a supertype", claim("IfcPoint"), "IfcVertexPoint VertexGeometry=@2", ""},
		{
			"a reference that names another type is followed", claim("IfcPointOnCurve"), "IfcVertexPoint VertexGeometry=@2",
			"1:1: warning: IfcVertexPoint v: VertexGeometry refers to IfcCartesianPoint p, but calls it IfcPointOnCurve [reference-type]",
		},

		{"an INVERSE fills the omitted end", func(r *reader) {
			r.entity("IfcRelAggregates", "r").entity("IfcSite", "").lists("IsDecomposedBy", "r")
		}, "IfcRelAggregates RelatingObject=@2", ""},
		{"an INVERSE may agree with the end", func(r *reader) {
			r.entity("IfcRelAggregates", "r").refers("RelatingObject", "s").entity("IfcSite", "s").lists("IsDecomposedBy", "r")
		}, "IfcRelAggregates RelatingObject=@2", ""},
		{"an INVERSE does not override the end", func(r *reader) {
			r.entity("IfcRelAggregates", "r").refers("RelatingObject", "t").entity("IfcSite", "s").lists("IsDecomposedBy", "r").entity("IfcSite", "t")
		}, "IfcRelAggregates RelatingObject=@3", "2:1: error: IfcSite s: IsDecomposedBy has IfcRelAggregates r, whose RelatingObject is IfcSite t [inverse-contradiction]"},
		{"an INVERSE adds to a list once", func(r *reader) {
			r.entity("IfcRelNests", "r").refers("RelatedObjects", "b")
			r.entity("IfcTask", "a").lists("Nests", "r").lists("Nests", "r").entity("IfcTask", "b").lists("Nests", "r")
		}, "IfcRelNests RelatedObjects=(@3 @2)", ""},
		{"an INVERSE refuses another relationship", func(r *reader) {
			r.entity("IfcRelNests", "r").entity("IfcSite", "s").lists("IsDecomposedBy", "r")
		}, "IfcRelNests", "2:1: error: IfcSite s: IsDecomposedBy refers to IfcRelNests r, expected IfcRelAggregates [wrong-type]"},
		{"an INVERSE may dangle", func(r *reader) {
			r.entity("IfcSite", "s").lists("IsDecomposedBy", "r")
		}, "IfcSite", `1:1: error: IfcSite s: IsDecomposedBy refers to "r", which the file does not define [dangling-reference]`},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := newReader(partial())
			c.read(r)
			m, err := r.finish()
			require.NoError(t, err)
			assert.Equal(t, "1 "+c.first, modeltest.Lines(m)[2])
			assert.Equal(t, "["+c.finding+"]", fmt.Sprint(m.Report.Findings))
		})
	}
}

func TestPolicy(t *testing.T) {
	for _, c := range []struct {
		name                 string
		partial, strict      bool
		onWarning, onAnError bool // whether there is a model
	}{
		{"by default only an error refuses", false, false, true, false},
		{"AllowPartial refuses neither", true, false, true, true},
		{"Strict refuses both", false, true, false, false},
		{"Strict overrides AllowPartial", true, true, false, false},
	} {
		t.Run(c.name, func(t *testing.T) {
			o := options.Default()
			o.AllowPartial, o.Strict, o.File = c.partial, c.strict, "a.ifcxml"
			warned, failed := newReader(o), newReader(o)
			warned.Warnf(schema.CodeValueSpelling, finding.Pos{Line: 1}, model.Ref{}, "m")
			failed.Errorf(schema.CodeBadValue, finding.Pos{Line: 1}, model.Ref{}, "m")
			for r, accepted := range map[*reader]bool{warned: c.onWarning, failed: c.onAnError} {
				m, err := r.finish()
				assert.Equal(t, accepted, m != nil)
				if accepted {
					assert.Len(t, m.Report.Findings, 1)
				} else {
					assert.ErrorContains(t, err, "a.ifcxml:1: error: m")
				}
			}
		})
	}
}

func TestTheResultDoesNotDependOnTheBatches(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		ids := rapid.Map(rapid.IntRange(0, 15), strconv.Itoa)
		whole, divided := newReader(partial()), newReader(partial())
		for range rapid.IntRange(0, 30).Draw(t, "entities") {
			isTask, id, targets := rapid.Bool().Draw(t, "task"), ids.Draw(t, "id"), rapid.SliceOfN(ids, 1, 3).Draw(t, "targets")
			for _, r := range []*reader{whole, divided} {
				if isTask {
					r.entity("IfcTask", id).lists("Nests", targets[0])
				} else {
					r.entity("IfcRelNests", id).refers("RelatedObjects", targets...).refers("RelatingObject", targets[0])
				}
			}
			if rapid.Bool().Draw(t, "commit") {
				divided.linker.Commit(divided.Batch)
			}
		}
		want, err := whole.finish()
		require.NoError(t, err)
		got, err := divided.finish()
		require.NoError(t, err)
		modeltest.RequireSame(t, want, got)
		require.Equal(t, want.Report, got.Report)
		require.True(t, slices.IsSortedFunc(got.Report.Findings, func(a, b schema.Finding) int { return a.Line - b.Line }))
	})
}

func TestManyIDsAreFoundAsTheTableGrows(t *testing.T) {
	// So many 32-bit hashes are all but sure to have some that are equal.
	const count = 300_000
	r := newReader(options.Default())
	for i := range count {
		r.entity("IfcLocalPlacement", strconv.Itoa(i)).refers("PlacementRelTo", strconv.Itoa(i*7%count))
		if r.Len() >= 1000 {
			r.linker.Commit(r.Batch)
		}
	}
	m, err := r.finish()
	require.NoError(t, err)
	require.Equal(t, count, m.Len())
	refs := model.StoreOf(m).Refs()
	for i, from := range refs {
		if to := schema.Instance(from).Get("PlacementRelTo").Instance(); to != schema.Instance(refs[i*7%count]) {
			t.Fatalf("%s refers to %s", from, to)
		}
	}
}

func TestEveryFindingThatIsKeptHasItsMessage(t *testing.T) {
	r := newReader(partial())
	for i := range 2500 {
		r.Errorf(schema.CodeBadValue, finding.Pos{Line: i + 1}, model.Ref{}, "fault %d", i)
		if i == 10 {
			r.linker.Commit(r.Batch)
		}
	}
	m, err := r.finish()
	require.NoError(t, err)
	assert.Equal(t, 2500, m.Report.Errors())
	require.Len(t, m.Report.Findings, finding.MaxFindings)
	assert.Equal(t, "fault 999", m.Report.Findings[999].Message)
}

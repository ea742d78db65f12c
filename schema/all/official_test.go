package all_test

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"math"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

func TestEveryDeclarationMatchesTheOfficialEXPRESS(t *testing.T) {
	for _, c := range []struct {
		release, file string
		entities      int
	}{
		{"IFC2X3", "IFC2X3_TC1", 653},
		{"IFC4", "IFC4_ADD2_TC1", 776},
		{"IFC4X1", "IFC4X1", 801},
		{"IFC4X2", "IFC4X2", 816},
		{"IFC4X3", "IFC4X3_ADD2", 876},
	} {
		t.Run(c.release, func(t *testing.T) {
			a := audit{t, readOfficial(t, c.file), model.Lookup(c.release), strings.ToLower(c.release)}
			require.Len(t, a.entities, c.entities)
			require.Equal(t, c.entities, len(a.release.Entities))
			require.Equal(t, c.entities+len(a.types), len(a.release.Types))
			assert.Equal(t, a.name, a.release.Schema)
			for name := range a.entities {
				a.descriptor(name)
				a.goStruct(name)
				a.goMethods(name)
				a.assignability(name)
			}
			constants := a.constants()
			for name := range a.types {
				a.namedType(name, constants[name])
			}
		})
	}
}

// audit holds one generated package against its EXPRESS.
type audit struct {
	t *testing.T
	*official
	release *model.Release
	pkg     string
}

var (
	// The tables have no place for the width of a type without a name, which only
	// IFC2X3's Pixel has.
	inlineWidth = regexp.MustCompile(`\(\d+\)$`)
	// The bounds of a derived ARRAY may be expressions, known only for an instance.
	arrayBounds = regexp.MustCompile(`ARRAY \[.*?]`)
)

func (a audit) descriptor(name string) {
	got, want := a.release.Entity(name), a.inherited(name)
	require.NotNil(a.t, got, name)
	has := entityText{abstract: got.Abstract}
	if got.Super != nil {
		has.super = got.Super.Name
	}
	for i, attr := range got.Attrs {
		has.explicit = append(has.explicit, attrText{attr.Name, attr.Type.String(), attr.Optional})
		assert.Equal(a.t, want.derives(attr.Name), got.IsDerived(attr), "whether %s derives %s", name, attr.Name)
		assert.EqualValues(a.t, i, attr.Index)
	}
	for _, d := range got.Derived {
		has.derived = append(has.derived, attrText{name: d.Name, typ: d.Type.String()})
	}
	for _, v := range got.Inverses {
		typ := v.Entity.Name
		if v.Of != 0 {
			typ = v.Spell(typ)
		}
		has.inverse = append(has.inverse, attrText{name: v.Name, typ: typ + " FOR " + v.For.Name})
	}
	assert.Equal(a.t, want.super, has.super, name)
	assert.Equal(a.t, want.abstract, has.abstract, name)
	assert.Equal(a.t, without(inlineWidth, want.explicit), without(inlineWidth, has.explicit), name)
	assert.Equal(a.t, without(arrayBounds, want.derived), without(arrayBounds, has.derived), name)
	assert.True(a.t, slices.Equal(want.inverse, has.inverse), "%s has the inverses %v, expected %v", name, has.inverse, want.inverse)
	assert.LessOrEqual(a.t, len(got.Attrs), 32, "%s outgrows the bit sets of attributes", name)
}

func without(pattern *regexp.Regexp, attrs []attrText) (cut []attrText) {
	for _, a := range attrs {
		cut = append(cut, attrText{a.name, pattern.ReplaceAllString(a.typ, ""), a.optional})
	}
	return cut
}

// goValue returns the Go type of the values of a named type: for an entity, the
// pointer to its struct.
func (a audit) goValue(t *model.Type) reflect.Type {
	if t.Entity != nil {
		return reflect.TypeOf(a.release.Tables.Entities[t.ID].Struct)
	}
	return reflect.TypeOf(a.release.Tables.Types[int(t.ID)-len(a.release.Entities)].Go).Elem()
}

var simpleTypes = map[string]string{
	"REAL": "float64", "NUMBER": "float64", "INTEGER": "int64", "STRING": "string",
	"BOOLEAN": "bool", "LOGICAL": "schema.Logical", "BINARY": "schema.Binary",
}

// goSpelling maps a type as docs/mapping.md says.
func (a audit) goSpelling(typ string, inner bool) string {
	if m := aggregate.FindStringSubmatch(typ); m != nil {
		if inner && m[1] != "ARRAY" && m[2] == m[3] {
			return "[" + m[2] + "]" + a.goSpelling(m[5], true)
		}
		return "[]" + a.goSpelling(m[5], true)
	}
	switch simple := simpleTypes[word.FindString(typ)]; {
	case simple != "":
		return simple
	case a.entities[typ] == nil:
		return a.pkg + "." + typ
	case a.subtypes[typ] == nil:
		return "*" + a.pkg + "." + typ
	}
	return a.pkg + ".Any" + typ
}

func (a audit) goStruct(name string) {
	e, got := a.entities[name], a.goValue(a.release.Type(name)).Elem()
	want := []string{a.pkg + "." + name, "base model.Base"}
	if e.super != "" {
		want[1] = "embedded " + a.pkg + "." + e.super
	}
	for _, attr := range e.explicit {
		typ := a.goSpelling(attr.typ, false)
		// A logical has a zero that means unset, like an enumeration.
		if simple := word.FindString(a.beneath(attr.typ)); attr.optional && simpleTypes[simple] != "" && simple != "LOGICAL" {
			typ = "*" + typ
		}
		want = append(want, attr.name+" "+typ)
	}
	has := []string{got.String()}
	for f := range got.Fields() {
		if f.Anonymous {
			f.Name = "embedded"
		}
		has = append(has, f.Name+" "+f.Type.String())
	}
	assert.Equal(a.t, want, has)
}

func (a audit) goMethods(name string) {
	e, got := a.inherited(name), a.goValue(a.release.Type(name))
	want := map[string]string{"As" + name: fmt.Sprintf("func() %s", got)}
	for _, d := range e.derived {
		want[d.name] = fmt.Sprintf("func() (%s, bool)", a.goSpelling(d.typ, false))
	}
	for _, v := range e.inverse {
		typ, _, _ := strings.Cut(v.typ, " FOR ")
		want[v.name] = "func(*schema.Index) " + a.goSpelling(typ, false)
	}
	for method, signature := range want {
		if m := reflect.Zero(got).MethodByName(method); assert.True(a.t, m.IsValid(), "%s lacks the method %s", name, method) {
			assert.Equal(a.t, signature, m.Type().String(), "%s.%s", name, method)
		}
	}
}

// assignability checks, for an entity or a SELECT, which types the descriptor
// holds and which ones the Go interface does.
func (a audit) assignability(name string) {
	declared, want := a.release.Type(name), a.holds(name, map[string]bool{})
	var goType reflect.Type
	if declared.Entity == nil {
		goType = a.goValue(declared)
	} else if anyType := a.release.Tables.Entities[declared.ID].Any; a.subtypes[name] != nil {
		goType = reflect.TypeOf(anyType).Elem()
	}
	for _, member := range a.release.Types {
		if member.Kind == model.KindSelect {
			continue
		}
		if declared.Holds(member) != want[member.Name] {
			a.t.Errorf("that %s holds %s must be %v", name, member.Name, want[member.Name])
		}
		if goType != nil && a.goValue(member).Implements(goType) != want[member.Name] {
			a.t.Errorf("that %s implements %s must be %v", member.Name, goType, want[member.Name])
		}
	}
}

func (a audit) namedType(name string, constants []string) {
	got := a.release.Type(name)
	require.NotNil(a.t, got, name)
	goType := a.goValue(got)
	assert.Equal(a.t, name, goType.Name())
	switch items, members := a.listed(name, "ENUMERATION OF"), a.listed(name, "SELECT"); {
	case items != nil:
		assert.Equal(a.t, items, got.Items, name)
		assert.Equal(a.t, items, constants, name)
		require.LessOrEqual(a.t, len(items), math.MaxUint8, name)
		last := reflect.ValueOf(uint8(len(items))).Convert(goType)
		assert.Equal(a.t, items[len(items)-1], fmt.Sprint(last), name)
	case members != nil:
		var has []string
		for _, member := range got.Members {
			has = append(has, member.Name)
		}
		assert.Equal(a.t, members, has, name)
		a.assignability(name)
	default:
		a.definedType(name, got, goType)
	}
}

var underlying = map[string]reflect.Kind{
	"float64": reflect.Float64, "int64": reflect.Int64, "string": reflect.String,
	"bool": reflect.Bool, "schema.Logical": reflect.Uint8, "schema.Binary": reflect.Struct,
}

func (a audit) definedType(name string, got *model.Type, goType reflect.Type) {
	width := ""
	if got.Width > 0 {
		width = fmt.Sprintf("(%d)", got.Width)
	}
	if got.Fixed {
		width += " FIXED"
	}
	bottom := got
	for bottom.Under != nil {
		bottom = bottom.Under
	}
	under, _, _ := strings.Cut(a.types[name], "(")
	assert.Equal(a.t, under, got.Under.String(), name)
	assert.Equal(a.t, a.beneath(name), bottom.String()+width, name)

	if spelling := a.goSpelling(a.beneath(name), false); goType.Kind() == reflect.Slice {
		assert.Equal(a.t, spelling, "[]"+goType.Elem().String(), name)
	} else {
		assert.Equal(a.t, underlying[spelling], goType.Kind(), name)
	}
}

// constants returns the items that each enumeration has a constant for, in the
// order of their values. Reflection does not see constants, so it reads the source.
func (a audit) constants() map[string][]string {
	file, err := parser.ParseFile(token.NewFileSet(), filepath.Join("..", a.pkg, "enums_gen.go"), nil, parser.SkipObjectResolution)
	require.NoError(a.t, err)
	items := map[string][]string{}
	for _, decl := range file.Decls {
		block, ok := decl.(*ast.GenDecl)
		if !ok || block.Tok != token.CONST {
			continue
		}
		first := block.Specs[0].(*ast.ValueSpec)
		enum := types.ExprString(first.Type)
		assert.Equal(a.t, "iota + 1", types.ExprString(first.Values[0]), enum)
		for _, spec := range block.Specs {
			items[enum] = append(items[enum], strings.TrimPrefix(spec.(*ast.ValueSpec).Names[0].Name, enum+"_"))
		}
	}
	return items
}

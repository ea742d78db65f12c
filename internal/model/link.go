package model

import (
	"reflect"
	"slices"

	"github.com/go-ifcxml/ifcxml/substitution"
)

// Simple returns the descriptor of one of EXPRESS's simple types.
func Simple(id ID) *Type { return &simple[-1-id] }

var simple = [...]Type{
	{Name: "REAL", ID: REAL, Kind: KindReal, size: 8},
	{Name: "NUMBER", ID: NUMBER, Kind: KindReal, size: 8},
	{Name: "INTEGER", ID: INTEGER, Kind: KindInteger, size: 8},
	{Name: "STRING", ID: STRING, Kind: KindString, size: 2 * wordSize},
	{Name: "BOOLEAN", ID: BOOLEAN, Kind: KindBoolean, size: 1},
	{Name: "LOGICAL", ID: LOGICAL, Kind: KindLogical, layout: asCode, size: 1},
	{Name: "BINARY", ID: BINARY, Kind: KindBinary, size: 4 * wordSize},
}

// link turns the tables into descriptors. The tables are generated and tested,
// so a fault in them is a panic.
func (r *Release) link() {
	groups, err := substitution.New(r.Tables.Elements)
	if err != nil {
		panic(err)
	}
	r.Groups = groups
	r.declare()
	for _, t := range r.Types[len(r.Entities):] {
		r.linkType(t)
	}
	for _, e := range r.Entities {
		if e.Super == nil {
			r.linkAttrs(e)
		}
	}
	for _, e := range r.Entities {
		if e.Super == nil {
			r.linkInverses(e)
		}
	}
}

// declare makes a descriptor for each name, so that all can refer to each other.
func (r *Release) declare() {
	entities, types := make([]Entity, len(r.Tables.Entities)), make([]Type, len(r.Tables.Types))
	r.Entities = make([]*Entity, len(entities))
	r.Types = make([]*Type, 0, len(entities)+len(types))
	r.named = make(map[string]*Type, cap(r.Types))
	add := func(t *Type, name string, goType GoType) reflect.Type {
		t.Name, t.ID, t.release = name, ID(len(r.Types)), r
		r.Types = append(r.Types, t)
		r.named[name] = t
		pointer := reflect.TypeOf(goType)
		r.byGoType.put(typeWord(pointer), t)
		return pointer
	}
	for i := range entities {
		e, def := &entities[i], &r.Tables.Entities[i]
		r.Entities[i] = e
		pointer := add(&e.Type, def.Name, def.Struct)
		e.structType, e.goWord = pointer.Elem(), typeWord(pointer)
		e.Kind, e.Entity, e.HasRefs, e.Abstract = KindEntity, e, true, def.Abstract
		e.layout, e.size = asPointer, wordSize
		if def.Any != nil {
			e.layout, e.size, e.goType = asInterface, 2*wordSize, reflect.TypeOf(def.Any).Elem()
		}
		if def.Super != e.ID {
			e.Super = &entities[def.Super]
			e.Super.Subtypes = append(e.Super.Subtypes, e)
		}
	}
	for i := range types {
		t, def := &types[i], &r.Tables.Types[i]
		t.goType = add(t, def.Name, def.Go).Elem()
		t.goWord = typeWord(t.goType)
		r.byGoType.put(t.goWord, t)
	}
}

func (r *Release) linkType(t *Type) {
	if t.Kind != KindNone {
		return
	}
	def := &r.Tables.Types[int(t.ID)-len(r.Entities)]
	switch {
	case def.Items != nil:
		t.Kind, t.layout, t.size, t.Items, t.Former = KindEnum, asCode, 1, def.Items, def.Formerly
	case def.Members != nil:
		t.Kind, t.layout, t.size = KindSelect, asInterface, 2*wordSize
		t.holds = make([]uint64, (len(r.Types)+63)/64)
		for _, id := range def.Members {
			member := r.typeOf(id, nil)
			t.Members = append(t.Members, member)
			t.admit(member)
		}
	default:
		u := r.typeOf(def.Under, def.In)
		t.Under, t.Kind, t.layout, t.size, t.HasRefs = u, u.Kind, u.layout, u.size, u.HasRefs
		t.Elem, t.Bounds, t.Items, t.Width, t.Fixed = u.Elem, u.Bounds, u.Items, u.Width, u.Fixed
		if def.Width != 0 {
			t.Width, t.Fixed = def.Width, def.Fixed
		}
	}
}

// admit lets the SELECT t hold member, with its subtypes or its own members.
func (t *Type) admit(member *Type) {
	t.HasRefs = t.HasRefs || member.HasRefs
	if member.Kind == KindSelect {
		for i, word := range member.holds {
			t.holds[i] |= word
		}
		return
	}
	t.holds[member.ID>>6] |= 1 << (member.ID & 63)
	if member.Kind == KindEntity {
		for _, sub := range member.Entity.Subtypes {
			t.admit(&sub.Type)
		}
	}
}

// typeOf returns the type id inside the given aggregates.
func (r *Release) typeOf(id ID, in []Bounds) *Type {
	var t *Type
	if id < 0 {
		t = Simple(id)
	} else {
		t = r.Types[id]
		r.linkType(t)
	}
	for depth, b := range slices.Backward(in) {
		elem := t
		t = &Type{Kind: KindAggregate, ID: -1, Elem: elem, Bounds: b, HasRefs: elem.HasRefs, release: r, layout: asSlice, size: 3 * wordSize}
		if IsRow(depth, b) {
			t.layout, t.size = asArray, uintptr(b.Max)*elem.size
		}
	}
	return t
}

// IsRow reports whether the aggregate at that depth, counted from 0, is a Go
// array: an inner one of fixed width.
func IsRow(depth int, b Bounds) bool { return depth > 0 && b.Min == b.Max }

// linkAttrs gives e and its subtypes their explicit and derived attributes.
func (r *Release) linkAttrs(e *Entity) {
	def := &r.Tables.Entities[e.ID]
	if s := e.Super; s != nil {
		e.Attrs, e.Derived = slices.Clip(s.Attrs), slices.Clip(s.Derived)
		e.redeclared, e.allMissing = s.redeclared, s.allMissing
	}
	for i, d := range def.Attrs {
		// Field 0 is the supertype or the Base, so an offset holds for every subtype.
		field := e.structType.Field(i + 1)
		a := &Attr{
			Name: d.Name, Formerly: d.Formerly, Owner: e, Type: r.typeOf(d.Type, d.In), Optional: d.Optional,
			Index: uint8(len(e.Attrs)), Serial: uint16(r.NumAttrs), offset: field.Offset,
		}
		r.NumAttrs++
		r.Attrs = append(r.Attrs, a)
		size := a.Type.size
		if a.Type.layout == asScalar && a.Optional {
			a.boxed, size = true, wordSize
		} else if a.Type.layout == asScalar {
			e.allMissing.add(a)
		}
		if field.Name != a.Name || field.Type.Size() != size {
			panic("ifcxml: the tables do not match the field " + e.Name + "." + field.Name)
		}
		e.Attrs = append(e.Attrs, a)
	}
	for _, d := range def.Derived {
		derived := &Derived{Name: d.Name, Owner: e, Type: r.typeOf(d.Type, d.In), Redeclares: e.Attr(d.Name)}
		if derived.Redeclares != nil {
			e.redeclared |= 1 << derived.Redeclares.Index
		}
		inherited := slices.DeleteFunc(slices.Clone(e.Derived), func(o *Derived) bool { return o.Name == d.Name })
		e.Derived = append(inherited, derived) //nolint:gocritic // inherited is a copy
	}
	e.refAttrs = slices.DeleteFunc(slices.Clone(e.Attrs), func(a *Attr) bool { return !a.Type.HasRefs || e.IsDerived(a) })
	e.MayBeEmpty = slices.DeleteFunc(slices.Clone(e.Attrs), func(a *Attr) bool {
		return a.Optional || a.Type.Kind != KindAggregate || a.Type.Min > 0 || e.IsDerived(a)
	})
	e.listAttrs = slices.DeleteFunc(slices.Clone(e.Attrs), func(a *Attr) bool { return a.Type.Kind != KindAggregate })
	for _, sub := range e.Subtypes {
		r.linkAttrs(sub)
	}
}

func (r *Release) linkInverses(e *Entity) {
	if e.Super != nil {
		e.Inverses = slices.Clip(e.Super.Inverses)
	}
	for _, d := range r.Tables.Entities[e.ID].Inverses {
		from := r.Entities[d.Entity]
		v := &Inverse{Name: d.Name, Owner: e, Entity: from, For: from.Attr(d.For), Bounds: d.Bounds}
		if v.Of == 0 {
			v.Min, v.Max = 1, 1
		}
		e.Inverses = append(e.Inverses, v)
	}
	for _, sub := range e.Subtypes {
		r.linkInverses(sub)
	}
}

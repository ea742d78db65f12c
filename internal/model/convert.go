package model

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
)

// convert stores a copy of v in s. Entities are shared, and all else is copied.
// The error continues a sentence that starts with the attribute's name.
//
// The kind of a value decides, and not the name of its type, except in a SELECT.
// So a value can move between attributes, and between releases.
func (s Slot) convert(v Value, arena *Arena) error {
	t := s.t
	switch {
	case !v.IsSet():
		return fmt.Errorf("cannot hold an unset item, expected %s", t)
	case v.Kind() == KindEntity:
		return s.convertEntity(v.Ref())
	case t.Kind == KindSelect:
		member, err := t.memberFor(v)
		if err != nil {
			return err
		}
		return s.Member(member, arena).convert(v, arena)
	case !t.takes(v.Kind()):
		return mismatch(t, v)
	case t.Kind == KindAggregate:
		return s.convertList(v, arena)
	case !s.convertScalar(v):
		return mismatch(t, v)
	}
	return nil
}

// takes reports whether some values of that kind can be values of t.
func (t *Type) takes(kind Kind) bool {
	switch t.Kind {
	case KindReal:
		return kind == KindReal || kind == KindInteger
	case KindBoolean, KindLogical:
		return kind == KindBoolean || kind == KindLogical
	case KindEnum:
		return kind == KindEnum || kind == KindString
	}
	return kind == t.Kind
}

// convertScalar stores a value that the type takes, and reports whether it is exact.
func (s Slot) convertScalar(v Value) bool {
	switch s.t.Kind {
	case KindReal:
		if v.Kind() == KindReal {
			s.SetReal(v.Real())
			return true
		}
		const exact = 1 << 53
		s.SetReal(float64(v.Int()))
		return -exact <= v.Int() && v.Int() <= exact
	case KindInteger:
		s.SetInt(v.Int())
	case KindString:
		s.SetText(v.Text())
	case KindBinary:
		s.SetBinary(Binary{bytes.Clone(v.Binary().Bytes), v.Binary().ExtraBits})
	case KindBoolean:
		s.SetBool(v.truth() == True)
		return v.truth() == True || v.truth() == False
	case KindLogical:
		s.SetLogical(v.truth())
		return v.truth() <= True
	case KindEnum:
		n := ItemNumber(s.t.Items, v.textOrItem())
		s.SetEnum(n)
		return n > 0
	}
	return true
}

// truth reads a KindBoolean or a KindLogical.
func (v Value) truth() Logical {
	switch {
	case v.Kind() == KindLogical:
		return v.Logical()
	case v.Bool():
		return True
	}
	return False
}

func (v Value) textOrItem() string {
	if v.Kind() == KindEnum {
		return v.Item()
	}
	return v.Text()
}

// ItemNumber returns the number of an item in any letter case, or 0.
func ItemNumber(items []string, name string) int {
	return 1 + slices.IndexFunc(items, func(item string) bool { return strings.EqualFold(item, name) })
}

func (s Slot) convertEntity(r Ref) error {
	switch t := s.t; {
	case t.Kind != KindEntity && t.Kind != KindSelect:
		return mismatch(t, r.Value())
	case r.e.release != t.release:
		return fmt.Errorf("cannot hold %s of %s, expected an entity of %s", r, r.e.release.Name, t.release.Name)
	case !t.Holds(&r.e.Type):
		return mismatch(t, r.Value())
	}
	s.SetRef(r)
	return nil
}

// convertList lets a list be too short, so that a program can build it up.
func (s Slot) convertList(v Value, arena *Arena) error {
	if err := s.t.checkRoom(v.Len()); err != nil {
		return err
	}
	s.MakeList(v.Len(), arena)
	for i := range v.Len() {
		if err := s.Index(i).convert(v.Index(i), arena); err != nil {
			return err
		}
	}
	return nil
}

func (t *Type) checkRoom(count int) error {
	switch {
	case t.IsRow() && count != t.Max:
		return fmt.Errorf("cannot hold a row of %d items, expected %d", count, t.Max)
	case t.Max != Unbounded && count > t.Max:
		return fmt.Errorf("cannot hold %d items, at most %d are allowed", count, t.Max)
	}
	return nil
}

// memberFor chooses the member of a SELECT for a value that is no entity: the one
// that the value names or is defined over, or else the only one that takes it.
func (t *Type) memberFor(v Value) (*Type, error) {
	if v.HasTypeName() {
		if member := t.MemberOver(t.release.Type(v.t.Name)); member != nil {
			return member, nil
		}
		return nil, fmt.Errorf("cannot hold a value of %s%s, expected %s", v.t.Name, finding.Suggestion(v.t.Name, t.MemberNames()), t.Expectation())
	}
	fitting := slices.DeleteFunc(t.Leaves(), func(member *Type) bool { return !member.takes(v.Kind()) })
	switch len(fitting) {
	case 0:
		return nil, mismatch(t, v)
	case 1:
		return fitting[0], nil
	}
	return nil, fmt.Errorf("needs the type of %s to be named, expected %s", v, finding.OneOf(namesOf(fitting)))
}

func mismatch(t *Type, v Value) error {
	suggestion := ""
	if t.Kind == KindEnum && t.takes(v.Kind()) {
		suggestion = finding.Suggestion(v.textOrItem(), t.Items)
	}
	return fmt.Errorf("cannot hold %s%s, expected %s", v, suggestion, t.Expectation())
}

// Leaves lists the members of a SELECT, with nested SELECTs replaced by theirs.
func (t *Type) Leaves() []*Type { return t.appendLeaves(nil) }

func (t *Type) appendLeaves(leaves []*Type) []*Type {
	for _, member := range t.Members {
		if member.Kind == KindSelect {
			leaves = member.appendLeaves(leaves)
		} else if !slices.Contains(leaves, member) {
			leaves = append(leaves, member)
		}
	}
	return leaves
}

// MemberNames names the [Type.Leaves].
func (t *Type) MemberNames() []string { return namesOf(t.Leaves()) }

func namesOf(types []*Type) []string {
	names := make([]string, len(types))
	for i, t := range types {
		names[i] = t.Name
	}
	return names
}

var kindNames = map[Kind]string{
	KindReal: "a number", KindInteger: "an integer", KindString: "a string", KindBinary: "a binary",
	KindBoolean: "TRUE or FALSE", KindLogical: "TRUE, FALSE or UNKNOWN", KindAggregate: "a list", KindEntity: "an entity",
}

// Expectation says what fits the type: "IfcLabel (a string)".
func (t *Type) Expectation() string {
	what := kindNames[t.Kind]
	switch t.Kind {
	case KindEnum:
		what = finding.OneOf(t.Items)
	case KindSelect:
		what = finding.OneOf(t.MemberNames())
	}
	return t.String() + " (" + what + ")"
}

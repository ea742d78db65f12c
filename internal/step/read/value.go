package read

import (
	"bytes"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/step/scan"

	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
)

// value reads one parameter into s. Like every method that reads a value, it
// passes over the whole parameter, and returns false if there is nothing to keep.
func (r *reader) value(s model.Slot) bool {
	if r.Token == scan.Keyword {
		if named := r.namedType(); named != nil && named.Kind != model.KindEntity {
			return r.typed(s, named)
		}
	}
	return r.bare(s)
}

// bare reads a value that does not name its type.
func (r *reader) bare(s model.Slot) bool {
	switch t := s.Type(); {
	case t.Kind == model.KindReal:
		if !r.HasPoint() {
			r.afterComma = finding.Pos{Line: r.At.Line, Column: r.At.Column + len(r.Text()) + 1}
		}
		value, ok := r.real(t)
		s.SetReal(value)
		return ok
	case t.Kind == model.KindInteger:
		value, ok := r.integer(t)
		s.SetInt(value)
		return ok
	case r.Token == scan.Reference && takesReference(t):
		r.batch.Refer(resolve.Use{Owner: r.owner, Attr: r.attr, Slot: s, At: r.At}, r.id())
	case t.Kind == model.KindSelect:
		return r.untypedMember(s)
	case t.Kind == model.KindString && r.Token == scan.Number && r.HasDigit() && r.At != r.afterComma:
		r.warnf(finding.ValueSpelling, "has %s, expected a string: read as that text", r.Shown())
		s.SetText(r.arena.Text(r.Text()))
	case !r.suits(t):
		return r.reject(finding.WrongType, t.String())
	case t.Kind == model.KindAggregate:
		return r.list(s)
	case t.Kind == model.KindString:
		text, fault := r.StringValue()
		s.SetText(r.arena.Text(text))
		if fault != "" {
			r.warnf(finding.StringEscape, "%s", fault)
		}
	case t.Kind == model.KindBinary:
		return r.binaryValue(s)
	case t.Kind == model.KindEnum:
		return r.enumeration(s)
	default:
		return r.logical(s)
	}
	r.Next()
	return true
}

func takesReference(t *model.Type) bool { return t.HasRefs && t.Kind != model.KindAggregate }

// suits reports whether the token can start a value of t that is no reference.
func (r *reader) suits(t *model.Type) bool {
	switch t.Kind {
	case model.KindReal, model.KindInteger:
		return r.Token == scan.Number
	case model.KindString:
		return r.Token == scan.String
	case model.KindBinary:
		return r.Token == scan.Binary
	case model.KindBoolean, model.KindLogical, model.KindEnum:
		return r.Token == scan.Item
	case model.KindAggregate:
		return r.Token == '('
	}
	return false
}

// typed reads a value such as IFCLABEL('text'), whose type is named.
func (r *reader) typed(s model.Slot, named *model.Type) bool {
	t, place := s.Type(), s
	switch {
	case t.Kind == model.KindSelect && t.Holds(named):
		place = r.arena.Slot(named)
	case t.Kind != model.KindSelect && (derives(t, named) || derives(named, t)):
		r.warnf(finding.STEPForm, "names the type %s, which only a SELECT needs", named.Name)
	default:
		return r.reject(finding.WrongType, t.String())
	}
	r.checkCase()
	r.Next()
	r.Expect('(')
	ok := r.Token != '$'
	if ok {
		ok = r.bare(place)
	} else {
		r.warnf(finding.STEPForm, "has %s without a value: read as $", named.Name)
		r.Next()
	}
	r.Expect(')')
	if ok && place != s {
		s.SetMember(place)
	}
	return ok
}

// derives reports whether t is base, or is defined in terms of it.
func derives(t, base *model.Type) bool {
	for t != nil && t != base {
		t = t.Under
	}
	return t != nil
}

// untypedMember reads a value in a SELECT that omits its type, which is certain
// if only one member can be written that way.
func (r *reader) untypedMember(s model.Slot) bool {
	candidates := r.suitedMembers(s.Type(), nil)
	if len(candidates) != 1 {
		return r.reject(finding.WrongType, "a member of "+s.Type().Name+", with the name of its type")
	}
	r.warnf(finding.STEPForm, "omits the name of its type: read as %s", candidates[0].Name)
	place := r.arena.Slot(candidates[0])
	ok := r.bare(place)
	if ok {
		s.SetMember(place)
	}
	return ok
}

func (r *reader) suitedMembers(t *model.Type, found []*model.Type) []*model.Type {
	for _, member := range t.Members {
		if member.Kind == model.KindSelect {
			found = r.suitedMembers(member, found)
		} else if r.suits(member) && !slices.Contains(found, member) {
			found = append(found, member)
		}
	}
	return found
}

// item returns the current item of an enumeration, in upper case.
func (r *reader) item() []byte {
	if r.HasLowerCase() {
		return bytes.ToUpper(r.Inside())
	}
	return r.Inside()
}

func (r *reader) enumeration(s model.Slot) bool {
	t, name := s.Type(), r.item()
	i := slices.IndexFunc(t.Items, func(item string) bool { return item == string(name) })
	for _, former := range t.Former {
		if i < 0 && former.Was == string(name) {
			r.warnf(finding.EarlierEdition, "is %s, an earlier edition's spelling of %s", former.Was, former.Is)
			i = slices.Index(t.Items, former.Is)
		}
	}
	if i < 0 {
		return r.reject(finding.BadValue, "an item of "+t.Name)
	}
	s.SetEnum(i + 1)
	r.checkCase()
	r.Next()
	return true
}

func (r *reader) logical(s model.Slot) bool {
	var value model.Logical
	name := r.item()
	switch string(name) {
	case "F", "FALSE":
		value = model.False
	case "U", "UNKNOWN":
		value = model.Unknown
	case "T", "TRUE":
		value = model.True
	}
	switch boolean := s.Type().Kind == model.KindBoolean; {
	case boolean && value != model.True && value != model.False:
		return r.reject(finding.BadValue, ".T. or .F.")
	case boolean:
		s.SetBool(value == model.True)
	case value == 0:
		return r.reject(finding.BadValue, ".T., .F. or .U.")
	default:
		s.SetLogical(value)
	}
	if len(name) > 1 {
		r.warnf(finding.ValueSpelling, "has %s, expected .%c.", r.Shown(), name[0])
	}
	r.checkCase()
	r.Next()
	return true
}

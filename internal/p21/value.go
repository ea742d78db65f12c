package p21

import (
	"bytes"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/core"
	"github.com/go-ifcxml/ifcxml/internal/link"
)

// value reads one parameter into s. Like every method that reads a value, it
// passes over the whole parameter, and returns false if there is nothing to keep.
func (r *reader) value(s core.Slot) bool {
	if r.token == tokenKeyword {
		if named := r.namedType(); named != nil && named.Kind != core.KindEntity {
			return r.typed(s, named)
		}
	}
	return r.bare(s)
}

// bare reads a value that does not name its type.
func (r *reader) bare(s core.Slot) bool {
	switch t := s.Type(); {
	case t.Kind == core.KindReal:
		if r.seen&classPoint == 0 {
			r.afterComma = link.Pos{Line: r.at.Line, Column: r.at.Column + len(r.text()) + 1}
		}
		value, ok := r.real(t)
		s.SetReal(value)
		return ok
	case t.Kind == core.KindInteger:
		value, ok := r.integer(t)
		s.SetInt(value)
		return ok
	case r.token == tokenReference && takesReference(t):
		r.batch.Refer(link.Use{Owner: r.owner, Attr: r.attr, Slot: s, At: r.at}, r.id())
	case t.Kind == core.KindSelect:
		return r.untypedMember(s)
	case t.Kind == core.KindString && r.token == tokenNumber && r.seen&classDigit != 0 && r.at != r.afterComma:
		r.warnf(link.CodeSpelling, "has %s, expected a string: read as that text", r.shown())
		s.SetText(r.arena.Text(r.text()))
	case !r.suits(t):
		return r.reject(link.CodeWrongType, t.String())
	case t.Kind == core.KindAggregate:
		return r.list(s)
	case t.Kind == core.KindString:
		text, fault := r.stringValue()
		if s.SetText(text); fault != "" {
			r.warnf(codeEscape, "%s", fault)
		}
	case t.Kind == core.KindBinary:
		return r.binaryValue(s)
	case t.Kind == core.KindEnum:
		return r.enumeration(s)
	default:
		return r.logical(s)
	}
	r.next()
	return true
}

func takesReference(t *core.Type) bool { return t.HasRefs && t.Kind != core.KindAggregate }

// suits reports whether the token can start a value of t that is no reference.
func (r *reader) suits(t *core.Type) bool {
	switch t.Kind {
	case core.KindReal, core.KindInteger:
		return r.token == tokenNumber
	case core.KindString:
		return r.token == tokenString
	case core.KindBinary:
		return r.token == tokenBinary
	case core.KindBoolean, core.KindLogical, core.KindEnum:
		return r.token == tokenItem
	case core.KindAggregate:
		return r.token == '('
	}
	return false
}

// typed reads a value such as IFCLABEL('text'), whose type is named.
func (r *reader) typed(s core.Slot, named *core.Type) bool {
	t, place := s.Type(), s
	switch {
	case t.Kind == core.KindSelect && t.Holds(named):
		place = r.arena.Slot(named)
	case t.Kind != core.KindSelect && (derives(t, named) || derives(named, t)):
		r.warnf(codeForm, "names the type %s, which only a SELECT needs", named.Name)
	default:
		return r.reject(link.CodeWrongType, t.String())
	}
	r.checkCase()
	r.next()
	r.expect('(')
	ok := r.token != '$'
	if ok {
		ok = r.bare(place)
	} else {
		r.warnf(codeForm, "has %s without a value: read as $", named.Name)
		r.next()
	}
	r.expect(')')
	if ok && place != s {
		s.SetMember(place)
	}
	return ok
}

// derives reports whether t is base, or is defined in terms of it.
func derives(t, base *core.Type) bool {
	for t != nil && t != base {
		t = t.Under
	}
	return t != nil
}

// untypedMember reads a value in a SELECT that omits its type, which is certain
// if only one member can be written that way.
func (r *reader) untypedMember(s core.Slot) bool {
	candidates := r.suitedMembers(s.Type(), nil)
	if len(candidates) != 1 {
		return r.reject(link.CodeWrongType, "a member of "+s.Type().Name+", with the name of its type")
	}
	r.warnf(codeForm, "omits the name of its type: read as %s", candidates[0].Name)
	place := r.arena.Slot(candidates[0])
	ok := r.bare(place)
	if ok {
		s.SetMember(place)
	}
	return ok
}

func (r *reader) suitedMembers(t *core.Type, found []*core.Type) []*core.Type {
	for _, member := range t.Members {
		if member.Kind == core.KindSelect {
			found = r.suitedMembers(member, found)
		} else if r.suits(member) && !slices.Contains(found, member) {
			found = append(found, member)
		}
	}
	return found
}

// item returns the current item of an enumeration, in upper case.
func (r *reader) item() []byte {
	if r.seen&classLower != 0 {
		return bytes.ToUpper(r.inside())
	}
	return r.inside()
}

func (r *reader) enumeration(s core.Slot) bool {
	t, name := s.Type(), r.item()
	i := slices.IndexFunc(t.Items, func(item string) bool { return item == string(name) })
	for _, former := range t.Former {
		if i < 0 && former.Was == string(name) {
			r.warnf(link.CodeEarlierEdition, "is %s, an earlier edition's spelling of %s", former.Was, former.Is)
			i = slices.Index(t.Items, former.Is)
		}
	}
	if i < 0 {
		return r.reject(link.CodeBadValue, "an item of "+t.Name)
	}
	s.SetEnum(i + 1)
	r.checkCase()
	r.next()
	return true
}

func (r *reader) logical(s core.Slot) bool {
	var value core.Logical
	name := r.item()
	switch string(name) {
	case "F", "FALSE":
		value = core.False
	case "U", "UNKNOWN":
		value = core.Unknown
	case "T", "TRUE":
		value = core.True
	}
	switch boolean := s.Type().Kind == core.KindBoolean; {
	case boolean && value != core.True && value != core.False:
		return r.reject(link.CodeBadValue, ".T. or .F.")
	case boolean:
		s.SetBool(value == core.True)
	case value == 0:
		return r.reject(link.CodeBadValue, ".T., .F. or .U.")
	default:
		s.SetLogical(value)
	}
	if len(name) > 1 {
		r.warnf(link.CodeSpelling, "has %s, expected .%c.", r.shown(), name[0])
	}
	r.checkCase()
	r.next()
	return true
}

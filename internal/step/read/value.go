package read

import (
	"bytes"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/step/scan"
)

// value reads one parameter into s. Like every method that reads a value, it
// passes over the whole parameter, and returns false if there is nothing to keep.
func (r *reader) value(s model.Slot) bool {
	if r.Token == scan.Keyword {
		named := r.namedType()
		isItem := s.Type().Kind == model.KindAggregate && s.Type().Elem.Kind == model.KindSelect
		if named != nil && named.Kind != model.KindEntity && !isItem {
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
	case t.Kind == model.KindAggregate && r.Token != '(':
		return r.single(s)
	case r.Token == scan.String && t.Kind == model.KindEnum:
		return r.enumeration(s)
	case r.Token == scan.String && (t.Kind == model.KindBoolean || t.Kind == model.KindLogical):
		return r.logical(s)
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
	case t.Kind == model.KindSelect && t.MemberOver(named) != nil:
		place = r.arena.Slot(t.MemberOver(named))
		r.checkMember(t, named, place.Type())
	case t.Kind != model.KindSelect && (t.IsOver(named) || named.IsOver(t)):
		r.warnf(finding.STEPForm, "names the type %s, which only a SELECT needs", named.Name)
	default:
		return r.reject(finding.WrongType, t.String())
	}
	r.checkCase()
	r.Next()
	r.Expect('(')
	if wider := r.widerMember(t, named); wider != nil {
		place = r.arena.Slot(wider)
		r.checkMember(t, named, wider)
	}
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

// checkMember warns if a value that names one type is read as another member of a SELECT.
func (r *reader) checkMember(choice, named, member *model.Type) {
	switch {
	case member == named:
	case r.editions.SuccessorType(named) == member:
		r.warnf(finding.EarlierEdition, "has an %s as in %s: read as %s", named.Name, editions.All.Narrow(r.label), member.Name)
	default:
		r.warnf(finding.ValueType, "has an %s, which %s holds as an %s", named.Name, choice.Name, member.Name)
	}
}

// widerMember returns the member of a SELECT for the current number if that has a
// fraction, which an earlier edition's type of that name could hold and today's cannot.
func (r *reader) widerMember(choice, named *model.Type) *model.Type {
	if choice.Kind != model.KindSelect || named.Kind != model.KindInteger || r.Token != scan.Number {
		return nil
	}
	if _, whole := wholeReal(r.Text()); whole {
		return nil
	}
	return r.editions.WiderMember(choice, named)
}

// untypedMember reads a value in a SELECT that omits its type, which is certain
// if only one member can be written that way, or if it is a number and the SELECT has
// plain ones.
func (r *reader) untypedMember(s model.Slot) bool {
	if r.Token == scan.Number && s.Type() != model.AnyEntity {
		if box, ok := resolve.BoxNumber(s.Type(), r.Text(), &r.arena); ok {
			s.SetMember(box)
			r.batch.Measure(resolve.Untyped{Owner: r.owner, Attr: r.attr, Box: box, At: r.At})
			r.Next()
			return true
		}
	}
	candidates := slices.DeleteFunc(s.Type().Leaves(), func(member *model.Type) bool { return !r.suits(member) })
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

// item returns the name in the current item, or in a string that stands for one, in
// upper case.
func (r *reader) item() []byte {
	switch {
	case r.Token == scan.String:
		return bytes.ToUpper(bytes.Trim(r.Inside(), "."))
	case r.HasLowerCase():
		return bytes.ToUpper(r.Inside())
	}
	return r.Inside()
}

// passItem moves past an item that has been read.
func (r *reader) passItem() {
	if r.Token == scan.String {
		r.warnf(finding.ValueSpelling, "has the string %s, expected an item: read as .%s.", r.Shown(), r.item())
	} else {
		r.checkCase()
	}
	r.Next()
}

// rejectItem is reject for an item, or for a string that stands for none.
func (r *reader) rejectItem(t *model.Type, expected string) bool {
	if r.Token == scan.String {
		return r.reject(finding.WrongType, t.String())
	}
	return r.reject(finding.BadValue, expected)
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
	if i < 0 && t == r.attr.Type && r.editions.HadItem(t, string(name)) {
		r.leave(editions.Leftover{Owner: r.attr.Owner.Name, Name: r.attr.Name, Value: model.TextOf(string(name))})
		r.passItem()
		return false
	}
	if i < 0 {
		return r.rejectItem(t, "an item of "+t.Name)
	}
	s.SetEnum(i + 1)
	r.passItem()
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
		return r.rejectItem(s.Type(), ".T. or .F.")
	case boolean:
		s.SetBool(value == model.True)
	case value == 0:
		return r.rejectItem(s.Type(), ".T., .F. or .U.")
	default:
		s.SetLogical(value)
	}
	if len(name) > 1 {
		r.warnf(finding.ValueSpelling, "has %s, expected .%c.", r.Shown(), name[0])
	}
	r.passItem()
	return true
}

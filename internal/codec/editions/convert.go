package editions

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Draft is an instance of an earlier schema on its way into today's structs.
type Draft struct {
	// Ref is an instance of the [Changes.Successor], with the values that had a place.
	Ref model.Ref
	// Source is the earlier instance, if it is in a model of an earlier release.
	Source model.Ref
	// Was is the earlier entity, and Origin the schema that has it.
	Was, Origin string
	// Leftovers are the other values.
	Leftovers []Leftover
	// Announce asks for a warning even if nothing is changed.
	Announce bool
}

// Leftover is a value of an earlier attribute.
type Leftover struct {
	Owner, Name string
	Value       model.Value
	// Pending takes the place of Value if it is set. It has references, which are
	// bound only once the whole file is read.
	Pending model.Slot
}

// Converter completes the drafts of one model.
type Converter struct {
	Changes *Changes
	// Warn is told, once for an instance, all that was changed in it. Fail is told
	// of each value that has no counterpart.
	Warn func(about model.Ref, message string)
	Fail func(code schema.Code, about model.Ref, message string)
	// Word, if it is set, makes the message for Warn. The instance is nil if it was dissolved.
	Word func(was string, is model.Ref, remarks []string) string

	// replaced has what stands for an instance wherever it is referred to.
	replaced map[model.Ref][]model.Ref
	// became has those whose one successor also takes their place in the model.
	became map[model.Ref]bool
	added  []model.Ref
	// hasReplaced tells, by ID, the entities of those that were replaced. Finish sets it.
	hasReplaced []bool
}

// Conversion is the work on one draft, which a step takes part in.
type Conversion struct {
	Draft
	converter *Converter
	remarks   []string
	dissolved bool
}

// Convert places the leftovers of a draft. It returns the instance, which is a new
// one if its entity had to change.
func (c *Converter) Convert(d Draft) model.Ref {
	w := &Conversion{Draft: d, converter: c}
	w.Leftovers = nil
	for _, l := range d.Leftovers {
		if l.Pending.Type() != nil {
			l.Value = l.Pending.Value()
		}
		if l.Value.IsSet() {
			w.Leftovers = append(w.Leftovers, l)
		}
	}
	change := c.Changes.Entities[d.Was]
	if change.Step != nil {
		change.Step(w)
	}
	for _, l := range w.Leftovers {
		w.place(l)
	}
	if change.Type != "" {
		w.presetType(change.Type)
	}
	w.report()
	if w.Ref != d.Ref && !w.dissolved {
		c.replace(d.Ref, w.Ref)
		c.became[d.Ref] = true
	}
	return w.Ref
}

func (w *Conversion) report() {
	renamed := w.Ref.Entity().Name != w.Was
	if !renamed && !w.Announce && w.remarks == nil {
		return
	}
	w.supplyUnknowns()
	if word := w.converter.Word; word != nil {
		is := w.Ref
		if w.dissolved {
			is = model.Ref{}
		}
		w.converter.Warn(w.Ref, word(w.Was, is, w.remarks))
		return
	}
	message := "has the attributes of " + w.Origin
	switch {
	case renamed:
		message = "is an " + w.Was + " of " + w.Origin
	case !w.Announce:
		message = "has a value of " + w.Origin
	}
	if w.remarks != nil {
		message += ": " + strings.Join(w.remarks, "; ")
	}
	w.converter.Warn(w.Ref, message)
}

// Remarkf adds to the instance's warning.
func (w *Conversion) Remarkf(format string, args ...any) {
	w.remarks = append(w.remarks, fmt.Sprintf(format, args...))
}

// Failf reports something of the instance that has no counterpart.
func (w *Conversion) Failf(format string, args ...any) {
	w.converter.Fail(finding.BadValue, w.Ref, fmt.Sprintf(format, args...))
}

// Peek returns the leftover of that name, which is absent if there is none.
func (w *Conversion) Peek(name string) model.Value {
	if i := slices.IndexFunc(w.Leftovers, func(l Leftover) bool { return l.Name == name }); i >= 0 {
		return w.Leftovers[i].Value
	}
	return model.Value{}
}

// Take is [Conversion.Peek] for a step that sees to the value itself.
func (w *Conversion) Take(name string) model.Value {
	v := w.Peek(name)
	w.Leftovers = slices.DeleteFunc(w.Leftovers, func(l Leftover) bool { return l.Name == name })
	return v
}

// Get reads an attribute of the instance as it is now.
func (w *Conversion) Get(name string) model.Value {
	if a := w.Ref.Entity().Attr(name); a != nil {
		return w.Ref.Get(a)
	}
	return model.Value{}
}

// Set stores a value in an attribute that the instance has, or reports why not.
func (w *Conversion) Set(name string, v model.Value) { w.SetIn(w.Ref, name, v) }

// SetIn is [Conversion.Set] for another instance.
func (w *Conversion) SetIn(r model.Ref, name string, v model.Value) {
	if err := r.Set(r.Entity().Attr(name), v); err != nil {
		w.converter.Fail(finding.WrongType, w.Ref, fmt.Sprintf("%s of %s %v", name, w.Origin, err))
	}
}

// Become changes the instance's entity. Each value goes to the attribute of the
// same name.
func (w *Conversion) Become(entity string) {
	old := w.Ref
	e := old.Entity().Release().Entity(entity)
	if e == old.Entity() {
		return
	}
	w.Ref = model.New(e)
	w.Ref.SetID(old.ID())
	w.Ref.SetPosition(old.Position())
	for _, a := range old.Entity().Attrs {
		if v := old.Get(a); v.IsSet() {
			w.place(Leftover{Owner: a.Owner.Name, Name: a.Name, Value: v})
		}
	}
}

// Add returns a new instance, which the model gets at its end.
func (w *Conversion) Add(entity string) model.Ref {
	r := model.New(w.Ref.Entity().Release().Entity(entity))
	r.SetPosition(w.Ref.Position())
	w.converter.added = append(w.converter.added, r)
	return r
}

// Dissolve takes the instance out of the model, and puts the successors in its
// place in each list that has it.
func (w *Conversion) Dissolve(successors []model.Ref) {
	w.dissolved = true
	w.converter.replace(w.Ref, successors...)
}

// place stores a leftover where the table says, or accounts for it.
func (w *Conversion) place(l Leftover) {
	change := w.converter.Changes.Attribute(w.Was, l.Owner, l.Name)
	v := l.Value
	if change.Value != nil {
		v = change.Value(w, v)
	}
	a := w.Ref.Entity().Attr(cmp.Or(change.Is, l.Name))
	problem := "has no successor"
	if a != nil {
		if adapt := w.converter.Changes.Adapt; adapt != nil {
			v = adapt(w, a, v)
		}
		err := w.Ref.Set(a, w.successorOf(a, v))
		if err == nil {
			if a.Name != l.Name {
				w.Remarkf("%s is now %s", l.Name, a.Name)
			}
			return
		}
		problem = err.Error()
	}
	if change.Dropped {
		w.Remarkf("%s, which was %s, is not kept", l.Name, quote(l.Value))
		return
	}
	w.Failf("%s, which is %s in %s, %s", l.Name, quote(l.Value), w.Origin, problem)
}

// quote shows more of a list than a message usually does, as nothing else keeps it.
func quote(v model.Value) string {
	if v.Kind() != model.KindAggregate {
		return v.String()
	}
	items := make([]string, v.Len())
	for i := range items {
		items[i] = v.Index(i).String()
	}
	const most = 4000
	return "(" + finding.Cut(strings.Join(items, ", "), most) + ")"
}

// ItemOf returns the upper-case name in an item or a text, and "" for anything else.
func ItemOf(v model.Value) string {
	switch v.Kind() {
	case model.KindEnum:
		return v.Item()
	case model.KindString:
		return strings.ToUpper(v.Text())
	}
	return ""
}

// successorOf returns v as the attribute a spells it now.
func (w *Conversion) successorOf(a *model.Attr, v model.Value) model.Value {
	if a.Type.Kind != model.KindEnum {
		return v
	}
	item := ItemOf(v)
	switch successor := w.converter.Changes.Items[Name{a.Type.Name, item}]; successor {
	case "", NoCounterpart:
		return v
	case UserDefined:
		w.label(a, item)
		return model.TextOf(UserDefined)
	default:
		w.Remarkf("%s %s is now %s", a.Name, item, successor)
		return model.TextOf(successor)
	}
}

// label keeps the name of an item that a lacks in the attribute that goes with
// USERDEFINED, unless that says something already.
func (w *Conversion) label(a *model.Attr, item string) {
	if label := LabelOf(w.Ref.Entity(), a); label != nil {
		if v := w.Ref.Get(label); !v.IsSet() || v.Text() == "" {
			w.Set(label.Name, model.TextOf(item))
			w.Remarkf("%s %s is now USERDEFINED, with that name in %s", a.Name, item, label.Name)
			return
		}
	}
	w.Remarkf("%s %s is now USERDEFINED, and its name is not kept", a.Name, item)
}

// LabelOf returns the attribute that says what USERDEFINED means in a, or nil.
func LabelOf(e *model.Entity, a *model.Attr) *model.Attr {
	return cmp.Or(e.Attr("UserDefined"+a.Name), e.Attr("ObjectType"), e.Attr("ElementType"), e.Attr("ProcessType"), e.Attr("ResourceType"))
}

const predefinedType = "PredefinedType"

func (w *Conversion) presetType(item string) {
	if had := ItemOf(w.Get(predefinedType)); had == "" || had == "NOTDEFINED" {
		w.Set(predefinedType, model.TextOf(item))
		w.Remarkf("%s is now %s", predefinedType, item)
	}
}

// supplyUnknowns gives each mandatory attribute that is unset the value that means
// unknown, if its type has one.
func (w *Conversion) supplyUnknowns() {
	for _, a := range w.Ref.Entity().Attrs {
		unknown := UnknownOf(a.Type)
		if !a.Optional && unknown.IsSet() && !w.Ref.Get(a).IsSet() {
			w.Set(a.Name, unknown)
			w.Remarkf("%s is %s for want of a value", a.Name, w.Ref.Get(a))
		}
	}
}

// UnknownOf returns the value of t that says nothing, or an absent one.
func UnknownOf(t *model.Type) model.Value {
	switch {
	case t.Kind == model.KindLogical:
		return model.LogicalOf(model.Unknown)
	case t.Kind == model.KindEnum && slices.Contains(t.Items, "NOTDEFINED"):
		return model.TextOf("NOTDEFINED")
	}
	return model.Value{}
}

package read

import (
	"bytes"
	"math"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/internal/step/scan"
)

// STEP does not name attributes, and a header names its edition only roughly. So where
// an entity has changed, the outline of the instance decides whose layout it has.

// former returns what the entity that the token names was in earlier editions, or nil.
func (r *reader) former() *editions.Former {
	if r.editions == nil || r.Token != scan.Keyword {
		return nil
	}
	f, known := r.formers[string(r.Text())]
	if !known {
		f = r.editions.Former(string(r.Text()))
		if r.namedType() != nil && !r.HasLowerCase() { // other keywords are without number
			r.formers[string(r.Text())] = f
		}
	}
	return f
}

// A misfit measures how badly an outline suits a layout.
type misfit int

const (
	// lenient is for what is read with a warning or left to validation, such as a
	// mandatory value that is missing.
	lenient misfit = 1
	// wrongItem outweighs any number of those, as it ends in an error.
	wrongItem misfit = 100
	// impossible is for another number of values, or one of another kind.
	impossible misfit = 10_000
)

// chooseLayout returns the earlier layout that suits the surveyed instance best, or
// nil for today's. Among equals the label's edition wins, then today's, then the latest.
func (r *reader) chooseLayout(former *editions.Former) (chosen *editions.BoundLayout) {
	if former == nil || former.Is == nil {
		return nil
	}
	least := impossible
	if !former.IsGone() {
		least = min(r.misfitToday(former.Is), impossible)
	}
	for _, layout := range former.Layouts {
		m := r.misfitOf(layout)
		if m < least || m == least && m < impossible && layout.In&r.label != 0 {
			chosen, least = layout, m
		}
	}
	if chosen != nil && !former.IsGone() && slices.Equal(chosen.Places, former.Is.Attrs) {
		return nil // only names have changed
	}
	return chosen
}

func (r *reader) misfitToday(e *model.Entity) (sum misfit) {
	if len(r.outline) != len(e.Attrs) {
		return impossible
	}
	for i, a := range e.Attrs {
		sum += misfitOfValue(r.outline[i], editions.ShapeOf(a.Type), a.Optional) + r.misfitOfItem(r.outline[i], a)
	}
	return sum
}

func (r *reader) misfitOf(layout *editions.BoundLayout) (sum misfit) {
	if len(r.outline) != len(layout.Attrs) {
		return impossible
	}
	for i, was := range layout.Attrs {
		sum += misfitOfValue(r.outline[i], was.Shape, was.Optional) + r.misfitOfItem(r.outline[i], layout.Places[i])
	}
	return sum
}

func (r *reader) misfitOfItem(p scan.Parameter, a *model.Attr) misfit {
	if a == nil || a.Type.Kind != model.KindEnum || p.Token != scan.Item {
		return 0
	}
	item := strings.ToUpper(strings.Trim(p.Text, "."))
	if slices.Contains(a.Type.Items, item) || r.editions.HadItem(a.Type, item) {
		return 0
	}
	return wrongItem
}

func misfitOfValue(p scan.Parameter, want editions.Shape, optional bool) misfit {
	switch isEmpty := p.Token == '$' || p.Token == '*' || p.Token == ',' || p.Token == ')'; {
	case isEmpty && p.Depth == 0 && optional:
		return 0
	case isEmpty && p.Depth <= want.Depth:
		return lenient
	case want.Class == editions.Select && p.Typed, want.Class == editions.Select && p.Token == scan.Reference:
		return 0
	case want.Class == editions.Select:
		return lenient
	case !isOfClass(p, want.Class) || p.Depth > want.Depth || p.Depth < want.Depth && want.Depth > 1:
		return impossible
	case p.Typed || p.Depth < want.Depth:
		return lenient
	}
	return 0
}

func isOfClass(p scan.Parameter, class editions.Class) bool {
	switch class {
	case editions.Real:
		return p.Token == scan.Number
	case editions.Integer:
		x := editions.Real.Parse(p.Text)
		return p.Token == scan.Number && x.IsSet() && x.Real() == math.Trunc(x.Real())
	case editions.Text:
		return p.Token == scan.String
	case editions.Boolean, editions.Logical:
		return p.Token == scan.Item && class.Parse(strings.Trim(p.Text, ".")).IsSet()
	case editions.Item:
		// No enumeration has T or F.
		return p.Token == scan.String || p.Token == scan.Item && !editions.Boolean.Parse(strings.Trim(p.Text, ".")).IsSet()
	case editions.Binary:
		return p.Token == scan.Binary
	}
	// A SELECT of entities may have had an enumeration, such as IfcNullStyle.
	return p.Token == scan.Reference || p.Typed
}

// startDraft notes that the owner is of an earlier edition, if it is.
func (r *reader) startDraft(former *editions.Former, layout *editions.BoundLayout) {
	r.draft = nil
	switch {
	case layout != nil:
		r.draft = &editions.Draft{Ref: r.owner, Was: former.Name, Origin: layout.In.Narrow(r.label).String(), Announce: true}
	case former != nil && r.owner.Entity().Name != former.Name:
		r.draft = &editions.Draft{Ref: r.owner, Was: former.Name, Origin: former.In.Narrow(r.label).String()}
	}
}

// leave hands a value of the owner to the conversion.
func (r *reader) leave(l editions.Leftover) {
	if r.draft == nil {
		r.draft = &editions.Draft{Ref: r.owner, Was: r.owner.Entity().Name, Origin: editions.All.Narrow(r.label).String()}
	}
	r.draft.Leftovers = append(r.draft.Leftovers, l)
}

func (r *reader) finishDraft() {
	if r.draft != nil {
		r.batch.Convert(*r.draft)
	}
}

// formerAttribute reads parameter i of an instance with an earlier layout.
func (r *reader) formerAttribute(layout *editions.BoundLayout, i int) {
	if a := layout.Places[i]; a != nil {
		r.attribute(a)
		return
	}
	was := layout.Attrs[i]
	r.attr = resolve.StandIn(was.Name)
	l := editions.Leftover{Owner: was.Owner, Name: was.Name}
	switch {
	case r.Token == ',' || r.Token == ')':
	case r.Token == '$' || r.Token == '*':
		r.Next()
	case was.Depth > 0:
		l.Pending = r.arena.Slot(model.AnyList)
		r.formerList(l.Pending)
	case was.Class == editions.Entity:
		l.Pending = r.arena.Slot(model.AnyEntity)
		r.value(l.Pending)
	default:
		l.Value = r.formerValue(was.Class)
	}
	r.leave(l)
}

// formerList reads a list of entities. An item that names a type is IfcNullStyle,
// which means no style.
func (r *reader) formerList(s model.Slot) {
	if r.Token != '(' {
		r.single(s)
		return
	}
	r.values(s, func() bool { return r.Token == scan.Keyword && bytes.EqualFold(r.Text(), []byte("IfcNullStyle")) })
}

// formerValue reads a simple value, with the name of its type if it has one.
func (r *reader) formerValue(class editions.Class) model.Value {
	if r.Token == scan.Keyword {
		name := r.Shown()
		var inner model.Value
		r.Next()
		r.Items(func(int) { inner = r.formerValue(class) })
		return inner.Named(name)
	}
	v := class.Parse(strings.Trim(string(r.Text()), "'"))
	if r.Token == scan.Item {
		v = class.Parse(string(r.Inside()))
	}
	if !v.IsSet() {
		r.reject(finding.BadValue, "a value of its earlier type")
		return v
	}
	r.SkipValue()
	return v
}

package jsonform

import (
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// reader makes entities of nodes. Any finding is an error, after which the
// entities are not used, so it need not take back what it has half stored.
type reader struct {
	release *model.Release
	arena   model.Arena
	batch   *resolve.Batch

	// owner and attr are what is being read. They are zero outside any entity.
	owner model.Ref
	attr  *model.Attr
}

// Read reads data as an instance of exactly the entity want, which is the first
// of the model. For null it returns no model. A refusal is a *schema.Error.
func Read(data []byte, want *model.Entity) (*schema.Model, error) {
	o := options.Default()
	root, err := parse(data, o)
	if err != nil || root.kind == nullNode {
		return nil, err
	}
	r := &reader{release: want.Release(), batch: resolve.NewBatch(o)}
	switch named := r.typeOf(root, &want.Type); {
	case named == nil:
	case named != &want.Type:
		r.errorf(finding.WrongType, root, "is an %s, expected one %s", named.Name, want.Name)
	case root.member(keyRef) != nil:
		r.errorf(finding.DanglingReference, root, "refers to an entity elsewhere, expected one %s", want.Name)
	default:
		r.entity(root, want)
	}
	linker := resolve.New(r.release, o)
	linker.Commit(r.batch)
	return linker.Finish()
}

// errorf records a fault. The message continues a sentence about the attribute.
func (r *reader) errorf(code schema.Code, n *node, format string, args ...any) {
	subject := "the value"
	if r.attr != nil {
		subject = r.attr.Name
	}
	r.batch.Errorf(code, n.at, r.owner, subject+" "+format, args...)
}

func (r *reader) mismatch(n *node, t *model.Type) {
	r.errorf(finding.BadValue, n, "is %s, expected %s", n, t.Expectation())
}

// typeOf returns the type that an object names, or else the entity or SELECT that
// is declared for it. It returns nil after a finding.
func (r *reader) typeOf(n *node, declared *model.Type) *model.Type {
	if n.kind != objectNode {
		r.errorf(finding.WrongType, n, "is %s, expected an object for %s", n, declared)
		return nil
	}
	name := n.member(keyType)
	if name == nil {
		return declared
	}
	named := r.release.Type(name.text)
	if named == nil {
		r.errorf(finding.UnknownEntity, name, "has the type %s, which is not one of %s", name, r.release.Name)
	}
	return named
}

// entity reads an object as an instance of e.
func (r *reader) entity(n *node, e *model.Entity) model.Ref {
	outer, outerAttr := r.owner, r.attr
	instance := r.arena.New(e)
	instance.SetPosition(n.at.Line, n.at.Column)
	if id := n.member(keyID); id != nil && r.isID(id) {
		instance.SetID(id.text)
	}
	r.batch.Define(instance)
	r.owner = instance
	seen := map[string]bool{}
	for i := range n.children {
		r.entityMember(&n.children[i], seen)
	}
	r.owner, r.attr = outer, outerAttr
	return instance
}

func (r *reader) isID(n *node) bool {
	if n.kind != stringNode || n.text == "" {
		r.errorf(finding.BadValue, n, "has the %s %s, expected a string that is not empty", n.key, n)
		return false
	}
	return true
}

func (r *reader) entityMember(n *node, seen map[string]bool) {
	e, name := r.owner.Entity(), n.key
	r.attr = nil
	if name != keyType && name != keyID {
		i := slices.IndexFunc(e.Attrs, func(a *model.Attr) bool { return strings.EqualFold(a.Name, name) })
		if i < 0 {
			r.unknownAttribute(n)
			return
		}
		r.attr, name = e.Attrs[i], e.Attrs[i].Name
	}
	if seen[name] {
		r.batch.Errorf(finding.RepeatedAttribute, n.at, r.owner, "%s is given twice, expected once", name)
		return
	}
	seen[name] = true
	switch {
	case r.attr == nil || n.kind == nullNode:
	case e.IsDerived(r.attr):
		// The first release wrote the field, which is no part of the model.
	default:
		r.value(r.owner.Slot(r.attr, &r.arena), n)
	}
}

func (r *reader) unknownAttribute(n *node) {
	var names []string
	for _, a := range r.owner.Entity().Attrs {
		names = append(names, a.Name)
	}
	r.batch.Errorf(finding.UnknownAttribute, n.at, r.owner, "%s%s is not an explicit attribute of %s in %s",
		finding.Shorten(n.key), finding.Suggestion(n.key, names), r.owner.Entity().Name, r.release.Name)
}

func (r *reader) value(s model.Slot, n *node) {
	switch s.Type().Kind {
	case model.KindEntity, model.KindSelect:
		r.object(s, n)
	case model.KindAggregate:
		r.list(s, n)
	default:
		if !scalar(s, n) {
			r.mismatch(n, s.Type())
		}
	}
}

// object reads an entity, a reference to one, or a member of a SELECT.
func (r *reader) object(s model.Slot, n *node) {
	declared := s.Type()
	named := r.typeOf(n, declared)
	switch {
	case named == nil:
	case n.member(keyRef) != nil:
		r.reference(s, n, named)
	case named.Kind == model.KindSelect || named.Entity != nil && named.Entity.Abstract:
		r.errorf(finding.AbstractEntity, n, "has no %q to say which kind of %s it is", keyType, named.Name)
	case !declared.Holds(named):
		r.errorf(finding.WrongType, n, "has an %s, expected %s", named.Name, declared)
	case named.Kind == model.KindEntity:
		s.SetRef(r.entity(n, named.Entity))
	case n.member(keyValue) == nil || len(n.children) != 2:
		r.errorf(finding.BadValue, n, "has an %s, whose keys must be %q and %q", named.Name, keyType, keyValue)
	default:
		r.value(s.Member(named, &r.arena), n.member(keyValue))
	}
}

func (r *reader) reference(s model.Slot, n *node, named *model.Type) {
	id, keys := n.member(keyRef), 1
	if n.member(keyType) != nil {
		keys++
	}
	switch {
	case !r.isID(id):
	case len(n.children) != keys:
		r.errorf(finding.BadValue, n, "has a reference to %s with values of its own", id)
	case named.Kind != model.KindEntity && named != s.Type():
		r.errorf(finding.WrongType, n, "has a reference to an %s, expected an entity", named.Name)
	default:
		r.batch.Refer(resolve.Use{Owner: r.owner, Attr: r.attr, Slot: s, Claimed: named.Entity, At: n.at}, []byte(id.text))
	}
}

// list holds a list to its bounds as the other readers do.
func (r *reader) list(s model.Slot, n *node) {
	t, count := s.Type(), len(n.children)
	switch {
	case n.kind != arrayNode:
		r.mismatch(n, t)
		return
	case t.IsRow() && count != t.Max:
		r.errorf(finding.ListShape, n, "has a row of %d items, expected %d", count, t.Max)
		return
	case count > 0 || t != r.attr.Type:
		r.batch.Facets(n.at, r.owner, r.attr, t, count)
	}
	s.MakeList(count, &r.arena)
	for i := range n.children {
		r.value(s.Index(i), &n.children[i])
	}
}

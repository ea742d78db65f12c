package schema

import (
	"errors"
	"fmt"
	"iter"

	"github.com/go-ifcxml/ifcxml/internal/model"
)

// Header is what a file says about itself. ifcXML and STEP have the same fields.
type Header struct {
	Name                string
	TimeStamp           string // as written; ISO 8601 in a conforming file
	Authors             []string
	Organizations       []string
	PreprocessorVersion string
	OriginatingSystem   string
	Authorization       string
	Documentation       []string // STEP's FILE_DESCRIPTION, which names the view definition
}

// Model is a set of entities of one release, in order. The zero Model is empty
// and takes the release of the first entity added.
//
// Writing, checking, comparing and indexing a model cover its entities and all
// that they lead to, so an entity that is only assigned to a field is not lost.
//
// An entity is its address. Assigning to its struct, or to a part of it, changes
// its values, and a copy of the struct is another entity. It may be in several models.
//
// Any number of goroutines may read a model, while none changes it.
type Model struct {
	Header Header
	// Report has the findings of reading: warnings, and errors if a partial
	// model was allowed.
	Report Report

	holder //nolint:unused // model.StoreOf reaches it through a promoted method
}

type holder = model.Holder //nolint:unused // the alias keeps the field unexported

// NewModel returns an empty model. The release must be [Release.Available].
func NewModel(r Release) (*Model, error) {
	if err := r.Available(); err != nil {
		return nil, err
	}
	m := &Model{}
	model.StoreOf(m).SetRelease(model.Lookup(string(r)))
	return m, nil
}

// Release returns the model's release.
func (m *Model) Release() Release {
	if r := model.StoreOf(m).Release(); r != nil {
		return Release(r.Name)
	}
	return ""
}

// Attachments names the other files in the archive that the model was read from.
// Writing to an ifcZIP copies them, and writing to anything else warns of them.
func (m *Model) Attachments() []string {
	if attachments := model.StoreOf(m).Attachments; attachments != nil {
		return attachments.Names()
	}
	return nil
}

// DropAttachments has the model written without its [Model.Attachments].
func (m *Model) DropAttachments() { model.StoreOf(m).Attachments = nil }

// Len counts the entities that were read or added.
func (m *Model) Len() int { return len(model.StoreOf(m).Refs()) }

// Add appends the entities that the model lacks, and all that they lead to. It
// adds nothing if one of them is nil, abstract or of another release.
//
// IFC's relationships point to their objects, so they are roots: add them too.
func (m *Model) Add(entities ...Entity) error {
	store := model.StoreOf(m)
	release := store.Release()
	refs := make([]model.Ref, len(entities))
	for i, e := range entities {
		r := refOf(e)
		if r.IsNil() {
			return errors.New("cannot add a nil entity to a model")
		}
		if release == nil {
			release = r.Entity().Release()
		}
		if from := r.Entity().Release(); from != release {
			return fmt.Errorf("cannot add %s of %s to a model of %s", r, from.Name, release.Name)
		}
		if r.Entity().Abstract && !store.Has(r) {
			return fmt.Errorf("cannot add %s to a model: it is abstract", r)
		}
		refs[i] = r
	}
	store.SetRelease(release)
	for _, r := range refs {
		store.Add(r)
	}
	return nil
}

// Remove takes the entities out of the model, and out of every attribute that
// refers to them, even of an entity that another model shares. What they refer to
// stays, and so do their relationships, which may then lack an end:
// [Index.Referrers] finds those. It takes time in proportion to the model, so
// remove many in one call.
func (m *Model) Remove(entities ...Entity) {
	var refs []model.Ref
	for _, e := range entities {
		if r := refOf(e); !r.IsNil() {
			refs = append(refs, r)
		}
	}
	model.StoreOf(m).Remove(refs)
}

func refOf(e Entity) model.Ref {
	if e == nil {
		return model.Ref{}
	}
	return e.Instance().ref()
}

// Instances yields the entities in order: that of their start in the file, and
// then that in which they were added.
func (m *Model) Instances() iter.Seq[Instance] {
	return func(yield func(Instance) bool) {
		for _, r := range model.StoreOf(m).Refs() {
			if !yield(Instance(r)) {
				return
			}
		}
	}
}

// All yields, in order, the entities of m that are a T: exactly that struct if T
// is a pointer such as *ifc4.IfcWall, and the subtypes too if it is an interface
// such as ifc4.AnyIfcWall. An entity that is only assigned to a field is among them
// once it has been given to [Model.Add].
func All[T Entity](m *Model) iter.Seq[T] {
	if every, ok := any(m.Instances()).(iter.Seq[T]); ok {
		return every
	}
	return func(yield func(T) bool) {
		for _, r := range model.StoreOf(m).Refs() {
			if e, ok := r.Interface().(T); ok && !yield(e) {
				return
			}
		}
	}
}

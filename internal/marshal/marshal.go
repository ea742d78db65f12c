// Package marshal is behind the methods by which an entity works with fmt,
// encoding/xml and encoding/json. Each function takes the method's receiver.
//
// The functions stay calls, or each of their thousands of callers would hold a copy.
package marshal

import (
	"encoding/xml"
	"errors"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/marshal/jsonform"
	"github.com/go-ifcxml/ifcxml/internal/marshal/xmltoken"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Line is the String method.
//
//go:noinline
func Line(release *model.Release, e model.Struct) string { return release.RefOfCopy(e).Line() }

// ToXML is the MarshalXML method, for the copy that its receiver is.
//
//go:noinline
func ToXML(release *model.Release, e model.Struct, out *xml.Encoder, start xml.StartElement) error {
	graph := graphOfCopy(release.RefOfCopy(e))
	if err := checkBounds(graph); err != nil {
		return err
	}
	return xmltoken.Write(out, start, graph)
}

// ToJSON is the MarshalJSON method, for the copy that its receiver is.
//
//go:noinline
func ToJSON(release *model.Release, e model.Struct) ([]byte, error) {
	graph := graphOfCopy(release.RefOfCopy(e))
	if err := checkBounds(graph); err != nil {
		return nil, err
	}
	return jsonform.Write(graph)
}

// graphOfCopy returns the closure of the entity that r was copied from. A method
// with a value receiver does not learn the entity's address, which matters only if
// a cycle leads back to it, and then it is in the closure of the copy.
func graphOfCopy(r model.Ref) *model.Graph {
	release := r.Entity().Release()
	graph := model.GraphOf(release, r)
	for _, other := range graph.Refs()[1:] {
		if r.IsCopyOf(other) {
			return model.GraphOf(release, other)
		}
	}
	return graph
}

var errNil = errors.New("cannot unmarshal into a nil entity")

// FromXML is the UnmarshalXML method.
//
//go:noinline
func FromXML(release *model.Release, e model.Struct, in *xml.Decoder, start xml.StartElement) error {
	target := release.RefOf(e)
	if target.IsNil() {
		return errNil
	}
	m, err := xmltoken.Read(in, start, target.Entity())
	if err != nil {
		return err
	}
	return adopt(target, m)
}

// FromJSON is the UnmarshalJSON method. As encoding/json has it, null changes nothing.
//
//go:noinline
func FromJSON(release *model.Release, e model.Struct, data []byte) error {
	target := release.RefOf(e)
	if target.IsNil() {
		return errNil
	}
	m, err := jsonform.Read(data, target.Entity())
	if err != nil || m == nil {
		return err
	}
	return adopt(target, m)
}

// adopt makes target the first entity of m, unless m has another that would be lost.
func adopt(target model.Ref, m *schema.Model) error {
	all := model.StoreOf(m).Refs()
	root := all[0]
	reached := model.GraphOf(root.Entity().Release(), root)
	for _, r := range all {
		if reached.Ordinal(r) < 0 {
			line, _ := r.Position()
			return resolve.Refuse(options.Default(), finding.UnheldEntity, finding.Pos{Line: line},
				"%s has %s inside it but does not refer to it, as with a relationship in an INVERSE attribute: a struct cannot hold that, so decode a model instead", root, r)
		}
	}
	for _, r := range all {
		r.SetPosition(0, 0) // it is no place in a file
		r.Redirect(func(to model.Ref) model.Ref {
			if to == root {
				return target
			}
			return to
		})
	}
	target.Assign(root)
	return nil
}

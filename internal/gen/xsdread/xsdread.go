// Package xsdread reads buildingSMART's XSD files for the generator.
//
// It knows the few patterns that those files are made of, not XML Schema at
// large. A pattern that the tables of package xmlform cannot express is an
// error.
package xsdread

import (
	"errors"
	"fmt"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/beevik/etree"

	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
)

// Schema is the content of one XSD file.
type Schema struct {
	// Name is the file's name without its extension.
	Name      string
	Namespace string
	Layout    xmlform.Layout
	// Elements lists every top-level element in the order of the file: those
	// of entities, wrappers and the root.
	Elements []Element
	xmlform.Declarations
}

// Element is a top-level element declaration.
type Element struct {
	Name string
	// Head is the head of the element's substitution group, without a prefix.
	// It is "Entity" for an entity with no supertype, and empty outside a group.
	Head     string
	Abstract bool
}

// File reads an official XSD, with its known defects mended.
func File(path string) (*Schema, error) {
	doc, err := Repaired(path)
	if err != nil {
		return nil, err
	}
	r := newReader(doc.Root())
	r.schema.Name = strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	r.read()
	if err := errors.Join(r.errs...); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return &r.schema, nil
}

// reader collects its errors, so that one run names all that a new XSD needs.
type reader struct {
	root   *etree.Element
	schema Schema
	// elements and types index the top-level declarations by name.
	elements, types map[string]*etree.Element
	errs            []error
}

func newReader(root *etree.Element) *reader {
	r := &reader{root: root, elements: map[string]*etree.Element{}, types: map[string]*etree.Element{}}
	r.schema.Namespace = attr(root, "targetNamespace")
	if root.SelectAttrValue("xmlns:ex", "") == xmlform.CommonNamespace {
		r.schema.Layout = xmlform.ElementLayout
	}
	for _, e := range root.ChildElements() {
		name := attr(e, "name")
		switch e.Tag {
		case "element":
			r.elements[name] = e
			head := attr(e, "substitutionGroup")
			r.schema.Elements = append(r.schema.Elements, Element{
				Name: name, Head: head[strings.Index(head, ":")+1:], Abstract: flag(e, "abstract"),
			})
		case "complexType", "simpleType":
			r.types[name] = e
		}
	}
	return r
}

// read takes the declarations whose names come from IFC. The others are the
// frame that every schema of the layout has.
func (r *reader) read() {
	s := &r.schema
	for _, e := range r.root.ChildElements() {
		name := attr(e, "name")
		switch {
		case e.Tag == "element":
			r.builtInWrapper(e)
		case !strings.HasPrefix(strings.TrimPrefix(name, "Seq-"), "Ifc"), strings.HasSuffix(name, xmlform.NarrowedSuffix):
		case e.Tag == "group":
			s.Selects = append(s.Selects, r.selectGroup(e))
		case e.SelectElement("complexContent") != nil:
			s.Entities = append(s.Entities, r.entity(e))
		case s.Layout == xmlform.ElementLayout && e.SelectElement("group") != nil:
			// The element layout repeats each SELECT's group as a type.
		default:
			s.Types = append(s.Types, r.definedType(e))
		}
	}
	s.Sort()
}

// fail records that e is not what the tables can express.
func (r *reader) fail(e *etree.Element, format string, args ...any) {
	var where []string
	for ; e != nil; e = e.Parent() {
		if name := attr(e, "name"); name != "" {
			where = append([]string{name}, where...)
		}
	}
	r.errs = append(r.errs, fmt.Errorf("%s: %s", strings.Join(where, "."), fmt.Sprintf(format, args...)))
}

// need returns the descendant of e at path. If there is none, it records an
// error and returns an empty element, so that reading can go on.
func (r *reader) need(e *etree.Element, path string) *etree.Element {
	if found := e.FindElement(path); found != nil {
		return found
	}
	r.fail(e, "expected %s", path)
	return etree.NewElement("missing")
}

// only returns the sole child of e, and fails like need.
func (r *reader) only(e *etree.Element) *etree.Element {
	if n := len(e.ChildElements()); n > 1 {
		r.fail(e, "%s has %d children, expected one", e.Tag, n)
	}
	return r.need(e, "*")
}

// number reads a bound, with zero for "unbounded".
func (r *reader) number(e *etree.Element, key string, absent int) int {
	text := attr(e, key)
	switch text {
	case "":
		return absent
	case "unbounded":
		return 0
	}
	n, err := strconv.Atoi(text)
	if err != nil {
		r.fail(e, "%s is %q, expected a number", key, text)
	}
	return n
}

func (r *reader) occurs(e *etree.Element) (low, high int) {
	return r.number(e, "minOccurs", 1), r.number(e, "maxOccurs", 1)
}

func attr(e *etree.Element, key string) string { return e.SelectAttrValue(key, "") }

func flag(e *etree.Element, key string) bool { return attr(e, key) == "true" }

// qname reads a qualified name as the tables spell it.
func qname(e *etree.Element, key string) string { return strings.TrimPrefix(attr(e, key), "ifc:") }

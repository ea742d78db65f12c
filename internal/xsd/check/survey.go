package check

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/codec/input"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
	xmlread "github.com/go-ifcxml/ifcxml/internal/xml/read"
	xmlscan "github.com/go-ifcxml/ifcxml/internal/xml/scan"
)

const instanceNamespace = "http://www.w3.org/2001/XMLSchema-instance"

// libxml2 takes quadratic time in each of these numbers. No ifcXML comes near.
const (
	maxAttributes = 256    // on one element, namespace declarations included
	maxNames      = 20_000 // distinct in the document, or namespaces declared at once
)

// Usage is what a document uses of XML and of its XSD.
type Usage struct {
	// namespace is that of the root, or in the element layout that of uos, or
	// else the first that is not common to all editions.
	namespace string
	// edition is nil if none has the namespace.
	edition *xmlform.Edition
	// names has all that libxml2 will keep in its dictionary. It is true for the
	// local names of elements and of the types that xsi:type gives.
	names map[string]bool
	// declared counts, for each open element, the namespace declarations in force.
	declared []int

	step   bool
	excess string
	// at is where the namespace or the excess was found.
	at finding.Pos
	// root is where the root element starts.
	root finding.Pos
}

// Survey reads a document to its end, under the limits of o.
func Survey(r io.Reader, o *options.Set) (*Usage, error) {
	in, err := input.Open(r, o)
	if err != nil {
		return nil, err
	}
	u := &Usage{names: map[string]bool{}, declared: []int{0}, step: in.Format == input.STEP}
	if u.step {
		return u, nil
	}
	s := xmlscan.New(in, xmlread.Limits(o))
	for u.excess == "" {
		switch s.Next() {
		case xmlscan.Start:
			u.start(s)
		case xmlscan.End:
			u.declared = u.declared[:len(u.declared)-1]
		case xmlscan.Instruction:
			u.mention(s.Target)
		case xmlscan.Text:
		case xmlscan.Stop:
			if fault, ok := errors.AsType[*xmlscan.Error](s.Err()); ok {
				return nil, xmlread.Refusal(o, fault)
			}
			return u, s.Err()
		}
		u.measure(s)
	}
	return u, nil
}

// elementsAndTypes lists the local names of the document's elements, and of the
// types that it gives in xsi:type.
func (u *Usage) elementsAndTypes() []string {
	return slices.DeleteFunc(slices.Sorted(maps.Keys(u.names)), func(name string) bool { return !u.names[name] })
}

func (u *Usage) start(s *xmlscan.Scanner) {
	level := len(u.declared)
	if level == 1 {
		u.root = s.Pos
	}
	if u.edition == nil && (level == 1 || level == 2 && s.Name.Local == "uos" || u.namespace == xmlform.CommonNamespace) {
		u.namespace, u.at = s.Name.Space(), s.Pos
		u.edition = xmlform.ByNamespace(u.namespace)
	}
	u.declared = append(u.declared, u.declared[level-1]+len(s.Declared))
	u.names[s.Name.Local] = true
	u.mention(s.Name.Prefix)
	for _, namespace := range s.Declared {
		u.mention(namespace)
	}
	for _, a := range s.Attrs {
		u.mention(a.Name.Raw)
		if a.Name.Local == "type" && a.Name.Space() == instanceNamespace {
			u.names[localPart(string(a.Value))] = true
		}
	}
	if len(s.Attrs)+len(s.Declared) > maxAttributes {
		u.exceed(s, "an element has more than %d attributes", maxAttributes)
	}
}

func (u *Usage) mention(name string) {
	if _, ok := u.names[name]; !ok {
		u.names[name] = false
	}
}

func (u *Usage) measure(s *xmlscan.Scanner) {
	if len(u.names) > maxNames {
		u.exceed(s, "the document has more than %d distinct names", maxNames)
	}
	if u.declared[len(u.declared)-1] > maxNames {
		u.exceed(s, "more than %d namespace declarations are in force", maxNames)
	}
}

func (u *Usage) exceed(s *xmlscan.Scanner, format string, limit int) {
	u.excess, u.at = fmt.Sprintf(format, limit), s.Pos
}

// localPart returns a qualified name without its prefix.
func localPart(name string) string {
	return strings.TrimSpace(name[strings.IndexByte(name, ':')+1:])
}

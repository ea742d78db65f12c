package scan

import (
	"bytes"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/codec/chunks"
)

const (
	xmlNamespace   = "http://www.w3.org/XML/1998/namespace"
	xmlnsNamespace = "http://www.w3.org/2000/xmlns/"
)

// Name is the name of an element or an attribute, as spelt with its prefix.
type Name struct {
	head, tail uint64 // see spelling
	Raw        string
	// ID counts the scanner's distinct names from 1, so that a caller can keep
	// what it knows of each in a slice. It is 0 once there are too many.
	ID      int
	binding *binding
	wide    int // the bytes of Raw that start no character

	Prefix, Local string
	// Note is the caller's, to mark the name with.
	Note uint8

	pattern   pattern
	stretches []*stretch // those that its forms start with
	guesses   guesses    // for its tags that have no form
}

// Space returns the namespace that the name's prefix stands for at present. For
// no prefix that is the default namespace, which does not apply to attributes.
func (n *Name) Space() string { return n.binding.uri }

// SpaceNote is the caller's, to mark the name's namespace with. It is zero again
// whenever the prefix is bound anew.
func (n *Name) SpaceNote() *uint8 { return &n.binding.note }

// Only so many names, of such length, are remembered.
const (
	maxNames        = 1 << 13
	maxInternedName = 96
	cacheBits       = 11
	cacheProbes     = 4
)

type names struct {
	all map[string]*Name
	// cache has the names that the fast path may take.
	cache [1 << cacheBits]*Name
}

// spelling identifies a name by its first eight bytes and by those after its
// last whole eight, which the fast path has at hand once it has found the end.
type spelling struct {
	head, tail uint64
	length     int
}

func (p spelling) slot() uint64 {
	return ((p.head*31 + p.tail + uint64(p.length)) * 0x9E3779B97F4A7C15) >> (64 - cacheBits)
}

// intern returns the Name for raw, or nil if it is no qualified name.
func (s *Scanner) intern(raw []byte) *Name {
	t := &s.names
	if n := t.all[string(raw)]; n != nil {
		return n
	}
	n := &Name{Raw: string(raw), pattern: noPattern, wide: len(raw) - chunks.CountCharacters(raw)}
	n.Local = n.Raw
	if prefix, local, found := strings.Cut(n.Raw, ":"); found {
		if prefix == "" || strings.Contains(local, ":") || nameLength(raw[len(prefix)+1:]) == 0 {
			return nil
		}
		n.Prefix, n.Local = prefix, local
	}
	if len(t.all) == maxNames || len(raw) > maxInternedName {
		return n
	}
	if t.all == nil {
		t.all = map[string]*Name{}
	}
	t.all[n.Raw] = n
	n.ID, n.binding = len(t.all), s.bindingOf(n.Prefix)
	n.binding.pinned = true
	if !s.plain && !n.declares() {
		t.admit(n)
	}
	return n
}

func (t *names) admit(n *Name) {
	n.pattern = patternOf(n.Raw)
	padded := append([]byte(n.Raw), bytes.Repeat([]byte{0}, 8)...)
	n.head, n.tail = word(padded, 0), word(padded, len(n.Raw)&^7)
	slot := spelling{n.head, n.tail, len(n.Raw)}.slot()
	for probe := range uint64(cacheProbes) {
		if entry := &t.cache[(slot+probe)%(1<<cacheBits)]; *entry == nil {
			*entry = n
			return
		}
	}
}

// declares reports whether an attribute of this name declares a namespace.
func (n *Name) declares() bool { return n.Raw == "xmlns" || n.Prefix == "xmlns" }

// binding is what a prefix means at present.
type binding struct {
	uri    string
	bound  bool
	pinned bool // a remembered Name points here
	note   uint8
}

// shadow is what a prefix meant before an open element declared it.
type shadow struct {
	prefix string
	uri    string
	bound  bool
}

func (s *Scanner) bindingOf(prefix string) *binding {
	b := s.prefixes[prefix]
	if b == nil {
		b = &binding{}
		s.prefixes[prefix] = b
	}
	return b
}

// declare binds the prefix of the xmlns attribute a, or says why it cannot.
func (s *Scanner) declare(a Attr) (problem string) {
	prefix := ""
	if a.Name.Prefix != "" {
		prefix = a.Name.Local
	}
	b := s.bindingOf(prefix)
	uri := b.uri
	if string(a.Value) != uri {
		uri = string(a.Value)
	}
	switch {
	case prefix == "xmlns" || uri == xmlnsNamespace || (prefix == "xml") != (uri == xmlNamespace):
		return "misuses a reserved prefix or namespace"
	case prefix != "" && uri == "":
		return "is empty, which only the default namespace may be"
	}
	s.Declared = append(s.Declared, uri)
	if uri != b.uri {
		s.shadowed = append(s.shadowed, shadow{prefix, b.uri, b.bound})
		b.uri, b.bound, b.note = uri, true, 0
		s.bindings++
	}
	return ""
}

// unbind undoes all but the first n declarations.
func (s *Scanner) unbind(n int) {
	for i := len(s.shadowed) - 1; i >= n; i-- {
		old := s.shadowed[i]
		b := s.prefixes[old.prefix]
		b.uri, b.bound, b.note = old.uri, old.bound, 0
		s.bindings++
		if !b.bound && !b.pinned {
			delete(s.prefixes, old.prefix)
		}
	}
	s.shadowed = s.shadowed[:n]
}

// resolve reports whether the prefix of n is declared.
func (s *Scanner) resolve(n *Name) bool {
	if n.ID == 0 {
		n.binding = s.prefixes[n.Prefix]
	}
	return n.binding != nil && n.binding.bound
}

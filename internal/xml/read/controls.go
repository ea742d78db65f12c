package read

import (
	"bytes"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlscan "github.com/go-ifcxml/ifcxml/internal/xml/scan"
)

// role is what an XML attribute is for.
type role uint8

const (
	roleData     role = iota + 1 // the value of an attribute of IFC
	rolePrefixed                 // data or an extension, depending on the namespace
	roleID
	roleRef
	roleNil
	roleType
	rolePos
	roleArraySize
	roleExtraBits
	roleRedundant // it repeats what the schema says
)

const xlinkNamespace = "http://www.w3.org/1999/xlink"

func roleOf(n *xmlscan.Name) role {
	if n.Note == 0 {
		noteRole(n)
	}
	return role(n.Note)
}

// noteRole goes by the local name alone, because programs disagree on the prefix.
func noteRole(n *xmlscan.Name) {
	var r role
	switch n.Local {
	case "id":
		r = roleID
	case "ref", "href":
		r = roleRef
	case "nil":
		r = roleNil
	case "type":
		r = roleType
	case "pos":
		r = rolePos
	case "arraySize":
		r = roleArraySize
	case "extraBits":
		r = roleExtraBits
	case "cType", "itemType", "path", "schemaLocation", "noNamespaceSchemaLocation":
		r = roleRedundant
	default:
		r = roleData
		if n.Prefix != "" {
			r = rolePrefixed
		}
	}
	n.Note = uint8(r)
}

// controls locates the XML attributes of a start tag that are not data. Each is
// 1 + an index in the scanner's Attrs, or 0, and so lasts until the next token.
type controls struct {
	id, ref, xsiType, pos, arraySize, extraBits uint16
	isNil, hasData                              bool
}

func (d *decoder) controls() (c controls) {
	for i := range d.scan.Attrs {
		a, n := &d.scan.Attrs[i], uint16(i+1)
		role := roleOf(a.Name)
		if role > rolePrefixed && a.Name.Prefix != "" && !d.isControl(a.Name) {
			role = rolePrefixed
		}
		switch role {
		case roleData:
			c.hasData = true
		case rolePrefixed:
			if d.holdsData(a.Name) {
				c.hasData = true
			} else {
				d.warnf(finding.IgnoredMarkup, d.pos(), "has the XML attribute %s, which is no part of IFC and is left out", finding.Shorten(a.Name.Raw))
			}
		case roleID:
			c.id = n
		case roleRef:
			if c.ref != 0 && !bytes.Equal(d.target(c.ref), d.target(n)) {
				d.errorf(finding.RepeatedAttribute, d.pos(), "refers both to %q and to %q", finding.Excerpt(d.control(c.ref)), finding.Excerpt(a.Value))
				continue
			}
			c.ref = n
		case roleNil:
			c.isNil = string(a.Value) == "true" || string(d.control(n)) == "1" || bytes.EqualFold(d.control(n), []byte("true"))
		case roleType:
			if a.Name.Prefix == "" || a.Name.Space() != xlinkNamespace {
				c.xsiType = n
			}
		case rolePos:
			c.pos = n
		case roleArraySize:
			c.arraySize = n
		case roleExtraBits:
			c.extraBits = n
		}
	}
	return c
}

// controlNamespaces are parts of the names of those in which id, ref, type and the
// like mean what they do in ifcXML. Programs spell each of them in many ways.
var controlNamespaces = []string{"10303", "w3.org/", "iai-tech", "buildingsmart", "ifcxml"}

// isControl reports whether a prefixed XML attribute with the local name of a control is one.
func (d *decoder) isControl(n *xmlscan.Name) bool {
	const known, foreign = 1, 2
	note := n.SpaceNote()
	if *note == 0 {
		space := strings.ToLower(n.Space())
		isKnown := slices.ContainsFunc(controlNamespaces, func(part string) bool { return strings.Contains(space, part) })
		*note = foreign
		// encoding/xml gives a prefix that is not declared as its own namespace.
		if isKnown || space == "xsi" || releaseIn(space) != noRelease {
			*note = known
		}
	}
	return *note == known || n.Space() == d.scan.Name.Space()
}

// holdsData reports whether an XML attribute of the current element is an attribute of IFC.
func (d *decoder) holdsData(n *xmlscan.Name) bool {
	role := roleOf(n)
	return role == roleData || role == rolePrefixed && d.isData(n)
}

// isData reports whether a prefixed XML attribute of the current element is IFC's.
func (d *decoder) isData(n *xmlscan.Name) bool {
	return n.Space() == d.scan.Name.Space() || releaseIn(n.Space()) != noRelease
}

// control returns the value of a control that is present.
func (d *decoder) control(n uint16) []byte { return xmlscan.TrimSpace(d.scan.Attrs[n-1].Value) }

// id returns a copy of the element's id, or "".
func (d *decoder) id(c controls) string {
	if c.id == 0 {
		return ""
	}
	return d.arena.Text(d.control(c.id))
}

// refuseData reports the data attributes of an element that can have none.
func (d *decoder) refuseData() {
	for _, a := range d.scan.Attrs {
		if d.holdsData(a.Name) {
			d.errorf(finding.UnknownAttribute, d.pos(), "has the XML attribute %s, but is no entity", finding.Shorten(a.Name.Raw))
		}
	}
}

// xsiType returns the type that the element's xsi:type names, and that name.
func (d *decoder) xsiType(c controls) (typeName, []byte) {
	name := d.control(c.xsiType)
	// Most of these are a repeat, and comparing is quicker than hashing.
	recent := &d.recentTypes[recentSlot(name)]
	if recent.t != nil && recent.name == string(name) {
		return typeName{t: recent.t}, name
	}
	local := localPart(name)
	n := readTypeName(d.release, string(local))
	switch {
	case n.row:
		return typeName{}, local
	case n.miscased:
		d.warnf(finding.LetterCase, d.pos(), "spells %s as %s", n.t.Name, local)
	case n.t != nil && n.former == nil:
		*recent = recentType{string(name), n.t}
	}
	return n, local
}

// localPart returns a name without its prefix, cut to a length that no type's name has.
func localPart(name []byte) []byte {
	local := name[bytes.IndexByte(name, ':')+1:]
	return local[:min(len(local), 200)]
}

type recentType struct {
	name string
	t    *model.Type
}

func recentSlot(name []byte) uint8 {
	if len(name) < 2 {
		return 0
	}
	return uint8(len(name))*37 + name[len(name)-2]*11 + name[len(name)/2]
}

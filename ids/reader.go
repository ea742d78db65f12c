package ids

import (
	"slices"
	"strings"

	"github.com/beevik/etree"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/schema"
)

const (
	idsNamespace = "http://standards.buildingsmart.org/IDS"
	xsdNamespace = "http://www.w3.org/2001/XMLSchema"
	xsiNamespace = "http://www.w3.org/2001/XMLSchema-instance"
)

// reader turns elements into a document. It takes children in any order.
type reader struct {
	document  *Document
	positions map[*etree.Element]finding.Pos
	// specification is the one that is being read, or nil.
	specification *Specification
	hasNotedDraft bool
}

// errorf spoils the specification that is being read, or else the whole document.
func (r *reader) errorf(at *etree.Element, format string, args ...any) {
	const mostUnread = 20
	fault := formError(r.positions[at], format, args...)
	if r.specification == nil {
		r.document.Report.Add(fault)
	} else if len(r.specification.Unread) < mostUnread {
		r.specification.Unread = append(r.specification.Unread, fault)
	}
}

func (r *reader) warnf(at *etree.Element, format string, args ...any) {
	warning := formError(r.positions[at], format, args...)
	warning.Severity = schema.SeverityWarning
	r.document.Report.Add(warning)
}

// children returns those of an element that have one of the names, and reports all other content.
func (r *reader) children(parent *etree.Element, names ...string) []*etree.Element {
	if text := strings.TrimSpace(textIn(parent)); text != "" {
		r.errorf(parent, "<%s> has the text %s, expected %s", parent.Tag, quote(text), tagList(names))
	}
	var known []*etree.Element
	for child := range parent.ChildElementsSeq() {
		if slices.Contains(names, child.Tag) {
			known = append(known, child)
		} else {
			r.errorf(child, "<%s> has <%s>%s, expected %s", parent.Tag, finding.Shorten(child.Tag), finding.Suggestion(child.Tag, names), tagList(names))
		}
	}
	return known
}

// uniqueChildren is children for names that may each occur once.
func (r *reader) uniqueChildren(parent *etree.Element, names ...string) map[string]*etree.Element {
	byName := map[string]*etree.Element{}
	for _, child := range r.children(parent, names...) {
		if byName[child.Tag] != nil {
			r.errorf(child, "<%s> has a second <%s>, expected one", parent.Tag, child.Tag)
		}
		byName[child.Tag] = child
	}
	return byName
}

func tagList(names []string) string {
	tags := make([]string, len(names))
	for i, name := range names {
		tags[i] = "<" + name + ">"
	}
	return listed(tags, " or ")
}

// attributes returns those of an element that have one of the names. Another name is an
// error, as it may be a misspelt one, unless it is in a namespace.
func (r *reader) attributes(element *etree.Element, names ...string) map[string]string {
	values := map[string]string{}
	for _, a := range element.Attr {
		switch {
		case a.Space == "xmlns" || a.Space == "" && a.Key == "xmlns" || a.NamespaceURI() == xsiNamespace:
		case a.Space != "":
			r.warnf(element, "the attribute %s of <%s> is no part of IDS, and is left out", finding.Shorten(a.FullKey()), element.Tag)
		case slices.Contains(names, a.Key):
			values[a.Key] = a.Value
		default:
			r.errorf(element, "<%s> has the attribute %s, which IDS 1.0 does not have there%s", element.Tag, finding.Shorten(a.Key), finding.Suggestion(a.Key, names))
		}
	}
	return values
}

// text returns the content of an element that may have no other.
func (r *reader) text(element *etree.Element) string {
	r.attributes(element)
	for child := range element.ChildElementsSeq() {
		r.errorf(child, "<%s> has <%s>, expected text", element.Tag, finding.Shorten(child.Tag))
	}
	return textIn(element)
}

func textIn(element *etree.Element) string {
	var text strings.Builder
	for _, token := range element.Child {
		if data, isText := token.(*etree.CharData); isText {
			text.WriteString(data.Data)
		}
	}
	return text.String()
}

func (r *reader) readRoot(root *etree.Element) {
	switch namespace := root.NamespaceURI(); {
	case root.Tag != "ids":
		r.errorf(root, "the root is <%s>, expected the <ids> of an IDS file", finding.Shorten(root.Tag))
		return
	case root.SelectElement("specification") != nil:
		r.errorf(root, "this is an early draft of IDS, without <specifications>, whose meaning is not certain; save it as IDS 1.0")
		return
	case namespace == "":
		r.warnf(root, "<ids> has no namespace, expected %s", idsNamespace)
	case namespace != idsNamespace:
		r.errorf(root, "<ids> is in the namespace %s, which is of an early draft or of no IDS; expected %s", quote(namespace), idsNamespace)
		return
	}
	r.attributes(root)
	parts := r.uniqueChildren(root, "info", "specifications")
	if info := parts["info"]; info != nil {
		r.readInfo(info)
	} else {
		r.warnf(root, "<ids> has no <info>")
	}
	if list := parts["specifications"]; list != nil {
		r.attributes(list)
		for _, element := range r.children(list, "specification") {
			r.document.Specifications = append(r.document.Specifications, r.readSpecification(element))
		}
	}
	if len(r.document.Specifications) == 0 {
		r.errorf(root, "the file has no <specification>, so every model would pass")
	}
}

// infoField is a field of Info with its element.
type infoField struct {
	element string
	text    *string
}

// fields are in the order of the XSD.
func (i *Info) fields() []infoField {
	return []infoField{
		{"title", &i.Title}, {"copyright", &i.Copyright}, {"version", &i.Version}, {"description", &i.Description},
		{"author", &i.Author}, {"date", &i.Date}, {"purpose", &i.Purpose}, {"milestone", &i.Milestone},
	}
}

func (r *reader) readInfo(info *etree.Element) {
	r.attributes(info)
	fields := r.document.Info.fields()
	var names []string
	for _, field := range fields {
		names = append(names, field.element)
	}
	elements := r.uniqueChildren(info, names...)
	for _, field := range fields {
		if element := elements[field.element]; element != nil {
			*field.text = r.text(element)
		}
	}
	for _, fault := range r.document.Info.faults() {
		r.warnf(info, "%s", fault)
	}
}

package write

import (
	"slices"
	"strconv"
	"strings"

	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
)

const xsiNamespace = "http://www.w3.org/2001/XMLSchema-instance"

// namespaces returns the declarations of every prefix that is written.
func (w *writer) namespaces() string {
	own := w.forms.view.Edition.Namespace
	both := ` xmlns="` + own + `" xmlns:xsi="` + xsiNamespace + `"`
	if w.forms.elementLayout {
		return ` xmlns:ex="` + xmlform.CommonNamespace + `"` + both
	}
	return both + ` xmlns:ifc="` + own + `"`
}

// startDocument writes all that precedes the first entity. Some readers tell the
// release by schemaLocation or configuration and not by the namespace.
func (w *writer) startDocument() {
	edition, indent := w.forms.view.Edition, "\n"+w.options.Indent
	location := ` xsi:schemaLocation="` + edition.Namespace + " " + edition.Name + `.xsd"`
	w.put(`<?xml version="1.0" encoding="UTF-8"?>` + "\n")
	if !w.forms.elementLayout {
		w.put("<ifcXML" + w.namespaces() + location + ">")
		w.writeHeader("header")
		return
	}
	w.put("<ex:iso_10303_28" + w.namespaces() + location + ` version="2.0">`)
	w.writeHeader("iso_10303_28_header")
	const idPrefix = "uos_"
	id := idPrefix + strconv.FormatUint(w.ids.unused(idPrefix, 1), 10)
	w.put(indent + `<uos id="` + id + `" configuration="i_` + strings.ToLower(edition.Release) + `">`)
}

func (w *writer) endDocument() {
	if w.forms.elementLayout {
		w.put("\n" + w.options.Indent + "</uos>\n</ex:iso_10303_28>\n")
	} else {
		w.put("\n</ifcXML>\n")
	}
}

type headerField struct {
	name  string
	items []string
}

func single(text string) []string {
	if text == "" {
		return nil
	}
	return []string{text}
}

// isBlank tells a field that the source gave as an empty text, which buildingSMART's policy tells from none.
// A time stamp cannot be one in XML.
func (w *writer) isBlank(field string) bool {
	return field != "time_stamp" && slices.Contains(w.BlankFields, field)
}

// writeHeader writes nothing for an empty header. Otherwise the element layout
// needs every field, and the other takes only those that have text or were blank.
func (w *writer) writeHeader(name string) {
	h, layout := &w.header, w.forms.view.Edition.Layout
	fields := []headerField{
		{"name", single(h.Name)},
		{"time_stamp", single(h.TimeStamp)},
		{"author", h.Authors},
		{"organization", h.Organizations},
		{"preprocessor_version", single(h.PreprocessorVersion)},
		{"originating_system", single(h.OriginatingSystem)},
		{"authorization", single(h.Authorization)},
		{"documentation", h.Documentation},
	}
	if !slices.ContainsFunc(fields, func(f headerField) bool { return len(f.items) > 0 }) {
		return
	}
	w.ordinal = -1
	header, outer := tagOf(layout.Common(name)), "\n"+w.options.Indent
	inner := outer + w.options.Indent
	w.put(outer + header.open + ">")
	for _, f := range fields {
		w.subject = f.name
		exact := strings.Join(f.items, ", ")
		text := layout.HeaderText(f.name, exact)
		// Escaping gives the findings, also for what only the instruction will hold.
		mark := len(w.buf)
		w.escape(exact)
		w.buf = w.buf[:mark]
		if t := tagOf(layout.Common(f.name)); text != "" || w.forms.elementLayout || w.isBlank(f.name) {
			w.put(inner + t.open + ">")
			w.buf, _ = appendEscaped(w.buf, text)
			w.put(t.close)
		}
		if !slices.Equal(single(text), f.items) {
			w.buf = appendInstruction(append(w.buf, inner...), f.name, append([]string{}, f.items...))
		}
	}
	w.put(outer + header.close)
}

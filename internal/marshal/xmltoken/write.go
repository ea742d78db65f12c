// Package xmltoken carries one entity between the tokens of encoding/xml and the
// text that the ifcXML reader and writer work on.
package xmltoken

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"slices"

	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlwrite "github.com/go-ifcxml/ifcxml/internal/xml/write"
)

// Write writes the first instance of graph as the element start. A refusal is a
// *schema.Error, and then nothing is written.
func Write(out *xml.Encoder, start xml.StartElement, graph *model.Graph) error {
	text, err := xmlwrite.Element(graph)
	if err != nil {
		return err
	}
	tokens, err := tokensOf(text)
	if err != nil {
		return err
	}
	dropUnusedPrefixes(tokens)
	rename(tokens, start)
	for _, token := range tokens {
		if err := out.EncodeToken(token); err != nil {
			return err
		}
	}
	return nil
}

// tokensOf leaves each prefix in its name. An encoder that is given the namespace
// instead declares it anew on every element.
func tokensOf(text []byte) ([]xml.Token, error) {
	var tokens []xml.Token
	in := xml.NewDecoder(bytes.NewReader(text))
	for {
		token, err := in.RawToken()
		if errors.Is(err, io.EOF) {
			return tokens, nil
		}
		if err != nil {
			return nil, err
		}
		switch t := token.(type) {
		case xml.StartElement:
			t.Name = asWritten(t.Name)
			for i := range t.Attr {
				t.Attr[i].Name = asWritten(t.Attr[i].Name)
			}
			tokens = append(tokens, t)
		case xml.EndElement:
			tokens = append(tokens, xml.EndElement{Name: asWritten(t.Name)})
		default:
			tokens = append(tokens, xml.CopyToken(t))
		}
	}
}

func asWritten(raw xml.Name) xml.Name {
	if raw.Space == "" {
		return raw
	}
	return xml.Name{Local: raw.Space + ":" + raw.Local}
}

// dropUnusedPrefixes takes their declarations off the outermost element.
func dropUnusedPrefixes(tokens []xml.Token) {
	used := map[string]bool{}
	for _, token := range tokens {
		if t, ok := token.(xml.StartElement); ok {
			used[prefixOf(t.Name)] = true
			for _, a := range t.Attr {
				used[prefixOf(a.Name)] = true
			}
		}
	}
	root := tokens[0].(xml.StartElement)
	root.Attr = slices.DeleteFunc(root.Attr, func(a xml.Attr) bool {
		return prefixOf(a.Name) == "xmlns" && !used[a.Name.Local[len("xmlns:"):]]
	})
	tokens[0] = root
}

func prefixOf(name xml.Name) string {
	for i, c := range name.Local {
		if c == ':' {
			return name.Local[:i]
		}
	}
	return ""
}

const xsiNamespace = "http://www.w3.org/2001/XMLSchema-instance"

// rename gives the outermost element the name and the attributes of start. Under
// any name but the entity's, the element belongs to the caller's document: it
// stays in that namespace and names its type, and its children declare IFC's.
func rename(tokens []xml.Token, start xml.StartElement) {
	root := tokens[0].(xml.StartElement)
	declaration := root.Attr[slices.IndexFunc(root.Attr, func(a xml.Attr) bool { return a.Name.Local == "xmlns" })]
	if start.Name != root.Name && start.Name != (xml.Name{Space: declaration.Value, Local: root.Name.Local}) {
		root.Attr = slices.DeleteFunc(root.Attr, func(a xml.Attr) bool { return a == declaration })
		root.Attr = withAttrs([]xml.Attr{
			{Name: xml.Name{Local: "xmlns:xsi"}, Value: xsiNamespace},
			{Name: xml.Name{Local: "xmlns:ifc"}, Value: declaration.Value},
			{Name: xml.Name{Local: "xsi:type"}, Value: "ifc:" + root.Name.Local},
		}, root.Attr)
		root.Name = start.Name
		declareOnChildren(tokens, declaration)
	}
	root.Attr = withAttrs(root.Attr, start.Attr)
	tokens[0], tokens[len(tokens)-1] = root, root.End()
}

// withAttrs appends those of more whose names attrs lacks.
func withAttrs(attrs, more []xml.Attr) []xml.Attr {
	for _, a := range more {
		if !slices.ContainsFunc(attrs, func(have xml.Attr) bool { return have.Name == a.Name }) {
			attrs = append(attrs, a)
		}
	}
	return attrs
}

func declareOnChildren(tokens []xml.Token, declaration xml.Attr) {
	depth := 0
	for i, token := range tokens {
		switch t := token.(type) {
		case xml.StartElement:
			if depth == 1 {
				t.Attr = slices.Insert(t.Attr, 0, declaration)
				tokens[i] = t
			}
			depth++
		case xml.EndElement:
			depth--
		}
	}
}

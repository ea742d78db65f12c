package read

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/codec/editions"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/codec/resolve"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlscan "github.com/go-ifcxml/ifcxml/internal/xml/scan"
	"github.com/go-ifcxml/ifcxml/schema"
)

// deepest bounds the option MaxDepth, since each level takes a few stack frames.
const deepest = 100_000

// document reads what surrounds the entities, and hands those to its decoder.
type document struct {
	decoder
	options *options.Set
	input   sampler
	header  schema.Header
	source  model.Source
	hints   hints
	// inContainer says that the document is wrapped as ISO 10303-28 has it, in
	// iso_10303_28 and uos, which goes with the element layout.
	inContainer bool
	shareFrom   int64 // the offset from which entities are decoded on all cores

	// collect is called once the release is known.
	collect func(*model.Release) collector
}

func newDocument(r io.Reader, o *options.Set, notes *resolve.Notes, collect func(*model.Release) collector) *document {
	doc := &document{options: o, input: sampler{Reader: r}, collect: collect}
	doc.scan = xmlscan.New(&doc.input, Limits(o))
	doc.scan.IsFixed = hasFixedValue
	if o.NoFastPath {
		doc.scan.GoSlowly()
	}
	doc.notes, doc.room = notes, o.MaxEntities
	return doc
}

// part is a kind of element in a document's outline.
type part uint8

const (
	partEntity    part = iota // or something unknown
	partRoot                  // ifcXML
	partContainer             // iso_10303_28 or uos
	partHeader
	partExpress
	partAside // it describes the encoding, and has no data
)

func partOf(name string) part {
	if hasIfcPrefix(name) && len(name) != len("ifcXML") {
		return partEntity
	}
	switch strings.ToLower(name) {
	case "ifcxml":
		return partRoot
	case "iso_10303_28", "uos":
		return partContainer
	case "header", "iso_10303_28_header":
		return partHeader
	case "express":
		return partExpress
	case "schema_population", "configuration":
		return partAside
	}
	return partEntity
}

// read reads the whole document. The findings that let it go on are in notes.
func (doc *document) read() error {
	for kind := doc.scan.Next(); kind != xmlscan.Stop; kind = doc.scan.Next() {
		if kind == xmlscan.Start {
			doc.root()
		}
	}
	return doc.failure()
}

// failure returns what has stopped the scanner, or nil if the document ended well.
func (doc *document) failure() error {
	fault, ok := errors.AsType[*xmlscan.Error](doc.scan.Err())
	if !ok {
		return doc.scan.Err()
	}
	refusal := Refusal(doc.options, fault)
	if doc.release != nil {
		refusal.Report.Release = schema.Release(doc.release.Name)
	}
	return refusal
}

// Limits returns the limits of o as the scanner takes them.
func Limits(o *options.Set) xmlscan.Limits {
	return xmlscan.Limits{Depth: min(o.MaxDepth, deepest), Value: o.MaxValueSize}
}

// Refusal words a fault of the XML as a finding.
func Refusal(o *options.Set, fault *xmlscan.Error) *schema.Error {
	code, advice := schema.CodeLimit, ""
	switch fault.Fault {
	case xmlscan.Malformed:
		code = finding.Syntax
	case xmlscan.TooDeep:
		advice = ", the limit on nesting (MaxDepth, --max-depth)"
	case xmlscan.TooLong:
		advice = ", the limit on one value (MaxValueSize, --max-value-size)"
	}
	return resolve.Refuse(o, code, fault.Pos, "%s%s", fault.Message, advice)
}

func (doc *document) root() {
	for _, departure := range doc.scan.Departures {
		doc.notes.Warnf(finding.XMLProlog, departure.Pos, model.Ref{}, "%s", departure.Message)
	}
	name, at := doc.scan.Name, doc.pos()
	switch p := partOf(name.Local); {
	case p == partRoot || p == partContainer:
		doc.container(p)
		doc.fixRelease(at)
	case p == partEntity && hasIfcPrefix(name.Local):
		doc.entityElement()
	default:
		doc.scan.Abort(resolve.Refuse(doc.options, finding.NotIFC, at, "not ifcXML: %s", describeRoot(name)))
	}
}

func describeRoot(name *xmlscan.Name) string {
	if name.Local == "ifc" {
		return "the root element <ifc> marks the XML that IfcConvert writes, which is a summary of a model; convert the .ifc file instead"
	}
	kind := fmt.Sprintf("it seems to be other XML, with the root element <%s>", finding.Shorten(name.Raw))
	if name.Space() != "" {
		kind += fmt.Sprintf(" in the namespace %q", finding.Shorten(name.Space()))
	}
	return kind + ", expected <ifcXML> or <iso_10303_28>"
}

// container reads an element that holds a header, entities or other containers.
func (doc *document) container(p part) {
	doc.inContainer = doc.inContainer || p == partContainer
	doc.gatherNamespaces()
	doc.containerAttributes()
	for {
		switch kind := doc.next(); kind {
		case xmlscan.Start:
			doc.containerChild()
		case xmlscan.Instruction:
			doc.headerInstruction()
		case xmlscan.Text:
			doc.reportStray(kind)
		default:
			return
		}
	}
}

func (doc *document) containerChild() {
	switch p := partOf(doc.scan.Name.Local); p {
	case partRoot, partContainer:
		doc.container(p)
	case partHeader:
		doc.readHeader()
	case partExpress:
		for _, a := range doc.scan.Attrs {
			if a.Name.Local == "schema_name" || a.Name.Local == "schema_identifier" {
				doc.hints.add(bySchemaName, string(a.Value))
			}
		}
		doc.scan.Skip()
	case partAside:
		doc.scan.Skip()
	default:
		doc.entityElement()
		if doc.parallel != nil && doc.scan.Offset() >= doc.shareFrom {
			doc.parallel.decodeChildren(nil, blanks{})
			doc.shareFrom = doc.scan.Offset() + longList
		}
	}
}

func (doc *document) containerAttributes() {
	for _, a := range doc.scan.Attrs {
		value := string(a.Value)
		switch a.Name.Local {
		case "express":
			doc.hints.add(byExpressURL, value)
		case "schemaLocation", "noNamespaceSchemaLocation", "configuration", "schema":
			doc.hints.add(byLocation, value)
		case "id", "version", "description", "edo", "defaultLanguage", "lang":
		default:
			if value != "" {
				doc.warnf(finding.IgnoredMarkup, doc.pos(), "has %s=%q on <%s>, which is left out", finding.Shorten(a.Name.Raw), finding.Excerpt(a.Value), doc.scan.Name.Raw)
			}
		}
	}
}

func (doc *document) gatherNamespaces() {
	doc.hints.add(byNamespace, doc.scan.Name.Space())
	for _, uri := range doc.scan.Declared {
		doc.hints.add(byDeclaration, uri)
	}
}

func (doc *document) entityElement() {
	if doc.release == nil {
		doc.gatherNamespaces()
		doc.fixRelease(doc.pos())
		if doc.release == nil {
			return
		}
	}
	doc.readTopLevel()
}

// fixRelease readies the decoder, or stops the scanner.
func (doc *document) fixRelease(at finding.Pos) {
	if doc.release != nil || doc.scan.Err() != nil {
		return
	}
	release, err := doc.chooseRelease(at)
	if err != nil {
		doc.scan.Abort(err)
		return
	}
	doc.input.sample, doc.input.done = nil, true
	doc.release, doc.out = release, doc.collect(release)
	doc.editions = editions.TableOf(release)
	if doc.editions != nil {
		doc.label = doc.hints.edition
		doc.notes.Labelled(doc.label, at, release)
	}
	if doc.label != 0 {
		doc.source.Schema = doc.label.String()
	}
}

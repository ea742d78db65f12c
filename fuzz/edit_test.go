package fuzz

import (
	"bytes"
	"regexp"
	"slices"
	"testing"

	"github.com/beevik/etree"
	"github.com/stretchr/testify/require"
)

var (
	controls = []string{"id", "ref", "href", "xsi:nil", "xsi:type", "pos", "arraySize", "extraBits"}
	texts    = []string{
		"", " ", "0", "1", "2", "-0", "7", "true", "unknown", ".T.", "notdefined", "1 0", "2 2", "0 1 2", "1 2 3 4 5 6", "1,5", "1e400", "INF",
		"2147483647", "2147483647 2147483647", "0A", "i1", "i01", "#1", "#i1", "a b", "é\t\r\n<&", "?>", "IfcValue", "IfcLabel", "Entity",
	}
	instructions = []string{
		`[]`, `[""]`, `[[]]`, `[["1","2"],["3"]]`, `["1","2"]`, `["a b"]`, `["0A/1"]`, `["/1"]`, `["\u0001"]`, `[null]`,
	}
)

// xmlEditor edits documents with the elements, names and values of the seeds.
type xmlEditor struct {
	elements      []*etree.Element
	names, values []string
}

func newXMLEditor(tb testing.TB) *xmlEditor {
	x := &xmlEditor{values: slices.Clone(texts)}
	for _, seed := range seeds(tb, ".ifcxml") {
		tree := etree.NewDocument()
		require.NoError(tb, tree.ReadFromBytes(seed))
		x.elements = append(x.elements, descendants(tree.Root())...)
	}
	for _, e := range x.elements {
		x.names = append(x.names, e.Tag)
		for _, a := range e.Attr {
			x.names, x.values = append(x.names, a.Key), append(x.values, a.Value)
		}
	}
	x.names = slices.Compact(slices.Sorted(slices.Values(x.names)))
	x.values = slices.Compact(slices.Sorted(slices.Values(append(x.values, x.names...))))
	return x
}

func descendants(e *etree.Element) (all []*etree.Element) {
	for _, child := range e.ChildElements() {
		all = append(append(all, child), descendants(child)...)
	}
	return all
}

// apply returns doc as the script changes it, or as it is if it is not XML.
func (x *xmlEditor) apply(t require.TestingT, doc []byte, s script) []byte {
	if len(doc) == 0 {
		doc = generated(t, &s, xmlFormat())
	}
	tree := etree.NewDocument()
	if len(s) == 0 || tree.ReadFromBytes(doc) != nil || tree.Root() == nil {
		return doc
	}
	for range mostEdits {
		if all := descendants(tree.Root()); len(s) > 0 && len(all) > 0 && len(all) < 1000 {
			x.edit(&s, pick(&s, all), all)
		}
	}
	tree.WriteSettings = etree.WriteSettings{CanonicalText: true, CanonicalAttrVal: true}
	edited, err := tree.WriteToBytes()
	require.NoError(t, err)
	return edited
}

func (x *xmlEditor) edit(s *script, e *etree.Element, all []*etree.Element) {
	parent, attr := e.Parent(), etree.Attr{Key: "Name"}
	if len(e.Attr) > 0 {
		attr = pick(s, e.Attr)
	}
	pick(s, []func(){
		func() { parent.RemoveChild(e) },
		func() { parent.InsertChildAt(e.Index(), e.Copy()) },
		func() { parent.AddChild(e) },
		func() { e.AddChild(pick(s, all).Copy()) },
		func() { e.AddChild(pick(s, x.elements).Copy()) },
		func() { parent.InsertChildAt(e.Index(), pick(s, x.elements).Copy()) },
		func() { parent.CreateElement(pick(s, x.names)).AddChild(e) },
		func() { // unwrap
			for _, child := range slices.Clone(e.Child) {
				parent.InsertChildAt(e.Index(), child)
			}
			parent.RemoveChild(e)
		},
		func() { e.Tag = pick(s, x.names) },
		func() { e.SetText(pick(s, texts)) },
		func() { e.CreateAttr(pick(s, controls), pick(s, texts)) },
		func() { e.CreateAttr(pick(s, controls), pick(s, x.values)) },
		func() { e.CreateAttr(pick(s, x.names), pick(s, texts)) },
		func() { e.CreateAttr(attr.FullKey(), pick(s, texts)) },
		func() { e.RemoveAttr(attr.FullKey()) },
		func() { e.CreateProcInst("ifcxml", attr.Key+" "+pick(s, instructions)) },
		func() { // from the attribute layout to the element layout
			e.RemoveAttr(attr.FullKey())
			e.CreateElement(attr.Key).SetText(attr.Value)
		},
		func() { // a reference to any element
			target := pick(s, all)
			id := target.SelectAttrValue("id", "new")
			target.CreateAttr("id", id)
			e.CreateAttr("ref", id)
		},
	})()
}

var stepToken = regexp.MustCompile(`'(?:[^']|'')*'|"\w*"|[#\w.+-]+|\S`)

// stepEditor edits the data of STEP files with the tokens of the seeds.
type stepEditor struct{ tokens [][]byte }

func newSTEPEditor(tb testing.TB) *stepEditor {
	tokens := stepToken.FindAll(slices.Concat(seeds(tb, ".ifc")...), -1)
	tokens = append(tokens, bytes.Fields([]byte(`() (()) ($) (#1) (1.,2.) '\X\01' '\X2\D800\X0\' "0" "3F" #0 #01 #99999999999999999999 1.E400 -0. INF .X. IFCLABEL('') IFCREAL($)`))...)
	slices.SortFunc(tokens, bytes.Compare)
	return &stepEditor{slices.CompactFunc(tokens, bytes.Equal)}
}

// apply returns file as the script changes it.
func (x *stepEditor) apply(t require.TestingT, file []byte, s script) []byte {
	if len(file) == 0 {
		file = generated(t, &s, stepFormat)
	}
	for range mostEdits {
		var values [][]int
		for _, span := range stepToken.FindAllIndex(file, -1) {
			if !bytes.ContainsAny(file[span[0]:][:1], "(),;=") {
				values = append(values, span)
			}
		}
		if len(s) == 0 || len(values) == 0 {
			break
		}
		span, other := pick(&s, values), pick(&s, values)
		old, word := string(file[span[0]:span[1]]), string(pick(&s, x.tokens))
		edited := pick(&s, []string{"", word, string(file[other[0]:other[1]]), old + "," + old, old + "," + word, "(" + old + ")", word + "(" + old + ")"})
		file = slices.Concat(file[:span[0]], []byte(edited), file[span[1]:])
	}
	return file
}

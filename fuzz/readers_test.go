package fuzz

import (
	"bytes"
	"errors"
	"regexp"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/codec/input"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/devtools/modeltest"
	xmlread "github.com/go-ifcxml/ifcxml/internal/xml/read"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

// mostInput keeps an archive that the fuzzer has made from slowing it down.
const mostInput = 1 << 20

// FuzzDecoder requires that an ifcXML document is refused with findings or gives a
// model that survives both writers, and that the stream has as many entities.
func FuzzDecoder(f *testing.F) {
	addSeeds(f, seeds(f, ".ifcxml"))
	editor := newXMLEditor(f)
	f.Fuzz(func(t *testing.T, doc, edits []byte) { checkDecoder(t, editor.apply(t, doc, edits)) })
}

// FuzzSTEP requires that a STEP file is refused with findings or gives a model
// that survives both writers, however the reader divides it.
func FuzzSTEP(f *testing.F) {
	addSeeds(f, seeds(f, ".ifc"))
	editor := newSTEPEditor(f)
	f.Fuzz(func(t *testing.T, file, edits []byte) { checkSTEP(t, editor.apply(t, file, edits)) })
}

// tester is a *testing.T or a *rapid.T.
type tester interface {
	require.TestingT
	Logf(format string, args ...any)
}

func checkDecoder(t tester, doc []byte) {
	t.Logf("the document:\n%s", doc)
	limit := xmlifc.MaxInputSize(mostInput)
	m, err := xmlifc.Unmarshal(doc, limit, xmlifc.AllowPartial())

	checkGeneralPaths(t, doc, m, err)

	streamed, streamErr := 0, error(nil)
	for _, streamErr = range xmlifc.NewStream(bytes.NewReader(doc), limit, xmlifc.AllowPartial()).Items() {
		streamed++
	}
	if err != nil {
		requireRefusal(t, err)
		require.EqualError(t, streamErr, err.Error())
		return
	}
	require.NoError(t, streamErr)
	if m.Report.Totals()[string(schema.CodeEarlierEdition)] == 0 { // only a whole model replaces entities
		require.Equal(t, m.Len(), streamed)
	}

	_, plainErr := xmlifc.Unmarshal(doc, limit)
	_, strictErr := xmlifc.Unmarshal(doc, limit, xmlifc.Strict())
	checkPolicy(t, &m.Report, plainErr, strictErr)
	checkWriters(t, m)
}

// checkGeneralPaths requires that decoding without the fast paths has the same result.
func checkGeneralPaths(t tester, doc []byte, m *schema.Model, err error) {
	o := options.Default()
	o.MaxInputSize, o.AllowPartial, o.NoFastPath = mostInput, true, true
	in, openErr := input.Open(bytes.NewReader(doc), o)
	if openErr != nil || in.Format != input.XML {
		return
	}
	slowly, slowErr := xmlread.Decode(in, o)
	require.Equal(t, err, slowErr)
	if err == nil {
		require.Equal(t, slowly.Report.String(), m.Report.String())
		require.Empty(t, schema.Compare(slowly, m))
	}
}

// checkSTEPStream requires that a stream is refused if the model is, and else has as many entities.
func checkSTEPStream(t tester, file []byte, m *schema.Model, err error) {
	streamed, streamErr := 0, error(nil)
	for _, streamErr = range step.NewStream(bytes.NewReader(file), step.MaxInputSize(mostInput), step.AllowPartial()).Items() {
		streamed++
	}
	require.Equal(t, err, streamErr)
	if err == nil && m.Report.Totals()[string(schema.CodeEarlierEdition)] == 0 {
		require.Equal(t, m.Len(), streamed)
	}
}

func checkSTEP(t tester, file []byte) {
	t.Logf("the file:\n%s", file)
	limit := step.MaxInputSize(mostInput)
	m, err := step.Unmarshal(file, limit, step.AllowPartial())
	checkSTEPStream(t, file, m, err)
	slowly, slowErr := step.Decode(iotest.OneByteReader(bytes.NewReader(file)), limit, step.AllowPartial())
	if err != nil {
		requireRefusal(t, err)
		requireRefusal(t, slowErr)
		return
	}
	require.NoError(t, slowErr)
	require.Equal(t, m.Report.Findings, slowly.Report.Findings)
	require.Equal(t, modeltest.Lines(m), modeltest.Lines(slowly))

	_, plainErr := step.Unmarshal(file, limit)
	_, strictErr := step.Unmarshal(file, limit, step.Strict())
	checkPolicy(t, &m.Report, plainErr, strictErr)
	checkWriters(t, m)
}

func requireRefusal(t tester, err error) {
	var refusal *schema.Error
	require.ErrorAs(t, err, &refusal)
	require.False(t, refusal.Report.Valid())
	checkFindings(t, refusal.Report)
}

func checkFindings(t tester, report *schema.Report) {
	for _, f := range report.Findings {
		require.True(t, f.Stage != "" && f.Severity != "" && f.Code != "" && f.Message != "", "%+v is incomplete", f)
	}
}

// checkPolicy holds the other two modes against what AllowPartial found.
func checkPolicy(t tester, partial *schema.Report, plainErr, strictErr error) {
	checkFindings(t, partial)
	require.Equal(t, partial.Valid(), plainErr == nil, "by default: %v\npartial: %s", plainErr, partial)
	require.Equal(t, len(partial.Findings) == 0, strictErr == nil, "strict: %v\npartial: %s", strictErr, partial)
}

// beyondXML matches the findings for what a reader can give and ifcXML cannot hold.
var beyondXML = regexp.MustCompile(`has an empty row .*\[list-shape]$`)

// checkWriters requires that m comes back from both formats. A partial model may
// have a list that breaks its bounds, which reading then reports again.
func checkWriters(t tester, m *schema.Model) {
	if hasAbstract(m) {
		require.False(t, m.Report.Valid())
		for _, f := range []format{xmlFormat(), stepFormat} {
			_, err := f.write(m)
			requireRefusal(t, err)
		}
		return
	}
	read := func(data []byte) (*schema.Model, error) {
		back, err := xmlifc.Unmarshal(data, xmlifc.AcceptSTEP(), xmlifc.AllowPartial())
		if err == nil && !back.Report.Valid() {
			require.False(t, m.Report.Valid(), "%s\n%s", data, &back.Report)
			require.Subset(t, []schema.Code{"list-too-long", "list-too-short"}, errorCodes(&back.Report), "%s\n%s", data, &back.Report)
		}
		return back, err
	}
	_, err := xmlifc.Marshal(m)
	if refusal, ok := errors.AsType[*schema.Error](err); ok {
		for _, f := range refusal.Report.Findings {
			if f.Severity == schema.SeverityError {
				require.Regexp(t, beyondXML, f.String())
			}
		}
	} else {
		format{xmlFormat().write, read}.roundTrip(t, m)
	}
	modeltest.UnsetNonFinite(t, m)
	format{stepFormat.write, read}.roundTrip(t, m)
}

// hasAbstract reports whether m has an instance of an abstract entity. A partial
// model from STEP keeps those for validation, and neither writer takes them.
func hasAbstract(m *schema.Model) bool {
	return slices.ContainsFunc(slices.Collect(m.Instances()), func(e schema.Instance) bool { return e.Type().Abstract() })
}

func errorCodes(report *schema.Report) (codes []schema.Code) {
	for _, f := range report.Findings {
		if f.Severity == schema.SeverityError {
			codes = append(codes, f.Code)
		}
	}
	return codes
}

// TestFaultsFound keeps the inputs on which the targets have failed.
func TestFaultsFound(t *testing.T) {
	for name, entities := range map[string]string{
		"an empty mandatory list is read from both formats": `<IfcDirection DirectionRatios=""/>`,
		"the padding of a binary is no part of it":          `<IfcBlobTexture><RasterCode extraBits="4">22</RasterCode></IfcBlobTexture>`,
	} {
		t.Run(name, func(t *testing.T) {
			checkDecoder(t, []byte(`<ifcXML xmlns="http://www.buildingsmart-tech.org/ifcXML/IFC4/Add2" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">`+entities+`</ifcXML>`))
		})
	}
}

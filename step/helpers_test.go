package step_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	_ "github.com/go-ifcxml/ifcxml/schema/all"
	"github.com/go-ifcxml/ifcxml/step"
)

const (
	description = "FILE_DESCRIPTION((''),'2;1');"
	fileName    = "FILE_NAME('','',(''),(''),'','','');"
	fileSchema  = "FILE_SCHEMA(('IFC4'));"
)

// withHeader returns a file whose header is on line 1 and whose data starts on line 2.
func withHeader(header, data string) string {
	return "ISO-10303-21;HEADER;" + header + "ENDSEC;DATA;\n" + data + "\nENDSEC;END-ISO-10303-21;"
}

func file(data string) string { return withHeader(description+fileName+fileSchema, data) }

func decode(t testing.TB, text string, opts ...step.Option) *schema.Model {
	t.Helper()
	m, err := step.Unmarshal([]byte(text), opts...)
	require.NoError(t, err)
	return m
}

// refusal returns the first error of a refused file.
func refusal(t testing.TB, text string, opts ...step.Option) schema.Finding {
	t.Helper()
	m, err := step.Unmarshal([]byte(text), opts...)
	require.Nil(t, m)
	return firstError(t, err)
}

func firstError(t testing.TB, err error) schema.Finding {
	t.Helper()
	var refused *schema.Error
	require.ErrorAs(t, err, &refused)
	for _, f := range refused.Report.Findings {
		if f.Severity == schema.SeverityError {
			return f
		}
	}
	require.FailNow(t, "the refusal has no error finding")
	return schema.Finding{}
}

func marshal(t testing.TB, m *schema.Model, opts ...step.Option) string {
	t.Helper()
	data, err := step.Marshal(m, opts...)
	require.NoError(t, err)
	return string(data)
}

// written returns the instances of m as they are written, on one line.
func written(t testing.TB, m *schema.Model) string {
	t.Helper()
	_, data, _ := strings.Cut(marshal(t, m), "DATA;\n")
	return strings.ReplaceAll(strings.TrimSuffix(data, "ENDSEC;\nEND-ISO-10303-21;\n"), "\n", "")
}

func codes(report *schema.Report) string {
	var all []string
	for _, f := range report.Findings {
		all = append(all, string(f.Code))
	}
	return strings.Join(all, " ")
}

func first(m *schema.Model) schema.Instance {
	for instance := range m.Instances() {
		return instance
	}
	return schema.Instance{}
}

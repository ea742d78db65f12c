package main

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Scripts depend on these, so the list only grows. A flag that ends in = takes a value.
func TestReleasedFlagsRemain(t *testing.T) {
	const input = " release= encoding= max-depth= max-value-size= max-input-size= max-archive-ratio= max-entities="
	const output = " allow-partial strict format= namespace= indent="
	for name, flags := range map[string]string{
		"info":     "json" + input,
		"convert":  "view= to= units= select= center deflection= without-openings" + output + input,
		"edit":     "select= set= unset= delete as= from= dry-run" + output + input,
		"extract":  "select=" + output + input,
		"merge":    "output= prefer= join=" + output + input,
		"validate": "json xsd xsd-file= standard strict ignore= summary report= output= baseline= write-baseline=" + input,
		"ids":      "json summary report= ignore= output= baseline= write-baseline=" + input,
		"diff":     "allow-partial by= match= tolerance= json" + input,
		"view":     "standard ids= against= select= output=" + input,
		"tree":     "json" + input,
		"schedule": "json select= columns= group-by= si output=" + input,
		"props":    "json select= si wide output=" + input,
	} {
		cmd, _, err := (&app{stdout: newStream(io.Discard, terminal{})}).root().Find([]string{name})
		require.NoError(t, err)
		for flag := range strings.FieldsSeq(flags) {
			flag, takesValue := strings.CutSuffix(flag, "=")
			if f := cmd.Flag(flag); assert.NotNil(t, f, "%s --%s", name, flag) {
				assert.Equal(t, takesValue, f.NoOptDefVal == "", "whether %s --%s takes a value", name, flag)
			}
		}
	}
}

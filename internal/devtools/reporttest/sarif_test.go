package reporttest

import (
	"bytes"
	"testing"

	"github.com/santhosh-tekuri/jsonschema/v6"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
)

func TestSARIFPassesItsSchema(t *testing.T) {
	compiler := jsonschema.NewCompiler()
	compiler.AssertFormat()
	sarif, err := compiler.Compile(reftest.Path(t, "schemas", "sarif-schema-2.1.0.json"))
	require.NoError(t, err)
	check := func(t *testing.T, log []byte) error {
		document, err := jsonschema.UnmarshalJSON(bytes.NewReader(log))
		require.NoError(t, err)
		return sarif.Validate(document)
	}

	many := stepFile(t, "many.ifc", faultyElements(1100, "Wall")...)
	for name, args := range map[string][]string{
		"a file without findings":      {house},
		"only a missing file":          {"missing.ifc"},
		"one file twice":               {house, house},
		"markup in names":              {"--standard", "--strict", modelWithMarkup(t)},
		"more findings than are kept":  {many},
		"a summary":                    {"--standard", "--summary", many, house},
		"files that are refused":       {root + "testdata/cases", root + "README.md"},
		"real exports":                 {"--standard", reftest.Path(t, "corpus", "ifcxml")},
		"each of the standard's rules": {"--standard", reftest.Path(t, "corpus", "standard")},
	} {
		t.Run(name, func(t *testing.T) { assert.NoError(t, check(t, validate(t, "sarif", args...))) })
	}
	t.Run("requirements", func(t *testing.T) {
		assert.NoError(t, check(t, reportOf(t, "ids", "sarif", houseRequirements, house, many)))
	})
	t.Run("the schema refuses a wrong level", func(t *testing.T) {
		assert.Error(t, check(t, bytes.ReplaceAll(validate(t, "sarif", many), []byte(`"error"`), []byte(`"fatal"`))))
	})
}

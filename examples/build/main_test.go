package main

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/xmlifc/ifctest"
)

func TestTheShedIsValidAsAFileToo(t *testing.T) {
	out := filepath.Join(t.TempDir(), "shed.ifcxml")
	require.NoError(t, build(out))
	ifctest.AssertFile(t, out)
}

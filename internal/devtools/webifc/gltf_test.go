//go:build webifc

package webifc_test

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/geometry"
	"github.com/go-ifcxml/ifcxml/gltf"
	"github.com/go-ifcxml/ifcxml/internal/devtools/reftest"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

func TestKhronosFindsNoFaultInAnyGLB(t *testing.T) {
	dir, args := t.TempDir(), []string{"validate.mjs"}
	save := func(name string, data []byte) {
		args = append(args, filepath.Join(dir, fmt.Sprint(len(args), "-", name, ".glb")))
		require.NoError(t, os.WriteFile(args[len(args)-1], data, 0o600))
	}
	for _, pattern := range []string{"shapes/*.ifc", "step/*/*.ifc", "ifcxml/*.ifcxml", "drafts/*.ifc", "upgrade/*.ifc", "project/*.ifc*"} {
		for n, path := range reftest.Glob(t, "corpus/"+pattern) {
			m, err := xmlifc.DecodeFile(path, xmlifc.AcceptSTEP(), xmlifc.AllowPartial())
			if err != nil {
				continue // a few are there to be refused
			}
			shapes, _, err := geometry.New(m, geometry.Options{}).All(t.Context())
			require.NoError(t, err)
			var glb bytes.Buffer
			require.NoError(t, gltf.Encode(&glb, m, shapes, gltf.Options{Center: n%2 == 0}))
			save(filepath.Base(path), glb.Bytes())
		}
	}
	t.Logf("%d files", len(args)-1)
	assert.Greater(t, len(args), 300)
	save("damaged", []byte("glTF\x02\x00\x00\x00\x0d\x00\x00\x00"))
	out, err := exec.Command("node", args...).CombinedOutput()
	require.NoError(t, err, string(out))
	assert.Regexp(t, `\A(.*damaged.glb: .*\n)+\z`, string(out))
}

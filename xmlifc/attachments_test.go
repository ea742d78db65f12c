package xmlifc_test

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

const emptyModel = `<ifcXML xmlns="urn:IFC4"/>`

func packed(t *testing.T, entries ...[2]string) []byte {
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, entry := range entries {
		w, err := archive.Create(entry[0])
		require.NoError(t, err)
		_, err = w.Write([]byte(entry[1]))
		require.NoError(t, err)
	}
	require.NoError(t, archive.Close())
	return data.Bytes()
}

func entryOf(t *testing.T, path, name string) string {
	archive, err := zip.OpenReader(path)
	require.NoError(t, err)
	defer func() { assert.NoError(t, archive.Close()) }()
	data, err := fs.ReadFile(archive, name)
	if err != nil {
		return err.Error()
	}
	return string(data)
}

func TestAttachmentsGoFromArchiveToArchive(t *testing.T) {
	data := packed(t, [2]string{"job/m.ifcxml", emptyModel}, [2]string{"job/maps/", ""}, [2]string{"job/maps/brick.png", "pixels"})
	path := filepath.Join(t.TempDir(), "a.ifczip")
	require.NoError(t, os.WriteFile(path, data, 0o600))
	fromFile, err := xmlifc.DecodeFile(path)
	require.NoError(t, err)
	fromMemory, err := xmlifc.Unmarshal(data)
	require.NoError(t, err)
	clear(data)

	// Each is written over the archive that the first still reads from.
	for _, m := range []*schema.Model{fromFile, fromFile, fromMemory} {
		assert.Equal(t, []string{"job/maps/brick.png"}, m.Attachments())
		require.NoError(t, step.EncodeFile(path, m, step.Strict()))
		assert.Equal(t, "pixels", entryOf(t, path, "job/maps/brick.png"))
		assert.Contains(t, entryOf(t, path, "job/a.ifc"), "ISO-10303-21")
	}

	_, err = xmlifc.Marshal(fromFile, xmlifc.Strict())
	assert.ErrorContains(t, err, `"job/maps/brick.png" [attachment-lost]`)
	fromFile.DropAttachments()
	require.NoError(t, xmlifc.EncodeFile(path, fromFile, xmlifc.Strict()))
	assert.Contains(t, entryOf(t, path, "job/maps/brick.png"), "does not exist")
}

func TestAnAttachmentThatCannotBeCopiedIsNamed(t *testing.T) {
	for reason, c := range map[string]struct {
		name   string
		option xmlifc.Option
		then   []byte // what the archive is replaced by
	}{
		"the name leads out":      {name: "../notes.txt"},
		"the limit on input size": {name: "notes.txt", option: xmlifc.MaxInputSize(5000)},
		"has changed":             {name: "notes.txt", then: packed(t, [2]string{"notes.txt", "other"})},
		"not a valid zip":         {name: "notes.txt", then: []byte("gone")},
	} {
		t.Run(reason, func(t *testing.T) {
			in, out := filepath.Join(t.TempDir(), "in.ifczip"), filepath.Join(t.TempDir(), "out.ifczip")
			require.NoError(t, os.WriteFile(in, packed(t, [2]string{"m.ifcxml", emptyModel}, [2]string{c.name, strings.Repeat("a", 10_000)}), 0o600))
			m, err := xmlifc.DecodeFile(in, c.option)
			require.NoError(t, err)
			if c.then != nil {
				require.NoError(t, os.WriteFile(in, c.then, 0o600))
			}
			var report schema.Report
			require.NoError(t, xmlifc.EncodeFile(out, m, xmlifc.Collect(&report)))
			assert.Contains(t, report.String(), reason)
			assert.Contains(t, report.String(), c.name)
			assert.Contains(t, entryOf(t, out, "notes.txt"), "does not exist")
		})
	}
}

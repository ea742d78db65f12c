package fuzz

import (
	"testing"

	"pgregory.net/rapid"
)

// drawInput draws the arguments of a fuzz target: a file, or none, and a script.
func drawInput(t *rapid.T, files [][]byte) ([]byte, script) {
	var file []byte
	if rapid.IntRange(0, 3).Draw(t, "source") > 0 {
		file = files[rapid.IntRange(0, len(files)-1).Draw(t, "file")]
	}
	return file, rapid.SliceOfN(rapid.Byte(), 4, 30).Draw(t, "script")
}

func TestAnEditedDocumentIsRefusedOrSurvives(t *testing.T) {
	files, editor := seeds(t, ".ifcxml"), newXMLEditor(t)
	rapid.Check(t, func(t *rapid.T) {
		doc, edits := drawInput(t, files)
		checkDecoder(t, editor.apply(t, doc, edits))
	})
}

func TestAnEditedSTEPFileIsRefusedOrSurvives(t *testing.T) {
	files, editor := seeds(t, ".ifc"), newSTEPEditor(t)
	rapid.Check(t, func(t *rapid.T) {
		file, edits := drawInput(t, files)
		checkSTEP(t, editor.apply(t, file, edits))
	})
}

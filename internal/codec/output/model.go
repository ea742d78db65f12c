package output

import (
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/codec/input"
	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A Writer writes a model in one format. It reports the given findings with its own.
type Writer func(out io.Writer, earlier []schema.Finding) error

// Plain writes a model to anything but an archive, and warns of its attachments.
func Plain(out io.Writer, m *schema.Model, o *options.Set, write Writer) error {
	if names := m.Attachments(); names != nil {
		return write(out, lost(o, map[string][]string{"only an .ifczip can hold them": names}))
	}
	return write(out, nil)
}

// Model is [File] for a model whose format has the given extension, such as ".ifc".
// If path ends in ".ifczip", in any letter case, the file is an archive that holds
// the model under the same name with that extension, and its attachments. The other
// format's extension is refused.
func Model(path, extension string, m *schema.Model, o *options.Set, write Writer) error {
	given := filepath.Ext(path)
	switch lower := strings.ToLower(given); {
	case lower != extension && (lower == ".ifc" || lower == ".ifcxml"):
		return fmt.Errorf("cannot write a %s model to %s: package step writes .ifc, and package xmlifc .ifcxml", extension, path)
	case lower != ".ifczip":
		return File(o.Context, path, func(w io.Writer) error { return Plain(w, m, o, write) })
	}
	name := strings.TrimSuffix(filepath.Base(path), given) + extension
	return File(o.Context, path, func(w io.Writer) error {
		// The old archive may be at path, so it is closed before the new one replaces it.
		opened := &input.Opened{}
		if attachments, ok := model.StoreOf(m).Attachments.(*input.Attachments); ok {
			opened = attachments.Open()
			defer opened.Close()
			if !input.LeadsOut(attachments.Folder) {
				name = attachments.Folder + name
			}
		}
		return Zip(w, name, func(w io.Writer) error { return write(w, lost(o, opened.Lost)) }, opened.Entries...)
	})
}

// lost returns a warning for each reason why attachments are not written.
func lost(o *options.Set, names map[string][]string) (findings []schema.Finding) {
	for _, reason := range slices.Sorted(maps.Keys(names)) {
		findings = append(findings, schema.Finding{
			Stage: schema.StageWrite, Severity: o.Warning(), Code: finding.AttachmentLost,
			Message: fmt.Sprintf("the archive's other files are not written, since %s: %s", reason, input.ListNames(names[reason])),
		})
	}
	return findings
}

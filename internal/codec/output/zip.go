package output

import (
	"archive/zip"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"time"
)

// Zip writes an ifcZIP archive to w, with one entry whose content comes from
// write. The same name and content always give the same bytes.
func Zip(w io.Writer, name string, write func(io.Writer) error) error {
	archive := zip.NewWriter(w)
	header := &zip.FileHeader{
		Name:     name,
		Method:   zip.Deflate,
		Modified: time.Date(1980, time.January, 1, 12, 0, 0, 0, time.UTC), // the first day that zip can hold
	}
	header.SetMode(0o644)
	entry, err := archive.CreateHeader(header)
	if err != nil {
		return err
	}
	if err := write(entry); err != nil {
		return err
	}
	return archive.Close()
}

// Model is [File] for a model whose format has the given extension, such as
// ".ifc". If path ends in ".ifczip", in any letter case, the file is an archive
// that holds the model under the same name with that extension. The other
// format's extension is refused.
func Model(ctx context.Context, path, extension string, write func(io.Writer) error) error {
	given := filepath.Ext(path)
	if lower := strings.ToLower(given); lower != extension && (lower == ".ifc" || lower == ".ifcxml") {
		return fmt.Errorf("cannot write a %s model to %s: package step writes .ifc, and package xmlifc .ifcxml", extension, path)
	} else if lower != ".ifczip" {
		return File(ctx, path, write)
	}
	name := strings.TrimSuffix(filepath.Base(path), given) + extension
	return File(ctx, path, func(w io.Writer) error { return Zip(w, name, write) })
}

package output

import (
	"archive/zip"
	"fmt"
	"io"
	"time"
)

// Zip writes an ifcZIP archive to w, with an entry whose content comes from write,
// and then the attachments as they are packed. The same name and content always give
// the same bytes.
func Zip(w io.Writer, name string, write func(io.Writer) error, attachments ...*zip.File) error {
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
	for _, attachment := range attachments {
		if err := archive.Copy(attachment); err != nil {
			return fmt.Errorf("copying the attachment %q: %w", attachment.Name, err)
		}
	}
	return archive.Close()
}

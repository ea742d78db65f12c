package input

import (
	"archive/zip"
	"compress/bzip2"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
)

const (
	zipEncrypted = 1 << 0 // a flag of an entry
	zipBzip2     = 12     // a compression method

	// maxListed is the number of entries that a message names.
	maxListed = 20
)

// openZip returns the model in an archive, and the other entries if there are any. The
// directory of a zip is at its
// end, so one that comes as a stream, with no section, is held in memory.
func openZip(stream io.Reader, section *io.SectionReader, path string, m *meter) (io.Reader, *Attachments, error) {
	if section == nil {
		var err error
		section, err = hold(stream, m.options.MaxValueSize)
		if err != nil {
			return nil, nil, err
		}
	}
	file := &zipFile{r: section, meter: m}
	archive, err := zip.NewReader(file, section.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no name is used as a path
		return nil, nil, m.damage("zip", err)
	}
	if overlaps(archive.File, section.Size()) {
		return nil, nil, m.damage("zip", errors.New("its entries claim more bytes than it has"))
	}
	archive.RegisterDecompressor(zipBzip2, func(r io.Reader) io.ReadCloser { return io.NopCloser(bzip2.NewReader(r)) })

	entry, err := chooseModel(archive.File, m)
	switch {
	case err != nil:
		return nil, nil, err
	case entry.Flags&zipEncrypted != 0:
		return nil, nil, refuse(finding.BadArchive, "%q in the zip archive is encrypted", entry.Name)
	}
	content, err := entry.Open()
	switch {
	case errors.Is(err, zip.ErrAlgorithm):
		return nil, nil, refuse(finding.BadArchive, "%q in the zip archive has compression method %d, expected deflate, bzip2 or none",
			entry.Name, entry.Method)
	case err != nil:
		return nil, nil, m.damage("zip", err)
	}
	if m.total < 0 {
		// The stream has been reported in full; only the growth is left to watch.
		quiet := *m.options
		quiet.Progress = nil
		m.options = &quiet
	}
	attachments := attachmentsOf(archive.File, entry, path, m.options)
	m.done, file.counting = 0, true
	return &unpacker{r: content, kind: "zip", meter: m}, attachments, nil
}

// overlaps reports whether entries must share bytes, which is how a small
// archive makes its reader go over the same data again and again.
func overlaps(entries []*zip.File, size int64) bool {
	left := uint64(size)
	for _, entry := range entries {
		if entry.CompressedSize64 > left {
			return true
		}
		left -= entry.CompressedSize64
	}
	return false
}

// chooseModel returns the one entry that is named or looks like a model, or the only
// such one at the top. Those in folders are then its library.
func chooseModel(entries []*zip.File, m *meter) (*zip.File, error) {
	var models []*zip.File
	for _, entry := range entries {
		if err := m.options.Context.Err(); err != nil {
			return nil, err
		}
		if isModel(entry) {
			models = append(models, entry)
		}
		if m.failure != nil {
			return nil, m.failure
		}
	}
	atTop := slices.DeleteFunc(slices.Clone(models), func(entry *zip.File) bool { return folderOf(entry) != "" })
	switch {
	case len(atTop) == 1:
		return atTop[0], nil
	case len(entries) == 0:
		return nil, refuse(finding.ArchiveContent, "the zip archive is empty, expected one model in it")
	case len(models) == 0:
		return nil, refuse(finding.ArchiveContent, "the zip archive holds no ifcXML or STEP model, only %s", listNames(entries))
	case len(models) > 1:
		return nil, refuse(finding.ArchiveContent, "the zip archive holds %d models, expected one: %s", len(models), listNames(models))
	}
	return models[0], nil
}

// slashed returns an entry's name as zip should have it, which Windows programs do not.
func slashed(entry *zip.File) string {
	return strings.TrimPrefix(strings.ReplaceAll(entry.Name, `\`, "/"), "./")
}

func folderOf(entry *zip.File) string {
	folder, _ := path.Split(slashed(entry))
	return folder
}

// isFile reports false for a folder, and for what macOS adds about other files.
func isFile(entry *zip.File) bool {
	folders, base := path.Split(slashed(entry))
	return base != "" && !strings.HasPrefix(base, "._") && !slices.Contains(strings.Split(folders, "/"), "__MACOSX")
}

func isModel(entry *zip.File) bool {
	if !isFile(entry) {
		return false
	}
	if extension := strings.ToLower(path.Ext(entry.Name)); extension == ".ifc" || extension == ".ifcxml" {
		return true
	}
	// An attachment that cannot be read is no obstacle to reading the model.
	if entry.Method == zipBzip2 { // its first byte costs a whole block
		return false
	}
	content, err := entry.Open()
	if err != nil {
		return false
	}
	defer func() { _ = content.Close() }()
	return looksLikeModel(content)
}

func listNames(entries []*zip.File) string {
	var names []string
	for _, entry := range entries {
		names = append(names, entry.Name)
	}
	return ListNames(names)
}

// ListNames quotes the names of entries for a message, and only counts the later ones.
func ListNames(names []string) string {
	var quoted []string
	for _, name := range names[:min(len(names), maxListed)] {
		quoted = append(quoted, fmt.Sprintf("%.200q", name))
	}
	list := strings.Join(quoted, ", ")
	if more := len(names) - maxListed; more > 0 {
		list += fmt.Sprintf(" and %d more", more)
	}
	return list
}

// zipFile reads an archive through a meter. Only the model's bytes count, not
// those read to find it.
type zipFile struct {
	r        io.ReaderAt
	meter    *meter
	counting bool
}

func (f *zipFile) ReadAt(p []byte, offset int64) (int, error) {
	n, err := f.r.ReadAt(p, offset)
	if f.counting {
		return f.meter.admit(n, err)
	}
	if failed(err) {
		f.meter.failure = err
	}
	return n, err
}

// blocks holds a stream in pieces of blockSize, so that growing copies nothing.
type blocks [][]byte

const blockSize = 64 << 10

// hold reads all of a stream, up to limit bytes, for random access.
func hold(stream io.Reader, limit int64) (*io.SectionReader, error) {
	var held blocks
	var size int64
	for {
		next := lookahead{r: stream}
		block, err := next.peek(blockSize)
		held = append(held, block)
		size += int64(len(block))
		switch {
		case failed(err):
			return nil, err
		case size > limit:
			return nil, refuse(finding.InputTooLarge, "a zip archive that is not a file is held in memory, and this one is larger "+
				"than %d bytes, the limit on one value (MaxValueSize, --max-value-size)", limit)
		case err != nil:
			return io.NewSectionReader(held, 0, size), nil
		}
	}
}

// ReadAt relies on the SectionReader around it to stay within the bytes held.
func (b blocks) ReadAt(p []byte, offset int64) (n int, err error) {
	for n < len(p) {
		at := offset + int64(n)
		n += copy(p[n:], b[at/blockSize][at%blockSize:])
	}
	return n, nil
}

package input

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
)

// Attachments are the files that an archive has beside its model. They are never
// unpacked. Those of a file on disk stay there, and are read again when they are copied.
type Attachments struct {
	// Folder is that of the model in the archive, which its links to them start from.
	Folder  string
	entries []zip.FileHeader
	// One of these has the entries, unless obstacle says why they cannot be copied.
	path     string
	held     []byte // as an archive
	obstacle error
}

// pathOf returns where r can be opened again, or "".
func pathOf(r io.Reader, section *io.SectionReader) string {
	file, ok := r.(*os.File)
	if !ok || section == nil {
		return ""
	}
	path, err := filepath.Abs(file.Name())
	opened, openedErr := file.Stat()
	named, namedErr := os.Stat(path)
	if errors.Join(err, openedErr, namedErr) != nil || !os.SameFile(opened, named) || opened.Size() != section.Size() {
		return ""
	}
	return path
}

func attachmentsOf(entries []*zip.File, model *zip.File, path string, o *options.Set) *Attachments {
	others := slices.DeleteFunc(slices.Clone(entries), func(entry *zip.File) bool { return entry == model || !isFile(entry) })
	if len(others) == 0 {
		return nil
	}
	a := &Attachments{Folder: folderOf(model), path: path}
	var packed, unpacked float64 // a claim may be near the end of its 64 bits
	for _, entry := range others {
		a.entries = append(a.entries, entry.FileHeader)
		packed += float64(entry.CompressedSize64)
		unpacked += float64(entry.UncompressedSize64)
	}
	switch {
	case unpacked > float64(o.MaxInputSize):
		a.obstacle = fmt.Errorf("unpacked they are larger than %d bytes, the limit on input size (MaxInputSize, --max-input-size)", o.MaxInputSize)
	case unpacked > options.RatioGrace && unpacked > packed*float64(o.MaxRatio):
		a.obstacle = fmt.Errorf("they grow more than %d to 1, the limit on archive growth (MaxArchiveRatio, --max-archive-ratio)", o.MaxRatio)
	case path != "":
	case packed > float64(o.MaxValueSize):
		a.obstacle = fmt.Errorf("the archive is no file, and they are larger than %d bytes, the limit on what is held in memory (MaxValueSize, --max-value-size)", o.MaxValueSize)
	default:
		a.held, a.obstacle = pack(others)
	}
	return a
}

func pack(entries []*zip.File) ([]byte, error) {
	var held bytes.Buffer
	archive := zip.NewWriter(&held)
	for _, entry := range entries {
		if err := archive.Copy(entry); err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return held.Bytes(), err
}

// Names lists the attachments as the archive names them.
func (a *Attachments) Names() []string {
	names := make([]string, len(a.entries))
	for i, entry := range a.entries {
		names[i] = entry.Name
	}
	return names
}

// Opened is attachments that are ready to be copied.
type Opened struct {
	Entries []*zip.File
	// Lost has the names of those that cannot be, by the reason.
	Lost map[string][]string
	file *os.File
}

// Open finds the attachments again. The caller must close the result.
func (a *Attachments) Open() *Opened {
	o := &Opened{Lost: map[string][]string{}}
	archive, err := a.openArchive(o)
	if err != nil {
		o.Lost[err.Error()] = a.Names()
		return o
	}
	type content struct {
		name string
		crc  uint32
		size uint64
	}
	found := map[content]*zip.File{}
	for _, entry := range archive.File {
		found[content{entry.Name, entry.CRC32, entry.UncompressedSize64}] = entry
	}
	for _, wanted := range a.entries {
		const changed, unsafe = "the archive has changed since it was read", "the name leads out of the archive"
		switch entry := found[content{wanted.Name, wanted.CRC32, wanted.UncompressedSize64}]; {
		case entry == nil:
			o.Lost[changed] = append(o.Lost[changed], wanted.Name)
		case LeadsOut(slashed(entry)):
			o.Lost[unsafe] = append(o.Lost[unsafe], wanted.Name)
		default:
			o.Entries = append(o.Entries, entry)
		}
	}
	return o
}

// LeadsOut reports whether unpacking an entry of that name could overwrite a file elsewhere.
func LeadsOut(name string) bool {
	return strings.HasPrefix(name, "/") || strings.Index(name, ":") == 1 || slices.Contains(strings.Split(name, "/"), "..")
}

func (a *Attachments) openArchive(o *Opened) (*zip.Reader, error) {
	if a.obstacle != nil {
		return nil, a.obstacle
	}
	var source io.ReaderAt = bytes.NewReader(a.held)
	size := int64(len(a.held))
	if a.path != "" {
		var err error
		o.file, err = os.Open(a.path)
		if err != nil {
			return nil, err
		}
		size, err = o.file.Seek(0, io.SeekEnd)
		if err != nil {
			return nil, err
		}
		source = o.file
	}
	archive, err := zip.NewReader(source, size)
	if errors.Is(err, zip.ErrInsecurePath) {
		return archive, nil
	}
	return archive, err
}

// Close lets go of the archive, which was only read.
func (o *Opened) Close() {
	if o.file != nil {
		_ = o.file.Close()
	}
}

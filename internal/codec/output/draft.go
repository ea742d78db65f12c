package output

import (
	"crypto/rand"
	"io/fs"
	"os"
)

// A draft is a file being written, which no one else has reason to open.
type draft struct {
	file *os.File
	// name is where the file is, or where link will put it.
	name string
	// link gives the file its name. It is nil if the file has it already.
	link func() error
}

// A draftMaker creates a draft in dir, which is empty or ends in a separator.
type draftMaker func(dir string, mode fs.FileMode) (*draft, error)

func draftName(dir string) string {
	return dir + ".ifcxml-" + rand.Text() + ".tmp"
}

func newNamedDraft(dir string, mode fs.FileMode) (*draft, error) {
	name := draftName(dir)
	file, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return nil, err
	}
	return &draft{file: file, name: name}, nil
}

// publish closes the draft and moves it to target.
func (d *draft) publish(target string) error {
	if d.link != nil {
		if err := d.link(); err != nil {
			return err
		}
	}
	if err := d.file.Close(); err != nil {
		return err
	}
	return os.Rename(d.name, target)
}

// discard removes the draft. After publish there is nothing left to remove.
func (d *draft) discard() {
	_ = d.file.Close()
	_ = os.Remove(d.name)
}

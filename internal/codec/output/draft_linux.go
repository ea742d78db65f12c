package output

import (
	"io/fs"
	"os"
	"strconv"

	"golang.org/x/sys/unix"
)

// newDraft prefers a file that has no name until it is complete, which vanishes
// even if the process is killed. That needs /proc and the file system's support.
func newDraft(dir string, mode fs.FileMode) (*draft, error) {
	file, err := os.OpenFile(dir+".", os.O_WRONLY|unix.O_TMPFILE, mode)
	if err != nil {
		return newNamedDraft(dir, mode)
	}
	self := "/proc/self/fd/" + strconv.Itoa(int(file.Fd()))
	if _, err := os.Stat(self); err != nil {
		_ = file.Close()
		return newNamedDraft(dir, mode)
	}
	name := draftName(dir)
	link := func() error {
		return unix.Linkat(unix.AT_FDCWD, self, unix.AT_FDCWD, name, unix.AT_SYMLINK_FOLLOW)
	}
	return &draft{file: file, name: name, link: link}, nil
}

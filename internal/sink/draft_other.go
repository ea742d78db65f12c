//go:build !linux

package sink

import "io/fs"

func newDraft(dir string, mode fs.FileMode) (*draft, error) {
	return newNamedDraft(dir, mode)
}

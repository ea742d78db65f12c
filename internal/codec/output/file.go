// Package output has what both writers share: rendering on all cores, files that
// are replaced whole or not at all, and ifcZIP archives.
package output

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// maxLinks bounds a chain of symbolic links, as operating systems do.
const maxLinks = 40

// File calls write with a new file beside path, and renames that file to path
// once it is complete. If write or the disk fails, or ctx ends, whatever was at
// path stays as it was and nothing is left beside it.
//
// A file that is replaced passes on its permissions, and a symbolic link keeps
// pointing at it. A device or a pipe, such as /dev/stdout, is written directly.
// The writer is not buffered.
func File(ctx context.Context, path string, write func(io.Writer) error) error {
	return writeFile(ctx, path, newDraft, write)
}

func writeFile(ctx context.Context, path string, create draftMaker, write func(io.Writer) error) error {
	old, err := os.Stat(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	target, descriptor := followLinks(path)
	if descriptor || old != nil && !old.Mode().IsRegular() {
		return writeInPlace(ctx, path, write)
	}
	mode := fs.FileMode(0o666)
	if old != nil {
		// A rename would replace a file that its owner has protected.
		if err := writeInPlace(ctx, path, func(io.Writer) error { return nil }); err != nil {
			return err
		}
		mode = old.Mode().Perm()
	}

	dir, _ := filepath.Split(target)
	d, err := create(dir, mode)
	if err != nil {
		return about(path, err)
	}
	defer d.discard()
	if old != nil {
		// Creation applied the umask. File systems without modes refuse the
		// change, and there it does not matter.
		_ = d.file.Chmod(mode)
	}
	if err := write(output{ctx, d.file, path}); err != nil {
		return err
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return about(path, d.publish(target))
}

func writeInPlace(ctx context.Context, path string, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	err = write(output{ctx, file, path})
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	return err
}

// followLinks returns the name that path leads to, which need not exist yet. It
// also reports whether the way passes through the name of an open descriptor:
// then the file behind it belongs to whoever opened it, such as the shell.
func followLinks(path string) (target string, descriptor bool) {
	for range maxLinks {
		if strings.HasPrefix(path, "/dev/fd/") || strings.HasPrefix(path, "/proc/") && strings.Contains(path, "/fd/") {
			return path, true
		}
		link, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(link) {
			// Join would cancel ".." against a folder that is itself a link.
			dir, _ := filepath.Split(path)
			link = dir + link
		}
		path = link
	}
	return path, false
}

// output is the writer that callers see.
type output struct {
	ctx  context.Context
	file *os.File
	path string
}

func (o output) Write(p []byte) (int, error) {
	if err := o.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := o.file.Write(p)
	return n, about(o.path, err)
}

// about makes err name the file that the caller asked for, not the draft.
func about(path string, err error) error {
	if err == nil {
		return nil
	}
	if cause := errors.Unwrap(err); cause != nil {
		err = cause
	}
	return &fs.PathError{Op: "write", Path: path, Err: err}
}

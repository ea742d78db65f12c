package output

import (
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestReplacedFileKeepsItsMode(t *testing.T) {
	for _, mode := range []fs.FileMode{0o600, 0o666} {
		path := filepath.Join(t.TempDir(), "a.ifc")
		require.NoError(t, os.WriteFile(path, nil, mode))
		require.NoError(t, os.Chmod(path, mode))
		require.NoError(t, File(t.Context(), path, writing("new")))
		info, err := os.Stat(path)
		require.NoError(t, err)
		assert.Equal(t, mode, info.Mode())
	}
}

func TestSymbolicLinkIsFollowed(t *testing.T) {
	dir := t.TempDir()
	link := filepath.Join(dir, "link")
	require.NoError(t, os.Symlink("real", link))
	for _, text := range []string{"created through a dangling link", "replaced"} {
		require.NoError(t, File(t.Context(), link, writing(text)))
		assert.Equal(t, map[string]string{"link": text, "real": text}, contents(t, dir))
	}
}

func TestOpenDescriptorIsAppendedTo(t *testing.T) {
	dir := t.TempDir()
	log, err := os.Create(filepath.Join(dir, "log"))
	require.NoError(t, err)
	require.NoError(t, writing("before ")(log))
	require.NoError(t, File(t.Context(), fmt.Sprintf("/dev/fd/%d", log.Fd()), writing("model")))
	require.NoError(t, log.Close())
	assert.Equal(t, map[string]string{"log": "before model"}, contents(t, dir))
}

func TestPipeIsWrittenDirectly(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe")
	require.NoError(t, syscall.Mkfifo(path, 0o600))
	pipe, err := os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0)
	require.NoError(t, err)
	require.NoError(t, File(t.Context(), path, writing("model")))
	data, err := io.ReadAll(pipe)
	require.NoError(t, err)
	assert.Equal(t, "model", string(data))
	assert.NoError(t, pipe.Close())
}

func TestDiskThatTakesNoMoreKeepsTheOldFile(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a.ifc")
	require.NoError(t, os.WriteFile(path, []byte("old"), 0o600))

	var limit syscall.Rlimit
	require.NoError(t, syscall.Getrlimit(syscall.RLIMIT_FSIZE, &limit))
	require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &syscall.Rlimit{Cur: 1 << 20, Max: limit.Max}))
	err := File(t.Context(), path, writing(string(make([]byte, 2<<20))))
	require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit))

	assert.ErrorIs(t, err, syscall.EFBIG)
	assert.Equal(t, map[string]string{"a.ifc": "old"}, contents(t, dir))
}

//go:build !linux

package pages

func adviseHugePages([]byte) {}

func populate([]byte) {}

// AreFreeUntilTouched is false, since some systems charge for memory that is never used.
func AreFreeUntilTouched(int64) bool { return false }

//go:build !amd64 || purego

package scan

// skipBlocks is skipWords with blocks as large as the processor has.
func skipBlocks(text []byte, depth int) (n, after int) { return skipWords(text, depth) }

func skipPlainBlocks([]byte) int { return 0 }

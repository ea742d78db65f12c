//go:build !purego

package scan

import "golang.org/x/sys/cpu"

// skipBlocks is skipWords with blocks as large as the processor has. Only one
// core at a time cuts chunks, so its speed bounds that of all the others.
func skipBlocks(text []byte, depth int) (n, after int) {
	if cpu.X86.HasAVX2 && cpu.X86.HasPOPCNT {
		return skipVectors(text, depth)
	}
	return skipWords(text, depth)
}

//go:noescape
func skipVectors(text []byte, depth int) (n, after int)

// skipPlainBlocks returns a length of text in which skipPlain would not stop.
func skipPlainBlocks(text []byte) int {
	if cpu.X86.HasAVX2 {
		return skipPlainVectors(text)
	}
	return 0
}

//go:noescape
func skipPlainVectors(text []byte) (n int)

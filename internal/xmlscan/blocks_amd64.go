//go:build !purego

package xmlscan

import "golang.org/x/sys/cpu"

// plainBlocks is plainRun for as many whole blocks as it can take. Only one core
// at a time cuts chunks, so its speed bounds that of all the others.
func plainBlocks(text []byte) (n, change int) {
	if cpu.X86.HasAVX2 && cpu.X86.HasPOPCNT {
		return plainVectors(text)
	}
	return plainWords(text)
}

//go:noescape
func plainVectors(text []byte) (n, change int)

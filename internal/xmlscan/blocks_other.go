//go:build !amd64 || purego

package xmlscan

// plainBlocks is plainRun for as many whole blocks as it can take.
func plainBlocks(text []byte) (n, change int) { return plainWords(text) }

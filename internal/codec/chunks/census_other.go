//go:build !amd64 || purego

package chunks

func surveyBlocks(text []byte) Census { return surveyBytes(text) }

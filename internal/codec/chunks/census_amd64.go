//go:build !purego

package chunks

import (
	"bytes"

	"golang.org/x/sys/cpu"
)

// surveyBlocks is surveyBytes for whole blocks.
func surveyBlocks(text []byte) Census {
	if !cpu.X86.HasAVX2 || !cpu.X86.HasPOPCNT {
		return surveyBytes(text)
	}
	feeds, afterLastFeed, returns, highs := surveyVectors(text)
	return Census{feeds, bytes.LastIndexByte(text[:afterLastFeed], '\n'), returns != 0, highs == 0}
}

// surveyVectors returns the end of the last block with a line feed, and masks that are zero if there is no such byte.
//
//go:noescape
func surveyVectors(text []byte) (feeds, afterLastFeed int, returns, highs uint32)

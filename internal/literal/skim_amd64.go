//go:build !purego

package literal

import "golang.org/x/sys/cpu"

var hasVectors = cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasBMI2

//go:noescape
func skimReals(room []float64, b []byte, i int, spacing *Spacing, t *tables) (count, next int)

//go:noescape
func skimInts(room []int64, b []byte, i int, spacing *Spacing) (count, next int)

var hasWideVectors = hasVectors && cpu.X86.HasPOPCNT && cpu.X86.HasAVX512BW && cpu.X86.HasAVX512DQ && cpu.X86.HasAVX512VL &&
	cpu.X86.HasAVX512VBMI && cpu.X86.HasAVX512VBMI2

//go:noescape
func wideReals(room []float64, b []byte, i int, t *wideTables) (count, next int)

//go:noescape
func wideInts(room []int64, b []byte, i int, t *wideTables) (count, next int)

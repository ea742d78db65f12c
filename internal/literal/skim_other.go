//go:build !amd64 || purego

package literal

const hasVectors = false

func skimReals(_ []float64, _ []byte, i int, _ *Spacing, _ *tables) (count, next int) { return 0, i }

func skimInts(_ []int64, _ []byte, i int, _ *Spacing) (count, next int) { return 0, i }

const hasWideVectors = false

func wideReals(_ []float64, _ []byte, i int, _ *wideTables) (count, next int) { return 0, i }

func wideInts(_ []int64, _ []byte, i int, _ *wideTables) (count, next int) { return 0, i }

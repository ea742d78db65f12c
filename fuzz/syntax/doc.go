// Package syntax has no code. Its tests are the fuzz targets that need no IFC
// release. They are apart from package fuzz because the fuzzer reads every
// linked package's counters after each input, and the releases have most of them.
package syntax

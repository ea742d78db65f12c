// Package fuzz has no code. Its tests are the fuzz targets and the property tests
// that span the library's packages.
//
// A plain go test runs each target on its seeds, and each property on a hundred
// cases. To search further:
//
//	go test ./fuzz -run '^$' -fuzz FuzzDecoder -fuzztime 10m -fuzzminimizetime 20x
//	go test ./fuzz -rapid.seed 0 -rapid.checks 10000
//
// The targets are FuzzDecoder, FuzzSTEP, FuzzJSON, FuzzValidate, FuzzSelection, FuzzIDS, FuzzTable and FuzzShapes
// here, and FuzzScanner, FuzzListattr and FuzzPattern in fuzz/syntax. Without a limit on minimizing, the fuzzer spends up
// to a minute on each input that reaches new code.
package fuzz

// Package fuzz has no code. Its tests are the fuzz targets and the property tests
// that span the library's packages.
package fuzz

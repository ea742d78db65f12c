// Package layout has no code. Its tests hold the module's imports to the layers
// that docs/architecture.md draws.
package layout

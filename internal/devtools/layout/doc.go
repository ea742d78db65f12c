// Package layout has no code. Its tests hold the module's imports to the layers
// that docs/architecture.md draws, and the names that its code spells to the schemas.
package layout

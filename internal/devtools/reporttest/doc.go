// Package reporttest holds the command's reports against other people's programs: SARIF
// against its JSON schema, and HTML and the viewer in Chromium, which must be on PATH.
//
// It is a module of its own, so that users of the library do not depend on those programs'
// Go packages, and so that "go test ./..." at the root needs no browser.
package reporttest

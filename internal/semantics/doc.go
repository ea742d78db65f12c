// Package semantics says once what IFC means, for all releases: how objects are related, what
// belongs to what, and which units hold for a value. Queries, edits, rules and upgrades all
// read it, so that they cannot drift apart.
//
// [Relations] and the attachments are tables of names. [Tables] binds them to a release, and
// a [Graph] answers for one model.
package semantics

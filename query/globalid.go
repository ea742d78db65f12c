package query

import (
	"crypto/rand"
	"encoding/base64"
	"fmt"

	"github.com/go-ifcxml/ifcxml/schema"
)

// A GlobalId is a UUID written as one number in base 64. With two zero bytes in
// front, the UUID fills 24 digits exactly, of which the first two are zeros.
const (
	globalIDDigits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
	globalIDLength = 22
	padding        = "00"
)

var globalIDEncoding = base64.NewEncoding(globalIDDigits).WithPadding(base64.NoPadding)

// NewGlobalID returns the GlobalId of a new random UUID (version 4).
func NewGlobalID() string {
	var uuid [16]byte
	_, _ = rand.Read(uuid[:]) // documented never to fail
	uuid[6] = uuid[6]&0x0f | 0x40
	uuid[8] = uuid[8]&0x3f | 0x80
	return GlobalIDFromUUID(uuid)
}

// GlobalIDFromUUID returns the 22 characters that stand for uuid in IFC. The
// bytes are in the order of the UUID's text, as in Go's UUID packages, whose
// values can be passed as they are.
func GlobalIDFromUUID(uuid [16]byte) string {
	return globalIDEncoding.EncodeToString(append([]byte{0, 0}, uuid[:]...))[len(padding):]
}

// UUIDFromGlobalID is the reverse of [GlobalIDFromUUID].
func UUIDFromGlobalID(id string) ([16]byte, error) {
	padded, err := globalIDEncoding.DecodeString(padding + id)
	if len(id) != globalIDLength || err != nil || len(padded) != 18 || padded[1] != 0 {
		return [16]byte{}, fmt.Errorf("%q is not a GlobalId: expected %d of the characters 0-9, A-Z, a-z, _ and $, the first from 0 to 3",
			id, globalIDLength)
	}
	return [16]byte(padded[2:]), nil
}

// ByGlobalID returns the entity with that GlobalId, or the zero Instance. Where
// a faulty model has several, it returns the first.
func (q *Query) ByGlobalID(id string) schema.Instance { return q.graph.ByGlobalID(id) }

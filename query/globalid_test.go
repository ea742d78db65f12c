package query_test

import (
	"math/big"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

func TestAGlobalIDIsTheUUIDInBase64(t *testing.T) {
	const digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$"
	rapid.Check(t, func(t *rapid.T) {
		uuid := rapid.Make[[16]byte]().Draw(t, "uuid")
		id := query.GlobalIDFromUUID(uuid)
		require.Len(t, id, 22)
		number := new(big.Int)
		for _, digit := range id {
			number.Lsh(number, 6).Add(number, big.NewInt(int64(strings.IndexRune(digits, digit))))
		}
		require.Equal(t, uuid[:], number.FillBytes(make([]byte, 16)))

		back, err := query.UUIDFromGlobalID(id)
		require.NoError(t, err)
		require.Equal(t, uuid, back)
	})
}

func TestUUIDFromGlobalIDRefuses(t *testing.T) {
	for name, id := range map[string]string{
		"nothing":                 "",
		"21 digits":               strings.Repeat("0", 21),
		"23 digits":               strings.Repeat("0", 23),
		"more than 128 bits":      "4" + strings.Repeat("0", 21),
		"a digit of plain base64": strings.Repeat("0", 21) + "+",
		"line breaks for digits":  strings.Repeat("0", 18) + "\r\n\r\n",
	} {
		t.Run(name, func(t *testing.T) {
			_, err := query.UUIDFromGlobalID(id)
			assert.ErrorContains(t, err, "is not a GlobalId")
		})
	}
}

func TestNewGlobalIDsAreDistinctUUIDsOfVersion4(t *testing.T) {
	seen := map[[16]byte]bool{}
	for range 100 {
		uuid, err := query.UUIDFromGlobalID(query.NewGlobalID())
		require.NoError(t, err)
		assert.EqualValues(t, 4, uuid[6]>>4, "version")
		assert.EqualValues(t, 2, uuid[8]>>6, "variant")
		seen[uuid] = true
	}
	assert.Len(t, seen, 100)
}

func TestByGlobalID(t *testing.T) {
	eachRelease(t, "finds the first", "", func(t *testing.T, release schema.Release) {
		f := load(t, release, `<IfcWall id="first" GlobalId="a"/><IfcSlab GlobalId="a"/><IfcPropertySet id="set" GlobalId="A"/><IfcBeam/>`)
		assert.Equal(t, "first", f.ByGlobalID("a").ID())
		assert.Equal(t, "set", f.ByGlobalID("A").ID())
		assert.Zero(t, f.ByGlobalID("b"))
		assert.Zero(t, f.ByGlobalID(""))
	})
}

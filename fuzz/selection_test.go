package fuzz

import (
	"errors"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/xmlifc"
)

// FuzzSelection requires that a selection gives entities, says that it matches none, or
// names the column of a mistake.
func FuzzSelection(f *testing.F) {
	m, err := xmlifc.DecodeFile("../testdata/house.ifcxml")
	require.NoError(f, err)
	q := query.New(m)
	f.Add(`IfcWall, IfcSlab, ! IfcDoor, material=concrete, /Pset_.*Common/.FireRating != NULL, location="Level 3" + IfcDoor`)
	f.Add(`01Cr2y1YTFVQnIO40oWGsC + Name *= "a \"b\"", "Qto".Area >= 1.5, type=/W/, classification!*=x, parent=a, group=b`)
	f.Add(`IfcWall, query:"type.Name"!=NULL, query:mat.i.0.LayerThickness>0 + query:/Pset/./Is/=true, query:shape.volume>1, query:storey.IsDecomposedBy.count=1`)
	f.Fuzz(func(t *testing.T, selection string) {
		found, err := q.Select(selection)
		require.Equal(t, err == nil, len(found) > 0)
		if err == nil || errors.Is(err, query.ErrNoMatch) {
			return
		}
		var mistake *query.SelectionError
		require.ErrorAs(t, err, &mistake)
		require.True(t, mistake.Column >= 1 && mistake.Column <= utf8.RuneCountInString(selection)+1, err)
	})
}

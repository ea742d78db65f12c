package model

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strconv"

	"github.com/go-ifcxml/ifcxml/internal/finding"
)

// These serve the text and JSON methods of the generated enumerations. They stay
// calls, or each of a thousand callers would hold a copy.

// Logicals declares the values of a [Logical] as an enumeration.
var Logicals = &TypeDef{Name: "LOGICAL", Items: []string{"FALSE", "UNKNOWN", "TRUE"}}

// FormatItem returns the name of item n, which is empty for unset.
//
//go:noinline
func (e *TypeDef) FormatItem(n uint8) ([]byte, error) {
	if int(n) > len(e.Items) {
		return nil, fmt.Errorf("%d is no item of %s, which has %d", n, e.Name, len(e.Items))
	}
	return []byte(ItemName(e.Items, n)), nil
}

// ParseItem sets n to the item that text names in any letter case. It also takes the
// item's number, which is how the first release had it written.
//
//go:noinline
func (e *TypeDef) ParseItem(n *uint8, text []byte) error {
	number := ItemNumber(e.Items, string(text))
	if number == 0 && len(text) > 0 {
		parsed, err := strconv.ParseUint(string(text), 10, 8)
		if err != nil || int(parsed) > len(e.Items) {
			return fmt.Errorf("%q%s is no item of %s, expected %s", finding.Shorten(string(text)), finding.Suggestion(string(text), e.Items), e.Name, finding.OneOf(e.Items))
		}
		number = int(parsed)
	}
	*n = uint8(number)
	return nil
}

// ParseJSONItem is [TypeDef.ParseItem] for a JSON string, number or boolean. As
// encoding/json has it, null changes nothing.
//
//go:noinline
func (e *TypeDef) ParseJSONItem(n *uint8, data []byte) error {
	data = bytes.TrimSpace(data)
	if string(data) == "null" {
		return nil
	}
	if !bytes.HasPrefix(data, []byte(`"`)) {
		return e.ParseItem(n, data)
	}
	var text string
	if err := json.Unmarshal(data, &text); err != nil {
		return err
	}
	return e.ParseItem(n, []byte(text))
}

package literal

import (
	"cmp"
	"strconv"
	"strings"
)

// Version is the number of an IFC release. The zero Version is none.
type Version struct{ Major, Minor int }

// ParseVersion reads the version at the start of a schema's name, in any of its
// spellings and whatever edition follows: IFC4_ADD2, Ifc2x3, IFC 4.3, IFC4/3, ifcXML4.
func ParseVersion(name string) Version {
	text, ok := strings.CutPrefix(strings.ToUpper(strings.TrimSpace(name)), "IFC")
	if !ok {
		return Version{}
	}
	major, rest := cutDigits(strings.TrimLeft(strings.TrimPrefix(text, "XML"), " _"))
	if len(major) != 1 { // more digits are a year or a serial number
		return Version{}
	}
	v := Version{Major: int(major[0] - '0')}
	if rest == "" {
		return v
	}
	switch minor, _ := cutDigits(rest[1:]); {
	case rest[0] == 'X' && minor == "" && v.Major == 2:
		v.Minor = 1 // IFC2x is the release before IFC2x2
	case rest[0] == 'X' && len(minor) <= 2, strings.ContainsAny(rest[:1], "._/") && len(minor) == 1:
		v.Minor, _ = strconv.Atoi(minor)
	}
	return v
}

func cutDigits(text string) (digits, rest string) {
	rest = strings.TrimLeft(text, "0123456789")
	return text[:len(text)-len(rest)], rest
}

// FindVersion returns the latest version that is named anywhere in a namespace or a
// URL, which is the most specific: …/ifcXML4/IFC4x1.xsd.
func FindVersion(text string) Version {
	const longest = 2000 // of any honest URL
	var found Version
	for _, part := range strings.Split(strings.ToUpper(text[:min(len(text), longest)]), "IFC")[1:] {
		if v := ParseVersion("IFC" + part); v.Compare(found) > 0 {
			found = v
		}
	}
	return found
}

// Compare orders versions by their numbers.
func (v Version) Compare(other Version) int {
	return cmp.Or(cmp.Compare(v.Major, other.Major), cmp.Compare(v.Minor, other.Minor))
}

// String spells the version as a release's name: "IFC4", "IFC4X3".
func (v Version) String() string {
	if v.Minor == 0 {
		return "IFC" + strconv.Itoa(v.Major)
	}
	return "IFC" + strconv.Itoa(v.Major) + "X" + strconv.Itoa(v.Minor)
}

// forerunners are the versions that have no structs of their own, with the release
// that reads them. IFC2x4 was the working name of IFC4.
var forerunners = map[Version]Version{{2, 1}: {2, 3}, {2, 2}: {2, 3}, {2, 4}: {4, 0}}

// ReadAs returns the version whose structs hold v: a successor, or else v itself.
func (v Version) ReadAs() Version { return cmp.Or(forerunners[v], v) }

package fuzz

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/go-ifcxml/ifcxml/geometry"
	"github.com/go-ifcxml/ifcxml/internal/devtools/shapetest"
	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/schema"
	"github.com/go-ifcxml/ifcxml/step"
)

var (
	shapeValue  = regexp.MustCompile(`[(,](#\d+|-?\d+\.?\d*|\.[TF]\.|\$)`)
	oddNumbers  = strings.Fields("0. 1. -1. 2. 3. 0.5 -0.5 10. 90. 180. 360. -360. 1.E-5 1.E-9 1.E-300 1.E4 1.E9 1.E14 -1.E14 1.E40 1.E300 0.99999999 1.0000001")
	oddIntegers = strings.Fields("0 1 2 3 4 5 25 -1 9223372036854775807")
)

// mutated changes a value of a STEP file for each three bytes.
func mutated(text string, changes []byte) string {
	const mostChanges = 12
	for n := 0; n+2 < len(changes) && n < 3*mostChanges; n += 3 {
		places := shapeValue.FindAllStringSubmatchIndex(text, -1)
		place, choice := places[(int(changes[n])<<8|int(changes[n+1]))%len(places)], int(changes[n+2])
		value := text[place[2]:place[3]]
		switch ids := regexp.MustCompile(`(?m)^#\d+`).FindAllString(text, -1); {
		case choice == 255:
			value = "$"
		case value[0] == '#' || value == "$" && choice < 128:
			value = ids[choice%len(ids)]
		case value[0] == '.':
			value = []string{".T.", ".F."}[choice%2]
		case strings.ContainsAny(value, ".$"):
			value = oddNumbers[choice%len(oddNumbers)]
		default:
			value = oddIntegers[choice%len(oddIntegers)]
		}
		text = text[:place[2]] + value + text[place[3]:]
	}
	return text
}

func FuzzShapes(f *testing.F) {
	var models []string
	for _, c := range shapetest.Cases() {
		models = append(models, shapetest.STEP(c.Release, shapetest.Product(1, shapetest.AtOrigin, shapetest.Body(c.Item))))
	}
	for _, c := range shapetest.Placements() {
		models = append(models, shapetest.STEP(c.Release, shapetest.Product(1, c.Placement, shapetest.Body(shapetest.Cube)), c.Besides))
	}
	for _, c := range shapetest.Cases() { // each as an opening, and with one
		cube, item := shapetest.Body(shapetest.Block(-0.5, -0.5, 0, 1, 1, 1)), shapetest.Body(c.Item)
		for n, bodies := range [][2]string{{cube, item}, {item, cube}} {
			if c.Release != schema.IFC2X3 && len(c.Name)%2 == n {
				host := shapetest.Product(1, shapetest.AtOrigin, bodies[0])
				models = append(models, shapetest.STEP(c.Release, shapetest.Opening(2, host, shapetest.AtOrigin, bodies[1])))
			}
		}
	}
	require.Less(f, len(models), 256)
	for n := range models {
		f.Add(uint8(n), []byte{0, byte(20 + n%16), byte(n)})
	}
	f.Fuzz(func(t *testing.T, which uint8, changes []byte) {
		text := mutated(models[int(which)%len(models)], changes)
		m, err := step.Unmarshal([]byte(text), step.AllowPartial())
		if err != nil {
			return
		}
		proxy, isThere := proxyOf(m)
		if !isThere {
			return
		}
		meshed := func(withoutOpenings bool) (*geometry.Shape, *schema.Report) {
			const coarse = 0.05 // so that a radius of kilometres does not make millions of triangles
			shape, report, err := geometry.New(m, geometry.Options{Deflection: coarse, WithoutOpenings: withoutOpenings}).Shape(t.Context(), proxy)
			require.NoError(t, err, text)
			return shape, report
		}
		s, report := meshed(false)
		if s == nil {
			return
		}
		volume, isClosed := s.Volume()
		require.True(t, space.Vector{volume, s.Area(), space.Box{Min: s.Box().Min, Max: s.Box().Max}.Diagonal()}.IsInRange(), text)
		if !isClosed && len(report.Findings) == 0 {
			plain, _ := meshed(true)
			_, wasClosed := plain.Volume()
			require.False(t, wasClosed, text)
		}
	})
}

// proxyOf returns the product that each model has, unless a change has made it unreadable. Its opening is meshed with it.
func proxyOf(m *schema.Model) (schema.Instance, bool) {
	for instance := range m.Instances() {
		if instance.Type().Is("IfcBuildingElementProxy") {
			return instance, true
		}
	}
	return schema.Instance{}, false
}

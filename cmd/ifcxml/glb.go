package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/go-ifcxml/ifcxml/geometry"
	"github.com/go-ifcxml/ifcxml/gltf"
	"github.com/go-ifcxml/ifcxml/internal/codec/output"
	"github.com/go-ifcxml/ifcxml/query"
	"github.com/go-ifcxml/ifcxml/schema"
)

// meshing is the flags for writing shapes.
type meshing struct {
	selection       *selection
	center          bool
	deflection      float64
	withoutOpenings bool
}

func addMeshingFlags(cmd *cobra.Command) *meshing {
	m := &meshing{selection: addSelectFlag(cmd)}
	cmd.Flags().BoolVar(&m.center, "center", false, "move the shapes to the origin, and record the offset")
	cmd.Flags().Float64Var(&m.deflection, "deflection", 0.002, "let triangles miss a curve by at most this many `metres`")
	cmd.Flags().BoolVar(&m.withoutOpenings, "without-openings", false, "leave openings uncut, and projections off")
	return m
}

func refuseFlags(cmd *cobra.Command, reason string, flags ...string) error {
	if n := slices.IndexFunc(flags, cmd.Flags().Changed); n >= 0 {
		return usagef("--%s %s", flags[n], reason)
	}
	return nil
}

func (m *meshing) settle(cmd *cobra.Command, out string, c *conversion) error {
	const leastDeflection = 1e-6
	switch named := formatOf(out); {
	case c.format != "" && c.format != named && slices.Contains([]format{formatXML, formatSTEP, formatGLB, "ifczip"}, named):
		return usagef("--format %s contradicts the extension of %s", c.format, out)
	case c.allowPartial && c.strict:
		return usagef("--allow-partial and --strict exclude each other")
	case !(m.deflection >= leastDeflection) || math.IsInf(m.deflection, 0):
		return usagef("--deflection is %g, expected metres from %g on", m.deflection, leastDeflection)
	}
	return refuseFlags(cmd, "is for a model, but the output is glTF", "to", "units", "view", "namespace", "indent")
}

func (a *app) convertToGLB(cmd *cobra.Command, in, out string, c *conversion, input *inputFlags, flags *meshing) error {
	if err := flags.settle(cmd, out, c); err != nil {
		return err
	}
	m, err := a.readFor(cmd.Context(), in, out, c, input)
	if m == nil {
		return err
	}
	shapes, err := a.meshed(cmd.Context(), m, flags, c)
	if err != nil {
		return a.refuse(fmt.Errorf("%s was not written: %w", out, err))
	}
	encode := func(w io.Writer) error { return gltf.Encode(w, m, shapes, gltf.Options{Center: flags.center}) }
	if out == stdio {
		return encode(a.stdout)
	}
	bar := a.stderr.progress("writing " + filepath.Base(out))
	defer bar.stop()
	return interruptible(cmd.Context(), func(ctx context.Context) error { return output.File(ctx, out, encode) })
}

// products returns those that are selected, or else all that can be seen in a building.
func (m *meshing) products(model *schema.Model) (products []schema.Instance, err error) {
	if m.selection.isGiven {
		return query.New(model).Select(m.selection.text)
	}
	unseen := []string{"IfcFeatureElementSubtraction", "IfcSpace", "IfcSpatialZone", "IfcExternalSpatialStructureElement", "IfcVirtualElement"}
	for i := range objectsOf(model) {
		if i.Type().Is("IfcProduct") && !slices.ContainsFunc(unseen, i.Type().Is) {
			products = append(products, i)
		}
	}
	return products, nil
}

// meshed prints the findings.
func (a *app) meshed(ctx context.Context, m *schema.Model, flags *meshing, c *conversion) ([]*geometry.Shape, error) {
	products, err := flags.products(m)
	if err != nil {
		return nil, err
	}
	bar := a.stderr.progress("meshing")
	bar.countsThings.Store(true)
	options := geometry.Options{Deflection: flags.deflection, WithoutOpenings: flags.withoutOpenings, Progress: func(done, total int) { bar.set(int64(done), int64(total)) }}
	shapes, report, err := geometry.New(m, options).Shapes(ctx, products)
	bar.stop()
	if err != nil {
		return nil, cannotRun{err}
	}
	a.stderr.findings(report)
	switch {
	case c.strict && len(report.Findings) > 0:
		return nil, errors.New("meshing gives findings, which --strict refuses")
	case !report.Valid():
		a.raise(statusFaulty)
	case len(shapes) == 0:
		a.stderr.note("no element has a shape with surfaces, so the scene is empty")
	}
	return shapes, nil
}

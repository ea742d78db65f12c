package main

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"os"
	"strings"

	"github.com/go-ifcxml/ifcxml/query"
)

// A crowd writes a valid IFC4 model in STEP that is large in one way.
type crowd func(w *stepWriter, count int)

// A stepWriter numbers the instances that it writes.
type stepWriter struct {
	*bufio.Writer
	last            int
	context, storey string
}

func writeCrowd(path string, c crowd, count int) error {
	return writeText(path, func(out *bufio.Writer) {
		w := &stepWriter{Writer: out}
		w.print("ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [ReferenceView]'),'2;1');\nFILE_NAME('','2020-01-01T00:00:00',(''),(''),'','','');\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n")
		w.context = w.add("IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,%s,$)", w.axes(0))
		units := w.add("IFCUNITASSIGNMENT((%s))", w.add("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)"))
		project := w.rooted("IFCPROJECT", "Crowd", "$,$,$,(%s),%s", w.context, units)
		w.storey = w.rooted("IFCBUILDINGSTOREY", "Ground", "$,$,$,$,.ELEMENT.,0.")
		w.rooted("IFCRELAGGREGATES", "", "%s,(%s)", project, w.storey)
		c(w, count)
		w.print("ENDSEC;\nEND-ISO-10303-21;\n")
	})
}

func writeText(path string, write func(*bufio.Writer)) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	out := bufio.NewWriter(file)
	write(out)
	return errors.Join(out.Flush(), file.Close())
}

// print leaves an error to the flush.
func (w *stepWriter) print(format string, args ...any) { _, _ = fmt.Fprintf(w, format, args...) }

// add returns the reference to the new instance.
func (w *stepWriter) add(format string, args ...any) string {
	w.last++
	w.print("#%d=%s;\n", w.last, fmt.Sprintf(format, args...))
	return fmt.Sprint("#", w.last)
}

func globalID(kind byte, number int) string {
	uuid := [16]byte{0: 0xAA, 1: kind}
	binary.BigEndian.PutUint64(uuid[8:], uint64(number))
	return query.GlobalIDFromUUID(uuid)
}

func wallID(number int) string { return globalID('w', number) }

// rooted takes the attributes after the description.
func (w *stepWriter) rooted(entity, name, format string, args ...any) string {
	return w.add("%s('%s',$,'%s',$,%s)", entity, globalID('o', w.last), name, fmt.Sprintf(format, args...))
}

func (w *stepWriter) axes(x int) string {
	return w.add("IFCAXIS2PLACEMENT3D(%s,$,$)", w.add("IFCCARTESIANPOINT((%d.,0.,0.))", x))
}

// walls writes some in the storey, each with a place and the same shape, which may be "$".
func (w *stepWriter) walls(count int, shape string) (walls []string) {
	for n := range count {
		walls = append(walls, w.add("IFCWALL('%s',$,'Wall %d',$,$,%s,%s,$,$)", wallID(n), n, w.add("IFCLOCALPLACEMENT($,%s)", w.axes(n)), shape))
	}
	w.rooted("IFCRELCONTAINEDINSPATIALSTRUCTURE", "", "(%s),%s", strings.Join(walls, ","), w.storey)
	return walls
}

func (w *stepWriter) property(name string) string {
	return w.add("IFCPROPERTYSINGLEVALUE('%s',$,IFCLABEL('old'),$)", name)
}

func (w *stepWriter) set(name string, properties []string, objects ...string) {
	set := w.rooted("IFCPROPERTYSET", name, "(%s)", strings.Join(properties, ","))
	w.rooted("IFCRELDEFINESBYPROPERTIES", "", "(%s),%s", strings.Join(objects, ","), set)
}

func wallsWithOwnSets(w *stepWriter, count int) {
	for _, wall := range w.walls(count, "$") {
		w.set("Pset_WallCommon", []string{w.property("FireRating"), w.property("Reference")}, wall)
	}
}

func wallsWithOneSet(w *stepWriter, count int) {
	w.set("Pset_WallCommon", []string{w.property("FireRating"), w.property("Reference")}, w.walls(count, "$")...)
}

func wallsWithoutSets(w *stepWriter, count int) { w.walls(count, "$") }

func wallsWithOneProperty(w *stepWriter, count int) {
	shared := w.property("FireRating")
	for _, wall := range w.walls(count, "$") {
		w.set("Pset_WallCommon", []string{shared}, wall)
	}
}

// wallsWithOneLargeSet has a property for every ten walls.
func wallsWithOneLargeSet(w *stepWriter, count int) {
	properties := []string{w.property("FireRating")}
	for n := range count / 10 {
		properties = append(properties, w.property(fmt.Sprint("P", n)))
	}
	w.set("Pset_WallCommon", properties, w.walls(count, "$")...)
}

func wallsWithSetsOfOwnNames(w *stepWriter, count int) {
	for n, wall := range w.walls(count, "$") {
		w.set(fmt.Sprint("S", n), []string{w.property("P")}, wall)
	}
}

func wallWithManySets(w *stepWriter, count int) {
	wall := w.walls(1, "$")[0]
	for n := range count {
		w.set(fmt.Sprint("S", n), []string{w.property("P")}, wall)
	}
}

// wallOfOutline extrudes a curve through some points.
func (w *stepWriter) wallOfOutline(points, segments []string) {
	list := w.add("IFCCARTESIANPOINTLIST2D((%s))", strings.Join(points, ","))
	curve := w.add("IFCINDEXEDPOLYCURVE(%s,(%s),.F.)", list, strings.Join(segments, ","))
	solid := w.add("IFCEXTRUDEDAREASOLID(%s,$,%s,1.)", w.add("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,%s)", curve), w.add("IFCDIRECTION((0.,0.,1.))"))
	body := w.add("IFCSHAPEREPRESENTATION(%s,'Body','SweptSolid',(%s))", w.context, solid)
	w.walls(1, w.add("IFCPRODUCTDEFINITIONSHAPE($,$,(%s))", body))
}

func polarPoint(radius, turns float64) string {
	sin, cos := math.Sincos(2 * math.Pi * turns)
	return fmt.Sprintf("(%.6f,%.6f)", radius*cos, radius*sin)
}

// wallOfArcs is a ring of them, which bulge the more the more there are.
func wallOfArcs(w *stepWriter, count int) {
	var points, arcs []string
	for n := range count {
		radius, turns := float64(count), float64(n)/float64(count)
		points = append(points, polarPoint(radius, turns), polarPoint(1.0001*radius, turns+0.5/radius))
		arcs = append(arcs, fmt.Sprintf("IFCARCINDEX((%d,%d,%d))", 2*n+1, 2*n+2, (2*n+2)%(2*count)+1))
	}
	w.wallOfOutline(points, arcs)
}

// wallOfSpiral winds outwards with 100 corners to a turn, and back beside itself.
func wallOfSpiral(w *stepWriter, count int) {
	var points, indices []string
	for n := range count {
		turns := float64(min(n, count-1-n)) / 100
		points = append(points, polarPoint(10+turns+0.5*float64(2*n/count), turns))
		indices = append(indices, fmt.Sprint(n+1))
	}
	w.wallOfOutline(points, []string{"IFCLINEINDEX((" + strings.Join(indices, ",") + ",1))"})
}

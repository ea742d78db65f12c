package standard_test

import (
	"fmt"
	"strings"
)

// The helpers here write lines of a sketch. They take points as "0,0 1,0 1,1".

// tupleOf writes a point as STEP does.
func tupleOf(point string) string {
	coordinates := strings.Split(point, ",")
	for i, c := range coordinates {
		if !strings.Contains(c, ".") {
			coordinates[i] += "."
		}
	}
	return "(" + strings.Join(coordinates, ",") + ")"
}

// sketchPoints returns the lines of the points, and the list of their ids. Points that
// are written alike are one entity.
func sketchPoints(id, points string) (lines, list string) {
	var ids []string
	known := map[string]string{}
	for _, point := range strings.Fields(points) {
		if known[point] == "" {
			known[point] = fmt.Sprintf("%sp%d", id, len(known))
			lines += fmt.Sprintf("%s = IfcCartesianPoint Coordinates=%s\n", known[point], tupleOf(point))
		}
		ids = append(ids, known[point])
	}
	return "\n" + lines, "(" + strings.Join(ids, ",") + ")"
}

func sketchPolyline(id, points string) string {
	lines, list := sketchPoints(id, points)
	return lines + id + " = IfcPolyline Points=" + list + "\n"
}

func sketchPolyLoop(id, points string) string {
	lines, list := sketchPoints(id, points)
	return lines + id + " = IfcPolyLoop Polygon=" + list + "\n"
}

func sketchPointList(id, points string) string {
	var tuples []string
	for _, point := range strings.Fields(points) {
		tuples = append(tuples, tupleOf(point))
	}
	return fmt.Sprintf("\n%s = IfcCartesianPointList%dD CoordList=(%s)\n", id, strings.Count(tuples[0], ",")+1, strings.Join(tuples, ","))
}

// sketchIndexedCurve takes segments as "L(1,2),A(2,3,4)".
func sketchIndexedCurve(id, points, segments string) string {
	if segments != "" {
		segments = " Segments=(" + strings.NewReplacer("L", "IfcLineIndex(", "A", "IfcArcIndex(", ")", "))").Replace(segments) + ")"
	}
	return sketchPointList(id+"list", points) + id + " = IfcIndexedPolyCurve Points=" + id + "list" + segments + "\n"
}

// sketchFace takes the outer loop and then the holes. The bounds are id+"b0" and so on, and their loops id+"l0".
func sketchFace(id string, loops ...string) string {
	var lines string
	var bounds []string
	for i, points := range loops {
		loop, bound, entity := fmt.Sprintf("%sl%d", id, i), fmt.Sprintf("%sb%d", id, i), "IfcFaceBound"
		if i == 0 {
			entity = "IfcFaceOuterBound"
		}
		lines += sketchPolyLoop(loop, points) + bound + " = " + entity + " Bound=" + loop + " Orientation=.T.\n"
		bounds = append(bounds, bound)
	}
	return lines + id + " = IfcFace Bounds=(" + strings.Join(bounds, ",") + ")\n"
}

// sketchPrecision puts an item in a representation whose context has that Precision.
func sketchPrecision(item, precision string) string {
	return fmt.Sprintf(`
		context = IfcGeometricRepresentationContext Precision=%s
		shape = IfcShapeRepresentation ContextOfItems=context Items=(%s)
	`, precision, item)
}

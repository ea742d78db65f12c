package shapetest

import "github.com/go-ifcxml/ifcxml/schema"

// Placements has those on a grid and along a curve, each with where it leads.
func Placements() []Placement {
	first, second := "GridAxis('A',"+polyline("0.,2.", "1.,2.")+",.T.)", "GridAxis('1',"+circleAt("0.", "0.", "5.")+",.T.)"
	arc := "GridAxis('2'," + trimmed(circleAt("0.", "0.", "4."), "0.", "90.", ".T.") + ",.F.)"
	grid := "Grid('00000000000000000000G1',$,$,$,$,LocalPlacement($,Axis2Placement3D(P(100.,0.,0.),$,$)),$,[" + first + "],[" + second + "," + arc + "],$,$)"
	along := polyline("0.,0.,0.", "10.,0.,0.", "10.,8.,6.")
	return []Placement{
		{"on a grid", schema.IFC4, "GridPlacement(VirtualGridIntersection([" + first + "," + arc + "],[1.,1.,0.5]),$)", grid, [3]float64{104, 3, 0.5}, [3]float64{1, 0, 0}},
		{"on a grid, with a direction", schema.IFC4, "GridPlacement(VirtualGridIntersection([" + first + "," + arc + "],[1.,1.]),D(0.,2.))", grid, [3]float64{104, 3, 0}, [3]float64{0, 1, 0}},
		{"along a curve", schema.IFC4X3, "LinearPlacement($,Axis2PlacementLinear(PointByDistanceExpression(IFCLENGTHMEASURE[15.],2.,$,$," + along + "),$,$),$)", "", [3]float64{8, 4, 3}, [3]float64{0, 0.8, 0.6}},
		{"along a curve of IFC4X1", schema.IFC4X1, "LinearPlacement(" + along + ",DistanceExpression(15.,2.,1.,$,$),$,$)", "", [3]float64{8, 4, 4}, [3]float64{0, 1, 0}},
	}
}

// Placement is one with what else its model needs.
type Placement struct {
	Name               string
	Release            schema.Release
	Placement, Besides string
	Origin, XAxis      [3]float64
}

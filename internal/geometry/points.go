package geometry

import (
	"errors"
	"fmt"

	"github.com/go-ifcxml/ifcxml/internal/model"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Point returns the coordinates of an IfcCartesianPoint. Those that it lacks are 0.
func Point(point schema.Instance) (Vector, error) {
	if point.IsZero() {
		return Vector{}, errors.New("a point is missing")
	}
	v, ok := VectorIn(model.Value(point.Get("Coordinates")))
	if !ok {
		return Vector{}, fmt.Errorf("%s has no Cartesian coordinates to compute with", point)
	}
	return v, nil
}

// VectorIn reads a list of reals, and fails if it is empty or not [Vector.IsInRange].
func VectorIn(list model.Value) (Vector, bool) {
	if !list.IsSet() {
		return Vector{}, false
	}
	var v Vector
	switch reals := list.Reals(); len(reals) {
	case 0:
		return Vector{}, false
	case 1:
		v = Vector{reals[0]}
	case 2:
		v = Vector{reals[0], reals[1]}
	default:
		v = Vector{reals[0], reals[1], reals[2]}
	}
	return v, v.IsInRange()
}

// PointList is a view of an IfcCartesianPointList, as an indexed curve or a face set sees it.
type PointList struct {
	coordinates []float64
	width       int
	pnIndex     []int64 // if there is one, an index leads here first
}

// NewPointList takes the list, and the PnIndex of the face set, which may be unset.
func NewPointList(list schema.Instance, pnIndex schema.Value) (PointList, error) {
	rows := list.Get("CoordList")
	if rows.Len() == 0 {
		return PointList{}, errors.New("it has no list of points")
	}
	coordinates := model.Value(rows).Reals()
	return PointList{coordinates, len(coordinates) / rows.Len(), Indices(pnIndex)}, nil
}

// Indices returns the memory of a list of integers, or of rows of them. It is nil for an unset one.
func Indices(list schema.Value) []int64 {
	if list.Len() == 0 {
		return nil
	}
	return model.Value(list).Ints()
}

// Len is the highest index.
func (l *PointList) Len() int {
	if l.pnIndex != nil {
		return len(l.pnIndex)
	}
	return len(l.coordinates) / l.width
}

// At returns the point with an index, which counts from 1.
func (l *PointList) At(index int64) (Vector, error) {
	if l.pnIndex != nil {
		if index < 1 || index > int64(len(l.pnIndex)) {
			return Vector{}, fmt.Errorf("the index %d is not among the %d of PnIndex", index, len(l.pnIndex))
		}
		index = l.pnIndex[index-1]
	}
	size := int64(len(l.coordinates))
	if index < 1 || index > size || index*int64(l.width) > size {
		return Vector{}, fmt.Errorf("the index %d is not among the %d points", index, len(l.coordinates)/l.width)
	}
	row := l.coordinates[int(index-1)*l.width:]
	v := Vector{row[0], row[1]}
	if l.width > 2 {
		v[2] = row[2]
	}
	if !v.IsInRange() {
		return Vector{}, fmt.Errorf("point %d is %s, which is no place to compute with", index, v)
	}
	return v, nil
}

// Append adds the points with those indices to a slice.
func (l *PointList) Append(points []Vector, indices []int64) ([]Vector, error) {
	for _, index := range indices {
		if l.pnIndex == nil && l.width == 3 && index >= 1 && index <= int64(len(l.coordinates)/3) {
			if point := (*Vector)(l.coordinates[3*(index-1):]); point.IsInRange() {
				points = append(points, *point)
				continue
			}
		}
		point, err := l.At(index)
		if err != nil {
			return points, err
		}
		points = append(points, point)
	}
	return points, nil
}

// AppendAll adds every point to a slice.
func (l *PointList) AppendAll(points []Vector) ([]Vector, error) {
	for i := range l.Len() {
		point, err := l.At(int64(i + 1))
		if err != nil {
			return points, err
		}
		points = append(points, point)
	}
	return points, nil
}

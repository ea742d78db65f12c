package path

import (
	"math"
	"sort"
)

// Lengths is a table of those of a path, from its start to some positions.
type Lengths struct{ positions, lengths []float64 }

// Lengths measures it.
func (p Path) Lengths(f Fineness) Lengths {
	l := Lengths{positions: p.Positions(f), lengths: []float64{0}}
	for i := 1; i < len(l.positions); i++ {
		from, to := l.positions[i-1], l.positions[i]
		piece, middle := p.Split((from + to) / 2)
		start, end := piece.At(middle-(to-from)/2), piece.At(middle+(to-from)/2)
		// Two chords miss a quarter of what one does, so the miss can be made up for.
		halves := start.Distance(piece.At(middle)) + piece.At(middle).Distance(end)
		l.lengths = append(l.lengths, l.lengths[i-1]+halves+(halves-start.Distance(end))/3)
	}
	return l
}

// PositionAfter returns that at a length from the start. One beyond an end is at that end.
func (l Lengths) PositionAfter(length float64) float64 {
	i := sort.SearchFloat64s(l.lengths, length)
	if i == 0 || i == len(l.lengths) {
		return l.positions[min(i, len(l.lengths)-1)]
	}
	return l.positions[i-1] + (l.positions[i]-l.positions[i-1])*(length-l.lengths[i-1])/(l.lengths[i]-l.lengths[i-1])
}

// Joints returns the lengths to the ends of the pieces, from 0 on.
func (l Lengths) Joints() (joints []float64) {
	for i, position := range l.positions {
		if position == math.Floor(position) {
			joints = append(joints, l.lengths[i])
		}
	}
	return joints
}

package outline

// Repeats finds points that occur twice in a list. The zero value is ready for use, and
// keeps its memory from one list to the next.
type Repeats struct{ search search }

// Repeat has the indices of two points that are the same.
type Repeat struct{ First, Second int }

// Find returns two points that are less than the precision apart. In a closed list, the
// first and the last may be.
func (r *Repeats) Find(points []vector, precision float64, isClosed bool) (repeat Repeat, found bool, err error) {
	isRepeat := func(i, j int) bool {
		repeat = Repeat{i, j}
		areEnds := i == 0 && j == len(points)-1
		return points[i].Distance(points[j]) < precision && (!areEnds || !isClosed)
	}
	if precision <= 0 {
		return Repeat{}, false, nil
	}
	r.search.reset(len(points))
	for _, point := range points {
		r.search.add(segment{point, point}, 0)
	}
	found, err = r.search.run(precision, isRepeat)
	return repeat, found, err
}

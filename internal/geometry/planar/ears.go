package planar

// mostEarCorners is the size up to which clipping ears, in quadratic time, is sooner done than a net.
const mostEarCorners = 64

// ring is a loop from which corners are taken.
type ring struct {
	points        []Point
	before, after [mostEarCorners]uint8
	// hollow has the corners that do not clearly turn left. Only those can lie within an ear.
	hollow      [mostEarCorners]uint8
	hollowCount int
}

// clipEars divides a small loop that runs anticlockwise and stays clear of itself. It gives up at
// any doubt, which leaves the loop to the exact way.
func (t *Triangulator) clipEars(loop []Point) bool {
	if len(loop) < 3 || len(loop) > mostEarCorners || mayMeetItself(loop) {
		return false
	}
	r := ring{points: loop}
	for i := range loop {
		r.before[i], r.after[i] = uint8((i+len(loop)-1)%len(loop)), uint8((i+1)%len(loop))
		if !r.turnsLeftAt(uint8(i)) {
			r.hollow[r.hollowCount] = uint8(i)
			r.hollowCount++
		}
	}
	corner := uint8(0)
	for left, tries := len(loop), 0; left > 2; tries++ {
		if tries > left {
			t.region.Triangles = t.region.Triangles[:0]
			return false
		}
		if r.isEar(corner) {
			t.region.Triangles = append(t.region.Triangles, [3]uint32{uint32(r.before[corner]), uint32(corner), uint32(r.after[corner])})
			r.remove(corner)
			corner, left, tries = r.after[corner], left-1, 0 // passing over a corner makes no fans of thin triangles
		}
		corner = r.after[corner]
	}
	t.addEdges(uint32(len(loop)))
	return true
}

func (r *ring) turnsLeftAt(corner uint8) bool {
	return isClearlyLeft(&r.points[r.before[corner]], &r.points[corner], &r.points[r.after[corner]])
}

func (r *ring) isEar(corner uint8) bool {
	if !r.turnsLeftAt(corner) {
		return false
	}
	before, after := r.before[corner], r.after[corner]
	a, b, c := &r.points[before], &r.points[corner], &r.points[after]
	for _, other := range r.hollow[:r.hollowCount] {
		p := &r.points[other]
		if other != before && other != after && !isClearlyLeft(a, c, p) && !isClearlyLeft(b, a, p) && !isClearlyLeft(c, b, p) {
			return false
		}
	}
	return true
}

func (r *ring) remove(corner uint8) {
	before, after := r.before[corner], r.after[corner]
	r.after[before], r.before[after] = after, before
	for i := 0; i < r.hollowCount; i++ {
		if other := r.hollow[i]; (other == before || other == after) && r.turnsLeftAt(other) {
			r.hollowCount--
			r.hollow[i] = r.hollow[r.hollowCount]
			i--
		}
	}
}

// mayMeetItself is false if each edge is clearly apart from all but its neighbours.
func mayMeetItself(loop []Point) bool {
	type span struct{ left, right, bottom, top float64 }
	var spans [mostEarCorners]span
	for i := range loop {
		a, b := &loop[i], &loop[(i+1)%len(loop)]
		s := span{a[0], b[0], a[1], b[1]}
		if s.left > s.right {
			s.left, s.right = s.right, s.left
		}
		if s.bottom > s.top {
			s.bottom, s.top = s.top, s.bottom
		}
		spans[i] = s
		for j := range max(i-1, 0) {
			o := &spans[j]
			if s.left > o.right || o.left > s.right || s.bottom > o.top || o.bottom > s.top || j == 0 && i == len(loop)-1 {
				continue
			}
			if c, d := &loop[j], &loop[j+1]; !areClearlyToOneSide(a, b, c, d) && !areClearlyToOneSide(c, d, a, b) {
				return true
			}
		}
	}
	return false
}

// areClearlyToOneSide is for c and d, of the line from a to b.
func areClearlyToOneSide(a, b, c, d *Point) bool {
	return isClearlyLeft(a, b, c) && isClearlyLeft(a, b, d) || isClearlyLeft(b, a, c) && isClearlyLeft(b, a, d)
}

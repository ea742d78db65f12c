package cells

import "math"

// Split divides a cell by a plane. If it reaches no farther than slack to one side, it stays whole, and that side is nil.
func (c *Complex) Split(cell Cell, by PlaneID, slack float64) (behind, inFront Cell) {
	c.round++
	c.whole = c.whole[:0]
	for _, w := range cell {
		c.collectWalls(w)
	}
	lowest, highest := c.findSides(by)
	slack = max(slack, surely*c.reach)
	switch {
	case highest <= slack && highest <= -lowest:
		return cell, nil
	case lowest >= -slack:
		return nil, cell
	}
	c.section = c.section[:0]
	first, others := len(c.walls), c.whole[:0]
	for _, w := range c.whole {
		reachesBehind, reachesFront := c.sidesOf(&c.faces[w>>1])
		switch {
		case reachesBehind && reachesFront:
			rear := c.splitFace(int32(w>>1), by) + w&1
			c.addWallBehind(rear)
			others = append(others, rear+2)
		case reachesBehind:
			c.addWallBehind(w)
		default:
			others = append(others, w)
		}
	}
	between := c.closeSection(by)
	c.walls = append(c.walls, between)
	middle := len(c.walls)
	c.walls = append(append(c.walls, others...), between+1)
	return c.walls[first:middle], c.walls[middle:]
}

// collectWalls adds a wall to whole, or the pieces that neighbours have made of it.
func (c *Complex) collectWalls(w wall) {
	f := &c.faces[w>>1]
	if f.halves == 0 {
		c.refreshRim(f)
		c.whole = append(c.whole, w)
		return
	}
	c.collectWalls(wall(2*f.halves) + w&1)
	c.collectWalls(wall(2*f.halves+2) + w&1)
}

// refreshRim puts the pieces of its edges in their places.
func (c *Complex) refreshRim(f *face) {
	rim := c.rim(f)
	c.Steps += len(rim)
	isStale := false
	for _, edge := range rim {
		isStale = isStale || c.edges[edge>>1].halves != 0
	}
	if !isStale {
		return
	}
	f.first = int32(len(c.rims))
	for _, edge := range rim {
		c.appendPieces(edge)
	}
	f.end = int32(len(c.rims))
}

func (c *Complex) appendPieces(w way) {
	halves := way(c.edges[w>>1].halves)
	if halves == 0 {
		c.rims = append(c.rims, w)
		return
	}
	backwards := w & 1
	c.appendPieces(2*(halves+backwards) + backwards)
	c.appendPieces(2*(halves+1-backwards) + backwards)
}

// findSides gives each corner of whole its side of a plane, and returns the range of their heights.
func (c *Complex) findSides(by PlaneID) (lowest, highest float64) {
	p, sure := &c.planes[by], surely*c.reach
	for _, w := range c.whole {
		for _, edge := range c.rim(&c.faces[w>>1]) {
			v := &c.corners[c.start(edge)]
			if v.round == c.round {
				continue
			}
			height := p.Height(&v.at)
			if height < lowest {
				lowest = height
			}
			if height > highest {
				highest = height
			}
			v.round, v.side = c.round, int8(math.Copysign(1, height))
			if math.Abs(height) <= sure {
				const costOfExactSide = 20
				c.Steps += costOfExactSide
				v.side = exactSide(&c.planes[v.planes[0]], &c.planes[v.planes[1]], &c.planes[v.planes[2]], p)
			}
		}
	}
	return lowest, highest
}

func (c *Complex) sideAtStart(w way) int8 { return c.corners[c.start(w)].side }

func (c *Complex) sidesOf(f *face) (reachesBehind, reachesFront bool) {
	for _, edge := range c.rim(f) {
		side := c.sideAtStart(edge)
		reachesBehind, reachesFront = reachesBehind || side < 0, reachesFront || side > 0
	}
	return reachesBehind, reachesFront
}

// splitFace returns the wall behind its rear half. The other half is the next face.
func (c *Complex) splitFace(number int32, by PlaneID) wall {
	f := &c.faces[number]
	for _, edge := range c.rim(f) {
		if c.edges[edge>>1].halves == 0 && c.sideAtStart(edge)*c.sideAtStart(edge.reversed()) < 0 {
			c.splitEdge(int32(edge>>1), by)
		}
	}
	c.refreshRim(f)
	// Since the face is convex, just two of its corners are on the plane: one where its rim dives, and one where it rises.
	rim, on := c.rim(f), f.plane
	var dives, rises int
	for i, edge := range rim {
		switch {
		case c.sideAtStart(edge) != 0:
		case c.sideAtStart(edge.reversed()) < 0:
			dives = i
		default:
			rises = i
		}
	}
	across := c.addEdge(c.start(rim[rises]), c.start(rim[dives]), [2]PlaneID{on, by})
	f.halves = int32(len(c.faces))
	rear := c.addHalf(on, rim, dives, rises, across)
	c.addHalf(on, rim, rises, dives, across.reversed())
	return rear
}

func (c *Complex) addHalf(on PlaneID, rim []way, from, to int, across way) wall {
	first := len(c.rims)
	if from > to {
		c.rims = append(c.rims, rim[from:]...)
		from = 0
	}
	c.rims = append(append(c.rims, rim[from:to]...), across)
	return c.addFace(on, first)
}

func (c *Complex) splitEdge(number int32, by PlaneID) {
	const costOfCorner = 50 // which also bounds the memory
	c.Steps += costOfCorner
	e, middle := c.edges[number], int32(len(c.corners))
	at := meeting(&c.planes[e.planes[0]], &c.planes[e.planes[1]], &c.planes[by], c.reach)
	c.corners = append(c.corners, corner{at: at, planes: [3]PlaneID{e.planes[0], e.planes[1], by}, round: c.round})
	c.edges[number].halves = int32(len(c.edges))
	c.addEdge(e.ends[0], middle, e.planes)
	c.addEdge(middle, e.ends[1], e.planes)
}

// addWallBehind adds one to the rear cell, and its edges on the plane to the section.
func (c *Complex) addWallBehind(w wall) {
	c.walls = append(c.walls, w)
	for _, edge := range c.rim(&c.faces[w>>1]) {
		if c.sideAtStart(edge) != 0 || c.sideAtStart(edge.reversed()) != 0 {
			continue
		}
		if isBehindFace := w&1 == 0; isBehindFace {
			edge = edge.reversed()
		}
		c.corners[c.start(edge)].onwards = edge
		c.section = append(c.section, edge)
	}
}

// closeSection makes a face of its edges, and returns the wall of the cell behind that.
func (c *Complex) closeSection(on PlaneID) wall {
	first, edge := len(c.rims), c.section[0]
	for range c.section {
		c.rims = append(c.rims, edge)
		edge = c.corners[c.end(edge)].onwards
	}
	return c.addFace(on, first)
}

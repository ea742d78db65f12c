package shell

// Pieces tells which corners hang together. It keeps its memory from one shell to the next.
type Pieces struct {
	// parents lead from each corner to the lowest of its piece, which is its own parent.
	parents []Corner
	count   int
}

// Reset forgets all corners.
func (p *Pieces) Reset() { p.parents, p.count = p.parents[:0], 0 }

// Join makes one piece of those of two corners. Every corner up to the higher exists from then on.
func (p *Pieces) Join(a, b Corner) {
	for len(p.parents) <= int(max(a, b)) {
		p.parents = append(p.parents, Corner(len(p.parents)))
		p.count++
	}
	a, b = p.lowestOf(a), p.lowestOf(b)
	if a != b {
		p.parents[max(a, b)] = min(a, b)
		p.count--
	}
}

func (p *Pieces) lowestOf(corner Corner) Corner {
	for p.parents[corner] != corner {
		p.parents[corner] = p.parents[p.parents[corner]] // which halves the way for the next call
		corner = p.parents[corner]
	}
	return corner
}

// Len counts the pieces.
func (p *Pieces) Len() int { return p.count }

// Stray returns the first corner that does not hang together with corner 0. There must be two pieces.
func (p *Pieces) Stray() Corner {
	corner := Corner(1)
	for p.parents[corner] != corner {
		corner++
	}
	return corner
}

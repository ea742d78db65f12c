package space

// Affine maps the origin and the three axes to any vectors. Unlike a Frame, it may stretch, shear and mirror.
type Affine Frame

// Point returns the image of one.
func (a Affine) Point(p Vector) Vector { return Frame(a).Point(p) }

// Turn returns the image of a direction.
func (a Affine) Turn(v Vector) Vector { return Frame(a).Turn(v) }

// After returns the map that applies inner first.
func (a Affine) After(inner Affine) Affine { return Affine(Frame(a).Place(Frame(inner))) }

// Mirrors reports whether it turns right-handed axes into left-handed ones.
func (a Affine) Mirrors() bool { return a.X.Cross(a.Y).Dot(a.Z) < 0 }

// Split returns a as a stretch about the origin, and then a move into a frame. It fails if a flattens space.
func (a Affine) Split() (stretch Affine, frame Frame, ok bool) {
	x, hasX := a.X.Unit()
	y, hasY := a.Y.Unit()
	frame, isPlane := NewFrame(a.Origin, x.Cross(y), x)
	stretch = Affine(frame.Within(Frame(a)))
	_, hasZ := Vector{stretch.Z[2]}.Unit()
	return stretch, frame, hasX && hasY && isPlane && hasZ
}

package alignment

import (
	"fmt"

	"github.com/go-ifcxml/ifcxml/schema"
)

// offsetCurve is an IfcOffsetCurveByDistances. Its distances are those of its basis curve,
// and its offsets change evenly from each given one to the next.
type offsetCurve struct {
	curve     schema.Instance
	basis     basisCurve
	offsets   []offsets
	stretches stretches
}

func (c *Curves) readOffsetCurve(curve schema.Instance) (offsetCurve, error) {
	basis, err := c.underlying(curve, "BasisCurve")
	if err != nil {
		return offsetCurve{}, err
	}
	o := offsetCurve{curve: curve, basis: basis}
	for point := range curve.Get("OffsetValues").Items() {
		along, err := c.distanceOf(point.Instance())
		if err != nil {
			return offsetCurve{}, err
		}
		if last := len(o.offsets) - 1; last >= 0 && along <= o.stretches.starts[last] {
			return offsetCurve{}, fmt.Errorf("the OffsetValues of %s are not in the order of their distances", curve)
		}
		o.stretches.starts = append(o.stretches.starts, along)
		o.offsets = append(o.offsets, offsetsOf(point.Instance()))
	}
	if o.offsets == nil {
		return offsetCurve{}, fmt.Errorf("%s has no OffsetValues", curve)
	}
	return o, nil
}

// offsetsAt also tells whether they are constant there.
func (o offsetCurve) offsetsAt(along float64) (at offsets, areConstant bool) {
	i, into := o.stretches.find(along)
	starts := o.stretches.starts
	if i+1 == len(starts) || into < 0 {
		return o.offsets[i], true
	}
	a, b := o.offsets[i], o.offsets[i+1]
	share := into / (starts[i+1] - starts[i])
	between := func(x, y float64) float64 { return x + share*(y-x) }
	return offsets{between(a.lateral, b.lateral), between(a.vertical, b.vertical), between(a.longitudinal, b.longitudinal)}, a == b
}

func (o offsetCurve) planAt(along float64) (Pose, error) {
	at, _ := o.offsetsAt(along)
	return offsetPose(o.basis, along, at)
}

func (o offsetCurve) leanAt(along float64) (lean, error) {
	if _, areConstant := o.offsetsAt(along); !areConstant {
		return lean{}, fmt.Errorf("further offsets have no agreed direction where those of %s change", o.curve)
	}
	return o.basis.leanAt(along)
}

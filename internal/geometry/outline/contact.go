package outline

import "errors"

// rounding is the relative error of a few operations on float64.
const rounding = 1e-14

// Contact is a place where an outline meets itself.
type Contact struct {
	At vector
	// RunsBack is set if an edge runs back along the one before it. Otherwise two cross or touch.
	RunsBack bool
	// InGap is set if one of the edges stands for a gap between two pieces.
	InGap bool
}

var (
	errNoLength   = errors.New("it has no length")
	errOutOfRange = errors.New("it has points that are no place to compute with")
)

// FindContact returns a place where the outline comes within the precision of itself,
// other than where an edge meets the next. It does not close an outline that is open.
func (o *Outline) FindContact() (contact Contact, found bool, err error) {
	for i := range o.edges {
		if e := &o.edges[i]; !e.from.IsInRange() || !e.to.IsInRange() {
			return Contact{}, false, errOutOfRange
		}
	}
	if !o.limits.KeepsShortEdges && !o.isChain() {
		o.join()
	}
	count := len(o.edges)
	if count == 0 {
		return Contact{}, false, errNoLength
	}
	isClosed := o.edges[count-1].to.Distance(o.edges[0].from) <= o.limits.Gap
	joints := count - 1
	if isClosed && count > 1 {
		joints = count
	}
	for i := range joints {
		before, after := &o.edges[i], &o.edges[0]
		if i+1 < count {
			after = &o.edges[i+1]
		}
		if o.runsBack(before, after) {
			return Contact{At: before.to, RunsBack: true, InGap: before.spansGap || after.spansGap}, true, nil
		}
	}
	if isClosed && count <= 3 { // each edge is next to the others
		return Contact{}, false, nil
	}
	return o.findCrossing(isClosed)
}

func (o *Outline) runsBack(before, after *edge) bool {
	back, on := before.from.Minus(before.to), after.to.Minus(after.from)
	if back.Dot(on) <= 0 {
		return false
	}
	area := back.Cross(on).Length()
	shorter, longer := min(back.Length(), on.Length()), max(back.Length(), on.Length())
	areParallel := area < o.limits.Parallel*shorter*longer
	// The chords of a sharp tip can be parallel where its curves are not.
	areStraight := before.bulge+after.bulge < o.limits.Precision
	return areParallel && areStraight && shorter > o.limits.Precision && area/longer < o.limits.Precision
}

func (o *Outline) findCrossing(isClosed bool) (contact Contact, found bool, err error) {
	o.search.reset(len(o.edges))
	for i := range o.edges {
		o.search.add(o.edges[i].segment, o.edges[i].bulge)
	}
	found, err = o.search.run(o.limits.Precision, func(i, j int) bool {
		apart := j - i
		if isClosed {
			apart = min(apart, len(o.edges)-apart)
		}
		if apart == 1 {
			return false
		}
		a, b := &o.edges[i], &o.edges[j]
		where, meet := meeting(a, b, o.toleranceBetween(a, b, apart), mostRefinements)
		contact = Contact{At: where, InGap: a.spansGap || b.spansGap}
		return meet
	})
	return contact, found, err
}

// nearJoint is a number of edges.
const nearJoint = 4

// toleranceBetween returns the distance below which two edges meet, that many steps apart.
func (o *Outline) toleranceBetween(a, b *edge, apart int) float64 {
	// A curve that leaves a sharp tip at a tangent stays within the precision of the other
	// side for a while. So close to a joint, only a true crossing counts.
	const finer = 1000
	tolerance := o.limits.Precision
	if apart <= nearJoint && (a.curve != nil || b.curve != nil) {
		tolerance /= finer
	}
	return max(tolerance, rounding*(a.length()+b.length()))
}

// mostRefinements is enough to bring the bulges of two edges down by a factor of 4¹⁹.
const mostRefinements = 38

// meeting halves chords until it is clear whether their curves come within the tolerance.
func meeting(a, b *edge, tolerance float64, refinements int) (where vector, meet bool) {
	const negligible = 1.0 / 16
	distance, where := approach(a.segment, b.segment)
	doubt := a.bulge + b.bulge
	if distance-doubt >= tolerance || doubt <= negligible*tolerance || refinements == 0 {
		return where, distance < tolerance
	}
	if a.bulge < b.bulge {
		a, b = b, a
	}
	first, second := a.halves()
	if where, meet := meeting(&first, b, tolerance, refinements-1); meet {
		return where, true
	}
	return meeting(&second, b, tolerance, refinements-1)
}

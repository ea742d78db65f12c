package write

import (
	"strconv"

	"github.com/beevik/etree"
)

// unrollLoops respells every particle below e that has no upper bound: "n or
// more p" becomes n-1 times p, and then a sequence of p that repeats.
//
// Both accept the same content. But libxml2 matches the first with a counter, and
// then keeps a record of every child until the parent ends, which for the root
// is memory in proportion to the document.
func unrollLoops(e *etree.Element) {
	for _, particle := range e.ChildElements() {
		unrollLoops(particle)
		if particle.SelectAttrValue("maxOccurs", "") != "unbounded" {
			continue
		}
		low, _ := strconv.Atoi(particle.SelectAttrValue("minOccurs", "1")) // as occurs wrote it
		particle.RemoveAttr("minOccurs")
		particle.RemoveAttr("maxOccurs")

		unrolled := etree.NewElement("xs:sequence")
		e.InsertChildAt(particle.Index(), unrolled)
		for range low - 1 {
			unrolled.AddChild(particle.Copy())
		}
		loop := add(unrolled, "sequence")
		occurs(loop, min(low, 1), 0)
		loop.AddChild(particle)
	}
}

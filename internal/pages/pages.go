// Package pages readies new memory that is about to be filled. A fault for each of its pages would cost several times as much.
package pages

const (
	own = 32 << 10 // above it, an allocation starts on a page and shares none
	// Huge is the size of a huge page.
	Huge = 2 << 20
	// Step is a good length to populate at a time. It is a whole number of pages of any system.
	Step = 128 << 10
)

// Advise asks for huge pages for a whole allocation, if it is so large that more are likely to follow.
func Advise(memory []byte) {
	if len(memory) >= 2*Step {
		adviseHugePages(memory)
	}
}

// Populate maps the pages of an allocation, or of a part that starts at a multiple of [Step].
func Populate(memory []byte) {
	if len(memory) > own {
		populate(memory)
	}
}

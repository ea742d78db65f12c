package resolve

import (
	"sync/atomic"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A Quota is the number of entities that workers may still read. They give up on a chunk that does
// not fit, so that the main reader finds the first entity past the limit.
type Quota struct{ left atomic.Int64 }

// Set starts it anew.
func (q *Quota) Set(left int64) { q.left.Store(left) }

// Left may be negative.
func (q *Quota) Left() int64 { return q.left.Load() }

// Admits takes the entities of a batch from the quota, and reports whether it had that many.
func (q *Quota) Admits(b *Batch) bool { return q.left.Add(-b.Entities()) >= 0 }

// Entities counts those in the batch.
func (b *Batch) Entities() int64 { return int64(b.entities.count) }

// TooManyEntities is the refusal of the first one past the limit.
func TooManyEntities(o *options.Set, at finding.Pos) *schema.Error {
	return Refuse(o, finding.Limit, at, "there are more than %d entities, the limit on their number (MaxEntities, --max-entities)", o.MaxEntities)
}

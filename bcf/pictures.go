package bcf

import (
	"bytes"
	"context"
	"encoding/binary"
	"image/png"
	"slices"
	"sync/atomic"

	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	"github.com/go-ifcxml/ifcxml/internal/parallel"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/internal/shape"
	"github.com/go-ifcxml/ifcxml/internal/snapshot"
	"github.com/go-ifcxml/ifcxml/schema"
)

// A picture is the view of some things. Topics with the same elements share one.
type picture struct {
	things []*snapshot.Thing
	view   snapshot.View
	png    []byte
}

// illustrate gives a picture to each topic whose elements have a shape or a place.
func (s *subject) illustrate(ctx context.Context, topics []*topic) error {
	if !slices.ContainsFunc(topics, func(t *topic) bool { return len(t.elements) > 0 }) {
		return nil
	}
	things, scene, err := s.mesh(ctx, topics)
	if err != nil {
		return err
	}
	var pictures []*picture
	byElements, origin := map[string]*picture{}, s.located.Origins()
	for _, t := range topics {
		var key []byte
		for _, element := range t.elements {
			key = binary.AppendUvarint(key, uint64(s.located.Ordinal(element)))
		}
		if byElements[string(key)] == nil {
			if p := (&picture{things: s.thingsOf(t.elements, things, origin)}); p.things != nil {
				byElements[string(key)], pictures = p, append(pictures, p)
			}
		}
		t.picture = byElements[string(key)]
	}
	quality := qualityFor(len(pictures), scene)
	_, err = parallel.Map(ctx, len(pictures), func() *snapshot.Painter { return &snapshot.Painter{} }, func(painter *snapshot.Painter, n int) struct{} {
		p := pictures[n]
		p.view = scene.ViewOf(p.things)
		var data bytes.Buffer
		_ = (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(&data, painter.Draw(scene, p.things, p.view, quality)) // writing to memory does not fail
		p.png = data.Bytes()
		return struct{}{}
	})
	return err
}

// qualityFor keeps the time for all pictures near that of meshing the model.
func qualityFor(pictures int, scene *snapshot.Scene) snapshot.Quality {
	const few, many, leastTriangles, allTriangles = 24, 150, 50_000, 4_000_000
	q := snapshot.Quality{Width: 800, Height: 600, Samples: 1, Triangles: max(max(allTriangles, scene.Triangles)/max(pictures, 1), leastTriangles)}
	if pictures <= few {
		q.Samples = 2
	} else if pictures > many {
		q.Width, q.Height = 480, 360
	}
	return q
}

// isUnseen tells the products that are drawn only if a topic is about them.
func isUnseen(product schema.Instance) bool {
	return semantics.IsAny(product, "IfcFeatureElementSubtraction", "IfcSpace", "IfcSpatialZone", "IfcExternalSpatialStructureElement", "IfcVirtualElement")
}

func (s *subject) mesh(ctx context.Context, topics []*topic) (map[schema.Instance]*snapshot.Thing, *snapshot.Scene, error) {
	isChosen := map[schema.Instance]bool{}
	for _, t := range topics {
		for _, element := range t.elements {
			isChosen[element] = true
		}
	}
	products := slices.DeleteFunc(s.located.All("IfcProduct"), func(i schema.Instance) bool { return isUnseen(i) && !isChosen[i] })
	source, runs, meshed := shape.NewSource(s.located.Graph, shape.DefaultDeflection), parallel.Runs(len(products)), make([]*snapshot.Thing, len(products))
	var triangles atomic.Int64
	_, err := parallel.Map(ctx, len(runs), func() *shape.Reader { return source.NewReader(ctx) }, func(r *shape.Reader, run int) struct{} {
		for n := runs[run].First; n < runs[run].End && triangles.Load() <= shape.MostTrianglesOfModel; n++ {
			its := r.Product(products[n])
			meshed[n] = thingOf(&its)
			triangles.Add(int64(its.Weight))
		}
		return struct{}{}
	})
	things, seen := make(map[schema.Instance]*snapshot.Thing, len(products)), []*snapshot.Thing{}
	for n, thing := range meshed {
		if things[products[n]] = thing; thing != nil && !isUnseen(products[n]) {
			seen = append(seen, thing)
		}
	}
	return things, snapshot.NewScene(seen), err
}

func thingOf(s *shape.Shape) *snapshot.Thing {
	if len(s.Bodies) == 0 {
		return nil
	}
	t := &snapshot.Thing{Box: s.Box()}
	for _, body := range s.Bodies {
		t.Bodies = append(t.Bodies, snapshot.Body{Mesh: &body.Mesh, Frame: s.Frame.Place(body.Frame)})
	}
	return t
}

// thingsOf has, for an element without a shape, those of what is in it, or else its place.
func (s *subject) thingsOf(elements []schema.Instance, things map[schema.Instance]*snapshot.Thing, origin func(schema.Instance) (space.Vector, bool)) (chosen []*snapshot.Thing) {
	isEntered := map[schema.Instance]bool{}
	for _, element := range elements {
		before := len(chosen)
		if isEntered[element] {
			continue
		}
		semantics.Closure([]schema.Instance{element}, func(i schema.Instance) []schema.Instance {
			if isEntered[i] {
				return nil
			}
			if isEntered[i] = true; things[i] != nil && (i == element || !isUnseen(i)) {
				chosen = append(chosen, things[i])
				return nil
			}
			return s.located.Below(i, semantics.Aggregation, semantics.Containment)
		})
		if len(chosen) > before {
			continue
		}
		if p, isPlaced := origin(element); isPlaced {
			chosen = append(chosen, &snapshot.Thing{Box: space.Box{Min: p, Max: p}})
		}
	}
	return chosen
}

package bcf

import (
	"encoding/xml"
	"math"
	"regexp"
	"slices"
	"time"

	"github.com/go-ifcxml/ifcxml/internal/geometry/space"
	explained "github.com/go-ifcxml/ifcxml/internal/report"
	"github.com/go-ifcxml/ifcxml/internal/semantics"
	"github.com/go-ifcxml/ifcxml/internal/snapshot"
	"github.com/go-ifcxml/ifcxml/schema"
)

// The elements of BCF 2.1, each with its children in the order of the XSD.
type (
	version struct {
		XMLName  xml.Name `xml:"Version"`
		ID       string   `xml:"VersionId,attr"`
		Detailed string   `xml:"DetailedVersion"`
	}
	markup struct {
		XMLName   xml.Name `xml:"Markup"`
		File      file     `xml:"Header>File"`
		Topic     topicElement
		Viewpoint *viewpointLink `xml:"Viewpoints"`
	}
	file struct {
		Project    string `xml:"IfcProject,attr,omitempty"`
		IsExternal bool   `xml:"isExternal,attr"`
		Filename   string
	}
	topicElement struct {
		GUID           string `xml:"Guid,attr"`
		Type           string `xml:"TopicType,attr"`
		Status         string `xml:"TopicStatus,attr"`
		Title          string
		Index          int
		Labels         []string
		CreationDate   string
		CreationAuthor string
		ModifiedDate   string
		ModifiedAuthor string
		Description    string
	}
	viewpointLink struct {
		GUID      string `xml:"Guid,attr"`
		Viewpoint string
		Snapshot  string `xml:",omitempty"`
	}
	viewpoint struct {
		XMLName    xml.Name `xml:"VisualizationInfo"`
		GUID       string   `xml:"Guid,attr"`
		Components components
		Camera     *camera        `xml:"PerspectiveCamera"`
		Cut        *clippingPlane `xml:"ClippingPlanes>ClippingPlane"`
	}
	components struct {
		Hints      hints       `xml:"ViewSetupHints"`
		Selection  []component `xml:"Selection>Component"`
		Visibility visibility
	}
	hints struct {
		SpacesVisible   bool `xml:",attr"`
		OpeningsVisible bool `xml:",attr"`
	}
	visibility struct {
		DefaultVisibility bool `xml:",attr"`
	}
	component struct {
		GlobalID string `xml:"IfcGuid,attr,omitempty"`
		ID       string `xml:"AuthoringToolId,omitempty"`
	}
	camera struct {
		CameraViewPoint, CameraDirection, CameraUpVector point
		FieldOfView                                      float64
	}
	// clippingPlane cuts away what its direction points to.
	clippingPlane struct{ Location, Direction point }
	point         struct{ X, Y, Z float64 }
)

func (version) isDocument()   {}
func (markup) isDocument()    {}
func (viewpoint) isDocument() {}

func pointOf(v space.Vector) point { return point{v[0], v[1], v[2]} }

// fitsBCF matches the GlobalIds that its XSD takes.
var fitsBCF = regexp.MustCompile(`^[0-9A-Za-z_$]{22}$`)

func (w *Writer) markupOf(s *subject, t *topic) markup {
	date, author := w.options.Date.Format(time.RFC3339), explained.Visible(w.options.Author)
	m := markup{
		File: file{Project: fitsBCF.FindString(s.projectID), IsExternal: true, Filename: explained.Visible(s.name)},
		Topic: topicElement{
			GUID: t.guid, Type: "Error", Status: "Open", Title: t.title(), Index: len(w.isTaken), Labels: []string{explained.Visible(t.check.ID)},
			CreationDate: date, CreationAuthor: author, ModifiedDate: date, ModifiedAuthor: author, Description: t.description(),
		},
	}
	if !t.hasError {
		m.Topic.Type = "Warning"
	}
	if len(t.elements) > 0 {
		m.Viewpoint = &viewpointLink{GUID: guidOf(t.guid), Viewpoint: viewpointFile}
	}
	if t.picture != nil {
		m.Viewpoint.Snapshot = snapshotFile
	}
	return m
}

func viewpointOf(t *topic) viewpoint {
	has := func(class string) bool {
		return slices.ContainsFunc(t.elements, func(i schema.Instance) bool { return semantics.IsAny(i, class) })
	}
	v := viewpoint{GUID: guidOf(t.guid), Components: components{Hints: hints{has("IfcSpace"), has("IfcOpeningElement")}, Visibility: visibility{true}}}
	for _, element := range t.elements {
		c := component{GlobalID: element.Get("GlobalId").Text()}
		if !fitsBCF.MatchString(c.GlobalID) {
			c = component{ID: explained.Visible(element.String())}
		}
		v.Components.Selection = append(v.Components.Selection, c)
	}
	if t.picture == nil {
		return v
	}
	view := t.picture.view
	v.Camera = &camera{pointOf(view.Eye), pointOf(view.Direction), pointOf(view.Up), snapshot.FieldOfView}
	if !math.IsInf(view.Top, 1) {
		v.Cut = &clippingPlane{point{view.Eye[0], view.Eye[1], view.Top}, point{Z: 1}}
	}
	return v
}

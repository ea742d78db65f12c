// Package bcf writes findings as BCF 2.1, the form in which Revit, Archicad, Solibri and trackers take issues.
//
// There is a topic for each rule or specification and storey. It has the elements by their GlobalIds,
// a camera that frames them, and a snapshot. Its GUID is the same on each run, so that a tracker updates it.
package bcf

import (
	"archive/zip"
	"cmp"
	"context"
	"encoding/xml"
	"errors"
	"io"
	"time"

	"github.com/go-ifcxml/ifcxml/report"
)

// Options are those of a [Writer]. The zero value has the defaults.
type Options struct {
	// Author is that of the topics. The default is "ifcxml".
	Author string
	// Date is when the topics were made. The default is now.
	Date time.Time
}

// Writer writes the topics of one file after another, and keeps none of the models.
type Writer struct {
	archive *zip.Writer
	options Options
	// isTaken has the GUIDs of the topics so far.
	isTaken map[string]bool
}

// NewWriter starts an archive, which is whole only after [Writer.Close].
func NewWriter(w io.Writer, o Options) *Writer {
	o.Author = cmp.Or(o.Author, "ifcxml")
	if o.Date.IsZero() {
		o.Date = time.Now()
	}
	return &Writer{zip.NewWriter(w), o, map[string]bool{}}
}

// Add writes the topics for the findings of one file. For all elements to be in them, check it under
// schema.WithAllFindings; otherwise a topic says how many findings it lacks. Without a model the topics have no viewpoints.
func (w *Writer) Add(ctx context.Context, r report.Result) error {
	if r.Report == nil {
		return errors.New("the result has no report")
	}
	s := newSubject(r)
	topics := s.topics()
	if err := s.illustrate(ctx, topics); err != nil {
		return err
	}
	for _, t := range topics {
		t.guid = guidOf(s.projectID, t.check.LastingID(), t.storey)
		for w.isTaken[t.guid] { // by another file of the project, or a specification of the same name
			t.guid = guidOf(t.guid, s.name)
		}
		w.isTaken[t.guid] = true
		if err := cmp.Or(ctx.Err(), w.writeTopic(s, t)); err != nil {
			return err
		}
	}
	return nil
}

// Close ends the archive. It does not close the underlying writer.
func (w *Writer) Close() error {
	return cmp.Or(w.writeXML("bcf.version", version{ID: "2.1", Detailed: "2.1"}), w.archive.Close())
}

// The names of a topic's files, which BCF prescribes for its first viewpoint.
const markupFile, viewpointFile, snapshotFile = "markup.bcf", "viewpoint.bcfv", "snapshot.png"

func (w *Writer) writeTopic(s *subject, t *topic) error {
	folder := t.guid + "/"
	if err := w.writeXML(folder+markupFile, w.markupOf(s, t)); err != nil || len(t.elements) == 0 {
		return err
	}
	if err := w.writeXML(folder+viewpointFile, viewpointOf(t)); err != nil || t.picture == nil {
		return err
	}
	file, err := w.archive.CreateHeader(&zip.FileHeader{Name: folder + snapshotFile, Method: zip.Store, Modified: w.options.Date})
	if err == nil {
		_, err = file.Write(t.picture.png)
	}
	return err
}

// A document is the content of one of the archive's XML files.
type document interface{ isDocument() }

func (w *Writer) writeXML(name string, d document) error {
	file, err := w.archive.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Deflate, Modified: w.options.Date})
	if err != nil {
		return err
	}
	if _, err := io.WriteString(file, xml.Header); err != nil {
		return err
	}
	encoder := xml.NewEncoder(file)
	encoder.Indent("", " ")
	return encoder.Encode(d)
}

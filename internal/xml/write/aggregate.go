package write

import (
	"encoding/json"
	"strconv"
	"strings"

	"github.com/go-ifcxml/ifcxml/internal/finding"
	"github.com/go-ifcxml/ifcxml/internal/literal"
	"github.com/go-ifcxml/ifcxml/internal/model"
	xmlform "github.com/go-ifcxml/ifcxml/internal/xml/form"
)

// items writes an element for each item of v, flattening a list of lists.
func (w *writer) items(depth int, f *field, v model.Value) {
	if v.Type().Elem.Kind != model.KindAggregate {
		w.checkCount(v.Len(), f.Min, f.Max)
		w.rowItems(depth, f, v, -1)
		return
	}
	count := 0
	for i := range v.Len() {
		switch row := v.Index(i); {
		case !w.present(row, i):
		case row.Len() == 0:
			w.errorf(finding.ListShape, "has an empty row at index %d, which no item's pos can show", i)
		default:
			count += row.Len()
			w.rowItems(depth, f, row, i)
		}
	}
	w.checkCount(count, f.Min, f.Max)
}

// rowItems writes the items of a flat list: the given row of a list of lists, or
// no row if that is negative.
func (w *writer) rowItems(depth int, f *field, v model.Value, row int) {
	kind, outer := v.Type().Elem.Kind, w.inList
	w.inList = true
	defer func() { w.inList = outer }()
	for i := range v.Len() {
		at := noPos
		if row >= 0 || f.numbered {
			at = pos{row, i}
		}
		if (i > 0 || row > 0) && w.options.Indent == "" && v.Index(i).Kind() != model.KindEntity {
			w.put(" ") // xBIM loses every second value in a row without white space
		}
		switch item := v.Index(i); {
		case !w.present(item, i):
		case kind == model.KindEntity || kind == model.KindSelect:
			w.member(depth, f, item, at)
		default:
			w.textElement(depth, f.item, f, item, at)
		}
	}
}

// arraySize states the shape of a list of lists, if all its rows are alike.
func (w *writer) arraySize(v model.Value) {
	width := 0
	for i := range v.Len() {
		row := v.Index(i)
		if !row.IsSet() || i > 0 && row.Len() != width {
			return
		}
		width = row.Len()
	}
	if width > 0 {
		w.put(` ifc:arraySize="` + strconv.Itoa(v.Len()) + " " + strconv.Itoa(width) + `"`)
	}
}

// rows writes an element for each row of a list of lists.
func (w *writer) rows(depth int, f *field, v model.Value) {
	w.checkCount(v.Len(), f.Min, f.Max)
	for i := range v.Len() {
		if i > 0 && w.options.Indent == "" {
			w.put(" ")
		}
		if row := v.Index(i); w.present(row, i) {
			w.textElement(depth, f.item, f, row, noPos)
		}
	}
}

// numbers writes a list of numbers, or of rows of fixed width, separated by
// spaces. It returns how many there are.
func (w *writer) numbers(v model.Value) int {
	buf, count := w.buf, 0
	if leaf, _ := v.Type().Leaf(); leaf.Kind == model.KindReal {
		reals := v.Reals()
		for _, x := range reals {
			buf = append(literal.AppendReal(buf, x), ' ')
		}
		count = len(reals)
	} else {
		ints := v.Ints()
		for _, n := range ints {
			buf = append(literal.AppendInt(buf, n), ' ')
		}
		count = len(ints)
	}
	w.buf = buf[:len(buf)-min(count, 1)]
	return count
}

// listAttribute writes a list as an XML attribute, with an instruction if the
// attribute's tokens alone would read back as something else.
func (w *writer) listAttribute(f *field, v model.Value) {
	if v.Len() == 0 && (f.Attr.Optional || f.Min > 0) {
		w.instruct(f.Name, []string{})
		return
	}
	mark := len(w.buf)
	w.put(f.open)
	count := 0
	switch elem := v.Type().Elem; {
	case elem.Kind == model.KindString:
		count = w.words(f, v)
	case elem.Kind == model.KindBinary:
		count = w.binaries(f, v)
	case elem.Kind == model.KindAggregate && !elem.IsRow():
		count = w.raggedRows(f, v)
	default:
		count = w.numbers(v)
	}
	if count == 0 && v.Len() > 0 {
		w.buf = w.buf[:mark] // the instruction has it all
		return
	}
	w.put(f.close)
	w.checkCount(count, f.Min, f.Max)
}

// separate writes the space before every token but the first, and counts it.
func (w *writer) separate(count *int) {
	*count++
	if *count > 1 {
		w.put(" ")
	}
}

func (w *writer) words(f *field, v model.Value) (count int) {
	items, exact := make([]string, v.Len()), true
	for i := range items {
		items[i] = v.Index(i).Text()
		exact = exact && items[i] != "" && !strings.ContainsAny(items[i], whiteSpace)
		for word := range strings.FieldsFuncSeq(items[i], isWhiteSpace) {
			w.separate(&count)
			w.text(&f.text, word)
		}
		items[i] = xmlform.WithStandIns(items[i])
	}
	if !exact {
		w.instruct(f.Name, items)
	}
	return count
}

func (w *writer) binaries(f *field, v model.Value) (count int) {
	exact := true
	for i := range v.Len() {
		b := v.Index(i).Binary()
		if len(b.Bytes) > 0 {
			w.separate(&count)
		}
		w.binary(b)
		exact = exact && len(b.Bytes) > 0 && b.ExtraBits == 0
	}
	if !exact {
		items := make([]string, v.Len())
		for i := range items {
			items[i] = exactBinary(v.Index(i).Binary())
		}
		w.instruct(f.Name, items)
	}
	return count
}

func (w *writer) raggedRows(f *field, v model.Value) (count int) {
	rows := make([][]string, v.Len())
	for i := range rows {
		row := v.Index(i)
		if !w.present(row, i) {
			continue
		}
		rows[i] = make([]string, row.Len())
		for j := range rows[i] {
			w.separate(&count)
			start := len(w.buf)
			w.scalar(&f.text, row.Index(j))
			rows[i][j] = string(w.buf[start:])
		}
	}
	w.instructions = appendInstruction(w.instructions, f.Name, rows)
	return count
}

// instruct adds the processing instruction that gives the exact items of a list.
func (w *writer) instruct(name string, items []string) {
	w.instructions = appendInstruction(w.instructions, name, items)
}

// nonCharacters escapes the two that JSON allows and XML does not.
var nonCharacters = strings.NewReplacer("\uFFFE", `\ufffe`, "\uFFFF", `\uffff`)

func appendInstruction[T []string | [][]string | xmlform.ExactTexts](dst []byte, name string, value T) []byte {
	// Strings always marshal, and with ">" escaped none can end the instruction.
	text, _ := json.Marshal(value)
	return append(dst, "<?ifcxml "+name+" "+nonCharacters.Replace(string(text))+"?>"...)
}

func (w *writer) flushInstructions() {
	w.buf = append(w.buf, w.instructions...)
	w.instructions = w.instructions[:0]
}

package scan

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"
)

const splitStart = rootStart + "<first/>"

// scanSplit reads a document that starts with splitStart as the decoder does: in
// chunks, cut one ahead, until one fails. It also counts those that did not.
func scanSplit(r io.Reader, size int) (o outcome, chunks int, offset int64) {
	s := New(r, roomy)
	for range 3 {
		o.tokens = append(o.tokens, current(s, s.Next()))
	}
	splitter, fork := s.Split(), s.Fork()
	splitter.size = size
	var left []*Chunk
	for cutting := true; ; chunks, left = chunks+1, left[1:] {
		for cutting && len(left) < 2 {
			c := new(Chunk)
			cutting = splitter.Cut(c)
			if cutting {
				left = append(left, c)
			}
		}
		if len(left) == 0 {
			break
		}
		fork.Load(left[0])
		part := drain(fork)
		if part.err != nil {
			break
		}
		o.tokens = append(o.tokens, part.tokens...)
	}
	splitter.Rejoin(left)
	rest := drain(s)
	return outcome{append(o.tokens, rest.tokens...), rest.err}, chunks, s.Offset()
}

func TestChunksGiveTheTokensOfOneScanner(t *testing.T) {
	filler := strings.Repeat("0.5 ", 50)
	several := func(child string) string { return strings.Repeat(child, 7*chunkSize/2/len(child)) }
	usual := several("<p:a b='é" + filler + "'>\r\n<t>x</t><a/></p:a>\r")
	for _, c := range []struct {
		name, rest string
		chunks     int // at least
	}{
		{"children on many lines", usual + rootEnd, 3},
		{"children on one line", several("<a b='😀"+filler+"'/>") + rootEnd, 3},
		{"tags in comments", several("<a><!-- </a>"+filler+"--></a><!-- <a> -->") + rootEnd, 3},
		{"tags in CDATA and instructions", several("<a><![CDATA[</a>"+filler+"]]><?p </a>?></a>") + rootEnd, 3},
		{"declarations in children", several("<a xmlns='e' xmlns:p='v' p:b='"+filler+"'/><p:a/>") + rootEnd, 3},
		{"a child longer than a chunk", "<a>" + usual + "</a>" + usual + rootEnd, 2},
		{"a value with />", usual + several("<a b='/>"+filler+"'><a/></a>") + rootEnd, 3},
		{"a text with />", usual + several("<a>/>"+filler+"</a>") + rootEnd, 3},
		{"text with > between children", several("<a/>x>"+filler) + rootEnd, 0},
		{"a fault in a later chunk", usual + "<a b='' b=''/>" + usual + rootEnd, 3},
		{"an undeclared prefix in a later chunk", "<a xmlns:z='u'/>" + usual + "<z:a/>" + usual + rootEnd, 3},
		{"a second root", usual + rootEnd + "<r>" + usual + rootEnd, 3},
		{"a document cut short", usual + "<a>", 3},
		{"no further child", rootEnd, 0},
	} {
		t.Run(c.name, func(t *testing.T) {
			doc := splitStart + c.rest
			one := New(strings.NewReader(doc), roomy)
			want := drain(one)
			got, chunks, offset := scanSplit(&pieces{text: doc, sizes: []int{1000, 70_000}}, chunkSize)
			require.Equal(t, want.err, got.err)
			require.Equal(t, len(want.tokens), len(got.tokens))
			for i := range want.tokens {
				if want.tokens[i] != got.tokens[i] {
					require.Equal(t, want.tokens[i], got.tokens[i], "token %d", i)
				}
			}
			assert.Equal(t, one.Offset(), offset)
			assert.GreaterOrEqual(t, chunks, c.chunks)
		})
	}
}

func TestAnyCutIsRightOrFails(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		doc := splitStart + content(3).Draw(t, "content") + content(1).Draw(t, "more") + rootEnd
		sizes := []int{len(splitStart), rapid.IntRange(1, 200).Draw(t, "read")}
		got, _, _ := scanSplit(&pieces{text: doc, sizes: sizes}, rapid.IntRange(1, 100).Draw(t, "chunk"))
		require.Equal(t, scanPlain(strings.NewReader(doc), roomy), got)
	})
}

func TestAReadersErrorOutlastsTheSplit(t *testing.T) {
	cause := errors.New("the disk has failed")
	got, _, _ := scanSplit(io.MultiReader(strings.NewReader(splitStart+strings.Repeat("<a/>", 10_000)), iotest.ErrReader(cause)), 1000)
	assert.Len(t, got.tokens, 3+20_000)
	assert.Equal(t, cause, got.err)
}

func TestBlocksCountAsSingleBytesDo(t *testing.T) {
	parts := rapid.SampledFrom([]string{"<", "</", "/>", "/", ">", "!", "?", "x", "\xbc\xaf\xbe", "0123456", strings.Repeat("1 ", 150), "<a>", "<a/>"})
	rapid.Check(t, func(t *rapid.T) {
		text := []byte(strings.Join(rapid.SliceOfN(parts, 20, 200).Draw(t, "text"), ""))
		depths := []int{rapid.IntRange(0, 40).Draw(t, "depth")} // before each byte, while all is plain
		for i := 0; i+1 < len(text) && depths[i] >= 0 && (text[i] != '<' || text[i+1] != '!' && text[i+1] != '?'); i++ {
			depths = append(depths, depths[i]+depthChange(text[i], text[i+1]))
		}
		// skipBlocks is the vector code where the processor has it.
		for name, skip := range map[string]func([]byte, int) (int, int){"blocks": skipBlocks, "words": skipWords} {
			n, depth := skip(text, depths[0])
			require.Less(t, n, len(depths), name)
			require.Equal(t, depths[n], depth, name)
			require.True(t, n > len(depths)-1-blockSize-1 || depth < blockSize/2, "%s stops for no reason", name)
		}
	})
}

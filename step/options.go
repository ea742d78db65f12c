package step

import (
	"context"

	"github.com/go-ifcxml/ifcxml/internal/codec/options"
	"github.com/go-ifcxml/ifcxml/schema"
)

// Option changes how a file is decoded or encoded. A function ignores the
// options that do not concern it.
type Option struct{ apply func(*options.Set) }

func settings(opts []Option) *options.Set {
	o := options.Default()
	for _, opt := range opts {
		if opt.apply != nil {
			opt.apply(o)
		}
	}
	return o
}

// AllowPartial makes decoding return all that a model can hold, with the errors
// in its Report, instead of refusing the file. A malformed instance is left out. A
// file that is cut short, is not IFC or is past a limit is still refused.
func AllowPartial() Option { return Option{func(o *options.Set) { o.AllowPartial = true }} }

// Strict makes every warning of decoding and encoding an error. It overrides
// [AllowPartial].
func Strict() Option { return Option{func(o *options.Set) { o.Strict = true }} }

// WithRelease reads the file as that release, whatever its FILE_SCHEMA says.
func WithRelease(r schema.Release) Option { return Option{func(o *options.Set) { o.Release = r }} }

// WithEncoding names the code page of input that declares none and has no byte order
// mark, such as "shift_jis" or "windows-1250". Text that is plainly UTF-8 is still
// read as that, with a warning. An unknown name is an error.
func WithEncoding(name string) Option { return Option{func(o *options.Set) { o.Encoding = name }} }

// WithName gives findings a file name. [DecodeFile] uses its path.
func WithName(name string) Option { return Option{func(o *options.Set) { o.File = name }} }

// WithContext ends the work with the context's error once ctx is done. It does not wait for a
// reader that is stalled and cannot seek: that call of Read is left behind, until the reader is closed.
func WithContext(ctx context.Context) Option { return Option{func(o *options.Set) { o.Context = ctx }} }

// WithProgress has report called now and then during decoding, with the bytes of
// input consumed and their total, which is -1 when unknown. Calls never overlap.
func WithProgress(report func(done, total int64)) Option {
	return Option{func(o *options.Set) { o.Progress = report }}
}

// Collect adds the findings of encoding to report. Their lines and columns are
// those of the file that the model was read from.
func Collect(report *schema.Report) Option {
	return Option{func(o *options.Set) { o.Collect = report }}
}

// MaxDepth limits the nesting of parentheses. The default is 10,000 levels.
func MaxDepth(levels int) Option { return Option{func(o *options.Set) { o.MaxDepth = levels }} }

// MaxValueSize limits the text of one attribute, be it a string or a list. The
// default is 256 MiB.
func MaxValueSize(bytes int64) Option { return Option{func(o *options.Set) { o.MaxValueSize = bytes }} }

// MaxInputSize limits the input, packed and unpacked. The default is 64 GiB.
func MaxInputSize(bytes int64) Option { return Option{func(o *options.Set) { o.MaxInputSize = bytes }} }

// MaxEntities limits the entities of a file, which is refused at the first one past it.
// The default is 500 million.
func MaxEntities(count int64) Option { return Option{func(o *options.Set) { o.MaxEntities = count }} }

// MaxArchiveRatio limits how many times its packed size an archive may grow to,
// once it has grown past 64 MiB. The default is 200.
func MaxArchiveRatio(ratio int64) Option { return Option{func(o *options.Set) { o.MaxRatio = ratio }} }

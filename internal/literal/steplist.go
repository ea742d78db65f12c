package literal

// ScanSTEPReal is [ScanReal] for the one spelling of ISO 10303-21: a digit, then a
// point, and a capital E.
func ScanSTEPReal(b []byte) (value float64, n int) {
	value, n, isSTEP := scanReal(b)
	if !isSTEP {
		return 0, 0
	}
	return value, n
}

// AppendSTEPReals converts the run of items that starts b: reals, or rows of that width
// in parentheses, with a comma and nothing else between two. It returns the length of
// the run, which ends with a whole item.
func AppendSTEPReals(dst []float64, b []byte, width int) (_ []float64, n int) {
	return appendRun(dst, b, width, ScanSTEPReal, SkimReals)
}

// AppendSTEPInts is [AppendSTEPReals] for integers.
func AppendSTEPInts(dst []int64, b []byte, width int) (_ []int64, n int) {
	return appendRun(dst, b, width, ScanInt, SkimInts)
}

func appendRun[T float64 | int64](dst []T, b []byte, width int,
	scan func([]byte) (T, int), skim func([]T, []byte, int, *Spacing) ([]T, int),
) (_ []T, n int) {
	const worthSkimming = 4 // numbers; a shorter list is a point
	parenthesis := min(width, 1)
	for i := 0; i < len(b); i = n + 1 {
		if len(dst) >= worthSkimming && width < len(stepSpacings) && CanSkim(b, i+parenthesis) && (width == 0 || b[i] == '(') {
			var next int
			dst, next = skim(dst, b, i+parenthesis, &stepSpacings[width])
			i = next - parenthesis
			n = i - 1
		}
		kept := len(dst)
		var length int
		dst, length = appendItem(dst, b[i:], width, scan)
		if length == 0 {
			return dst[:kept], n
		}
		n = i + length
		if n == len(b) || b[n] != ',' {
			break
		}
	}
	return dst, n
}

// stepSpacings has them by the width of a row.
var stepSpacings = [...]Spacing{commas(0), commas(1), commas(2), commas(3)}

// appendItem converts a number or a row, and returns its length or 0.
func appendItem[T float64 | int64](dst []T, b []byte, width int, scan func([]byte) (T, int)) (_ []T, n int) {
	if width == 0 {
		value, length := scan(b)
		return append(dst, value), length
	}
	for before := byte('('); width > 0; width, before = width-1, ',' {
		if n == len(b) || b[n] != before {
			return dst, 0
		}
		value, length := scan(b[n+1:])
		if length == 0 {
			return dst, 0
		}
		dst = append(dst, value)
		n += 1 + length
	}
	if n == len(b) || b[n] != ')' {
		return dst, 0
	}
	return dst, n + 1
}

package path

import "slices"

// DivideAlike gives two paths the same number of points, which correspond: piece by piece if the
// paths have equally many, and otherwise by their shares of the length. Both ends are among them.
func DivideAlike(a, b Path, f Fineness) (first, second []Vector) {
	if len(a) != len(b) {
		return divideByLength(a.AppendPoints(nil, f, 0), b.AppendPoints(nil, f, 0))
	}
	first, second = []Vector{a.Start()}, []Vector{b.Start()}
	for i := range a {
		steps := max(a[i].Steps(f), b[i].Steps(f))
		for step := 1; step <= steps; step++ {
			share := float64(step) / float64(steps)
			first, second = append(first, a[i].At(share)), append(second, b[i].At(share))
		}
	}
	return first, second
}

func divideByLength(a, b []Vector) (first, second []Vector) {
	ofA, ofB := sharesOfLength(a), sharesOfLength(b)
	const sameShare = 1e-9
	shares := slices.CompactFunc(slices.Sorted(slices.Values(slices.Concat(ofA, ofB))), func(x, y float64) bool { return max(x-y, y-x) < sameShare })
	at := func(points []Vector, own []float64, share float64) Vector {
		i, _ := slices.BinarySearch(own, share-sameShare)
		if i = min(i, len(own)-1); i == 0 || own[i] < share+sameShare {
			return points[i]
		}
		return points[i-1].Towards((share-own[i-1])/(own[i]-own[i-1]), points[i])
	}
	for _, share := range shares {
		first, second = append(first, at(a, ofA, share)), append(second, at(b, ofB, share))
	}
	return first, second
}

func sharesOfLength(points []Vector) []float64 {
	shares := make([]float64, len(points))
	for i := 1; i < len(points); i++ {
		shares[i] = shares[i-1] + points[i-1].Distance(points[i])
	}
	for i := 1; i < len(points); i++ {
		shares[i] /= shares[len(points)-1]
	}
	return shares
}

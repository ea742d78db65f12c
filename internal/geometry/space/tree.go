package space

import (
	"cmp"
	"slices"
)

// Tree finds, among many boxes, those that meet another.
type Tree struct {
	boxes []Box
	// order has the numbers of the boxes, so that those beneath each node follow each other.
	order []int32
	// nodes has each before those beneath it.
	nodes []treeNode
}

type treeNode struct {
	box Box
	// A leaf has the boxes from first up to end. after is the next node that is not beneath this one.
	first, end, after int32
}

// NewTree keeps the slice. It takes a time of about n log n.
func NewTree(boxes []Box) *Tree {
	t := &Tree{boxes: boxes, order: make([]int32, len(boxes))}
	for i := range t.order {
		t.order[i] = int32(i)
	}
	t.addNode(0, int32(len(boxes)))
	return t
}

func (t *Tree) addNode(first, end int32) {
	const mostInLeaf = 6
	at := len(t.nodes)
	t.nodes = append(t.nodes, treeNode{box: NoBox})
	if end-first > mostInLeaf {
		middle := first + t.divide(t.order[first:end])
		t.addNode(first, middle)
		second := len(t.nodes)
		t.addNode(middle, end)
		t.nodes[at].box = t.nodes[at+1].box.Joined(t.nodes[second].box)
	} else {
		t.nodes[at].first, t.nodes[at].end = first, end
		for _, number := range t.order[first:end] {
			t.nodes[at].box = t.nodes[at].box.Joined(t.boxes[number])
		}
	}
	t.nodes[at].after = int32(len(t.nodes))
}

// divide arranges some boxes in two groups along the axis on which they spread most, and returns the size of the first.
func (t *Tree) divide(numbers []int32) int32 {
	spread := NoBox
	for _, number := range numbers {
		spread.Include(t.boxes[number].Min)
	}
	axis := spread.Size().LongestAxis()
	limit, lower := spread.Middle()[axis], 0
	for i, number := range numbers {
		if t.boxes[number].Min[axis] < limit {
			numbers[i], numbers[lower] = numbers[lower], number
			lower++
		}
	}
	const mostUneven = 16
	if min(lower, len(numbers)-lower) > len(numbers)/mostUneven {
		return int32(lower)
	}
	slices.SortFunc(numbers, func(a, b int32) int { return cmp.Compare(t.boxes[a].Min[axis], t.boxes[b].Min[axis]) })
	return int32(len(numbers) / 2)
}

// AppendMeeting adds the numbers of the boxes that meet one, in no order.
func (t *Tree) AppendMeeting(found []int32, box Box) []int32 {
	for at := int32(0); int(at) < len(t.nodes); {
		node := &t.nodes[at]
		if !node.box.Meets(&box) {
			at = node.after
			continue
		}
		for _, number := range t.order[node.first:node.end] {
			if t.boxes[number].Meets(&box) {
				found = append(found, number)
			}
		}
		at++
	}
	return found
}

package tabu

import "github.com/antshop/antshop/shop"

// A heap has its least key first. Unlike container/heap, it allocates nothing for an entry.
type heap []entry

type entry struct {
	key shop.Time
	id  int32
}

func (h *heap) add(e entry) {
	*h = append(*h, e)
	h.rise(len(*h)-1, e)
}

// take removes the entry at an index.
func (h *heap) take(i int) entry {
	list := *h
	taken, last := list[i], len(list)-1
	for child := 2*i + 1; child < last; i, child = child, 2*child+1 {
		if child+1 < last && list[child+1].key < list[child].key {
			child++
		}
		list[i] = list[child]
	}
	if i < last {
		h.rise(i, list[last])
	}
	*h = list[:last]
	return taken
}

// rise puts an entry into a hole at the bottom, or as far above it as it belongs.
func (h *heap) rise(hole int, e entry) {
	list := *h
	for ; hole > 0 && e.key < list[(hole-1)/2].key; hole = (hole - 1) / 2 {
		list[hole] = list[(hole-1)/2]
	}
	list[hole] = e
}

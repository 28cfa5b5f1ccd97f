package events

// A heap is a binary min-heap of events. container/heap would box every entry.
type heap[T ~int64, E any] struct {
	entries []entry[T, E]
	pushed  int64
}

type entry[T ~int64, E any] struct {
	timed[T, E]
	rank int64 // among the entries of one instant
}

func (a *entry[T, E]) before(b *entry[T, E]) bool {
	return a.at < b.at || a.at == b.at && a.rank < b.rank
}

// pushFirst adds an event ahead of the others of its instant.
func (h *heap[T, E]) pushFirst(t timed[T, E]) { h.push(entry[T, E]{t, -h.pushed}) }

// pushLast adds an event behind the others of its instant.
func (h *heap[T, E]) pushLast(t timed[T, E]) { h.push(entry[T, E]{t, h.pushed}) }

func (h *heap[T, E]) push(e entry[T, E]) {
	h.pushed++
	h.entries = append(h.entries, e)
	entries := h.entries
	i := len(entries) - 1
	for ; i > 0 && e.before(&entries[(i-1)/2]); i = (i - 1) / 2 {
		entries[i] = entries[(i-1)/2]
	}
	entries[i] = e
}

func (h *heap[T, E]) pop() timed[T, E] {
	entries, n := h.entries, len(h.entries)-1
	first, last := entries[0].timed, entries[n]
	i := 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && entries[child+1].before(&entries[child]) {
			child++
		}
		if last.before(&entries[child]) {
			break
		}
		entries[i] = entries[child]
		i = child
	}
	entries[i] = last
	entries[n] = entry[T, E]{}
	h.entries = entries[:n]
	return first
}

// Package events is the future-event list and the clock of a discrete-event
// simulation. It knows nothing of what is simulated.
package events

// A List holds events of type E until their time, counted in ticks of type T.
// Events of one instant come out in the order in which they were scheduled.
// The zero List is empty and its clock reads zero.
type List[T ~int64, E any] struct {
	now    T
	serial uint64
	// A binary min-heap. container/heap would box every entry.
	heap []entry[T, E]
}

type entry[T ~int64, E any] struct {
	at     T
	serial uint64
	event  E
}

func (a *entry[T, E]) before(b *entry[T, E]) bool {
	return a.at < b.at || a.at == b.at && a.serial < b.serial
}

// Now returns the time of the event that Step returned last.
func (l *List[T, E]) Now() T { return l.now }

// Schedule adds an event. The clock never runs backward: an event for a time
// that has passed happens now.
func (l *List[T, E]) Schedule(at T, event E) {
	e := entry[T, E]{max(at, l.now), l.serial, event}
	l.serial++
	l.heap = append(l.heap, e)
	h := l.heap
	i := len(h) - 1
	for i > 0 {
		parent := (i - 1) / 2
		if h[parent].at <= e.at { // e is the newest, so it loses ties
			break
		}
		h[i] = h[parent]
		i = parent
	}
	h[i] = e
}

// Peek returns the time of the next event, and false if there is none.
func (l *List[T, E]) Peek() (T, bool) {
	if len(l.heap) == 0 {
		return 0, false
	}
	return l.heap[0].at, true
}

// Step advances the clock to the next event and returns it, or returns false
// if there is none.
func (l *List[T, E]) Step() (event E, ok bool) {
	n := len(l.heap) - 1
	if n < 0 {
		return event, false
	}
	l.now, event = l.heap[0].at, l.heap[0].event
	last := l.heap[n]
	l.heap[n] = entry[T, E]{}
	l.heap = l.heap[:n]
	h := l.heap
	i := 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && h[child+1].before(&h[child]) {
			child++
		}
		if last.before(&h[child]) {
			break
		}
		h[i] = h[child]
		i = child
	}
	if n > 0 {
		h[i] = last
	}
	return event, true
}

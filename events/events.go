// Package events is the future-event list and the clock of a discrete-event
// simulation. It knows nothing of what is simulated.
package events

// soonest is how many events a List keeps in order. Most models never have more
// pending, and so few are sorted faster than they are heaped.
const soonest = 48

// A List holds events of type E until their time, counted in ticks of type T.
// Events of one instant come out in the order in which they were scheduled.
// The zero List is empty and its clock reads zero.
type List[T ~int64, E any] struct {
	now T
	// soon[:n] holds the first events, the very first at its end. It is empty
	// only if later is.
	n     int
	soon  [soonest]timed[T, E]
	later heap[T, E]
}

type timed[T ~int64, E any] struct {
	at    T
	event E
}

// Now returns the time of the event that Step returned last.
func (l *List[T, E]) Now() T { return l.now }

// Schedule adds an event. The clock never runs backward: an event for a time
// that has passed happens now.
func (l *List[T, E]) Schedule(at T, event E) {
	at = max(at, l.now)
	if (l.n == soonest || len(l.later.entries) > 0) && l.overflow(at, event) {
		return
	}
	i := l.n
	l.n++
	for ; i > 0 && l.soon[i-1].at <= at; i-- {
		l.soon[i] = l.soon[i-1]
	}
	l.soon[i] = timed[T, E]{at, event}
}

// overflow puts an event on the heap if it comes after all of soon. If not, it
// makes sure that soon has room, and returns false.
func (l *List[T, E]) overflow(at T, event E) bool {
	if at >= l.soon[0].at {
		l.later.pushLast(timed[T, E]{at, event})
		return true
	}
	if l.n == soonest {
		l.later.pushFirst(l.soon[0])
		l.n = copy(l.soon[:], l.soon[1:])
	}
	return false
}

// Len returns the number of events to come.
func (l *List[T, E]) Len() int { return l.n + len(l.later.entries) }

// Peek returns the time of the next event, and false if there is none.
func (l *List[T, E]) Peek() (T, bool) {
	if l.n == 0 {
		return 0, false
	}
	return l.soon[l.n-1].at, true
}

// Step advances the clock to the next event and returns it, or returns false
// if there is none.
func (l *List[T, E]) Step() (event E, ok bool) {
	if l.n == 0 {
		return event, false
	}
	l.n--
	l.now, event = l.soon[l.n].at, l.soon[l.n].event
	if l.n == 0 && len(l.later.entries) > 0 {
		l.n, l.soon[0] = 1, l.later.pop()
	}
	return event, true
}

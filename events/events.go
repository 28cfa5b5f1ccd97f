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
	// soon holds the first events, the very first at its end. It is empty only
	// if later is.
	soon  []timed[T, E]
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
	if len(l.later.entries) > 0 && at >= l.later.entries[0].at {
		l.later.pushLast(timed[T, E]{at, event})
		return
	}
	l.soon = append(l.soon, timed[T, E]{})
	soon := l.soon
	i := len(soon) - 1
	for ; i > 0 && soon[i-1].at <= at; i-- {
		soon[i] = soon[i-1]
	}
	soon[i] = timed[T, E]{at, event}
	if len(soon) > soonest {
		l.later.pushFirst(soon[0])
		l.soon = soon[:copy(soon, soon[1:])]
	}
}

// Peek returns the time of the next event, and false if there is none.
func (l *List[T, E]) Peek() (T, bool) {
	if len(l.soon) == 0 {
		return 0, false
	}
	return l.soon[len(l.soon)-1].at, true
}

// Step advances the clock to the next event and returns it, or returns false
// if there is none.
func (l *List[T, E]) Step() (event E, ok bool) {
	last := len(l.soon) - 1
	if last < 0 {
		return event, false
	}
	l.now, event = l.soon[last].at, l.soon[last].event
	if last == 0 && len(l.later.entries) > 0 {
		l.soon[0] = l.later.pop()
	} else {
		l.soon = l.soon[:last]
	}
	return event, true
}

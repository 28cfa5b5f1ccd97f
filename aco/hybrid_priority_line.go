package aco

import (
	"cmp"
	"slices"

	"github.com/antshop/antshop/shop"
)

// A line is a workcentre in a forecast.
type line struct {
	*shop.Workcentre
	plain   bool
	start   []shop.MachineState
	free    []shop.Time // by machine; in a plain line, in rising order instead
	family  []int
	soonest shop.Time // when the first machine can take work
	waiting []waiter  // by falling key
	last    int32
}

type waiter struct {
	key, seen, ready shop.Time
	node             int32
}

func newLine(g *graph, w int) line {
	wc := &g.Shop.Workcentres[w]
	l := line{Workcentre: wc, plain: isPlain(wc), free: make([]shop.Time, len(wc.Machines)), family: make([]int, len(wc.Machines))}
	for m := range wc.Machines {
		l.start = append(l.start, g.MachineState(w, m))
	}
	if l.plain {
		slices.SortFunc(l.start, func(a, b shop.MachineState) int { return cmp.Compare(a.Free, b.Free) })
	}
	return l
}

// neverDue is when a line that nothing waits for takes an operation. It is
// later than any event, even one that never ends.
const neverDue = 3 * shop.Never

// take removes the operation with the least key among those seen by now.
func (l *line) take(now shop.Time) waiter {
	q := l.waiting
	i := len(q) - 1
	for q[i].seen > now {
		i--
	}
	entry := q[i]
	for ; i < len(q)-1; i++ {
		q[i] = q[i+1]
	}
	l.waiting = q[:i]
	return entry
}

func (l *line) nextDue() shop.Time {
	seen := neverDue
	for i := len(l.waiting) - 1; i >= 0 && seen > l.soonest; i-- {
		seen = min(seen, l.waiting[i].seen)
	}
	return max(seen, l.soonest)
}

// choose returns the machine on which an operation that is taken now ends
// first, its times there, and the open time that it uses. On a real floor a
// setup begins only when the job is there.
func (l *line) choose(mode shop.Mode, now, ready shop.Time, onFloor bool) (machine int, start, end, busy shop.Time) {
	for m, spec := range l.Machines {
		from := l.free[m]
		if onFloor {
			from = max(from, now, ready)
		}
		setup, work := l.Setups.Between(l.family[m], mode.Family), spec.Duration(mode.Time)
		s := spec.Calendar.NextOpen(max(ready, spec.Calendar.Finish(from, setup)))
		if e := spec.Calendar.Finish(s, work); m == 0 || e < end || e == end && l.free[m] < l.free[machine] {
			machine, start, end, busy = m, s, e, setup+work
		}
	}
	return machine, start, end, busy
}

func (l *line) occupy(machine int, until shop.Time, family int) {
	if !l.plain {
		l.free[machine], l.family[machine] = until, family
		return
	}
	i := 1
	for ; i < len(l.free) && l.free[i] < until; i++ {
		l.free[i-1] = l.free[i]
	}
	l.free[i-1] = until
}

func (l *line) findSoonest() {
	if l.soonest = l.free[0]; !l.plain {
		_, l.soonest = l.firstOpen()
	}
}

// firstOpen returns the machine that can take work first, and when.
func (l *line) firstOpen() (machine int, at shop.Time) {
	at = shop.Never
	for m, free := range l.free {
		if open := l.Machines[m].Calendar.NextOpen(free); open < at {
			machine, at = m, open
		}
	}
	return machine, at
}

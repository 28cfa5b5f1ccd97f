package sim

import (
	"errors"
	"fmt"
	"math/bits"

	"github.com/antshop/antshop/shop"
)

// A happening is an entry in the floor's agenda: its kind in the low bits, and
// above them the slot of a job or the index of a workcentre.
type happening int

const (
	release  happening = iota // the job is at the dock
	delivery                  // its trip ends
	setupEnd                  // its machine is set up
	stepEnd                   // its step is made
	opening                   // a machine of the workcentre opens
	alarm                     // the policy asked to be woken

	kindBits = 3
)

func (h happening) of(index int) happening { return h | happening(index)<<kindBits }
func (h happening) kind() happening        { return h & (1<<kindBits - 1) }
func (h happening) index() int             { return int(h >> kindBits) }

// happeningsPerPoll is how often the floor looks whether its context has ended.
const happeningsPerPoll = 256

// advance runs the floor through the given moment, unless it fails or its work
// is done before. It applies everything that happens at one instant, and only
// then lets free machines pick.
func (f *Floor) advance(through shop.Time) {
	for n := 0; !f.stopped; n++ {
		if at, ok := f.agenda.Peek(); !ok || at > through {
			return
		}
		if n%happeningsPerPoll == 0 {
			f.Fail(f.ctx.Err())
		}
		switch h, _ := f.agenda.Step(); h.kind() {
		case delivery:
			f.endTrip(f.pool.slots[h.index()])
		case stepEnd:
			f.finish(f.pool.slots[h.index()])
		default:
			f.applyRare(h)
		}
		if f.woken && f.instantOver() {
			f.wake()
		}
		if len(f.stirred) > 0 && f.instantOver() {
			for _, w := range f.stirred {
				f.dispatch(w)
			}
			f.stirred = f.stirred[:0]
		}
	}
}

func (f *Floor) applyRare(h happening) {
	switch h.kind() {
	case release:
		f.admit(f.pool.slots[h.index()])
	case setupEnd:
		f.endSetup(f.pool.slots[h.index()])
	case opening:
		f.stir(h.index())
	default:
		f.woken = true
	}
}

func (f *Floor) instantOver() bool {
	next, ok := f.agenda.Peek()
	return !ok || next > f.Now()
}

func (f *Floor) wake() {
	f.woken = false
	f.notify(Woken, nil)
	f.releaseHeld()
	for w := range f.centres {
		f.stir(w)
	}
}

// stir lets a workcentre's free machines pick at the end of this instant.
func (f *Floor) stir(workcentre int) {
	if c := &f.centres[workcentre]; !c.stirred {
		c.stirred = true
		f.stirred = append(f.stirred, workcentre)
	}
}

// dispatch offers a workcentre's queue to each of its free machines.
func (f *Floor) dispatch(workcentre int) {
	c := &f.centres[workcentre]
	c.stirred = false
	for word, free := range c.free {
		for ; free != 0 && len(c.queue) > 0; free &= free - 1 {
			m := word*64 + bits.TrailingZeros64(free)
			if !c.plain && !f.isOpen(workcentre, m) {
				continue
			}
			switch j := f.config.Policy.Pick(f, workcentre, m); {
			case j == nil:
			case j.stage != queued || j.station != workcentre:
				f.Fail(fmt.Errorf("the policy picked job %s, which is not in the queue of %s", j.Label(), c.Name))
			default:
				c.dequeue(j, f.Now())
				f.start(j, c, m)
			}
		}
	}
}

// drained reports whether every job has come and gone.
func (f *Floor) drained() bool { return f.coming == nil && len(f.jobs) == 0 }

// stalled says why jobs are left when nothing more will happen.
func (f *Floor) stalled() error {
	for w := range f.centres {
		c := &f.centres[w]
		if len(c.queue) > 0 || c.idle < len(c.machines) {
			return fmt.Errorf("the floor stands still at time %v with %d jobs unfinished: no machine of %s will ever do its work",
				f.Now(), len(f.jobs), c.Name)
		}
	}
	return errors.New("the floor stands still: the policy holds jobs back and never sends them on")
}

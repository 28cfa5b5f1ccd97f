package sim

import (
	"fmt"
	"math/bits"

	"github.com/antshop/antshop/shop"
)

// A happening is an entry in the floor's agenda: its kind in the low bits, and
// above them the slot of a job or the index of a workcentre or an outage.
type happening int

const (
	release      happening = iota // the job is at the dock
	delivery                      // its trip ends
	setupEnd                      // its machine is set up
	stepEnd                       // its step is made
	opening                       // a machine of the workcentre opens
	alarm                         // the policy asked to be woken
	failure                       // the outage begins
	repair                        // it ends
	cancellation                  // the job is cancelled

	kindBits = 4
)

func (h happening) of(index int) happening { return h | happening(index)<<kindBits }
func (h happening) kind() happening        { return h & (1<<kindBits - 1) }
func (h happening) index() int             { return int(h >> kindBits) }

// happeningsPerPoll is how often the floor looks whether its run should go on.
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
			f.poll()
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

func (f *Floor) poll() {
	f.Fail(f.ctx.Err())
	if f.mayStrand && f.config.Horizon == 0 {
		f.Fail(f.stranded())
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
	case failure:
		f.breakDown(h.index())
	case repair:
		f.repair(h.index())
	case cancellation:
		f.cancel(f.pool.slots[h.index()])
	default:
		f.woken = true
	}
}

func (f *Floor) instantOver() bool {
	next, ok := f.agenda.Peek()
	return next > f.Now() || !ok
}

func (f *Floor) wake() {
	f.woken = false
	f.watchAlarms()
	f.notify(Woken, nil)
	f.releaseHeld()
	f.stirAll()
}

func (f *Floor) stirAll() {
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
			case j.inQueue >= len(c.queue) || c.queue[j.inQueue] != j:
				f.Fail(fmt.Errorf("the policy has changed the queue of %s, or picked a copy of job %s; "+
					"sort a copy of Floor.Queue, and return one of its pointers", c.Name, j.Label()))
			default:
				c.dequeue(j, f.Now())
				f.start(j, c, m)
			}
		}
	}
}

// drained reports whether every job has come and gone.
func (f *Floor) drained() bool { return f.coming == nil && len(f.jobs) == 0 }

// stopIfDone ends a run without a horizon once it has no more jobs.
func (f *Floor) stopIfDone() {
	if f.config.Horizon == 0 && f.drained() {
		f.stopped = true
	}
}

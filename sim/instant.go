package sim

import (
	"errors"
	"fmt"

	"github.com/antshop/antshop/shop"
)

// A happening is an entry in the floor's agenda.
type happening struct {
	job        *Job
	workcentre int32
	kind       happeningKind
}

type happeningKind uint8

const (
	release  happeningKind = iota // job is at the dock
	delivery                      // job's trip ends
	phaseEnd                      // job's setup or processing ends
	opening                       // a machine of workcentre opens
	alarm                         // the policy asked to be woken
)

// instant applies everything that happens at one moment, and only then lets
// free machines pick.
func (f *Floor) instant(at shop.Time) {
	for f.applyAll(at); f.woken && f.err == nil; f.applyAll(at) {
		f.woken = false
		f.notify(Woken, nil)
		f.releaseHeld()
		for w := range f.centres {
			f.stir(w)
		}
	}
	for _, w := range f.stirred {
		f.centres[w].stirred = false
		f.dispatch(w)
	}
	f.stirred = f.stirred[:0]
}

// happeningsPerPoll is how often the floor looks whether its context has ended.
const happeningsPerPoll = 256

func (f *Floor) applyAll(at shop.Time) {
	for next, ok := f.agenda.Peek(); ok && next == at && f.err == nil; next, ok = f.agenda.Peek() {
		if f.applied%happeningsPerPoll == 0 {
			f.Fail(f.ctx.Err())
		}
		f.applied++
		h, _ := f.agenda.Step()
		switch h.kind {
		case release:
			f.admit(h.job)
		case delivery:
			f.deliver(h.job)
		case phaseEnd:
			f.endPhase(h.job)
		case opening:
			f.stir(int(h.workcentre))
		case alarm:
			f.woken = true
		}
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
	for m := 0; m < len(c.machines) && c.idle > 0 && len(c.queue) > 0; m++ {
		if c.machines[m].activity != idle || !f.isOpen(workcentre, m) {
			continue
		}
		switch j := f.config.Policy.Pick(f, workcentre, m); {
		case j == nil:
		case j.stage != queued || j.station != workcentre:
			f.Fail(fmt.Errorf("the policy picked job %s, which is not in the queue of %s", j.Label(), c.Name))
		default:
			f.start(j, m)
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

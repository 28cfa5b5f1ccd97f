package rescheduler

import (
	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
)

// triggers hold what decides when the next search begins.
//
// The clock triggers a search only if the floor has changed since the last.
// So a floor that stands still sets no alarms, and its run comes to an end.
type triggers struct {
	outdated bool      // a search is called for
	changed  bool      // something has happened that no search has seen
	searched shop.Time // when the last search began
	tick     shop.Time // the end of the period in which the floor changed
	alarm    shop.Time // the earliest that setAlarm has asked for
}

func newTriggers() triggers { return triggers{searched: -1, tick: shop.Never, alarm: shop.Never} }

// reset records that a search has taken in all that has happened.
func (t *triggers) reset(now shop.Time) {
	*t = triggers{searched: now, tick: shop.Never, alarm: t.alarm}
}

// disturb waits for the rest of the instant, so that a lot is one disturbance.
func (r *Rescheduler) disturb(f *sim.Floor, kind Events) {
	r.noteChange(f)
	if r.settings.Ignore&kind == 0 {
		r.triggers.outdated = true
		f.Wake(f.Now())
	}
}

func (r *Rescheduler) noteChange(f *sim.Floor) {
	t := &r.triggers
	if period := r.settings.Period; period > 0 && !t.changed {
		t.tick = (max(f.Now(), t.searched+1) + period - 1) / period * period
	}
	t.changed = true
}

// nextTrigger returns when a search is due if no event calls for one sooner.
func (r *Rescheduler) nextTrigger() shop.Time {
	s, p, at := &r.settings, r.plan, r.triggers.tick
	switch {
	case !r.triggers.changed || r.triggers.outdated:
		return shop.Never
	case r.search != nil:
		return at
	case p.pending == 0 && (p.renewal < shop.Never || s.Period == 0 && r.roster.newest > p.newest):
		return 0 // the plan has run out, and work is left
	case p.pending > 0 && s.Drift > 0:
		at = min(at, max(p.slots[p.first].Start, p.dispatched)+s.Drift+1)
	}
	return min(at, p.renewal)
}

// setAlarm makes sure that the floor wakes the rescheduler by the next trigger.
func (r *Rescheduler) setAlarm(f *sim.Floor) {
	if at := max(r.nextTrigger(), f.Now()); at < r.triggers.alarm {
		r.triggers.alarm = at
		f.Wake(at)
	}
}

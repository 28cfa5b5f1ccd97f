package sim

import (
	"fmt"

	"github.com/antshop/antshop/shop"
)

// An Unreliable source knows when machines break down. Outages run on the
// clock, whether a machine is busy, idle or closed, so every policy meets the
// same ones. Interrupted work stays on its machine and resumes after the repair.
type Unreliable interface {
	// NextOutage returns a machine's next outage, or false if it has no more.
	// They come in order of time and do not overlap.
	NextOutage(workcentre, machine int) (Outage, bool)
}

// An Outage lasts from a machine's failure to its repair.
type Outage struct {
	shop.Interval
	Expected shop.Time // the repair time that policies are told
}

// breakdowns are what the floor knows of a source's outages.
type breakdowns struct {
	source  Unreliable
	next    []machineOutage // the present or coming one of each machine
	pending int             // failures and repairs on the agenda
	ignored int             // see Floor.watchForStandstill
}

type machineOutage struct {
	workcentre, machine int
	Outage
}

func (f *Floor) expectOutages(source Unreliable) {
	f.breakdowns.source = source
	for w := range f.centres {
		for m := range f.centres[w].machines {
			f.breakdowns.next = append(f.breakdowns.next, machineOutage{workcentre: w, machine: m})
			f.expectOutage(len(f.breakdowns.next) - 1)
		}
	}
}

func (f *Floor) expectOutage(i int) {
	o, ok := &f.breakdowns.next[i], false
	switch o.Outage, ok = f.breakdowns.source.NextOutage(o.workcentre, o.machine); {
	case !ok || o.Start > shop.MaxTime:
	case o.Start < f.Now() || o.End < o.Start || o.Expected < 0:
		f.Fail(fmt.Errorf("the outage of %s from %v to %v begins before %v or has a negative repair time",
			f.centres[o.workcentre].MachineLabel(o.machine), o.Start, o.End, f.Now()))
	default:
		f.breakdowns.pending++
		f.agenda.Schedule(o.Start, failure.of(i))
	}
}

func (f *Floor) breakDown(i int) {
	f.breakdowns.pending--
	f.watchForStandstill()
	o := &f.breakdowns.next[i]
	c := &f.centres[o.workcentre]
	m := &c.machines[o.machine]
	m.book(f.Now())
	m.down, m.back = true, f.Now()+min(o.Expected, shop.MaxTime)
	if m.activity == idle {
		c.occupy(o.machine)
	} else {
		m.delayed = true
	}
	if o.End > shop.MaxTime {
		m.wrecked, f.mayStrand = true, true
	} else {
		f.breakdowns.pending++
		f.agenda.Schedule(o.End, repair.of(i))
	}
	f.stir(o.workcentre)
	f.announce(Event{Kind: Failed, Workcentre: o.workcentre, Machine: o.machine})
}

func (f *Floor) repair(i int) {
	f.breakdowns.pending--
	o := &f.breakdowns.next[i]
	c := &f.centres[o.workcentre]
	m := &c.machines[o.machine]
	m.book(f.Now())
	m.down, m.back = false, 0
	if m.activity == idle {
		c.vacate(o.machine)
		f.stir(o.workcentre)
	} else {
		f.resume(f.pool.slots[m.slot], m)
	}
	f.announce(Event{Kind: Repaired, Workcentre: o.workcentre, Machine: o.machine})
	f.expectOutage(i)
}

// resume lets a repaired machine go on with its job.
func (f *Floor) resume(j *Job, m *machine) {
	if need := m.needs[working]; m.activity == working && need > 0 && need == m.Duration(j.mode.Time)+m.overrun {
		j.since = m.Calendar.NextOpen(f.Now()) // processing has yet to begin
	}
	if m.parked {
		m.parked = false
		f.scheduleEnd(j, m)
	}
}

// postponed reports whether outages have left a machine with more to do when
// its activity was to end. A failure leaves that end on the agenda, since it
// can only make it later: the new one is set here, or at the repair.
func (f *Floor) postponed(j *Job, m *machine) bool {
	m.book(f.Now())
	m.delayed = m.down
	if m.needs[m.activity] == 0 {
		return false
	}
	if m.parked = m.down; !m.parked {
		f.scheduleEnd(j, m)
	}
	return true
}

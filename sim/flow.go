package sim

import (
	"fmt"
	"slices"

	"github.com/antshop/antshop/shop"
)

// This file follows a job from the dock, through the queues, and back.

// jobsPerAllocation is how many jobs share one allocation.
const jobsPerAllocation = 32

// expect asks the source for the job after the given number of them.
func (f *Floor) expect(arrived int) {
	f.coming = nil
	if len(f.spare) == 0 {
		f.spare = make([]Job, jobsPerAllocation)
	}
	j, ok := &f.spare[0], false
	if j.Job, ok = f.config.Source.Next(); !ok {
		return
	}
	j.ID = arrived + 1
	if f.config.Horizon > 0 && j.Release > f.config.Horizon {
		return
	}
	if err := j.Validate(f.Shop()); err != nil {
		f.Fail(err)
		return
	}
	if j.Release < f.Now() {
		f.Fail(fmt.Errorf("job %s is released at %v, before the job ahead of it", j.Label(), j.Release))
		return
	}
	f.spare, f.coming = f.spare[1:], j
	f.agenda.Schedule(j.Release, happening{kind: release, job: j})
}

func (f *Floor) admit(j *Job) {
	j.station, j.since, j.work, j.inShop = shop.Dock, f.Now(), j.Work(&j.progress), len(f.jobs)
	j.total = j.work
	f.meter.arrived(f.Now(), len(f.jobs))
	f.jobs = append(f.jobs, j)
	f.notify(Arrived, j)
	f.expect(j.ID)
	f.route(j)
}

// route sends a job on to its next step, or to the dock if it has none.
func (f *Floor) route(j *Job) {
	if step := j.progress.Count(); j.Network == nil && step < len(j.Operations) && len(j.Operations[step].Modes) == 1 {
		f.send(j, shop.Move{Step: step})
		return
	}
	f.steps, f.moves = j.Ready(&j.progress, f.steps[:0]), f.moves[:0]
	for _, step := range f.steps {
		for mode := range j.Operations[step].Modes {
			f.moves = append(f.moves, shop.Move{Step: step, Mode: mode})
		}
	}
	switch {
	case len(f.moves) == 0:
		j.stage = leaving
		f.travel(j, shop.Dock)
	case len(f.moves) == 1:
		f.send(j, f.moves[0])
	case f.router == nil:
		f.send(j, f.Quickest(j, f.moves))
	default:
		f.askRouter(j)
	}
}

func (f *Floor) askRouter(j *Job) {
	switch move, ok := f.router.Route(f, j, f.moves); {
	case !ok:
		f.held = append(f.held, j)
	case !slices.Contains(f.moves, move):
		f.Fail(fmt.Errorf("the policy sent job %s to a step or mode that is not open to it", j.Label()))
	default:
		f.send(j, move)
	}
}

func (f *Floor) releaseHeld() {
	waiting := f.held
	f.held = nil
	for _, j := range waiting {
		j.waited += f.Now() - j.since
		j.since = f.Now()
		f.route(j)
	}
}

// Quickest returns the move after which a job can expect to be done soonest:
// the least sum of the trip, the work per machine ahead of it, the processing
// time and the work that then remains.
func (f *Floor) Quickest(j *Job, moves []shop.Move) shop.Move {
	best, least := moves[0], shop.Never
	for _, move := range moves {
		mode := j.Operations[move.Step].Modes[move.Mode]
		c := &f.centres[mode.Workcentre]
		ahead := (f.Work(mode.Workcentre) + c.inbound) / shop.Time(len(c.machines))
		arrives := f.Now() + f.Shop().Trip(j.station, mode.Workcentre)
		done := shop.Never
		for m := range c.machines {
			machine := &c.machines[m]
			done = min(done, machine.Calendar.Finish(arrives, ahead+machine.Duration(mode.Time)))
		}
		if done += j.workAfter(move.Step); done < least {
			best, least = move, done
		}
	}
	return best
}

// workAfter returns the least work left once a ready step is made.
func (j *Job) workAfter(step int) shop.Time {
	if j.Network == nil {
		return j.work - j.Operations[step].Shortest()
	}
	after := j.progress
	j.Make(&after, step)
	return j.Work(&after)
}

func (f *Floor) send(j *Job, move shop.Move) {
	j.stage, j.move, j.mode = travelling, move, j.Operations[move.Step].Modes[move.Mode]
	j.work = j.workAfter(move.Step)
	f.centres[j.mode.Workcentre].inbound += j.mode.Time
	f.travel(j, j.mode.Workcentre)
}

func (f *Floor) travel(j *Job, to int) {
	trip := f.Shop().Trip(j.station, to)
	j.station, j.since = to, f.Now()+trip
	if trip == 0 {
		f.deliver(j)
		return
	}
	f.agenda.Schedule(j.since, happening{kind: delivery, job: j})
}

func (f *Floor) deliver(j *Job) {
	if j.stage == leaving {
		f.meter.left(f.Now(), len(f.jobs), j)
		last := f.jobs[len(f.jobs)-1]
		last.inShop = j.inShop
		f.jobs = replaceWithLast(f.jobs, j.inShop)
		f.notify(Left, j)
		return
	}
	c := &f.centres[j.station]
	f.meter.queueChanges(f.Now(), j.station, len(c.queue))
	j.stage, j.inQueue = queued, len(c.queue)
	c.queue = append(c.queue, j)
	c.inbound -= j.mode.Time
	c.work += j.mode.Time
	f.stir(j.station)
	f.notify(Queued, j)
}

func (f *Floor) dequeue(j *Job) {
	c := &f.centres[j.station]
	f.meter.queueChanges(f.Now(), j.station, len(c.queue))
	c.queue[len(c.queue)-1].inQueue = j.inQueue
	c.queue = replaceWithLast(c.queue, j.inQueue)
	c.work -= j.mode.Time
	j.waited += f.Now() - j.since
}

func replaceWithLast(jobs []*Job, i int) []*Job {
	n := len(jobs) - 1
	jobs[i] = jobs[n]
	jobs[n] = nil
	return jobs[:n]
}

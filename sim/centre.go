package sim

import "github.com/antshop/antshop/shop"

// A centre is a workcentre on the floor.
type centre struct {
	*shop.Workcentre
	machines []machine
	free     []uint64 // a bit for each idle machine
	idle     int
	queue    []*Job
	length   level     // that of the queue
	work     shop.Time // that of the queue
	inbound  shop.Time // that of the jobs on their way here
	stirred  bool
	plain    bool // it has no setups, and its machines are always open and of standard speed
}

func newCentre(w *shop.Workcentre) centre {
	c := centre{
		Workcentre: w,
		machines:   make([]machine, len(w.Machines)),
		free:       make([]uint64, (len(w.Machines)+63)/64),
		plain:      !w.Setups.Any(),
	}
	for m, spec := range w.Machines {
		c.machines[m].Machine = spec
		c.plain = c.plain && spec.Calendar == nil && (spec.Speed == 0 || spec.Speed == 1)
		c.vacate(m)
	}
	return c
}

func (c *centre) occupy(machine int) {
	c.free[machine>>6] &^= 1 << (machine & 63)
	c.idle--
}

func (c *centre) vacate(machine int) {
	c.free[machine>>6] |= 1 << (machine & 63)
	c.idle++
}

func (c *centre) enqueue(j *Job, now shop.Time) {
	c.length.held(now, len(c.queue))
	j.stage, j.inQueue = queued, len(c.queue)
	c.queue = append(c.queue, j)
	c.inbound -= j.mode.Time
	c.work += j.mode.Time
}

func (c *centre) dequeue(j *Job, now shop.Time) {
	c.length.held(now, len(c.queue))
	c.queue[len(c.queue)-1].inQueue = j.inQueue
	c.queue = replaceWithLast(c.queue, j.inQueue)
	c.work -= j.mode.Time
	j.waited += now - j.since
}

func replaceWithLast(jobs []*Job, i int) []*Job {
	n := len(jobs) - 1
	jobs[i] = jobs[n]
	return jobs[:n]
}

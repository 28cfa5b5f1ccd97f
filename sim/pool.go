package sim

import "github.com/antshop/antshop/shop"

// A Forgetful policy keeps no job, nor its operations, once the job has left.
// If nothing else observes the run, the floor then reuses their memory, which
// spares a long run nearly all garbage collection.
type Forgetful interface {
	Policy
	// Forgets is a marker and is never called.
	Forgets()
}

// A Recycler is a Source that can reuse the operations of a job that has left.
// It is handed them only when nothing else can still hold them; see [Forgetful].
type Recycler interface {
	Source
	Recycle(operations []shop.Operation)
}

// jobsPerAllocation is how many jobs share one allocation.
const jobsPerAllocation = 32

// A pool gives each job a slot for as long as it is in the shop. The agenda
// names jobs by slot, because the collector taxes every move of a pointer.
type pool struct {
	slots    []*Job
	vacant   []int
	spare    []Job
	reuse    bool
	recycler Recycler // nil unless reuse is on and the source is one
}

func newPool(c *Config) (p pool) {
	if _, forgets := c.Policy.(Forgetful); forgets && len(c.Observers) == 0 {
		p.reuse = true
		p.recycler, _ = c.Source.(Recycler)
	}
	return p
}

// take returns a blank job in a slot of its own.
func (p *pool) take() *Job {
	slot := len(p.slots)
	if last := len(p.vacant) - 1; last >= 0 {
		slot, p.vacant = p.vacant[last], p.vacant[:last]
	} else {
		p.slots = append(p.slots, nil)
	}
	j := p.slots[slot]
	if j == nil {
		if len(p.spare) == 0 {
			p.spare = make([]Job, jobsPerAllocation)
		}
		j, p.spare = &p.spare[0], p.spare[1:]
		p.slots[slot] = j
	}
	j.whereabouts = whereabouts{slot: slot}
	return j
}

// vacate frees the slot of a job that has left.
func (p *pool) vacate(j *Job) {
	p.vacant = append(p.vacant, j.slot)
	switch {
	case !p.reuse:
		p.slots[j.slot] = nil
	case p.recycler != nil:
		p.recycler.Recycle(j.Operations)
	}
}

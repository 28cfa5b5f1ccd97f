package sim

// jobsPerAllocation is how many jobs share one allocation.
const jobsPerAllocation = 32

// A pool gives each job a slot for as long as it is in the shop. The agenda
// names jobs by slot, because the collector taxes every move of a pointer.
type pool struct {
	slots  []*Job
	vacant []int
	spare  []Job
	reuse  bool // a slot keeps its job's memory for the next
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

// vacate frees the slot of a job that has gone, unless the agenda still names
// it. A cancelled job keeps its memory, for policies may hold on to it.
func (p *pool) vacate(j *Job) {
	if j.claims > 0 {
		return
	}
	p.vacant = append(p.vacant, j.slot)
	if !p.reuse || j.cancelled {
		p.slots[j.slot] = nil
	}
}

// unclaim is called for a happening whose job has gone.
func (p *pool) unclaim(j *Job) {
	j.claims--
	p.vacate(j)
}

package sim

import "github.com/antshop/antshop/shop"

// So many jobs, and so many modes of their chains, share one allocation.
const (
	jobsPerAllocation  = 32
	modesPerAllocation = 256
)

// A pool gives each job a slot for as long as it is in the shop. The agenda
// names jobs by slot, because the collector taxes every move of a pointer.
type pool struct {
	slots  []*Job
	vacant []int
	spare  []Job
	modes  []shop.Mode // spare ones
	reuse  bool        // a slot keeps its job's memory for the next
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
	j.whereabouts = whereabouts{slot: slot, chain: j.chain}
	return j
}

// chain returns room for a mode of each of a job's steps.
func (p *pool) chain(j *Job) (room []shop.Mode) {
	steps := len(j.Operations)
	if steps <= cap(j.chain) {
		return j.chain[:steps]
	}
	if steps > len(p.modes) {
		p.modes = make([]shop.Mode, max(steps, modesPerAllocation))
	}
	room, p.modes = p.modes[:steps:steps], p.modes[steps:]
	return room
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

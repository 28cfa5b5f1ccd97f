package rescheduler

import (
	"math"

	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
)

// A plan is a schedule reduced to what the floor follows: one order of all
// operations, and a lane for each. The zero plan has no operations.
//
// That order agrees with every job's route, so its first operation that has not
// started can always start. This is why no plan can deadlock the floor.
type plan struct {
	entries map[operation]entry // of the operations that have not started
	lanes   [][]lane            // by workcentre
}

// An operation is a step of the job with a given ID.
type operation struct{ job, step int }

func current(j *sim.Job) operation { return operation{j.ID, j.Step()} }

type entry struct {
	rank       int // its place in the order
	mode       int
	workcentre int
	lane       int
}

// A lane is the operations that one machine is to start, in order. Machines
// that are all alike share a lane.
type lane []operation

func newPlan(p *shop.Problem, s shop.Schedule) plan {
	next := plan{make(map[operation]entry, len(s)), make([][]lane, len(p.Shop.Workcentres))}
	for w := range next.lanes {
		wc, lanes := &p.Shop.Workcentres[w], 1
		if !wc.Uniform() {
			lanes = len(wc.Machines)
		}
		next.lanes[w] = make([]lane, lanes)
	}
	for rank, a := range s {
		op, i := operation{p.Jobs[a.Job].ID, a.Step}, next.laneOf(a.Workcentre, a.Machine)
		next.entries[op] = entry{rank, a.Mode, a.Workcentre, i}
		next.lanes[a.Workcentre][i] = append(next.lanes[a.Workcentre][i], op)
	}
	return next
}

func (p *plan) laneOf(workcentre, machine int) int {
	if p.lanes == nil || len(p.lanes[workcentre]) == 1 {
		return 0
	}
	return machine
}

// drop takes an operation that has started out of the plan.
func (p *plan) drop(op operation) {
	e, ok := p.entries[op]
	if !ok {
		return
	}
	delete(p.entries, op)
	for l := &p.lanes[e.workcentre][e.lane]; len(*l) > 0; *l = (*l)[1:] {
		if _, pending := p.entries[(*l)[0]]; pending {
			break
		}
	}
}

// due returns the job whose turn it is on a machine, if it is in the queue.
func (p *plan) due(queue []*sim.Job, workcentre, machine int) *sim.Job {
	if p.lanes == nil {
		return nil
	}
	if l := p.lanes[workcentre][p.laneOf(workcentre, machine)]; len(l) > 0 {
		for _, j := range queue {
			if current(j) == l[0] {
				return j
			}
		}
	}
	return nil
}

// firstWaiting returns the job in the queue that is planned first in a machine's
// lane. Jobs that no plan has seen come last, on any machine.
func (p *plan) firstWaiting(queue []*sim.Job, workcentre, machine int) (first *sim.Job) {
	own, least := p.laneOf(workcentre, machine), 0
	for _, j := range queue {
		e, planned := p.entries[current(j)]
		if !planned {
			e = entry{rank: math.MaxInt, lane: own}
		}
		if e.lane == own && (first == nil || e.rank < least || e.rank == least && j.Before(first)) {
			first, least = j, e.rank
		}
	}
	return first
}

// route returns the move that is planned first, and false if none is planned.
func (p *plan) route(j *sim.Job, moves []shop.Move) (first shop.Move, found bool) {
	var least int
	for _, move := range moves {
		e, planned := p.entries[operation{j.ID, move.Step}]
		if planned && e.mode == move.Mode && (!found || e.rank < least) {
			first, least, found = move, e.rank, true
		}
	}
	return first, found
}

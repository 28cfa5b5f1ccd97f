package rescheduler

import (
	"cmp"
	"math"
	"slices"

	"github.com/antshop/antshop/aco"
	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
)

// A search is a colony at work in simulated time. Nothing that happens
// meanwhile reaches the colony, so its iterations are all made when it ends.
type search struct {
	problem   *shop.Problem
	iteration shop.Time   // how long one takes
	started   []operation // on the floor since it was frozen
}

// iterationsBy returns how many iterations are complete at a moment.
func (s *search) iterationsBy(now shop.Time) int {
	if s.iteration == 0 {
		return math.MaxInt32
	}
	return int(min((now-s.problem.Now())/s.iteration, math.MaxInt32))
}

// timeOf returns when the given number of iterations are complete.
func (s *search) timeOf(iterations int) shop.Time {
	return s.problem.Now() + s.iteration*shop.Time(iterations)
}

// begin freezes the floor and hands it to the colony.
func (r *Rescheduler) begin(f *sim.Floor) (err error) {
	if r.colony == nil {
		if err := r.settings.Validate(); err != nil {
			return err
		}
		if r.colony, err = aco.NewColony(r.settings.Variant, f.Stream("colony").Uint64()); err != nil {
			return err
		}
	}
	p := freeze(f)
	p.Objective, p.State.Load = r.settings.Objective, r.demand.load(f)
	if err := r.colony.Load(p, r.settings.Adaptation); err != nil {
		return err
	}
	iteration := math.Round(float64(r.settings.IterationTime) * float64(r.colony.Ants()) / 10)
	longest := float64(shop.MaxTime / shop.Time(r.settings.MaxIterations))
	r.search, r.outdated = &search{problem: p, iteration: shop.Time(min(iteration, longest))}, false
	f.Wake(r.search.timeOf(r.settings.MaxIterations))
	return nil
}

// freeze returns the intermediate problem: every operation that no machine has
// taken, with jobs and machines as they stand.
func freeze(f *sim.Floor) *shop.Problem {
	state := &shop.State{Now: f.Now()}
	p := &shop.Problem{Shop: f.Shop(), State: state}
	jobs := slices.SortedFunc(slices.Values(f.Jobs()), func(a, b *sim.Job) int { return cmp.Compare(a.ID, b.ID) })
	p.Jobs, state.Jobs = make([]shop.Job, 0, len(jobs)), make([]shop.JobState, 0, len(jobs))
	var ready []int
	for _, j := range jobs {
		s := f.JobState(j)
		if ready = j.Ready(&s.Progress, ready[:0]); len(ready) > 0 {
			p.Jobs, state.Jobs = append(p.Jobs, j.Job), append(state.Jobs, s)
		}
	}
	for w, wc := range p.Shop.Workcentres {
		machines := make([]shop.MachineState, len(wc.Machines))
		for m := range machines {
			machines[m] = f.MachineState(w, m)
		}
		state.Machines = append(state.Machines, machines)
	}
	return p
}

// dispatch ends the search after the given iterations and puts its plan in force.
func (r *Rescheduler) dispatch(f *sim.Floor, iterations int) error {
	ctx, made := f.Context(), 0
	for more := true; more && made < iterations; made++ {
		if more = r.colony.Step(ctx); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	schedule, err := r.colony.Best()
	if err != nil {
		return err
	}
	next := newPlan(r.search.problem, schedule)
	for _, op := range r.search.started {
		next.drop(op)
	}
	report := sim.Replan{Operations: len(schedule), Iterations: made, Churn: churn(&r.plan, &next)}
	r.plan, r.search = next, nil
	f.Report(report)
	if r.outdated {
		f.Wake(f.Now()) // once the held jobs have been sent on by this plan
	}
	return nil
}

package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/antshop/antshop/aco"
	"github.com/antshop/antshop/internal/input"
	"github.com/antshop/antshop/internal/instance"
	"github.com/antshop/antshop/internal/policy"
	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
)

// formatVersion is that of the JSON of a Result and a Verdict.
const formatVersion = 1

// Run schedules an instance under its problem's objective. If the context ends,
// a colony returns its best so far. A policy that cannot handle the problem
// gives an input.Error that wraps an aco.Refusal.
func Run(ctx context.Context, in *instance.Instance, spec policy.Spec, s aco.Settings) (*Result, error) {
	p := in.Problem
	if err := p.Validate(); err != nil {
		return nil, &input.Error{File: in.Name, Err: err}
	}
	r := &Result{
		Version: formatVersion, Instance: in.Name, Format: in.Format, TimeUnit: in.TimeUnit,
		Policy: spec.String(), Seed: s.Seed, History: []Improvement{},
	}
	var err error
	if v := spec.Variant(); v != nil {
		err = r.search(ctx, p, v, s)
	} else {
		r.Stop = StopDispatched
		r.Schedule, err = dispatch(ctx, p, spec, s.Seed)
	}
	if _, ok := errors.AsType[*aco.Refusal](err); ok {
		return nil, &input.Error{File: in.Name, Err: fmt.Errorf("%w; try another policy, such as -p %s", err, fallbackPolicy)}
	}
	if err != nil {
		return nil, err
	}
	if found := p.Check(r.Schedule); len(found) > 0 {
		return nil, fmt.Errorf("%s made an infeasible schedule, which is a fault in antshop: %v", spec, found[0])
	}
	r.Assessment, r.Operations = assess(p, r.Schedule), operations(p, r.Schedule)
	return r, nil
}

var colonyStops = map[aco.Stop]Stop{
	aco.StopIterations:  StopIterations,
	aco.StopTime:        StopTime,
	aco.StopStagnation:  StopConverged,
	aco.StopInterrupted: StopInterrupted,
}

func (r *Result) search(ctx context.Context, p *shop.Problem, v aco.Variant, s aco.Settings) error {
	found, err := aco.Solve(ctx, p, v, s)
	if err != nil {
		return err
	}
	r.Schedule, r.Iterations, r.Stop = found.Schedule, found.Iterations, cmp.Or(colonyStops[found.Stop], Stop(found.Stop))
	for _, step := range found.History {
		r.History = append(r.History, Improvement(step))
	}
	return nil
}

// dispatch lets a rule run the shop until the last job has left.
func dispatch(ctx context.Context, p *shop.Problem, rule policy.Spec, seed uint64) (shop.Schedule, error) {
	switch {
	case p.State != nil:
		return nil, &aco.Refusal{Variant: policyName(rule), Feature: "work that is under way"}
	case rule.NeedsDueDates() && !hasDueDates(p):
		return nil, &aco.Refusal{Variant: policyName(rule), Feature: "a problem without due dates"}
	}
	var trace sim.Trace
	_, err := sim.Run(ctx, sim.Config{
		Shop: p.Shop, Source: sim.Orders(p.Jobs), Policy: rule.New(shop.Unit), Seed: seed, Observers: []sim.Observer{&trace},
	})
	if err != nil {
		return nil, err
	}
	// The floor numbers jobs as they arrive, the problem as they are listed.
	arrivals := make([]int, len(p.Jobs))
	for j := range arrivals {
		arrivals[j] = j
	}
	slices.SortStableFunc(arrivals, func(a, b int) int { return cmp.Compare(p.Jobs[a].Release, p.Jobs[b].Release) })
	s := trace.Schedule
	for i := range s {
		s[i].Job = arrivals[s[i].Job]
	}
	slices.SortStableFunc(s, func(a, b shop.Assignment) int { return cmp.Compare(a.Start, b.Start) })
	return s, nil
}

func operations(p *shop.Problem, s shop.Schedule) []Operation {
	rows := make([]Operation, len(s))
	for i, a := range s {
		job := &p.Jobs[a.Job]
		rows[i] = Operation{
			Job: job.Label(), Step: job.StepLabel(a.Step), Machine: p.Shop.Workcentres[a.Workcentre].MachineLabel(a.Machine),
			Start: a.Start.Float(), End: a.End.Float(),
		}
	}
	return rows
}

package rescheduler

import (
	"testing"

	"github.com/antshop/antshop/aco"
	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
)

// A story is a source that tells all that befalls a shop. It serves one run.
type story struct {
	jobs    []shop.Job              // in order of release
	fates   map[int]sim.Fate        // by index into jobs
	outages map[[2]int][]sim.Outage // by workcentre and machine
	told    int
}

func (s *story) Next() (shop.Job, bool) {
	if s.told == len(s.jobs) {
		return shop.Job{}, false
	}
	s.told++
	return s.jobs[s.told-1], true
}

func (s *story) Fate() sim.Fate { return s.fates[s.told-1] }

func (s *story) NextOutage(workcentre, machine int) (sim.Outage, bool) {
	key := [2]int{workcentre, machine}
	list := s.outages[key]
	if len(list) == 0 {
		return sim.Outage{}, false
	}
	s.outages[key] = list[1:]
	return list[0], true
}

// down returns one outage of a machine.
func down(workcentre, machine int, from, to, expected float64) map[[2]int][]sim.Outage {
	o := sim.Outage{Interval: shop.Interval{Start: shop.Units(from), End: shop.Units(to)}, Expected: shop.Units(expected)}
	return map[[2]int][]sim.Outage{{workcentre, machine}: {o}}
}

// instant returns settings whose plans take no time and, on the few jobs of a
// worked example, have the least flow time.
func instant() Settings {
	z := aco.DefaultZhou()
	z.Alpha, z.Beta = 0, 0
	return Settings{Variant: z, Objective: shop.Objective{FlowTime: 1}, MinIterations: 1, MaxIterations: 30}
}

// play runs a story to its end, and fails the test unless the checker accepts the trace.
func play(t *testing.T, s Settings, plant *shop.Shop, source *story) (shop.Schedule, planLog) {
	t.Helper()
	var trace sim.Trace
	var plans planLog
	if _, err := sim.Run(t.Context(), sim.Config{Shop: plant, Source: source, Policy: New(s), Observers: []sim.Observer{&trace, &plans}}); err != nil {
		t.Fatal(err)
	}
	if violations := trace.Check(plant); len(violations) > 0 {
		t.Fatal(violations)
	}
	return trace.Schedule, plans
}

func (l planLog) times() (times []float64) {
	for _, p := range l {
		times = append(times, p.at)
	}
	return times
}

// starts returns when each job's last operation starts, or -1 if it has made none.
func starts(trace shop.Schedule, jobs int) []float64 {
	list := make([]float64, jobs)
	for j := range list {
		list[j] = -1
	}
	for _, a := range trace {
		list[a.Job] = a.Start.Float()
	}
	return list
}

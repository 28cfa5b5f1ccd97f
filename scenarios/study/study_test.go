package study_test

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/antshop/antshop/scenarios"
	"github.com/antshop/antshop/scenarios/study"
	"github.com/antshop/antshop/sim"
)

// queue is the study of an M/M/1 queue whose mean service time is 1.
func queue(t *testing.T, load, horizon float64, replications, seed int, specs ...string) study.Study {
	t.Helper()
	scenario, err := scenarios.Parse("queue.yaml", fmt.Appendf(nil, `
version: 1
name: queue
time_unit: hours
day_length: 8
workcentres: [{name: Mill, machines: 1}]
job_types: [{name: any, route: [{at: Mill, time: {exponential: {mean: 1}}}]}]
arrivals: {rate: %g}
run: {horizon: %g, warmup: %g, replications: %d, seed: %d}`, load, horizon, horizon/10, replications, seed))
	if err != nil {
		t.Fatal(err)
	}
	s := study.Study{Scenario: scenario}
	for _, spec := range specs {
		policy, err := scenario.Policy(spec)
		if err != nil {
			t.Fatal(err)
		}
		s.Policies = append(s.Policies, policy)
	}
	return s
}

func run(t *testing.T, s study.Study) *study.Result {
	t.Helper()
	result, err := study.Run(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func warns(r *study.Result, kind study.WarningKind) bool {
	return slices.ContainsFunc(r.Warnings, func(w study.Warning) bool { return w.Kind == kind })
}

func TestIntervalsCoverTheQueuesMeans(t *testing.T) {
	const studies = 100
	for metric, truth := range map[study.Metric]float64{study.TimeInSystem: 1 / (1 - 0.5), study.ThroughputPerDay: 0.5 * 8} {
		covered := 0
		for seed := range studies {
			e := run(t, queue(t, 0.5, 2000, 5, seed, "fifo")).Policies[0].Metrics[metric]
			if math.Abs(float64(e.Mean)-truth) <= float64(e.HalfWidth) {
				covered++
			}
		}
		if covered < 88 {
			t.Errorf("%s: %d of %d intervals cover %g", metric, covered, studies, truth)
		}
	}
}

func TestPoliciesMeetTheSameJobsWithAnyWorkers(t *testing.T) {
	var outputs []string
	for _, workers := range []int{1, 7} {
		s := queue(t, 0.8, 1000, 6, 1, "fifo", "random", "spt")
		s.Workers = workers
		result := run(t, s)
		if v := result.Policies[1].Differences[study.JobsArrived].Verdict; v != study.Identical {
			t.Errorf("arrivals under another policy are %s", v)
		}
		if v := result.Policies[2].Differences[study.TimeInSystem].Verdict; v != study.Lower {
			t.Errorf("time in system under SPT is %s", v)
		}
		data, err := json.Marshal(result)
		if err != nil {
			t.Fatal(err)
		}
		outputs = append(outputs, string(data))
	}
	if outputs[0] != outputs[1] {
		t.Error("the result depends on the number of workers")
	}
}

func TestOnlyEqualRunsShareAnID(t *testing.T) {
	id := func(load float64, seed int, spec string) string { return run(t, queue(t, load, 10, 1, seed, spec)).ID }
	base := id(0.5, 1, "zhou")
	if id(0.5, 1, "zhou:ants=10") != base {
		t.Error("spelling out a default changed the id")
	}
	if slices.Contains([]string{id(0.6, 1, "zhou"), id(0.5, 2, "zhou"), id(0.5, 1, "zhou:ants=9")}, base) {
		t.Error("different runs share an id")
	}
}

func TestClimbingWIPIsToldFromSwings(t *testing.T) {
	const studies = 50
	for _, replications := range []int{1, 4} {
		for _, c := range []struct {
			load        float64
			least, most int
		}{{0.5, 0, 0}, {0.9, 0, 1}, {1.3, studies - 1, studies}} {
			alarms := 0
			for seed := range studies {
				if warns(run(t, queue(t, c.load, 1500, replications, seed, "fifo")), study.WIPClimbing) {
					alarms++
				}
			}
			if alarms < c.least || alarms > c.most {
				t.Errorf("load %g, %d replications: %d alarms in %d studies", c.load, replications, alarms, studies)
			}
		}
	}
}

func TestOverloadStartsAtOne(t *testing.T) {
	for load, want := range map[float64]bool{0.999: false, 1: true} {
		if got := warns(run(t, queue(t, load, 10, 1, 1, "fifo")), study.Overloaded); got != want {
			t.Errorf("load %g: warned = %t", load, got)
		}
	}
}

func TestAnEmptyWindowIsUnknownAndWarnedOf(t *testing.T) {
	result := run(t, queue(t, 0.001, 0.01, 2, 1, "fifo", "spt"))
	if _, err := json.Marshal(result); err != nil {
		t.Fatal(err)
	}
	if result.Policies[0].Metrics[study.TimeInSystem].Mean.Known() || !warns(result, study.NoDepartures) {
		t.Errorf("got %+v", result)
	}
}

func TestStopsWhenTheContextEnds(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	s := queue(t, 0.5, 100, 1000, 1, "fifo")
	s.Workers = 1
	last := 0
	s.Progress = func(done, _ int) {
		if last = done; done == 3 {
			cancel()
		}
	}
	if _, err := study.Run(ctx, s); !errors.Is(err, context.Canceled) || last != 3 {
		t.Errorf("ended with %v after %d replications", err, last)
	}
}

type failing struct{}

func (failing) Pick(f *sim.Floor, _, _ int) *sim.Job {
	f.Fail(errors.New("out of order"))
	return nil
}

func TestAFailureNamesItsReplication(t *testing.T) {
	s := queue(t, 0.5, 100, 1, 1)
	s.Policies = []scenarios.Policy{{Name: "mine", New: func() sim.Policy { return failing{} }}}
	if _, err := study.Run(t.Context(), s); err == nil || !strings.HasPrefix(err.Error(), "policy mine, replication 1: ") {
		t.Errorf("got %v", err)
	}
}

func TestAScenarioThatWasNeverLoadedIsRefused(t *testing.T) {
	for _, s := range []*scenarios.Scenario{nil, {}} {
		_, err := study.Run(t.Context(), study.Study{Scenario: s, Policies: []scenarios.Policy{{Name: "mine"}}})
		if err == nil || !strings.Contains(err.Error(), "scenarios.Load") {
			t.Errorf("got %v, want advice to load one", err)
		}
	}
}

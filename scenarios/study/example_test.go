package study_test

import (
	"context"
	"fmt"
	"log"
	"slices"

	"github.com/antshop/antshop/scenarios"
	"github.com/antshop/antshop/scenarios/study"
	"github.com/antshop/antshop/sim"
)

// nearlyDone starts the waiting job that has the least work left.
type nearlyDone struct{}

func (nearlyDone) Pick(f *sim.Floor, workcentre, _ int) *sim.Job {
	return slices.MinFunc(f.Queue(workcentre), func(a, b *sim.Job) int {
		if a.Remaining() < b.Remaining() || a.Remaining() == b.Remaining() && a.Before(b) {
			return -1
		}
		return 1
	})
}

// A policy of one's own meets FIFO on the same jobs.
func Example() {
	scenario, err := scenarios.Load("law-kelton")
	if err != nil {
		log.Fatal(err)
	}
	fifo, err := scenario.Policy("fifo")
	if err != nil {
		log.Fatal(err)
	}
	mine := scenarios.Policy{Name: "nearly done", New: func() sim.Policy { return nearlyDone{} }}

	result, err := study.Run(context.Background(), study.Study{
		Scenario: scenario,
		Policies: []scenarios.Policy{fifo, mine},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("time in system:", result.Policies[1].Differences[study.TimeInSystem].Verdict)
	// Output: time in system: lower
}

// More arrivals lengthen a job's stay, whichever the rule.
func ExampleSweep() {
	scenario, err := scenarios.Load("zhou-1")
	if err != nil {
		log.Fatal(err)
	}
	sweep := study.Sweep{
		Scenario: scenario,
		Policies: []string{"fifo", "spt"},
		Factors:  []study.Factor{{Key: "arrivals.rate", Levels: []string{"4", "8"}}},
	}
	studies, err := sweep.Studies()
	if err != nil {
		log.Fatal(err)
	}
	results, err := study.RunAll(context.Background(), studies)
	if err != nil {
		log.Fatal(err)
	}
	result, err := sweep.Analyse(results)
	if err != nil {
		log.Fatal(err)
	}
	rate := result.Analyses[0].ANOVA[0]
	fmt.Println(len(result.Cells), "cells;", rate.Factors, "matters:", rate.Significant)
	// Output: 4 cells; [arrivals.rate] matters: true
}

package aco_test

import (
	"context"
	"fmt"
	"log"

	"github.com/antshop/antshop/aco"
	"github.com/antshop/antshop/shop"
)

func ExampleSolve() {
	const saw, mill = 0, 1
	step := func(at int, hours float64) shop.Operation {
		return shop.Operation{Modes: []shop.Mode{{Workcentre: at, Time: shop.Units(hours)}}}
	}
	problem := &shop.Problem{
		Shop: &shop.Shop{Workcentres: []shop.Workcentre{
			{Name: "Saw", Machines: make([]shop.Machine, 1)},
			{Name: "Mill", Machines: make([]shop.Machine, 1)},
		}},
		Jobs: []shop.Job{
			{Name: "frame", Operations: []shop.Operation{step(saw, 3), step(mill, 1)}},
			{Name: "shaft", Operations: []shop.Operation{step(saw, 1), step(mill, 3)}},
		},
	}
	result, err := aco.Solve(context.Background(), problem, aco.Hybrid{}, aco.Settings{Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("makespan", result.Value, "with", problem.Jobs[result.Schedule[0].Job].Name, "first:", result.Stop)
	// Output: makespan 5 with shaft first: optimal
}

// A colony plans again as each job arrives, and keeps what it has learnt of the others.
func ExampleColony() {
	colony, err := aco.NewColony(aco.Hybrid{}, 1)
	if err != nil {
		log.Fatal(err)
	}
	saw := &shop.Shop{Workcentres: []shop.Workcentre{{Name: "Saw", Machines: make([]shop.Machine, 1)}}}
	var jobs []shop.Job
	for i, hours := range []float64{4, 2, 1} {
		jobs = append(jobs, shop.Job{ID: i + 1, Operations: []shop.Operation{{Modes: []shop.Mode{{Time: shop.Units(hours)}}}}})
		problem := &shop.Problem{Shop: saw, Jobs: jobs, Objective: shop.Objective{FlowTime: 1}}
		if err := colony.Load(problem, true); err != nil {
			log.Fatal(err)
		}
		for range 10 {
			colony.Step(context.Background())
		}
		schedule, err := colony.Best()
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println("total flow time", problem.Value(schedule))
	}
	// Output:
	// total flow time 4
	// total flow time 8
	// total flow time 11
}

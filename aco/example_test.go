package aco_test

import (
	"context"
	"fmt"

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
	result, err := aco.Solve(context.Background(), problem, aco.DefaultZhou(), aco.Settings{Seed: 1})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println("makespan", result.Value, "with", problem.Jobs[result.Schedule[0].Job].Name, "first")
	// Output: makespan 5 with shaft first
}

package rescheduler_test

import (
	"context"
	"fmt"

	"github.com/antshop/antshop/rescheduler"
	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
)

// Two jobs arrive an hour apart, and each arrival brings a new plan.
func Example() {
	sawing := []shop.Operation{{Modes: []shop.Mode{{Time: shop.Units(2)}}}}
	settings := rescheduler.Zhou(shop.Unit) // the unit of time is the hour
	measures, err := sim.Run(context.Background(), sim.Config{
		Shop:   &shop.Shop{Workcentres: []shop.Workcentre{{Name: "Saw", Machines: make([]shop.Machine, 1)}}},
		Source: sim.Orders([]shop.Job{{Operations: sawing}, {Release: shop.Units(1), Operations: sawing}}),
		Policy: rescheduler.New(settings),
	})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(measures.Plans.Count, "plans; done at", measures.Makespan)
	// Output: 2 plans; done at 4.01
}

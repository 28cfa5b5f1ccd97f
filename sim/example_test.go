package sim_test

import (
	"context"
	"fmt"
	"log"

	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
	"github.com/antshop/antshop/sim/rules"
)

func ExampleRun() {
	saw := &shop.Shop{Workcentres: []shop.Workcentre{{Name: "Saw", Machines: make([]shop.Machine, 1)}}}
	var jobs []shop.Job
	for _, hours := range []float64{6, 2, 1} {
		jobs = append(jobs, shop.Job{Operations: []shop.Operation{{Modes: []shop.Mode{{Time: shop.Units(hours)}}}}})
	}
	for _, name := range []string{"fifo", "spt"} {
		rule, _ := rules.Named(name)
		m, err := sim.Run(context.Background(), sim.Config{Shop: saw, Source: sim.Orders(jobs), Policy: rule.New()})
		if err != nil {
			log.Fatal(err)
		}
		fmt.Printf("%s: %.2f h in the shop\n", name, m.TimeInSystem.Mean)
	}
	// Output:
	// fifo: 7.67 h in the shop
	// spt: 4.33 h in the shop
}

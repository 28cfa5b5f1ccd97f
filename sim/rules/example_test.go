package rules_test

import (
	"context"
	"fmt"
	"log"

	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
	"github.com/antshop/antshop/sim/rules"
)

func ExampleCustom() {
	heaviest := rules.Custom("heaviest", "greatest weight", func(_ *sim.Floor, j *sim.Job) float64 {
		return -j.Importance()
	})

	sawing := func(hours float64) []shop.Operation {
		return []shop.Operation{{Modes: []shop.Mode{{Time: shop.Units(hours)}}}}
	}
	var trace sim.Trace
	_, err := sim.Run(context.Background(), sim.Config{
		Shop:      &shop.Shop{Workcentres: []shop.Workcentre{{Name: "Saw", Machines: make([]shop.Machine, 1)}}},
		Source:    sim.Orders([]shop.Job{{Name: "stock", Operations: sawing(2)}, {Name: "rush", Operations: sawing(3), Weight: 5}}),
		Policy:    heaviest.New(),
		Observers: []sim.Observer{&trace},
	})
	if err != nil {
		log.Fatal(err)
	}
	for _, a := range trace.Schedule {
		fmt.Println(trace.Jobs[a.Job].Name, "ends at", a.End)
	}
	// Output:
	// rush ends at 3
	// stock ends at 5
}

package shop_test

import (
	"fmt"

	"github.com/antshop/antshop/shop"
)

func ExampleProblem_Check() {
	drilling := []shop.Operation{{Modes: []shop.Mode{{Time: 2 * shop.Unit}}}}
	p := shop.Problem{
		Shop: &shop.Shop{Workcentres: []shop.Workcentre{{Name: "Drill", Machines: make([]shop.Machine, 1)}}},
		Jobs: []shop.Job{{Name: "flange", Operations: drilling}, {Name: "bracket", Operations: drilling}},
	}
	s := shop.Schedule{
		{Job: 0, Start: 0, End: 2 * shop.Unit},
		{Job: 1, Start: shop.Units(1.5), End: shop.Units(3.5)},
	}
	for _, violation := range p.Check(s) {
		fmt.Println(violation)
	}
	// Output:
	// overlap: job bracket step 1 starts at 1.5, while machine Drill runs job flange step 1 until 2
}

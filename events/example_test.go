package events_test

import (
	"fmt"

	"github.com/antshop/antshop/events"
)

func Example() {
	var list events.List[int64, string]
	list.Schedule(12, "lunch")
	list.Schedule(8, "doors open")
	list.Schedule(8, "lights on")
	for event, ok := list.Step(); ok; event, ok = list.Step() {
		fmt.Println(list.Now(), event)
	}
	// Output:
	// 8 doors open
	// 8 lights on
	// 12 lunch
}

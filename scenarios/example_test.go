package scenarios_test

import (
	"context"
	"fmt"
	"log"

	"github.com/antshop/antshop/scenarios"
	"github.com/antshop/antshop/sim"
)

// One replication of Zhou's first problem, with a third machine at W2.
func Example() {
	s, err := scenarios.Load("zhou-1", scenarios.Override{Key: "workcentres.W2.machines", Value: "3"})
	if err != nil {
		log.Fatal(err)
	}
	fifo, err := s.Policy("fifo")
	if err != nil {
		log.Fatal(err)
	}
	run := s.Run()
	measures, err := sim.Run(context.Background(), sim.Config{
		Shop: s.Shop(), Source: s.Source(1), Policy: fifo.New(),
		Warmup: run.Warmup, Horizon: run.Horizon, Seed: run.Seed, Replication: 1,
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("offered load %.2f\n", s.OfferedLoad())
	fmt.Printf("W2 is busy %.1f of the time\n", measures.Workcentres[1].Utilisation)
	// Output:
	// offered load [0.45 0.60 0.36 0.60 0.90]
	// W2 is busy 0.6 of the time
}

func ExampleParse() {
	_, err := scenarios.Parse("shop.yaml", []byte(`version: 1
time_unit: minutes
workcentres: [{name: Saw}, {name: Mill, machines: 2}]
job_types:
  - name: shaft
    route:
      - {at: Saw, time: 4}
      - {at: Mil, time: {exponential: {mean: 9}}}
arrivals: {rate: 0.2}
run: {horizon: 4800}
`))
	fmt.Println(err)
	// Output: shop.yaml:8:14: unknown workcentre "Mil"; did you mean "Mill"?
}

package sim_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
)

// In the window from 2 to 10, a is in the shop until 4, b from 1 to 7 and c from
// 9 on. z has left before it and y comes after it.
func TestMeasuresAreClippedToTheWindow(t *testing.T) {
	a, b := order("a", 0.5, at(0, 3.5)), order("b", 1, at(0, 3))
	a.Due, a.HasDue = 4*shop.Unit, true
	b.Due, b.HasDue, b.Weight = 5*shop.Unit, true, 3
	c := sim.Config{Shop: plant(1), Policy: policy("fifo"), Warmup: 2 * shop.Unit, Horizon: 10 * shop.Unit}
	_, m := play(t, c, order("z", 0, at(0, 0.5)), a, b, order("c", 9, at(0, 5)), order("y", 11, at(0, 1)))
	w := m.Workcentres[0]
	if got, want := []int{m.Arrived, m.Finished, m.Unfinished, m.Departures, m.WIPMax, w.QueueMax}, []int{4, 3, 1, 2, 2, 1}; !slices.Equal(got, want) {
		t.Errorf("arrived, finished, unfinished, departures, most WIP, longest queue: got %v, want %v", got, want)
	}
	if want := (sim.Spread{Mean: 4.75, P95: 6, Max: 6}); m.TimeInSystem != want {
		t.Errorf("time in system is %v, want %v", m.TimeInSystem, want)
	}
	if want := [4]float64{2, 1, 0.5, 0.5}; m.WIPByQuarter != want {
		t.Errorf("WIP by quarter is %v, want %v", m.WIPByQuarter, want)
	}
	near(t, "WIP", m.WIPMean, (2+5+1)/8.0, 0)
	near(t, "time in queues", m.TimeInQueues, 1.5, 0)
	near(t, "utilisation", w.Utilisation, 6/8.0, 0)
	near(t, "queue", w.QueueMean, 2/8.0, 0)
	near(t, "tardiness", m.TardinessMean, 1, 0)
	near(t, "weighted tardiness", m.WeightedTardinessMean, 3, 0)
	near(t, "tardy share", m.TardyShare, 0.5, 0)
	near(t, "makespan", m.Makespan, 7, 0)
}

func TestMaximaIgnoreWhatLastsNoTime(t *testing.T) {
	for name, jobs := range map[string][]shop.Job{
		"one comes as one leaves": {order("a", 0, at(0, 1)), order("b", 1, at(0, 1))},
		"steps of zero length":    {order("a", 0, at(0, 0)), order("b", 0, at(0, 0)), order("c", 0, at(0, 1))},
	} {
		_, m := play(t, sim.Config{Shop: plant(1), Policy: policy("fifo")}, jobs...)
		if m.WIPMax != 1 || m.Workcentres[0].QueueMax != 0 {
			t.Errorf("%s: WIP reached %d and the queue %d", name, m.WIPMax, m.Workcentres[0].QueueMax)
		}
	}
}

func TestTheMeanOfNoJobsIsNaN(t *testing.T) {
	_, m := play(t, sim.Config{Shop: plant(1), Policy: policy("fifo"), Horizon: shop.Unit}, order("a", 0, at(0, 2)))
	if !math.IsNaN(m.TimeInSystem.Mean) || m.Unfinished != 1 || m.Workcentres[0].Utilisation != 1 {
		t.Errorf("got %+v", m)
	}
}

// Jobs that never meet spend just their own time in the shop.
func TestThe95thPercentileAgreesWithSorting(t *testing.T) {
	for count, tolerance := range map[int]float64{1: 0, 20: 0, 1001: 0, 70_000: 0.0005} {
		r := rand.New(rand.NewPCG(4, 4))
		var jobs []shop.Job
		var times []float64
		for i := range count {
			jobs = append(jobs, order("", 100*float64(i), at(0, r.ExpFloat64())))
			times = append(times, jobs[i].Operations[0].Shortest().Float())
		}
		slices.Sort(times)
		m, err := sim.Run(t.Context(), sim.Config{Shop: plant(1), Policy: policy("fifo"), Source: sim.Orders(jobs)})
		if err != nil {
			t.Fatal(err)
		}
		near(t, "the 95th percentile", m.TimeInSystem.P95, times[int(math.Ceil(float64(95*count)/100))-1], tolerance)
	}
}

package sim_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
	"github.com/antshop/antshop/sim/rules"
)

// plant returns a shop with the given numbers of machines.
func plant(machines ...int) *shop.Shop {
	s := &shop.Shop{}
	for w, count := range machines {
		s.Workcentres = append(s.Workcentres, shop.Workcentre{Name: fmt.Sprint("W", w), Machines: make([]shop.Machine, count)})
	}
	return s
}

// at returns an operation with one mode.
func at(workcentre int, time float64) shop.Operation {
	return shop.Operation{Modes: []shop.Mode{{Workcentre: workcentre, Time: shop.Units(time)}}}
}

func order(name string, release float64, route ...shop.Operation) shop.Job {
	return shop.Job{Name: name, Release: shop.Units(release), Operations: route}
}

func named(name string) rules.Rule {
	rule, _ := rules.Named(name)
	return rule
}

func policy(name string) sim.Policy { return named(name).New() }

// play runs the jobs and returns the trace as "job:start-end", in order of the ends.
func play(t *testing.T, c sim.Config, jobs ...shop.Job) (string, sim.Measures) {
	t.Helper()
	var trace sim.Trace
	c.Source, c.Observers = sim.Orders(jobs), []sim.Observer{&trace}
	m, err := sim.Run(t.Context(), c)
	if err != nil {
		t.Fatal(err)
	}
	if found := trace.Check(c.Shop); len(found) > 0 {
		t.Error(found)
	}
	var made []string
	for _, a := range trace.Schedule {
		made = append(made, fmt.Sprintf("%s:%v-%v", trace.Jobs[a.Job].Name, a.Start, a.End))
	}
	return strings.Join(made, " "), m
}

func near(t *testing.T, what string, got, want, share float64) {
	t.Helper()
	if !(math.Abs(got-want) <= share*math.Abs(want)) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func TestRulesOfTheModel(t *testing.T) {
	type jobs = []shop.Job
	far := plant(1, 1)
	far.Transport = [][]shop.Time{{0, 2 * shop.Unit, 0}, {0, 0, 0}, {shop.Unit, 0, 0}}
	shifts := plant(1)
	shifts.Workcentres[0].Machines[0].Calendar, _ = shop.NewCalendar(10*shop.Unit, []shop.Interval{{Start: 2 * shop.Unit, End: 6 * shop.Unit}})
	fast := plant(1)
	fast.Workcentres[0].Machines[0].Speed, fast.Workcentres[0].Setups.Change = 2, 3*shop.Unit
	red := shop.Operation{Modes: []shop.Mode{{Time: 2 * shop.Unit, Family: 1}}}
	either := shop.Operation{Modes: append(at(0, 2).Modes, at(1, 3).Modes...)}
	for name, c := range map[string]struct {
		shop *shop.Shop
		rule string
		jobs jobs
		want string
	}{
		"a pick sees all arrivals of its instant": {plant(1), "spt",
			jobs{order("a", 0, at(0, 5)), order("b", 0, at(0, 1))}, "b:0-1 a:1-6"},
		"a machine that comes free sees a job that comes then": {plant(1, 1), "spt",
			jobs{order("a", 0, at(0, 0.3)), order("b", 0, at(0, 5)), order("c", 0, at(1, 0.1), at(1, 0.2), at(0, 1))},
			"c:0-0.1 a:0-0.3 c:0.1-0.3 c:0.3-1.3 b:1.3-6.3"},
		"a tie goes to the first in the queue": {plant(1, 1), "spt",
			jobs{order("a", 0, at(0, 4)), order("b", 0, at(1, 2), at(0, 1)), order("c", 1, at(0, 1))}, "b:0-2 a:0-4 c:4-5 b:5-6"},
		"then to the older job": {plant(1, 1, 1), "spt",
			jobs{order("a", 0, at(1, 1), at(1, 1), at(0, 1)), order("b", 0, at(2, 2), at(0, 1))}, "a:0-1 b:0-2 a:1-2 a:2-3 b:3-4"},
		"a step of zero length waits for its machine": {plant(1), "fifo",
			jobs{order("a", 0, at(0, 3)), order("b", 1, at(0, 0), at(0, 0))}, "a:0-3 b:3-3 b:3-3"},
		"a job that returns queues again": {plant(1), "fifo",
			jobs{order("a", 0, at(0, 2), at(0, 2)), order("b", 1, at(0, 1))}, "a:0-2 b:2-3 a:3-5"},
		"parallel machines share a queue": {plant(2), "fifo",
			jobs{order("a", 0, at(0, 5)), order("b", 0, at(0, 1)), order("c", 0, at(0, 1))}, "b:0-1 c:1-2 a:0-5"},
		"trips take their time":     {far, "fifo", jobs{order("a", 0, at(0, 1), at(1, 1))}, "a:1-2 a:4-5"},
		"work resumes after breaks": {shifts, "fifo", jobs{order("a", 0, at(0, 5)), order("b", 17, at(0, 4))}, "a:2-13 b:22-26"},
		"speed shortens work but not setups": {fast, "fifo",
			jobs{order("a", 0, red), order("b", 0, red)}, "a:3-4 b:4-5"},
		"a job with a choice goes where it ends first": {plant(1, 1), "fifo",
			jobs{order("a", 0, either), order("b", 0, either), order("c", 0, either)}, "a:0-2 b:0-3 c:2-4"},
	} {
		if got, _ := play(t, sim.Config{Shop: c.shop, Policy: policy(c.rule)}, c.jobs...); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

package aco

import (
	"cmp"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/antshop/antshop/shop"
)

// flowLine returns a flow shop with whole times from 0 to most, whose route is in no special order.
func flowLine(r *rand.Rand, jobs, machines, most int) *shop.Problem {
	p, route := &shop.Problem{Shop: plant(slices.Repeat([]int{1}, machines)...)}, r.Perm(machines)
	for j := range jobs {
		var pairs []float64
		for _, w := range route {
			pairs = append(pairs, float64(w), float64(r.IntN(most+1)))
		}
		p.Jobs = append(p.Jobs, chain(j+1, pairs...))
	}
	return p
}

func TestFlowLinesAreFeasibleAndTheSameForAnyWorkers(t *testing.T) {
	for seed := range uint64(24) {
		r := rand.New(rand.NewPCG(seed, 7))
		p := flowLine(r, flowLineLeastJobs+r.IntN(4), 1+r.IntN(4), []int{2, 99}[r.IntN(2)])
		p.Objective = []shop.Objective{{}, {FlowTime: 1}, {Makespan: 3, FlowTime: 0.5}}[seed%3]
		h := Hybrid{Ants: 2, NoPheromone: seed%4 == 1, NoLocalSearch: seed%4 == 2}
		if _, ok := loaded(t, h, seed, p).method.(*flowLineSearch); !ok {
			t.Fatalf("seed %d: the hybrid does not take it for a flow line", seed)
		}
		alone := solved(t.Context(), t, p, h, Settings{Seed: seed, Iterations: 5})
		if together := solved(t.Context(), t, p, h, Settings{Seed: seed, Iterations: 5, Workers: 3}); !reflect.DeepEqual(alone, together) {
			t.Errorf("seed %d: one worker finds %v, three find %v", seed, alone.History, together.History)
		}
	}
}

// johnson returns the least makespan of a flow shop of two machines (Johnson, 1954).
func johnson(p *shop.Problem) shop.Time {
	times := func(j shop.Job) (a, b shop.Time) { return j.Operations[0].Modes[0].Time, j.Operations[1].Modes[0].Time }
	key := func(j shop.Job) shop.Time {
		a, b := times(j)
		if a < b {
			return a
		}
		return shop.Never - b
	}
	var first, second shop.Time
	for _, job := range slices.SortedFunc(slices.Values(p.Jobs), func(x, y shop.Job) int { return cmp.Compare(key(x), key(y)) }) {
		a, b := times(job)
		first += a
		second = max(first, second) + b
	}
	return second
}

func TestAFlowLineOfTwoMachinesIsAsShortAsJohnsons(t *testing.T) {
	for seed := range uint64(20) {
		r := rand.New(rand.NewPCG(seed, 8))
		p := flowLine(r, flowLineLeastJobs+r.IntN(20), 2, 99)
		if got, want := solved(t.Context(), t, p, Hybrid{Ants: 2}, Settings{Seed: seed, Iterations: 2}).Value, johnson(p).Float(); got != want {
			t.Errorf("seed %d: the makespan is %v, want %v", seed, got, want)
		}
	}
}

func TestAFlowLineHasOnePlainRoute(t *testing.T) {
	for name, change := range map[string]func(p *shop.Problem){
		"another route":     func(p *shop.Problem) { slices.Reverse(p.Jobs[3].Operations) },
		"a shorter route":   func(p *shop.Problem) { p.Jobs[3].Operations = p.Jobs[3].Operations[:2] },
		"a release date":    func(p *shop.Problem) { p.Jobs[3].Release = 1 },
		"parallel machines": func(p *shop.Problem) { p.Shop = plant(1, 2, 1) },
		"tardiness":         func(p *shop.Problem) { p.Objective.Tardiness = 1 },
	} {
		p := flowLine(rand.New(rand.NewPCG(1, 1)), flowLineLeastJobs, 3, 9)
		if change(p); isFlowLine(newGraph(p)) {
			t.Errorf("a shop with %s passes for a flow line", name)
		}
	}
}

package scenarios

import (
	"math"
	"slices"
)

// balancingRounds brings the highest load to within about 1% of its least.
const balancingRounds = 2000

// OfferedLoad returns, for each workcentre, the work that is expected to arrive
// per machine and unit of time. Below 1 it is the long-run utilisation; from 1
// up the workcentre cannot keep pace.
//
// Where routes have alternatives the load depends on the policy. The result is
// then that of a split of the work, by mean times, that about minimises the
// highest load.
func (s *Scenario) OfferedLoad() []float64 {
	prices := make([]float64, len(s.plant.Names))
	load := s.loadAt(prices)
	if !slices.ContainsFunc(s.jobTypes, func(t jobType) bool { return t.route.flexible() }) {
		return load
	}
	// Multiplicative weights: in each round an equal part of the jobs takes the
	// cheapest ways, at prices that rise ever more steeply with the load so far.
	for round := 2.0; round <= balancingRounds; round++ {
		highest := max(slices.Max(load), math.SmallestNonzeroFloat64)
		for w := range prices {
			prices[w] = math.Pow(load[w]/highest, 3*math.Sqrt(round)) / float64(s.plant.Machines(w))
		}
		for w, part := range s.loadAt(prices) {
			load[w] += (part - load[w]) / round
		}
	}
	return load
}

// loadAt returns the load if every job takes its cheapest ways at the given prices.
func (s *Scenario) loadAt(prices []float64) []float64 {
	load := make([]float64, len(prices))
	jobsPerShare := s.arrivals.jobRate() / totalShare(s.jobTypes)
	for _, t := range s.jobTypes {
		t.route.addWork(load, jobsPerShare*t.share, prices)
	}
	for w := range load {
		load[w] /= float64(s.plant.Machines(w))
	}
	return load
}

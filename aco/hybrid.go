package aco

import "cmp"

// Hybrid is antshop's own colony: ants propose, and a local search that suits
// the problem improves what they propose. It takes any problem. The zero Hybrid
// is the recommended one, and scales itself to the problem.
type Hybrid struct {
	Ants int     // ants in an iteration; 0 leaves it to the search
	Rho  float64 // the share of pheromone that evaporates in an iteration; 0 leaves it to the search

	// These switch a part off, to measure what it contributes.
	NoPheromone, NoLocalSearch bool
}

// Validate implements Variant.
func (h Hybrid) Validate() error {
	return cmp.Or(within("ants", h.Ants, 0, maxAnts), within("rho", h.Rho, 0, 1))
}

func (h Hybrid) begin(g *graph, previous method) (method, error) {
	if suitsTabu(g) {
		return h.beginTabu(g)
	}
	return DefaultZhou().begin(g, previous)
}

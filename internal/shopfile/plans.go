package shopfile

import (
	"slices"

	"github.com/antshop/antshop/shop"
)

// Plans returns the steps of each way through the route's choices.
func (r *Route[T]) Plans() [][]int {
	var plans [][]int
	var grow func(open [][]int, reached []bool)
	// Open holds the lists of which one node is still to be reached.
	grow = func(open [][]int, reached []bool) {
		for len(open) > 0 {
			choice := open[0]
			open = open[1:]
			for _, v := range choice[1:] {
				grow(append([][]int{{v}}, open...), slices.Clone(reached))
			}
			if v := choice[0]; !reached[v] {
				reached[v] = true
				open = slices.Concat(open, slices.Collect(slices.Chunk(r.nodes[v].Next, 1)), r.nodes[v].Choices)
			}
		}
		var plan []int
		for step := range r.Steps {
			if r.nodes == nil || reached[step] {
				plan = append(plan, step)
			}
		}
		plans = append(plans, plan)
	}
	grow(slices.Collect(slices.Chunk(roots(r.nodes), 1)), make([]bool, len(r.nodes)))
	return plans
}

// roots returns the nodes that nothing leads to.
func roots(nodes []shop.Node) (found []int) {
	follows := make([]bool, len(nodes))
	for _, n := range nodes {
		for _, v := range slices.Concat(n.Next, slices.Concat(n.Choices...)) {
			follows[v] = true
		}
	}
	for v := range nodes {
		if !follows[v] {
			found = append(found, v)
		}
	}
	return found
}

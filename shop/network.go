package shop

import (
	"errors"
	"fmt"
	"slices"
)

// maxPlans is the most combinations of choices in one job. Kim's test jobs
// have a few dozen at most.
const maxPlans = 4096

// A Node is a vertex of a Network with the arcs that leave it.
type Node struct {
	Next    []int   // all of these nodes follow
	Choices [][]int // exactly one node of each of these lists follows
}

func (n Node) successors() []int { return slices.Concat(n.Next, slices.Concat(n.Choices...)) }

func (n Node) clone() Node {
	c := Node{slices.Clone(n.Next), slices.Clone(n.Choices)}
	for i, choice := range c.Choices {
		c.Choices[i] = slices.Clone(choice)
	}
	return c
}

// A Network is the AND/OR graph of a job whose route is not a plain chain.
//
// A plan is what is reached from the nodes that nothing leads to, along every
// Next arc and one arc of each choice met. A job makes the operations of one
// plan, and each waits for those of its predecessors that are in that plan.
// A job ends as soon as it has made a whole plan.
//
// A Network never changes, so jobs may share one.
type Network struct {
	nodes  []Node
	order  []int   // the nodes, each before its successors
	roots  []bool  // by node: nothing leads to it
	before []steps // by step: the steps with an arc to it, dummies aside
	plans  []steps
}

// NewNetwork returns the network of a job with the given number of operations.
// The first nodes stand for those operations. Any further ones are dummies,
// which only fork or join.
func NewNetwork(operations int, nodes []Node) (*Network, error) {
	if operations < 1 || operations > len(nodes) {
		return nil, errors.New("a route needs an operation, and a node for each operation")
	}
	if operations > maxNetworkSteps {
		return nil, fmt.Errorf("a route with branches may have %d operations at most, not %d", maxNetworkSteps, operations)
	}
	n := &Network{nodes: make([]Node, len(nodes))}
	for v, node := range nodes {
		n.nodes[v] = node.clone()
	}
	if err := n.sort(); err != nil {
		return nil, err
	}
	before := make([]steps, len(nodes))
	for _, v := range n.order {
		passed := before[v]
		if v < operations {
			passed = steps{}
			passed.add(v)
		}
		for _, w := range nodes[v].successors() {
			before[w] = before[w].or(passed)
		}
	}
	n.before = before[:operations]
	if err := n.listPlans(); err != nil {
		return nil, err
	}
	return n, nil
}

// sort finds the roots and a topological order.
func (n *Network) sort() error {
	waiting := make([]int, len(n.nodes))
	for _, node := range n.nodes {
		if slices.ContainsFunc(node.Choices, func(c []int) bool { return len(c) == 0 }) {
			return errors.New("a choice has no branches")
		}
		for _, w := range node.successors() {
			if w < 0 || w >= len(n.nodes) {
				return fmt.Errorf("an arc leads to node %d, which the route does not have", w)
			}
			waiting[w]++
		}
	}
	n.roots = make([]bool, len(n.nodes))
	for v, count := range waiting {
		if count == 0 {
			n.roots[v] = true
			n.order = append(n.order, v)
		}
	}
	for i := 0; i < len(n.order); i++ {
		for _, w := range n.nodes[n.order[i]].successors() {
			if waiting[w]--; waiting[w] == 0 {
				n.order = append(n.order, w)
			}
		}
	}
	if len(n.order) < len(n.nodes) {
		return errors.New("the route runs in a circle")
	}
	return nil
}

// listPlans grows every combination of choices, a node at a time.
func (n *Network) listPlans() error {
	reached := [][]bool{slices.Clone(n.roots)}
	for _, v := range n.order {
		for _, r := range reached {
			for _, w := range n.nodes[v].Next {
				r[w] = r[w] || r[v]
			}
		}
		for _, choice := range n.nodes[v].Choices {
			var forked [][]bool
			for _, r := range reached {
				if !r[v] {
					forked = append(forked, r)
					continue
				}
				for _, w := range choice {
					if len(forked) >= maxPlans {
						return fmt.Errorf("the route's choices combine in more than %d ways", maxPlans)
					}
					branch := slices.Clone(r)
					branch[w] = true
					forked = append(forked, branch)
				}
			}
			reached = forked
		}
	}
	for _, r := range reached {
		var plan steps
		for step := range n.before {
			if r[step] {
				plan.add(step)
			}
		}
		if plan == (steps{}) {
			return errors.New("one way through the route's choices has no operation")
		}
		if !slices.Contains(n.plans, plan) {
			n.plans = append(n.plans, plan)
		}
	}
	return nil
}

// allows reports whether the steps made are part of some plan.
func (n *Network) allows(p *Progress) bool {
	return slices.ContainsFunc(n.plans, func(plan steps) bool { return p.made.within(&plan) })
}

// skipped returns the steps that were passed over on the way to those made.
func (n *Network) skipped(made steps) steps {
	var before steps
	for step := range made.all {
		before = before.or(n.before[step])
	}
	return before.minus(made)
}

func (n *Network) ready(made steps) steps {
	var ready steps
	skipped := n.skipped(made)
	for i := range n.plans {
		plan := &n.plans[i]
		if !made.within(plan) || skipped.meets(plan) {
			continue
		}
		rest := plan.minus(made)
		if rest == (steps{}) {
			return rest
		}
		for step := range rest.all {
			if !n.before[step].meets(&rest) {
				ready.add(step)
			}
		}
	}
	return ready
}

// remainders yields what is left of each plan that can still be followed.
func (n *Network) remainders(made steps) func(yield func(steps) bool) {
	return func(yield func(steps) bool) {
		skipped := n.skipped(made)
		for _, plan := range n.plans {
			if made.within(&plan) && !skipped.meets(&plan) && !yield(plan.minus(made)) {
				return
			}
		}
	}
}

func (n *Network) leastWork(operations []Operation, made steps) Time {
	least := Never
	for rest := range n.remainders(made) {
		var sum Time
		for step := range rest.all {
			sum = min(sum+operations[step].Shortest(), Never)
		}
		least = min(least, sum)
	}
	return least
}

package aco

import (
	"slices"

	"github.com/antshop/antshop/shop"
)

// A routeGuide leads one job through the graph, a node at a time.
type routeGuide struct {
	open []int32 // the nodes that may come next; none once the job is finished

	g        *graph
	job      int
	progress shop.Progress
	steps    []int
}

func (r *routeGuide) begin(g *graph, job int) {
	route := &g.routes[job]
	r.g, r.job, r.progress = g, job, route.Progress
	if r.list(); route.Bound {
		r.open = route.steps[route.Next.Step].appendTo(r.open[:0])
	}
}

// visit takes one of the open nodes.
func (r *routeGuide) visit(v int32) {
	r.g.Jobs[r.job].Make(&r.progress, r.g.nodes[v].move.Step)
	r.list()
}

func (r *routeGuide) list() {
	r.steps, r.open = r.g.Jobs[r.job].Ready(&r.progress, r.steps[:0]), r.open[:0]
	for _, step := range r.steps {
		r.open = r.g.routes[r.job].steps[step].appendTo(r.open)
	}
}

// accepts reports whether some nodes of one job, in order, finish it.
func (r *routeGuide) accepts(g *graph, route []int32) bool {
	r.begin(g, g.nodes[route[0]].job)
	for _, v := range route {
		if !slices.Contains(r.open, v) {
			return false
		}
		r.visit(v)
	}
	return len(r.open) == 0
}

// workVia returns the least work that finishes the job by way of an open node,
// less a constant.
func (r *routeGuide) workVia(v int32) shop.Time {
	n, job := &r.g.nodes[v], &r.g.Jobs[r.job]
	if job.Network == nil {
		return n.Time
	}
	after := r.progress
	job.Make(&after, n.move.Step)
	return n.Time + job.Work(&after)
}

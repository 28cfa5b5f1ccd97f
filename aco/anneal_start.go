package aco

import (
	"math"

	"github.com/antshop/antshop/shop"
)

// An opening gives the key of a job's operation from the job's work before it and in all.
type opening func(a *annealer, job int, before, all shop.Time) shop.Time

// openings are dispatching rules, put as keys. An ant tries each on the jobs that have no trail.
var openings = []opening{
	func(a *annealer, j int, before, _ shop.Time) shop.Time { // first come, first served
		return a.g.routes[j].Ready + 2*before
	},
	func(a *annealer, j int, before, all shop.Time) shop.Time { // least work first
		return a.g.routes[j].Ready + before + shop.Time(min(float64(all)*a.pricing.span/(rampSteps*a.pricing.mean), float64(shop.MaxTime)))
	},
	func(a *annealer, j int, before, all shop.Time) shop.Time { // by operation due date, or else most work first
		if job := &a.g.Jobs[j]; job.HasDue && a.pricing.tardiness > 0 {
			return job.Due - 2*(all-before)
		}
		return a.g.Now() + shop.Time(min(a.pricing.span, float64(shop.MaxTime))) - (all - before)
	},
}

// construct makes the ant's first solution. Where the trail covers every job and
// no local search will follow, the ant strays from it in one.
func (a *annealer) construct() {
	a.changed.set(&a.trail)
	a.fresh = a.uncovered(a.fresh[:0])
	if len(a.fresh) == 0 {
		if a.moves == 0 && len(a.g.entry) > 0 {
			a.scatter(a.g.nodes[a.g.entry[a.ant.IntN(len(a.g.entry))]].job)
		}
		a.consider(0, noMargin, 0)
		return
	}
	clear(a.load)
	for _, j := range a.fresh {
		a.route = a.route[:0]
		for a.guide.begin(a.g, j); len(a.guide.open) > 0; {
			a.extend(a.promising())
		}
		a.changed.link(j, a.route)
	}
	if a.moves == 0 {
		for _, j := range a.fresh {
			a.scatter(j)
		}
		a.consider(0, noMargin, 0)
		return
	}
	for _, key := range openings {
		for _, j := range a.fresh {
			a.open(j, key)
		}
		a.consider(0, noMargin, 0)
		a.changed.set(&a.current)
	}
}

func (a *annealer) open(job int, key opening) {
	p := &a.changed
	var before, all shop.Time
	for v := p.first[job]; v != none; v = p.nodes[v].next {
		all = min(all+a.g.nodes[v].Time, shop.MaxTime)
	}
	for v := p.first[job]; v != none; v = p.nodes[v].next {
		p.nodes[v].key, p.nodes[v].claimed = key(a, job, before, all), false
		before = min(before+a.g.nodes[v].Time, all)
	}
}

// promising returns an open node that leaves little work to do, at a workcentre
// that has had little, with some chance in it.
func (a *annealer) promising() int32 {
	best, least := a.guide.open[0], math.Inf(1)
	if len(a.guide.open) == 1 {
		return best
	}
	for _, v := range a.guide.open {
		n := &a.g.nodes[v]
		l := &a.lines[n.Workcentre]
		closed := l.Machines[0].Calendar.NextOpen(a.g.Now()) - a.g.Now()
		work := float64(a.guide.workVia(v)+closed) + a.load[n.Workcentre]/4 + a.pricing.mean*a.ant.Float64()/2
		if work < least {
			best, least = v, work
		}
	}
	return best
}

// extend adds an open node to the route being drawn.
func (a *annealer) extend(v int32) {
	n := &a.g.nodes[v]
	a.load[n.Workcentre] += float64(n.Time) / float64(len(a.lines[n.Workcentre].Machines))
	a.route = append(a.route, v)
	a.guide.visit(v)
}

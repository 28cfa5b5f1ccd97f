package aco

import (
	"cmp"

	"github.com/antshop/antshop/aco/internal/tabu"
	"github.com/antshop/antshop/shop"
)

// A tabuColony is Hybrid at work on the makespan. An ant sets out along one of
// the best tours so far, lets the pheromone change its choices, and improves
// the outcome by tabu search. Its tour lists options of the model, not nodes of the graph.
type tabuColony struct {
	Hybrid
	model  *tabu.Model
	weight float64   // of the makespan in the objective
	bound  shop.Time // no makespan is less
	size   int       // operations in a tour
	effort int       // of one ant's tabu search; the same for all, so that workers seldom wait
	trails eliteTrails
	stale  int // ants since the best trail improved
}

const (
	tabuAnts = 8
	tabuRho  = 0.1

	// For each operation, an ant reconsiders so many choices and then makes about so many moves.
	choicesPerOperation, movesPerOperation = 10, 30

	// loyalty is the share of its choices that an ant makes by the trail that it set out along.
	loyalty = 0.3

	// whims is the MAX-MIN floor: about so many of a tour's choices owe nothing to any trail.
	whims = 2.0

	// patience is the number of ants without gain after which the colony starts afresh.
	patience = 64

	// mostEffort bounds an ant's, so that an iteration takes seconds on the largest problem.
	mostEffort = 200_000_000

	// defaultEffort is that of all ants together in a search that is given no budget.
	defaultEffort = 3_000_000_000
)

func (h Hybrid) beginTabu(g *graph) (method, error) {
	model, err := tabu.NewModel(g.Problem)
	if err != nil {
		return nil, err
	}
	h.Ants, h.Rho = cmp.Or(h.Ants, max(tabuAnts, g.crew)), cmp.Or(h.Rho, tabuRho)
	size, weight := max(model.Size(), 1), g.Objective.Resolved().Makespan
	return &tabuColony{
		Hybrid: h, model: model, size: size,
		weight: weight, bound: shop.Units(g.lowerBound() / weight),
		effort: int(min(movesPerOperation*int64(size)*int64(tabu.MoveEffort(size)), mostEffort)),
		trails: eliteTrails{near: int(nearShare * float64(size))},
	}, nil
}

func (c *tabuColony) traits() traits {
	iterations := int(defaultEffort/int64(c.effort)) / c.Ants
	return traits{ants: c.Ants, iterations: min(max(iterations, 2), 30), stopsAtBound: true}
}

func (c *tabuColony) value(makespan shop.Time) float64 {
	return c.weight * float64(makespan) / float64(shop.Unit)
}

func (c *tabuColony) update(r *round) bool {
	if c.NoPheromone {
		return true
	}
	before := c.trails.bestValue()
	c.trails.evaporate(c.Rho)
	for i := range r.ants {
		c.trails.deposit(c.model, &r.ants[i].tour)
	}
	if c.stale += len(r.ants); c.trails.bestValue() < before {
		c.stale = 0
	}
	if c.stale >= patience {
		c.trails.laid, c.effort = nil, min(2*c.effort, mostEffort)
	}
	return true
}

func (c *tabuColony) schedule(t *tour) shop.Schedule {
	s := c.model.NewSearch()
	s.Load(t.nodes)
	return s.Schedule()
}

func (c *tabuColony) walker() walker { return &tabuWalker{c, c.model.NewSearch()} }

type tabuWalker struct {
	*tabuColony
	search *tabu.Search
}

func (w *tabuWalker) walk(a *ant, r *round) {
	if len(w.trails.laid) == 0 {
		w.search.Build(a.Rand)
	} else {
		w.followTrails(a)
	}
	if !w.NoLocalSearch {
		w.search.Improve(r.ctx, a.Rand, w.effort, w.bound)
	}
	a.nodes, a.value = w.search.Tour(a.nodes), w.value(w.search.Makespan())
}

// followTrails changes no more of a tour than the tabu search has the effort to mend.
func (w *tabuWalker) followTrails(a *ant) {
	home := w.trails.draw(a)
	floor := min(whims/float64(w.size), 0.25)
	w.search.Load(home.Tour)
	w.search.Relink(a.Rand, min(choicesPerOperation*w.size, w.effort/tabu.MoveEffort(w.size)), func() *tabu.Guide {
		switch x := a.draw(); {
		case x < floor:
			return nil
		case x < floor+loyalty:
			return home
		}
		return w.trails.draw(a)
	})
}

package policy

import (
	"math"
	"slices"

	"github.com/antshop/antshop/aco"
	"github.com/antshop/antshop/rescheduler"
	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
)

// A colonyRecipe is a variant together with the rescheduler that runs it.
type colonyRecipe struct {
	settings      rescheduler.Settings // its Variant points to what own sets
	iterationTime duration
	own           []option
}

func newColonyRecipe(v aco.Variant, own []option) *colonyRecipe {
	return rescheduled(rescheduler.Zhou(shop.Unit), v, own)
}

// rescheduled takes settings for a shop that counts hours.
func rescheduled(s rescheduler.Settings, v aco.Variant, own []option) *colonyRecipe {
	s.Variant = v
	return &colonyRecipe{settings: s, iterationTime: duration{s.IterationTime.Float(), true}, own: own}
}

func (r *colonyRecipe) options() []option {
	s := &r.settings
	return slices.Concat([]option{
		{"objective", goal{&s.Objective}, "what a plan minimises: flow-time, tardiness or makespan"},
		{"adaptation", toggle{&s.Adaptation}, "on: operations keep their pheromone from plan to plan"},
		{"s_min", count{&s.MinIterations}, "iterations that an arrival must wait for"},
		{"s_max", count{&s.MaxIterations}, "iterations after which a search ends"},
		{"iteration_time", &r.iterationTime, "simulated time for an iteration of ten ants"},
		{"execution", oneOf(&s.Execution, "planned", "eager"), "planned: keep the order, and wait; eager: never wait"},
	}, r.own)
}

func (r *colonyRecipe) validate() error      { return r.settings.Validate() }
func (r *colonyRecipe) variant() aco.Variant { return r.settings.Variant }
func (r *colonyRecipe) needsDueDates() bool  { return r.settings.Objective.Tardiness > 0 }

func (r *colonyRecipe) policy(hour shop.Time) sim.Policy {
	s := r.settings
	if s.IterationTime = shop.Units(r.iterationTime.amount); r.iterationTime.hours {
		s.IterationTime = shop.Time(math.Round(r.iterationTime.amount * float64(hour)))
	}
	return rescheduler.New(s)
}

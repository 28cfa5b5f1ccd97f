package aco

import (
	"slices"

	"github.com/antshop/antshop/shop"
)

// A Refusal is the error of a variant that cannot handle a feature of a problem, or its size.
type Refusal struct {
	Variant string // as in "lin"
	Feature string // as in "setup times"
}

func (r *Refusal) Error() string { return r.Variant + " cannot handle " + r.Feature }

// A feature is something that a problem may have and a variant may not handle.
type feature struct {
	name string
	in   func(g *graph) bool
}

// refuse returns a Refusal for the first of the features that the problem has.
func (g *graph) refuse(variant string, features ...feature) error {
	for _, f := range features {
		if f.in(g) {
			return &Refusal{variant, f.name}
		}
	}
	return nil
}

var (
	branches     = jobFeature("routes with branches", func(j shop.Job) bool { return j.Network != nil })
	releaseDates = jobFeature("release dates", func(j shop.Job) bool { return j.Release > 0 })
	alternatives = jobFeature("alternative machines", func(j shop.Job) bool {
		return slices.ContainsFunc(j.Operations, func(o shop.Operation) bool { return len(o.Modes) > 1 })
	})

	parallelMachines = centreFeature("parallel machines", func(w shop.Workcentre) bool { return len(w.Machines) > 1 })
	setupTimes       = centreFeature("setup times", func(w shop.Workcentre) bool { return w.Setups.Any() })
	speeds           = machineFeature("machine speeds", func(m shop.Machine) bool { return m.Speed != 0 && m.Speed != 1 })
	calendars        = machineFeature("shift calendars", func(m shop.Machine) bool { return m.Calendar != nil })

	transportTimes = feature{"transport times", func(g *graph) bool { return g.Shop.Transport != nil }}
	workUnderWay   = feature{"work that is under way", func(g *graph) bool { return g.State != nil }}
	spanObjective  = feature{"the span objective", func(g *graph) bool { return g.Objective.Span > 0 }}
)

func jobFeature(name string, has func(shop.Job) bool) feature {
	return feature{name, func(g *graph) bool { return slices.ContainsFunc(g.Jobs, has) }}
}

func centreFeature(name string, has func(shop.Workcentre) bool) feature {
	return feature{name, func(g *graph) bool { return slices.ContainsFunc(g.Shop.Workcentres, has) }}
}

func machineFeature(name string, has func(shop.Machine) bool) feature {
	return centreFeature(name, func(w shop.Workcentre) bool { return slices.ContainsFunc(w.Machines, has) })
}

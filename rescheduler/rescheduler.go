// Package rescheduler runs a shop by plans that an ant colony keeps making.
//
// When a job arrives, a [Rescheduler] freezes the floor into a static problem,
// carries the pheromone over, searches, and dispatches the best plan. The
// search takes simulated time, during which the floor follows the old plan.
// This is the scheme of Zhou, Lee and Nee (2008), section 4.2.2.
package rescheduler

import (
	"errors"
	"fmt"

	"github.com/antshop/antshop/aco"
	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
)

// Settings describe a rescheduler. Start from [Recommended] or [Zhou].
type Settings struct {
	Variant aco.Variant

	// Objective is what each plan minimises.
	Objective shop.Objective

	// Adaptation lets operations keep their pheromone from plan to plan.
	Adaptation bool

	// A search ends after MaxIterations, or at the next arrival once
	// MinIterations are done. They are the paper's s_min and s_max.
	MinIterations, MaxIterations int

	// IterationTime is the simulated time that an iteration of ten ants takes.
	// More ants take longer in proportion.
	IterationTime shop.Time

	Execution Execution
}

// An Execution says how strictly the floor follows a plan.
type Execution uint8

// The ways to execute a plan.
const (
	// Planned starts each workcentre's operations in the order of their planned
	// starts, and waits for a job that is not there yet.
	Planned Execution = iota
	// Eager lets a free machine take whichever waiting job is planned first. Where
	// machines differ, it takes only what is planned for itself.
	Eager
)

// Recommended returns the settings of antshop's own colony. It plans for flow
// time, and its plans are ready at once.
func Recommended() Settings {
	return Settings{
		Variant: aco.Hybrid{}, Objective: shop.Objective{FlowTime: 1}, Adaptation: true,
		MinIterations: 4, MaxIterations: 4, Execution: Eager,
	}
}

// Zhou returns the settings of the paper's section 5.1, for a shop in which an
// hour lasts the given time. A full search then takes 0.01 h, which in the
// paper's shop is a new job's trip from the dock.
func Zhou(hour shop.Time) Settings {
	return Settings{
		Variant: aco.DefaultZhou(), Adaptation: true,
		MinIterations: 25, MaxIterations: 100, IterationTime: hour / 10_000,
	}
}

// maxIterations is far more than a search between two arrivals needs.
const maxIterations = 1_000_000

// Validate reports the first setting that is out of range.
func (s Settings) Validate() error {
	switch {
	case s.Variant == nil:
		return errors.New("a rescheduler needs a variant")
	case s.MinIterations < 1 || s.MaxIterations > maxIterations:
		return fmt.Errorf("s_min and s_max must be between 1 and %d", maxIterations)
	case s.MinIterations > s.MaxIterations:
		return fmt.Errorf("s_min, %d, must not exceed s_max, %d", s.MinIterations, s.MaxIterations)
	case s.IterationTime < 0 || s.IterationTime > shop.MaxTime:
		return fmt.Errorf("iteration_time is out of range: %v", s.IterationTime)
	case s.Execution > Eager:
		return errors.New("the execution must be planned or eager")
	}
	return s.Variant.Validate()
}

// A Rescheduler is a [sim.Policy] for one run.
type Rescheduler struct {
	settings Settings
	colony   *aco.Colony
	plan     plan
	demand   demand
	search   *search // nil between searches
	outdated bool    // something has happened that no search has seen
}

// New returns a rescheduler. Settings that are not valid fail its run.
func New(s Settings) *Rescheduler { return &Rescheduler{settings: s} }

// Notice implements [sim.Observer].
func (r *Rescheduler) Notice(f *sim.Floor, e sim.Event) {
	switch e.Kind {
	case sim.Arrived:
		// Wait for the rest of the instant, so that a lot is one disturbance.
		r.outdated = true
		r.demand.add(f, e.Job)
		f.Wake(f.Now())
	case sim.Started:
		op := current(e.Job)
		r.plan.drop(op)
		if r.search != nil {
			r.search.started = append(r.search.started, op)
		}
	case sim.Woken:
		if err := r.think(f); err != nil {
			f.Fail(err)
		}
	default:
	}
}

// think begins or ends a search, if the time has come.
func (r *Rescheduler) think(f *sim.Floor) error {
	if r.search == nil {
		if !r.outdated {
			return nil
		}
		return r.begin(f)
	}
	done := r.search.iterationsBy(f.Now())
	switch {
	case done >= r.settings.MaxIterations || r.outdated && done >= r.settings.MinIterations:
		return r.dispatch(f, min(done, r.settings.MaxIterations))
	case r.outdated:
		f.Wake(r.search.timeOf(r.settings.MinIterations))
	}
	return nil
}

// Pick implements [sim.Policy].
func (r *Rescheduler) Pick(f *sim.Floor, workcentre, machine int) *sim.Job {
	if r.settings.Execution == Eager {
		return r.plan.firstWaiting(f.Queue(workcentre), workcentre, machine)
	}
	return r.plan.due(f.Queue(workcentre), workcentre, machine)
}

// Route implements [sim.Router]. While a search runs, jobs that have a choice
// are held, since the coming plan may choose otherwise than the old one.
func (r *Rescheduler) Route(_ *sim.Floor, j *sim.Job, moves []shop.Move) (shop.Move, bool) {
	if r.search != nil {
		return shop.Move{}, false
	}
	return r.plan.route(j, moves)
}

package sim_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
)

type picker func(f *sim.Floor, workcentre int) *sim.Job

func (p picker) Pick(f *sim.Floor, workcentre, _ int) *sim.Job { return p(f, workcentre) }

// A sleeper does nothing until it is woken at 5, and then takes the last move.
type sleeper struct{ awake bool }

func (s *sleeper) Notice(f *sim.Floor, e sim.Event) {
	if e.Kind == sim.Arrived {
		f.Wake(5 * shop.Unit)
	}
	if e.Kind == sim.Woken {
		s.awake = true
		f.Report(sim.Replan{Operations: len(f.Jobs()), Iterations: 7})
	}
}

func (s *sleeper) Pick(f *sim.Floor, workcentre, _ int) *sim.Job {
	if !s.awake {
		return nil
	}
	return f.Queue(workcentre)[0]
}

func (s *sleeper) Route(_ *sim.Floor, _ *sim.Job, moves []shop.Move) (shop.Move, bool) {
	return moves[len(moves)-1], s.awake
}

func TestAPolicyMayHoldJobsAndMachinesUntilItIsWoken(t *testing.T) {
	either := shop.Operation{Modes: append(at(0, 1).Modes, at(1, 3).Modes...)}
	got, m := play(t, sim.Config{Shop: plant(1, 1), Policy: &sleeper{}}, order("a", 0, at(0, 2)), order("b", 1, either))
	if want := "a:5-7 b:5-8"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	near(t, "the wait", m.TimeInQueues, 4.5, 0)
	if want := (sim.PlanMeasures{Count: 1, OperationsMean: 2, OperationsMax: 2, IterationsMean: 7}); m.Plans != want {
		t.Errorf("got %+v, want %+v", m.Plans, want)
	}
}

func TestRunsThatCannotWorkSayWhy(t *testing.T) {
	never, _ := shop.NewCalendar(shop.Unit, nil)
	for cause, spoil := range map[string]func(*sim.Config){
		"needs a source":     func(c *sim.Config) { c.Source = nil },
		"before the horizon": func(c *sim.Config) { c.Warmup, c.Horizon = 5, 5 },
		"out of range":       func(c *sim.Config) { c.Warmup = -1 },
		"must not be nil":    func(c *sim.Config) { c.Observers = []sim.Observer{nil} },
		"served a run":       func(c *sim.Config) { c.Source.Next() },
		"records one run":    func(c *sim.Config) { c.Observers = []sim.Observer{&sim.Trace{Jobs: make([]shop.Job, 1)}} },
		"clock stands still": func(c *sim.Config) { c.Policy = picker(func(f *sim.Floor, _ int) *sim.Job { f.Wake(0); return nil }) },
		"a copy of job a": func(c *sim.Config) {
			c.Policy = picker(func(f *sim.Floor, w int) *sim.Job { return new(*f.Queue(w)[0]) })
		},
		"quickest of no moves": func(c *sim.Config) {
			c.Policy = picker(func(f *sim.Floor, _ int) *sim.Job { f.Quickest(f.Jobs()[0], nil); return nil })
		},
		"Floor.Jobs has been changed": func(c *sim.Config) {
			c.Policy = picker(func(f *sim.Floor, w int) *sim.Job {
				slices.SortFunc(f.Jobs(), func(a, b *sim.Job) int { return b.ID - a.ID })
				return f.Queue(w)[0]
			})
		},
		"does not have":       func(c *sim.Config) { c.Shop = plant(1) },
		"stands still":        func(c *sim.Config) { c.Policy = picker(func(*sim.Floor, int) *sim.Job { return nil }) },
		"no machine of W1":    func(c *sim.Config) { c.Shop.Workcentres[1].Machines[0].Calendar = never },
		"not in the queue of": func(c *sim.Config) { c.Policy = picker(func(f *sim.Floor, _ int) *sim.Job { return f.Jobs()[0] }) },
	} {
		c := sim.Config{Shop: plant(1, 1), Policy: policy("fifo"), Source: sim.Orders([]shop.Job{order("a", 0, at(0, 1)), order("b", 0, at(1, 1))})}
		spoil(&c)
		if _, err := sim.Run(t.Context(), c); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("got %v, want %q", err, cause)
		}
	}
}

// endless releases jobs at one instant for ever, and ends the context on the way.
type endless struct{ cancel func() }

func (e endless) Next() (shop.Job, bool) {
	e.cancel()
	return order("", 0, at(0, 1)), true
}

func TestARunStopsWithItsContextEvenWithinAnInstant(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	calls := 0
	source := endless{func() {
		if calls++; calls == 1000 {
			cancel()
		} else if calls > 100_000 {
			t.Fatal("the run goes on")
		}
	}}
	if _, err := sim.Run(ctx, sim.Config{Shop: plant(1), Policy: policy("fifo"), Source: source}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

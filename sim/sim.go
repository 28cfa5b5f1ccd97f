// Package sim moves a shop through time and measures it.
//
// [Run] takes jobs from a [Source] and lets a [Policy] decide what each free
// machine does next. All events of one instant are applied before any machine
// picks a job. A policy sees the [Floor] as it is now, and never the future.
package sim

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/antshop/antshop/shop"
)

// A Config describes one run. Its source and policy serve that run alone.
type Config struct {
	Shop   *shop.Shop
	Source Source
	Policy Policy

	// Measures cover the window from Warmup to Horizon, both included. With no
	// Horizon the run lasts until the last job has left. They count ticks: eight
	// units of time are shop.Units(8).
	Warmup, Horizon shop.Time

	// Seed and Replication determine the streams that the floor hands out.
	Seed        uint64
	Replication int

	Observers []Observer

	// Warn, if not nil, gets what the policy says with [Floor.Warn].
	Warn func(message string)
}

var errNilObserver = errors.New("an observer must not be nil")

func (c *Config) validate() error {
	switch {
	case c.Source == nil || c.Policy == nil:
		return errors.New("a run needs a source of jobs and a policy")
	case spent(c.Source):
		return errors.New("the source has served a run already; call sim.Orders for each")
	case slices.Contains(c.Observers, nil):
		return errNilObserver
	case min(c.Warmup, c.Horizon) < 0 || max(c.Warmup, c.Horizon) > shop.MaxTime:
		return errors.New("the warm-up or the horizon is out of range")
	case c.Horizon > 0 && c.Warmup >= c.Horizon:
		return fmt.Errorf("the warm-up, %v, must end before the horizon, %v", c.Warmup, c.Horizon)
	}
	return c.Shop.Validate()
}

// Run simulates the shop and returns its measures. It stops with the context's
// error when the context ends, and with a diagnosis when the shop stands still
// for good or runs away: when it holds more than 2,000,000 jobs, or jobs of more
// than 5,000,000 operations, each mode counted.
func Run(ctx context.Context, c Config) (Measures, error) {
	if err := c.validate(); err != nil {
		return Measures{}, err
	}
	f := newFloor(ctx, c)
	end := cmp.Or(c.Horizon, shop.Never-1)
	for i, mark := range f.meter.marks {
		f.advance(mark - 1)
		f.meter.pass(f, i)
	}
	f.advance(end)
	if f.err != nil {
		return Measures{}, f.err
	}
	if c.Horizon == 0 {
		if !f.drained() {
			return Measures{}, f.stalled()
		}
		end = max(f.Now(), c.Warmup)
	}
	return f.meter.close(f, end), nil
}

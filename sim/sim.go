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

// A Source supplies the jobs of a run in order of release. It may also be
// [Fated] and [Unreliable].
type Source interface {
	// Next returns the next job, or false if there are no more. The floor
	// keeps the job's operations, so the source must not reuse them.
	Next() (shop.Job, bool)
}

// Orders returns a source of the given jobs, in order of release and then as listed.
func Orders(jobs []shop.Job) Source {
	sorted := orders(slices.Clone(jobs))
	slices.SortStableFunc(sorted, func(a, b shop.Job) int { return cmp.Compare(a.Release, b.Release) })
	return &sorted
}

type orders []shop.Job

func (o *orders) Next() (shop.Job, bool) {
	if len(*o) == 0 {
		return shop.Job{}, false
	}
	job := (*o)[0]
	*o = (*o)[1:]
	return job, true
}

// A Config describes one run. Its source and policy serve that run alone.
type Config struct {
	Shop   *shop.Shop
	Source Source
	Policy Policy

	// Measures cover the window from Warmup to Horizon, both included. With no
	// Horizon the run lasts until the last job has left.
	Warmup, Horizon shop.Time

	// Seed and Replication determine the streams that the floor hands out.
	Seed        uint64
	Replication int

	Observers []Observer
}

func (c *Config) validate() error {
	switch {
	case c.Source == nil || c.Policy == nil:
		return errors.New("a run needs a source of jobs and a policy")
	case c.Warmup < 0 || c.Horizon < 0 || c.Horizon > shop.MaxTime:
		return errors.New("the warm-up or the horizon is out of range")
	case c.Horizon > 0 && c.Warmup >= c.Horizon:
		return fmt.Errorf("the warm-up, %v, must end before the horizon, %v", c.Warmup, c.Horizon)
	}
	return c.Shop.Validate()
}

// Run simulates the shop and returns its measures. It stops with
// the context's error when the context ends.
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

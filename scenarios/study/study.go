// Package study runs replications of a scenario under one or more policies and
// sums them up in a [Result].
//
// In each replication every policy meets the same jobs, so policies are
// compared in pairs, which takes far fewer replications than comparing their
// separate intervals. The result depends on the scenario and the policies
// alone, not on the number of workers.
package study

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/antshop/antshop/scenarios"
	"github.com/antshop/antshop/sim"
)

// A Study is a scenario and the policies to try on it. The scenario gives the
// horizon, the warm-up, the seed and the number of replications.
type Study struct {
	Scenario *scenarios.Scenario
	// Policies are compared with the first, the baseline. They may come from
	// [scenarios.Scenario.Policy] or be the caller's own.
	Policies []scenarios.Policy

	// Workers is how many replications run at once; 0 stands for one per CPU.
	Workers int

	// Progress, if not nil, is called before the first replication and after
	// each, by one goroutine at a time.
	Progress func(done, total int)

	// Observe, if not nil, returns an observer for one replication, or nil.
	// The policy is an index into Policies, and replications count from 1. It
	// is called by several goroutines at once. An observer that is an
	// [io.Closer] is closed when its replication ends, however it ends.
	Observe func(policy, replication int) sim.Observer
}

// Run carries out a study. It stops at the first replication that fails, and
// with the context's error when the context ends.
func Run(ctx context.Context, s Study) (*Result, error) {
	if err := s.validate(); err != nil {
		return nil, err
	}
	outcomes, err := s.replicateAll(ctx)
	if err != nil {
		return nil, err
	}
	return s.summarise(outcomes), nil
}

func (s *Study) validate() error {
	switch {
	case s.Scenario == nil:
		return errors.New("a study needs a scenario")
	case len(s.Policies) == 0:
		return errors.New("a study needs at least one policy")
	case s.Workers < 0:
		return fmt.Errorf("a study cannot have %d workers", s.Workers)
	}
	for i, p := range s.Policies {
		if p.Name == "" || p.New == nil {
			return fmt.Errorf("policy %d of the study needs both a Name and a New function", i+1)
		}
	}
	return nil
}

// replicateAll returns the outcomes by policy and replication.
func (s *Study) replicateAll(ctx context.Context) ([][]outcome, error) {
	replications := s.Scenario.Run().Replications
	advance := s.startProgress(len(s.Policies) * replications)
	group, running := errgroup.WithContext(ctx)
	group.SetLimit(cmp.Or(s.Workers, runtime.GOMAXPROCS(0)))

	outcomes := make([][]outcome, len(s.Policies))
	for p := range outcomes {
		outcomes[p] = make([]outcome, replications)
	}
	// Policies take turns, so that progress is even when some are much slower.
	for r := 0; r < replications && running.Err() == nil; r++ {
		for p, policy := range s.Policies {
			group.Go(func() (err error) {
				if outcomes[p][r], err = s.replicate(running, p, r+1); err != nil {
					return fmt.Errorf("policy %s, replication %d: %w", policy.Name, r+1, err)
				}
				advance()
				return nil
			})
		}
	}
	err := group.Wait()
	return outcomes, cmp.Or(ctx.Err(), err)
}

// startProgress returns the function that counts a finished replication.
func (s *Study) startProgress(total int) func() {
	if s.Progress == nil {
		return func() {}
	}
	var lock sync.Mutex
	done := 0
	s.Progress(done, total)
	return func() {
		lock.Lock()
		defer lock.Unlock()
		done++
		s.Progress(done, total)
	}
}

func (s *Study) replicate(ctx context.Context, policy, replication int) (_ outcome, err error) {
	if err := ctx.Err(); err != nil {
		return outcome{}, err
	}
	run := s.Scenario.Run()
	config := sim.Config{
		Shop: s.Scenario.Shop(), Source: s.Scenario.Source(replication), Policy: s.Policies[policy].New(),
		Warmup: run.Warmup, Horizon: run.Horizon,
		Seed: run.Seed, Replication: replication,
	}
	if s.Observe != nil {
		if observer := s.Observe(policy, replication); observer != nil {
			config.Observers = []sim.Observer{observer}
			if closer, ok := observer.(io.Closer); ok {
				defer func() { err = cmp.Or(err, closer.Close()) }()
			}
		}
	}
	measures, err := sim.Run(ctx, config)
	if err != nil {
		return outcome{}, err
	}
	return newOutcome(&measures, s.Scenario), nil
}

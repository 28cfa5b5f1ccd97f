package sim_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
)

// A stream releases a job at each unit of time. Its 1000 operations make 5000
// such jobs the most that a shop may hold.
type stream struct {
	job  shop.Job
	left int
}

func newStream(jobs int, first shop.Operation) *stream {
	return &stream{order("", 0, append([]shop.Operation{first}, slices.Repeat([]shop.Operation{at(0, 0)}, 999)...)...), jobs}
}

func (s *stream) Next() (shop.Job, bool) {
	s.left--
	s.job.Release += shop.Unit
	return s.job, s.left >= 0
}

func TestAShopThatRunsAwayNamesTheWorkcentre(t *testing.T) {
	c := sim.Config{Shop: plant(1, 1), Policy: policy("fifo"), Source: newStream(5000, at(1, 1e6)), Horizon: 1e4 * shop.Unit}
	if m, err := sim.Run(t.Context(), c); err != nil || m.WIPMax != 5000 {
		t.Errorf("at the limit, WIP reaches %d with the error %v", m.WIPMax, err)
	}
	// The first job is on the machine, and the last has yet to be sent there.
	c.Policy, c.Source = policy("fifo"), newStream(1e4, at(1, 1e6))
	const want = "at time 5001 its work in progress passes the limit of 5000000 operations; 4999 of its 5001 jobs wait for workcentre W1"
	if _, err := sim.Run(t.Context(), c); err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %q", err, want)
	}
}

func TestJobsThatHaveLeftDoNotCountTowardsTheLimit(t *testing.T) {
	m, err := sim.Run(t.Context(), sim.Config{Shop: plant(1), Policy: policy("fifo"), Source: newStream(5001, at(0, 0.5))})
	if err != nil || m.Finished != 5001 {
		t.Errorf("%d jobs finish, with the error %v", m.Finished, err)
	}
}

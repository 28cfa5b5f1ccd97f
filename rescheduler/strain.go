package rescheduler

import (
	"fmt"
	"slices"

	"github.com/antshop/antshop/sim"
)

// A run gets a warning before its searches make it look hung: at one that is
// very costly, or after several that are large or long. These are counts, so
// that the same run gets the same warning on any computer.
const (
	costlySearch = 5_000_000 // operations times ants times iterations
	largeSearch  = 1000      // operations
	longSearch   = 2000      // iterations
	slowSearches = 10
)

// strain watches what the searches of a run cost.
type strain struct {
	slow   int // searches that were large or long
	warned bool
}

// watch is called before the colony makes its iterations.
func (s *strain) watch(f *sim.Floor, d *draft, ants, iterations int) {
	operations := d.operations()
	if operations > largeSearch || iterations > longSearch {
		s.slow++
	}
	if s.warned || s.slow < slowSearches && float64(operations)*float64(ants)*float64(iterations) <= costlySearch {
		return
	}
	s.warned = true
	if operations <= largeSearch {
		f.Warn("its searches are so long that the run will be slow; lower the option s_max or ants")
		return
	}
	message := fmt.Sprintf("its searches have over %d operations, so the run will be slow; "+
		"plan less far ahead with the option horizon, as in horizon=2h", largeSearch)
	if load := d.State.Load; slices.Max(load) > 1 {
		message += fmt.Sprintf("; work comes faster than workcentre %s can do it, so add machines there or release fewer jobs",
			d.Shop.Workcentres[slices.Index(load, slices.Max(load))].Name)
	}
	f.Warn(message)
}

// operations counts the steps that are not made, in all branches.
func (d *draft) operations() (count int) {
	for j := range d.Jobs {
		count += len(d.Jobs[j].Operations) - d.State.Jobs[j].Progress.Count()
	}
	return count
}

package aco

import (
	"testing"

	"github.com/antshop/antshop/shop"
)

// Job 1 leaves B idle until 3. Job 2, placed after it, fits in before if it is short enough.
func TestInsertionUsesAGapThatFits(t *testing.T) {
	for _, c := range []struct {
		placement   Placement
		work, start float64
	}{{Insert, 3, 0}, {Insert, 3.5, 5}, {Append, 3, 5}} {
		p := &shop.Problem{Shop: plant(1, 1), Jobs: []shop.Job{chain(1, 0, 3, 1, 2), chain(2, 1, c.work)}}
		table := newTimetable(newGraph(p), c.placement)
		table.reset()
		table.place(0)
		table.place(1)
		if got := table.place(2).start.Float(); got != c.start {
			t.Errorf("%+v: job 2 starts at %v", c, got)
		}
	}
}

// This is the example of Zhou's section 4.2.1.
func TestTheMachineThatIsFreeFirstIsChosen(t *testing.T) {
	p := begun(plant(3), []shop.Job{chain(1, 0, 0.8)}, 0)
	for m, free := range []float64{1.0, 1.3, 2.1} {
		p.State.Machines[0][m].Free = shop.Units(free)
	}
	table := newTimetable(newGraph(p), Append)
	table.reset()
	if s := table.place(0); s.machine != 0 || s.end != shop.Units(1.8) {
		t.Errorf("got machine %d until %v, want machine 0 until 1.8", s.machine, s.end)
	}
}

package sim

import "github.com/antshop/antshop/shop"

// A Trace is an Observer that records a whole run in the form that the checker
// takes. Its memory grows with the run.
type Trace struct {
	Jobs     []shop.Job    // in order of arrival
	Schedule shop.Schedule // the finished operations, in order of their ends
}

// Notice implements Observer.
func (t *Trace) Notice(f *Floor, e Event) {
	switch e.Kind {
	case Arrived:
		t.Jobs = append(t.Jobs, e.Job.Job)
	case Finished:
		t.Schedule = append(t.Schedule, e.Job.Assignment(f))
	default:
	}
}

// Check returns the ways in which the run broke the rules of the shop.
func (t *Trace) Check(s *shop.Shop) []shop.Violation {
	p := shop.Problem{Shop: s, Jobs: t.Jobs}
	return p.CheckPartial(t.Schedule)
}

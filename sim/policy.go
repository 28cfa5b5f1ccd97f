package sim

import "github.com/antshop/antshop/shop"

// A Policy decides what the machines do. It may also be an [Observer], to keep
// records of its own, and a [Router].
type Policy interface {
	// Pick returns the job in the workcentre's queue that a free machine is to
	// start, or nil to leave the machine idle. The queue is never empty. The
	// floor asks again when a job joins the queue, when a machine there comes
	// free or fails, after a cancellation and after each [Floor.Wake].
	Pick(f *Floor, workcentre, machine int) *Job
}

// A Dispatcher is a Policy that makes two promises, which let the floor run
// faster while nothing observes it. It always takes a job that waits alone, so
// it need not be asked. And it keeps no job that has left, so the job's memory
// can serve another.
type Dispatcher interface {
	Policy
	// Dispatches is a marker, and is never called.
	Dispatches()
}

// A Router directs jobs that have a choice of steps or modes. Under a policy
// that is no Router, a job takes the move that [Floor.Quickest] returns.
type Router interface {
	// Route returns one of the moves, of which there are several. If it
	// returns false, the job is held where it is, and the floor asks again
	// after each [Floor.Wake].
	Route(f *Floor, j *Job, moves []shop.Move) (shop.Move, bool)
}

// An Observer is told what happens on the floor, just after it has happened.
// It must change neither the floor nor its jobs.
type Observer interface {
	Notice(f *Floor, e Event)
}

// An Event is something that has happened on the floor.
type Event struct {
	Kind Kind
	Job  *Job // nil for Woken, Replanned, Failed and Repaired

	Workcentre, Machine int // for Failed and Repaired only
}

// A Kind is a kind of Event. Later versions may add more.
type Kind uint8

// The kinds of event.
const (
	Arrived   Kind = iota + 1 // the job has entered at the dock
	Queued                    // it has joined the queue for its current step
	Started                   // a machine has taken it from the queue, or has it at time zero
	Finished                  // that machine has made the step; see Job.Assignment
	Left                      // it is back at the dock, complete
	Woken                     // a moment asked for with Floor.Wake has come
	Replanned                 // the policy has a new plan; see Floor.LastReplan
	Failed                    // the machine has broken down
	Repaired                  // it is back
	Cancelled                 // the job has gone, incomplete; from a machine, only after it has Finished there
)

// A Replan describes a plan that a policy has dispatched.
type Replan struct {
	Operations int     // the size of the problem solved
	Iterations int     // the length of the search
	Churn      float64 // the share of the surviving plan that was reordered
}

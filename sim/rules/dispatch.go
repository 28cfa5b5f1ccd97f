package rules

import (
	"math/rand/v2"

	"github.com/antshop/antshop/sim"
)

// A queue gets a ranking when it grows to longQueue, and loses it when it
// shrinks to shortQueue.
const (
	longQueue  = 48
	shortQueue = 12
)

// A dispatcher is the policy of a rule. It scans short queues, and keeps long
// ones ranked if it knows how the scores drift.
type dispatcher struct {
	score    Score
	drift    *drift
	rankings []*ranking // by workcentre; nil until some queue is long
}

// Pick implements sim.Policy.
func (d *dispatcher) Pick(f *sim.Floor, workcentre, _ int) *sim.Job {
	queue := f.Queue(workcentre)
	if d.rankings == nil {
		if len(queue) < longQueue || d.drift == nil {
			return scan(f, queue, d.score)
		}
		d.rankings = make([]*ranking, len(f.Shop().Workcentres))
	}
	r := d.rankings[workcentre]
	switch {
	case len(queue) <= shortQueue, r == nil && len(queue) < longQueue:
		d.rankings[workcentre] = nil
		return scan(f, queue, d.score)
	case r == nil || r.size != len(queue):
		r = newRanking(d.score, d.drift, queue)
		d.rankings[workcentre] = r
	}
	return r.take(f, workcentre)
}

// Notice implements sim.Observer.
func (d *dispatcher) Notice(_ *sim.Floor, e sim.Event) {
	if d.rankings == nil || e.Kind != sim.Queued && e.Kind != sim.Started {
		return
	}
	workcentre := e.Job.Mode().Workcentre
	switch r := d.rankings[workcentre]; {
	case r == nil:
	case e.Kind == sim.Queued:
		r.add(e.Job)
	case e.Job != r.taken: // a policy that wraps this one has overruled it
		d.rankings[workcentre] = nil
	}
}

// An entrant is a job with its present score.
type entrant struct {
	job   *sim.Job
	score float64
}

func (a entrant) beats(b entrant) bool {
	return a.score < b.score || a.score == b.score && a.job.Before(b.job)
}

// scan defines what every rule picks.
func scan(f *sim.Floor, queue []*sim.Job, score Score) *sim.Job {
	if len(queue) == 1 {
		return queue[0]
	}
	best := entrant{queue[0], score(f, queue[0])}
	for _, j := range queue[1:] {
		if e := (entrant{j, score(f, j)}); e.beats(best) {
			best = e
		}
	}
	return best.job
}

// A lottery draws afresh at every pick.
type lottery struct{ draws *rand.Rand }

// Pick implements sim.Policy.
func (l *lottery) Pick(f *sim.Floor, workcentre, _ int) *sim.Job {
	if l.draws == nil {
		l.draws = f.Stream("random")
	}
	queue := f.Queue(workcentre)
	return queue[l.draws.IntN(len(queue))]
}

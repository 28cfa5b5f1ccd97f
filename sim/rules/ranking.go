package rules

import "github.com/antshop/antshop/sim"

// A ranking finds the best job of a long queue without a scan. Each lane of the
// queue is a kinetic tournament: a knock-out tree in which every match notes how
// long its result stands. A pick replays only the matches that have expired or
// whose entrants have changed.
type ranking struct {
	score Score
	drift *drift
	lanes []tournament
	size  int
	taken *sim.Job // the last pick

	// Those of the pick in hand.
	floor *sim.Floor
	slope float64
}

// A tournament has its final at index 1, the matches that feed match i at 2i
// and 2i+1, and the jobs' seats in its second half.
type tournament struct {
	matches []match
	vacant  []int
}

type match struct {
	winner *sim.Job // nil if all seats below are vacant
	term            // that of this match and of all below it
}

func newRanking(score Score, d *drift, queue []*sim.Job) *ranking {
	r := &ranking{score: score, drift: d, slope: 1}
	for _, j := range queue {
		r.add(j)
	}
	return r
}

func (r *ranking) add(j *sim.Job) {
	lane := 0
	if r.drift.lane != nil {
		lane = r.drift.lane(j)
	}
	for len(r.lanes) <= lane {
		r.lanes = append(r.lanes, tournament{})
	}
	r.lanes[lane].seat(j)
	r.size++
}

// take removes the best job and returns it.
func (r *ranking) take(f *sim.Floor, workcentre int) *sim.Job {
	r.floor = f
	if r.drift.slope != nil {
		r.slope = r.drift.slope(f, workcentre)
	}
	var best entrant
	var home *tournament
	for i := range r.lanes {
		t := &r.lanes[i]
		if t.empty() {
			continue
		}
		if e := r.scored(r.play(t.matches, 1)); home == nil || e.beats(best) {
			best, home = e, t
		}
	}
	home.unseatWinner()
	r.size--
	r.taken = best.job
	return best.job
}

// A result is the winner of a match, with its score if that is at hand.
type result struct {
	entrant
	fresh bool
}

func (r *ranking) scored(x result) entrant {
	if !x.fresh {
		x.score = r.score(r.floor, x.job)
	}
	return x.entrant
}

// play brings match i up to date.
func (r *ranking) play(matches []match, i int) result {
	m := &matches[i]
	if 2*i >= len(matches) || m.covers(r.floor.Now(), r.slope) {
		return result{entrant: entrant{job: m.winner}}
	}
	won, other := r.play(matches, 2*i), r.play(matches, 2*i+1)
	m.term = matches[2*i].term
	m.narrow(&matches[2*i+1].term)
	switch {
	case won.job == nil:
		won = other
	case other.job != nil:
		winner, loser := r.scored(won), r.scored(other)
		if loser.beats(winner) {
			winner, loser = loser, winner
		}
		if r.drift.lasts != nil && loser.job.HasDue {
			own := r.drift.lasts(r.floor, r.slope, winner, loser)
			m.narrow(&own)
		}
		won = result{winner, true}
	}
	m.winner = won.job
	return won
}

func (t *tournament) empty() bool { return len(t.vacant) == len(t.matches)/2 }

func (t *tournament) seat(j *sim.Job) {
	if len(t.vacant) == 0 {
		t.grow()
	}
	last := len(t.vacant) - 1
	i := t.vacant[last]
	t.vacant = t.vacant[:last]
	t.matches[i].winner = j
	for i /= 2; i > 0 && t.matches[i].until != expired.until; i /= 2 {
		t.matches[i].term = expired
	}
}

// unseatWinner follows the winner down from a final that is up to date.
func (t *tournament) unseatWinner() {
	i, j := 1, t.matches[1].winner
	for 2*i < len(t.matches) {
		t.matches[i].term = expired
		if i *= 2; t.matches[i].winner != j {
			i++
		}
	}
	t.matches[i].winner = nil
	t.vacant = append(t.vacant, i)
}

// grow doubles the seats of a full tournament.
func (t *tournament) grow() {
	seated := t.matches[len(t.matches)/2:]
	seats := max(2*len(seated), 2)
	t.matches = make([]match, 2*seats)
	for i := range seats {
		t.matches[i].term, t.matches[seats+i].term = expired, forEver
	}
	copy(t.matches[seats:], seated)
	for i := 2*seats - 1; i >= seats+len(seated); i-- {
		t.vacant = append(t.vacant, i)
	}
}

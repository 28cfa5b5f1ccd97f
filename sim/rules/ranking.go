package rules

import "github.com/antshop/antshop/sim"

// A ranking finds the best job of a long queue without a scan. Each lane of the
// queue is a kinetic tournament: a knock-out tree in which every match notes how
// long its result stands. A pick replays only the matches that have expired or
// whose entrants have changed.
//
// A cancelled job keeps its seat until it wins, and is then dropped.
type ranking struct {
	floor      *sim.Floor
	workcentre int
	score      Score // orders the jobs of one lane
	drift      *drift
	lanes      []tournament
	taken      *sim.Job // the last pick, until it has started
	slope      float64  // that of the pick in hand

	// Under a rule that weighs setups, each family in the setup table has a lane.
	// All others share the lane after those, since they cost a machine the same
	// unless it is set up for one. For that case each is also ranked by itself.
	shared   int // zero if setups do not count
	families map[int]*tournament
}

func newRanking(f *sim.Floor, workcentre int, d *dispatcher) *ranking {
	r := &ranking{floor: f, workcentre: workcentre, score: d.score, drift: d.drift, slope: 1}
	if setups := &f.Shop().Workcentres[workcentre].Setups; d.toll != nil && setups.Any() {
		r.shared, r.families = max(len(setups.Times), 1), map[int]*tournament{}
	}
	for _, j := range f.Queue(workcentre) {
		r.add(j)
	}
	return r
}

func (r *ranking) sharesLane(j *sim.Job) bool { return r.shared > 0 && j.Mode().Family >= r.shared }

func (r *ranking) add(j *sim.Job) {
	e, lane := entrant{job: j}, min(j.Mode().Family, r.shared)
	if r.drift.key != nil {
		e.score = r.drift.key(r.floor, j, r.score(r.floor, j))
	}
	if r.drift.lane != nil {
		lane = r.drift.lane(j)
	}
	for len(r.lanes) <= lane {
		r.lanes = append(r.lanes, tournament{})
	}
	seat := r.lanes[lane].seat(e)
	if r.sharesLane(j) {
		own := r.families[j.Mode().Family]
		if own == nil {
			own = &tournament{}
			r.families[j.Mode().Family] = own
		}
		twin := own.seat(e)
		own.pair(twin, seat)
		r.lanes[lane].pair(seat, twin)
	}
}

// take removes and returns the job that is best for a machine. The given score
// may differ from the ranking's by the setup.
func (r *ranking) take(machine int, score Score) *sim.Job {
	if r.drift.slope != nil {
		r.slope = r.drift.slope(r.floor, r.workcentre)
	}
	var best entrant
	var home *tournament
	consider := func(t *tournament) {
		if j := r.winner(t); j != nil {
			if e := (entrant{j, score(r.floor, j)}); home == nil || e.beats(best) {
				best, home = e, t
			}
		}
	}
	if r.shared > 0 {
		if own := r.families[r.floor.MachineState(r.workcentre, machine).Family]; own != nil {
			consider(own)
		}
	}
	for i := range r.lanes {
		consider(&r.lanes[i])
	}
	r.remove(home, best.job)
	r.taken = best.job
	return best.job
}

// winner returns the best job of a tournament, or nil.
func (r *ranking) winner(t *tournament) *sim.Job {
	for !t.empty() {
		j := r.play(t.matches, 1).job
		if !j.Cancelled() {
			return j
		}
		r.remove(t, j)
	}
	return nil
}

// remove takes the winner of a tournament out of the ranking.
func (r *ranking) remove(t *tournament, winner *sim.Job) {
	seat := t.seatOf(winner)
	t.unseat(seat)
	if r.sharesLane(winner) {
		other := r.families[winner.Mode().Family]
		if other == t {
			other = &r.lanes[r.shared]
		}
		other.unseat(t.twins[seat])
	}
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
		return result{m.winner, r.drift.key != nil}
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
	m.winner = won.entrant
	return won
}

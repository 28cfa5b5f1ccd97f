package rules

import "github.com/antshop/antshop/sim"

// A contest is the ranking of a rule under which waiting jobs change places. Each
// lane of the queue is a kinetic tournament: a knock-out tree in which every match
// notes how long its result stands. A pick replays only the matches that have
// expired or whose entrants have changed.
type contest struct {
	floor      *sim.Floor
	workcentre int
	score      Score // orders the jobs of one lane
	drift      *drift
	lanes      []tournament
	slope      float64 // that of the pick in hand

	// Under a rule that weighs setups, each family in the setup table has a lane.
	// All others share the lane after those, since they cost a machine the same
	// unless it is set up for one. For that case each is also ranked by itself.
	shared   int // zero if setups do not count
	families map[int]*tournament
}

func newContest(f *sim.Floor, workcentre int, d *dispatcher) *contest {
	c := &contest{floor: f, workcentre: workcentre, score: d.score, drift: d.drift, slope: 1}
	if setups := &f.Shop().Workcentres[workcentre].Setups; d.toll != nil && setups.Any() {
		c.shared, c.families = max(len(setups.Times), 1), map[int]*tournament{}
	}
	return c
}

func (c *contest) sharesLane(j *sim.Job) bool { return c.shared > 0 && j.Mode().Family >= c.shared }

func (c *contest) add(j *sim.Job) {
	lane := min(j.Mode().Family, c.shared)
	for len(c.lanes) <= lane {
		c.lanes = append(c.lanes, tournament{})
	}
	seat := c.lanes[lane].seat(j)
	if c.sharesLane(j) {
		own := c.families[j.Mode().Family]
		if own == nil {
			own = &tournament{}
			c.families[j.Mode().Family] = own
		}
		twin := own.seat(j)
		own.pair(twin, seat)
		c.lanes[lane].pair(seat, twin)
	}
}

func (c *contest) take(machine int, score Score) *sim.Job {
	if c.drift.slope != nil {
		c.slope = c.drift.slope(c.floor, c.workcentre)
	}
	var best entrant
	var home *tournament
	consider := func(t *tournament) {
		if j := c.winner(t); j != nil {
			if e := (entrant{j, score(c.floor, j)}); home == nil || e.beats(best) {
				best, home = e, t
			}
		}
	}
	if c.shared > 0 {
		if own := c.families[c.floor.MachineState(c.workcentre, machine).Family]; own != nil {
			consider(own)
		}
	}
	for i := range c.lanes {
		consider(&c.lanes[i])
	}
	c.remove(home, best.job)
	return best.job
}

// winner returns the best job of a tournament, or nil.
func (c *contest) winner(t *tournament) *sim.Job {
	for !t.empty() {
		j := c.play(t.matches, 1).job
		if !j.Cancelled() {
			return j
		}
		c.remove(t, j)
	}
	return nil
}

// remove takes the winner of a tournament out of the contest.
func (c *contest) remove(t *tournament, winner *sim.Job) {
	seat := t.seatOf(winner)
	t.unseat(seat)
	if c.sharesLane(winner) {
		other := c.families[winner.Mode().Family]
		if other == t {
			other = &c.lanes[c.shared]
		}
		other.unseat(t.twins[seat])
	}
}

// A result is the winner of a match, with its score if that is at hand.
type result struct {
	entrant
	fresh bool
}

func (c *contest) scored(x result) entrant {
	if !x.fresh {
		x.score = c.score(c.floor, x.job)
	}
	return x.entrant
}

// play brings match i up to date.
func (c *contest) play(matches []match, i int) result {
	m := &matches[i]
	if 2*i >= len(matches) || m.covers(c.floor.Now(), c.slope) {
		return result{entrant: entrant{job: m.winner}}
	}
	won, other := c.play(matches, 2*i), c.play(matches, 2*i+1)
	m.term = matches[2*i].term
	m.narrow(&matches[2*i+1].term)
	switch {
	case won.job == nil:
		won = other
	case other.job != nil:
		winner, loser := c.scored(won), c.scored(other)
		if loser.beats(winner) {
			winner, loser = loser, winner
		}
		if loser.job.HasDue {
			own := c.drift.lasts(c.floor, c.slope, winner, loser)
			m.narrow(&own)
		}
		won = result{winner, true}
	}
	m.winner = won.job
	return won
}

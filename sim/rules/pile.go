package rules

import (
	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
)

// A pile is a heap of jobs whose order never changes while they wait. It keeps
// what breaks ties beside each job, for in a large shop the job itself is
// seldom in the processor's cache.
type pile []card

// fanOut is how many cards lie directly under one. They are neighbours in memory.
const fanOut = 4

type card struct {
	key    float64
	queued shop.Time
	id     int
	job    *sim.Job
}

// beats is [entrant.beats], without a look at the jobs.
func (a *card) beats(b *card) bool {
	if a.key != b.key {
		return a.key < b.key
	}
	return a.queued < b.queued || a.queued == b.queued && a.id < b.id
}

func (p *pile) add(j *sim.Job, key float64) {
	c, i := card{key, j.QueuedAt(), j.ID, j}, len(*p)
	cards := append(*p, c)
	for ; i > 0 && c.beats(&cards[(i-1)/fanOut]); i = (i - 1) / fanOut {
		cards[i] = cards[(i-1)/fanOut]
	}
	cards[i], *p = c, cards
}

// top returns the best job that is not cancelled, or nil.
func (p *pile) top() *sim.Job {
	for ; len(*p) > 0; p.pop() {
		if j := (*p)[0].job; !j.Cancelled() {
			return j
		}
	}
	return nil
}

func (p *pile) pop() {
	cards, n, i := *p, len(*p)-1, 0
	for under := 1; under < n; under = fanOut*i + 1 {
		best := under
		for k := under + 1; k < min(under+fanOut, n); k++ {
			if cards[k].beats(&cards[best]) {
				best = k
			}
		}
		if cards[n].beats(&cards[best]) {
			break
		}
		cards[i], i = cards[best], best
	}
	cards[i], *p = cards[n], cards[:n]
}

// piles are the ranking of a rule whose drift has keys. Each lane is a pile.
type piles struct {
	floor *sim.Floor
	score Score
	drift *drift
	lanes []pile
}

func (p *piles) add(j *sim.Job) {
	lane := 0
	if p.drift.lane != nil {
		lane = p.drift.lane(j)
	}
	for len(p.lanes) <= lane {
		p.lanes = append(p.lanes, nil)
	}
	p.lanes[lane].add(j, p.drift.key(p.floor, j, p.score(p.floor, j)))
}

func (p *piles) take(_ int, score Score) *sim.Job {
	var best entrant
	var home *pile
	for i := range p.lanes {
		if j := p.lanes[i].top(); j != nil {
			if e := (entrant{j, score(p.floor, j)}); home == nil || e.beats(best) {
				best, home = e, &p.lanes[i]
			}
		}
	}
	home.pop()
	return best.job
}

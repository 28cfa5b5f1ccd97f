package rescheduler

import "github.com/antshop/antshop/shop"

// A line is a binary heap of waiting jobs: the least key first, then the oldest
// job. A job that no longer waits is taken out when it comes to the front.
//
// It does without container/heap, which would allocate for each place.
type line []place

type place struct {
	key    shop.Time
	ticket *ticket
	step   int
}

func (p place) before(q place) bool {
	return p.key < q.key || p.key == q.key && p.ticket.ID < q.ticket.ID
}

// push adds a job that waits for its current step.
func (l *line) push(key shop.Time, t *ticket) {
	p, i := place{key, t, t.Step()}, len(*l)
	h := append(*l, p)
	for ; i > 0 && p.before(h[(i-1)/2]); i = (i - 1) / 2 {
		h[i] = h[(i-1)/2]
	}
	h[i], *l = p, h
}

// front returns the first job that still waits, or nil.
func (l *line) front() *ticket {
	for ; len(*l) > 0; l.pop() {
		if p := (*l)[0]; p.ticket.waitsFor(p.step) {
			return p.ticket
		}
	}
	return nil
}

func (l *line) pop() {
	h, n, i := *l, len(*l)-1, 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && h[child+1].before(h[child]) {
			child++
		}
		if !h[child].before(h[n]) {
			break
		}
		h[i], i = h[child], child
	}
	h[i], *l = h[n], h[:n]
}

package shop

import (
	"cmp"
	"errors"
	"slices"
	"sort"
)

// A Calendar says when a machine is open: repeating shifts, less closures such
// as holidays. Work that does not fit before a break resumes after it. A nil
// Calendar is always open. Others come from [NewCalendar].
type Calendar struct {
	period   Time
	shifts   []Interval // disjoint, in order, within the period
	elapsed  []Time     // shift time in a period before each shift, then in all
	closures []Interval // disjoint, in order
	lost     []Time     // shift time lost before each closure, then in all
}

// NewCalendar returns the calendar whose shifts repeat every period from time
// zero. A shift may run over the end of the period. Without shifts the
// calendar is never open.
func NewCalendar(period Time, shifts []Interval) (*Calendar, error) {
	if period <= 0 || period > Never {
		return nil, errors.New("a calendar's period must be positive, and within the range of times")
	}
	var folded []Interval
	for _, s := range shifts {
		length := s.End - s.Start
		if s.End < s.Start || length < 0 || length > period { // the length may have overflowed
			return nil, errors.New("a shift must end after it starts and be no longer than the calendar's period")
		}
		start := (s.Start%period + period) % period
		folded = append(folded, Interval{start, min(start+length, period)}, Interval{0, start + length - period})
	}
	c := &Calendar{period: period, shifts: union(folded), elapsed: []Time{0}, lost: []Time{0}}
	for i, s := range c.shifts {
		c.elapsed = append(c.elapsed, c.elapsed[i]+s.End-s.Start)
	}
	return c, nil
}

// Without returns a calendar that is also closed during the given intervals.
func (c *Calendar) Without(closures []Interval) *Calendar {
	if len(closures) == 0 || c.blank() {
		return c
	}
	d := Calendar{period: 1, shifts: []Interval{{0, 1}}, elapsed: []Time{0, 1}}
	if c != nil {
		d = *c
	}
	d.closures, d.lost = union(slices.Concat(d.closures, closures)), []Time{0}
	for i, k := range d.closures {
		d.lost = append(d.lost, d.lost[i]+d.shiftTime(k.End)-d.shiftTime(k.Start))
	}
	return &d
}

// blank reports whether c is the zero Calendar, which no shop may have.
func (c *Calendar) blank() bool { return c != nil && c.period == 0 }

// union returns the same moments from zero on as disjoint intervals in order.
func union(intervals []Interval) []Interval {
	slices.SortFunc(intervals, func(a, b Interval) int { return cmp.Compare(a.Start, b.Start) })
	var merged []Interval
	for _, v := range intervals {
		v.Start = max(v.Start, 0)
		switch n := len(merged); {
		case v.End <= v.Start:
		case n > 0 && v.Start <= merged[n-1].End:
			merged[n-1].End = max(merged[n-1].End, v.End)
		default:
			merged = append(merged, v)
		}
	}
	return merged
}

// OpenTime returns how long the calendar is open between two moments.
func (c *Calendar) OpenTime(from, to Time) Time {
	if c == nil {
		return to - from
	}
	return c.openTime(from, to)
}

// The exported methods leave all but the nil case to others, so that they are inlined.

func (c *Calendar) openTime(from, to Time) Time { return c.openBefore(to) - c.openBefore(from) }

// Finish returns when work that starts at the given moment has had its open
// time, or Never.
func (c *Calendar) Finish(start, work Time) Time {
	if c == nil {
		return min(start+work, Never)
	}
	return c.finish(start, work)
}

func (c *Calendar) finish(start, work Time) Time {
	if work == 0 {
		return min(start, Never)
	}
	return c.reach(c.openBefore(start) + work)
}

// NextOpen returns the first open moment from t on, or Never.
func (c *Calendar) NextOpen(t Time) Time {
	if c == nil {
		return t
	}
	return c.nextOpen(t)
}

func (c *Calendar) nextOpen(t Time) Time {
	if end := c.finish(t, 1); end < Never {
		return end - 1
	}
	return Never
}

// shiftTime returns the time in shifts before t, closures or not.
func (c *Calendar) shiftTime(t Time) Time {
	within := t % c.period
	i := sort.Search(len(c.shifts), func(i int) bool { return c.shifts[i].End > within })
	sum := t/c.period*c.elapsed[len(c.shifts)] + c.elapsed[i]
	if i < len(c.shifts) {
		sum += max(0, within-c.shifts[i].Start)
	}
	return sum
}

func (c *Calendar) openBefore(t Time) Time {
	i := sort.Search(len(c.closures), func(i int) bool { return c.closures[i].End > t })
	if i < len(c.closures) {
		t = min(t, c.closures[i].Start)
	}
	return c.shiftTime(t) - c.lost[i]
}

// reach returns the first moment with the given open time, above zero, before it.
func (c *Calendar) reach(open Time) Time {
	perPeriod := c.elapsed[len(c.shifts)]
	passed := sort.Search(len(c.closures), func(i int) bool {
		return c.shiftTime(c.closures[i].Start)-c.lost[i] >= open
	})
	need := open + c.lost[passed]
	if perPeriod == 0 || (need-1)/perPeriod >= Never/c.period {
		return Never
	}
	periods := (need - 1) / perPeriod
	need -= periods * perPeriod
	i := sort.Search(len(c.shifts), func(i int) bool { return c.elapsed[i+1] >= need })
	return periods*c.period + c.shifts[i].Start + need - c.elapsed[i]
}

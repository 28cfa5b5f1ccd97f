package shop_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/antshop/antshop/shop"
)

// ticks is a calendar spelt out: whether each tick is open.
type ticks []bool

func spellOut(period shop.Time, shifts, closures []shop.Interval) ticks {
	open := make(ticks, 600)
	mark := func(from, to shop.Time, value bool) {
		for t := max(from, 0); t < min(to, shop.Time(len(open))); t++ {
			open[t] = value
		}
	}
	for _, s := range shifts {
		for offset := -40 * period; offset < shop.Time(len(open))+40; offset += period {
			mark(s.Start+offset, s.End+offset, true)
		}
	}
	for _, c := range closures {
		mark(c.Start, c.End, false)
	}
	return open
}

func (open ticks) finish(t, work shop.Time) shop.Time {
	for ; work > 0; t++ {
		if int(t) == len(open) {
			return shop.Never
		}
		if open[t] {
			work--
		}
	}
	return t
}

func intervals(r *rand.Rand, latest, longest shop.Time) []shop.Interval {
	list := make([]shop.Interval, r.IntN(4))
	for i := range list {
		start := shop.Time(r.Int64N(int64(latest))) - 5
		list[i] = shop.Interval{Start: start, End: start + shop.Time(r.Int64N(int64(longest)+1))}
	}
	return list
}

func TestCalendarsAgreeWithCountingTickByTick(t *testing.T) {
	for seed := range uint64(500) {
		r := rand.New(rand.NewPCG(seed, 1))
		period := shop.Time(1 + r.IntN(20))
		shifts, early, late := intervals(r, 30, period), intervals(r, 80, 25), intervals(r, 80, 25)
		c, err := shop.NewCalendar(period, shifts)
		if err != nil {
			t.Fatal(err)
		}
		if seed%5 == 0 {
			c, shifts = nil, []shop.Interval{{End: period}}
		}
		c = c.Without(early).Without(late)
		open := spellOut(period, shifts, slices.Concat(early, late))
		var sofar shop.Time
		for now := range shop.Time(120) {
			if got := c.OpenTime(0, now); got != sofar {
				t.Fatalf("seed %d: open for %d ticks before %d, want %d", seed, got, now, sofar)
			}
			if open[now] {
				sofar++
			}
			work := shop.Time(r.IntN(15))
			if got, want := c.Finish(now, work), open.finish(now, work); got != want {
				t.Fatalf("seed %d: %d ticks from %d end at %d, want %d", seed, work, now, got, want)
			}
			want := shop.Never
			if i := slices.Index(open[now:], true); i >= 0 {
				want = now + shop.Time(i)
			}
			if got := c.NextOpen(now); got != want {
				t.Fatalf("seed %d: from %d it opens at %d, want %d", seed, now, got, want)
			}
		}
	}
}

func TestImpossibleCalendarsAreRefused(t *testing.T) {
	for name, c := range map[string]struct{ period, start, end shop.Time }{
		"no period": {0, 0, 0}, "backward shift": {10, 5, 4}, "overlong shift": {10, 0, 11},
	} {
		if _, err := shop.NewCalendar(c.period, []shop.Interval{{Start: c.start, End: c.end}}); err == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}

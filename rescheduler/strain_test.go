package rescheduler

import (
	"context"
	"errors"
	"strings"
	"testing"

	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
)

// saws returns jobs that each take an hour: a book at time zero, then some more at the given gap.
func saws(book, more int, gap shop.Time) []shop.Job {
	jobs := make([]shop.Job, book+more)
	for i := range jobs {
		jobs[i].Operations = []shop.Operation{{Modes: []shop.Mode{{Time: shop.Unit}}}}
		jobs[i].Release = shop.Time(max(i+1-book, 0)) * gap
	}
	return jobs
}

func TestASlowRunIsWarnedOfBeforeItsSearch(t *testing.T) {
	quick, endless, partial := instant(), Recommended(), instant()
	quick.MaxIterations, endless.MaxIterations, partial.Horizon = 1, maxIterations, 2*shop.Unit
	for name, c := range map[string]struct {
		settings Settings
		jobs     []shop.Job
		want     string // the end of the warning, or empty for none
		plans    int    // those made before it
	}{
		"a huge book":              {Zhou(shop.Unit), saws(5001, 0, 0), "as in horizon=2h", 0},
		"an overloaded shop":       {quick, saws(1010, 20, shop.Unit/2), "workcentre Saw can do it, so add machines there or release fewer jobs", 9},
		"a backlog that drains":    {quick, saws(1030, 20, 2*shop.Unit), "as in horizon=2h", 9},
		"a huge s_max":             {endless, saws(6, 0, 0), "s_max or ants", 0},
		"one large search":         {quick, saws(1010, 0, 0), "", 0},
		"a backlog with a horizon": {partial, saws(1010, 20, shop.Unit/2), "", 0},
	} {
		t.Run(name, func(t *testing.T) {
			ctx, stop := context.WithCancel(t.Context())
			defer stop()
			var plans planLog
			var got string
			_, err := sim.Run(ctx, sim.Config{
				Shop:   &shop.Shop{Workcentres: []shop.Workcentre{{Name: "Saw", Machines: make([]shop.Machine, 1)}}},
				Source: sim.Orders(c.jobs), Policy: New(c.settings), Observers: []sim.Observer{&plans},
				Warn: func(message string) { got = message; stop() },
			})
			if c.want == "" {
				if err != nil || got != "" {
					t.Errorf("got %q, %v", got, err)
				}
			} else if !errors.Is(err, context.Canceled) || !strings.HasSuffix(got, c.want) || len(plans) != c.plans {
				t.Errorf("got %q after %d plans, %v", got, len(plans), err)
			}
		})
	}
}

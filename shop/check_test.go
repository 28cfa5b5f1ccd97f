package shop_test

import (
	"slices"
	"testing"

	"github.com/antshop/antshop/shop"
)

// twoJobs returns a problem and a schedule with no time to spare on A. Every
// trip takes 1 and a change of family on A takes 2.
func twoJobs() (*shop.Problem, shop.Schedule) {
	op := func(m shop.Mode) shop.Operation { return shop.Operation{Modes: []shop.Mode{m}} }
	p := &shop.Problem{
		Shop: &shop.Shop{
			Workcentres: []shop.Workcentre{
				{Name: "A", Machines: make([]shop.Machine, 1), Setups: shop.Setups{Change: 2}},
				{Name: "B", Machines: []shop.Machine{{}, {Speed: 2}}},
			},
			Transport: [][]shop.Time{{0, 1, 1}, {1, 0, 1}, {1, 1, 0}},
		},
		Jobs: []shop.Job{
			{ID: 1, Release: 2, Due: 9, HasDue: true, Weight: 3, Operations: []shop.Operation{op(shop.Mode{Time: 3}), op(shop.Mode{Workcentre: 1, Time: 4})}},
			{ID: 2, Operations: []shop.Operation{op(shop.Mode{Time: 5, Family: 1})}},
		},
	}
	return p, shop.Schedule{{Start: 3, End: 6}, {Step: 1, Workcentre: 1, Start: 7, End: 11}, {Job: 1, Start: 8, End: 13}}
}

func TestTheCheckerNamesEachKindOfViolation(t *testing.T) {
	type change = func(p *shop.Problem, s *shop.Schedule)
	move := func(i int, by shop.Time) change {
		return func(_ *shop.Problem, s *shop.Schedule) { (*s)[i].Start += by; (*s)[i].End += by }
	}
	closed := func(p *shop.Problem, _ *shop.Schedule) {
		m := &p.Shop.Workcentres[0].Machines[0]
		m.Calendar = m.Calendar.Without([]shop.Interval{{Start: 4, End: 5}})
	}
	taken := func(p *shop.Problem, _ *shop.Schedule) {
		p.State = &shop.State{
			Machines: [][]shop.MachineState{{{Free: 4}}, {{}, {}}},
			Jobs:     []shop.JobState{{Station: shop.Dock}, {Station: shop.Dock}},
		}
	}
	for name, c := range map[string]struct {
		change change
		want   shop.Rule
	}{
		"feasible":           {move(0, 0), ""},
		"before its release": {move(0, -2), shop.RuleRelease},
		"before first trip":  {move(0, -1), shop.RuleTransport},
		"before next trip":   {move(1, -1), shop.RuleTransport},
		"in two places":      {move(1, -2), shop.RulePrecedence},
		"no time to set up":  {move(2, -1), shop.RuleSetup},
		"two at once":        {move(2, -3), shop.RuleOverlap},
		"machine not free":   {taken, shop.RuleOverlap},
		"through a closure":  {closed, shop.RuleDuration},
		"cut short":          {func(_ *shop.Problem, s *shop.Schedule) { (*s)[2].End-- }, shop.RuleDuration},
		"speed ignored":      {func(_ *shop.Problem, s *shop.Schedule) { (*s)[1].Machine = 1 }, shop.RuleDuration},
		"wrong workcentre":   {func(_ *shop.Problem, s *shop.Schedule) { (*s)[2].Workcentre = 1 }, shop.RuleEligibility},
		"no such mode":       {func(_ *shop.Problem, s *shop.Schedule) { (*s)[2].Mode = 1 }, shop.RuleEligibility},
		"no such job":        {func(_ *shop.Problem, s *shop.Schedule) { *s = append(*s, shop.Assignment{Job: 2}) }, shop.RuleEligibility},
		"no such machine":    {func(_ *shop.Problem, s *shop.Schedule) { *s = append(*s, shop.Assignment{Machine: 1}) }, shop.RuleEligibility},
		"left out":           {func(_ *shop.Problem, s *shop.Schedule) { *s = (*s)[:2] }, shop.RuleCoverage},
		"made twice":         {func(_ *shop.Problem, s *shop.Schedule) { *s = append(*s, shop.Assignment{Job: 1, Start: 20, End: 25}) }, shop.RuleCoverage},
		"steps swapped":      {move(0, 20), shop.RulePrecedence},
	} {
		p, s := twoJobs()
		c.change(p, &s)
		found := p.Check(s)
		if c.want == "" && len(found) > 0 || c.want != "" && (len(found) != 1 || found[0].Rule != c.want) {
			t.Errorf("%s: got %v, want %q alone", name, found, c.want)
		}
	}
}

func TestAPartialScheduleMayStopButNotSkip(t *testing.T) {
	p, s := twoJobs()
	if found := p.CheckPartial(s[:1]); len(found) > 0 {
		t.Errorf("the first step alone: %v", found)
	}
	if found := p.CheckPartial(s[1:]); len(found) != 1 || found[0].Rule != shop.RulePrecedence {
		t.Errorf("the second step alone: %v", found)
	}
}

func TestObjectivesCountTheTripBackToTheDock(t *testing.T) {
	p, s := twoJobs()
	if got := p.Departures(s); !slices.Equal(got, []shop.Time{12, 14}) {
		t.Errorf("departures %d", got)
	}
	for objective, want := range map[shop.Objective]shop.Time{
		{}: 14, {FlowTime: 1}: 10 + 14, {Tardiness: 1}: 3 * 3, {Makespan: 2, FlowTime: 1}: 28 + 24,
	} {
		p.Objective = objective
		if got := p.Value(s); got != want.Float() {
			t.Errorf("%+v: got %v, want %v", objective, got, want)
		}
	}
}

package study_test

import (
	"testing"

	"github.com/antshop/antshop/scenarios"
	"github.com/antshop/antshop/scenarios/study"
	"github.com/antshop/antshop/sim"
)

const book = "orders:\n  csv: |\n    job,step,workcentre,time\n    A,1,Saw,4\n    B,1,Saw,1\n"

func TestOnlyARunWithoutChanceIsExact(t *testing.T) {
	for _, c := range []struct {
		keys, rival string
		exact       bool
	}{
		{"", "spt", true},
		{"actual_times: 1.5", "spt", true},
		{"breakdowns: [{at: Saw, from: 1, to: 2}]", "spt", true},
		{"cancellations: {share: 0.000001, after: 1}", "spt", false},
		{"breakdowns: [{time_to_failure: {exponential: {mean: 1000000}}, repair: 1}]", "spt", false},
		{"actual_times: {uniform_int: {min: 1, max: 2}}", "spt", false},
		{"", "random", false},
		{"", "colony", false},
		{"", "zhou", false},
		{"", "own", false},
	} {
		scenario, err := scenarios.Parse("saw.yaml", []byte("version: 1\ntime_unit: hours\nrun: {replications: 1}\n"+c.keys+"\n"+book))
		if err != nil {
			t.Fatal(err)
		}
		s := study.Study{Scenario: scenario}
		for _, spec := range []string{"fifo", c.rival} {
			policy, err := scenario.Policy(spec)
			if spec == "own" {
				policy = scenarios.Policy{Name: "spt", New: func() sim.Policy { return nearlyDone{} }}
			} else if err != nil {
				t.Fatal(err)
			}
			s.Policies = append(s.Policies, policy)
		}
		r := run(t, s)
		want := map[bool]study.Verdict{true: study.Lower, false: study.Untested}[c.exact]
		if got := r.Policies[1].Differences[study.TimeInSystem].Verdict; r.Exact != c.exact || got != want {
			t.Errorf("%q under %s: exact = %t with the verdict %s, want %t and %s", c.keys, c.rival, r.Exact, got, c.exact, want)
		}
	}
}

// SPT lets the short job go first, for a mean stay of 3 against FIFO's 4.5.
func TestASweepWithoutChanceIsExact(t *testing.T) {
	scenario, err := scenarios.Parse("saw.yaml", []byte("version: 1\ntime_unit: hours\n"+book))
	if err != nil {
		t.Fatal(err)
	}
	sweep := study.Sweep{
		Scenario: scenario, Policies: []string{"fifo", "spt"},
		Factors: []study.Factor{{Key: "actual_times", Levels: []string{"1", "2"}}},
	}
	studies, err := sweep.Studies()
	if err != nil {
		t.Fatal(err)
	}
	r, err := sweep.Analyse([]*study.Result{run(t, studies[0]), run(t, studies[1])})
	if err != nil {
		t.Fatal(err)
	}
	if !r.Exact || len(r.Analyses[0].Notes) > 0 {
		t.Errorf("exact = %t, with the notes %q", r.Exact, r.Analyses[0].Notes)
	}
	for c, want := range map[int]study.Number{1: -1.5, 3: -3} {
		if d := r.Cells[c].Differences[study.TimeInSystem]; d.Mean != want || d.Verdict != study.Lower {
			t.Errorf("at %s the difference is %g, %s; want %g", r.Cells[c].Levels, d.Mean, d.Verdict, want)
		}
	}
}

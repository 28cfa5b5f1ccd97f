package study

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/antshop/antshop/scenarios"
)

func sweepShop(t *testing.T) *scenarios.Scenario {
	t.Helper()
	s, err := scenarios.Parse("queue.yaml", []byte(`
version: 1
time_unit: hours
workcentres: [{name: A}]
job_types: [{name: job, route: [{at: A, time: {exponential: {mean: 1}}}]}]
arrivals: {rate: 0.5}
run: {horizon: 4000, warmup: 200, replications: 10}
policies: [fifo, zhou, "zhou:ants=3"]`))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func vary(key string, levels ...string) Factor { return Factor{key, levels} }

// analyseGiven analyses made-up times in system, by cell, of fifo and spt at two rates.
func analyseGiven(t *testing.T, cells ...[]Number) *SweepResult {
	t.Helper()
	var results []*Result
	for pair := range slices.Chunk(cells, 2) {
		r := &Result{Seed: 1, Replications: len(pair[0])}
		for _, values := range pair {
			r.Policies = append(r.Policies, PolicyResult{Metrics: Metrics{TimeInSystem: estimate(values)}})
		}
		compare(r.Policies)
		results = append(results, r)
	}
	sweep := Sweep{Scenario: sweepShop(t), Policies: []string{"fifo", "spt"}, Factors: []Factor{vary("arrivals.rate", "0.5", "0.8")}}
	r, err := sweep.Analyse(results)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := json.Marshal(r); err != nil {
		t.Error(err)
	}
	return r
}

// spt less fifo is -1, -2, -3 at the low rate and -5, -7, -6 at the high one, so
// t² is 12 and 108. On two degrees of freedom p = 1 - √(t²/(t²+2)): 0.07418 and
// 0.00913. The policy's main effect is -3, -4.5, -4.5 (t² = 64), and the
// interaction -4, -5, -3 (t² = 48, p = 0.02020).
func TestSweepMatchesAWorkedExample(t *testing.T) {
	r := analyseGiven(t, []Number{10, 20, 30}, []Number{9, 18, 27}, []Number{30, 41, 49}, []Number{25, 34, 43})
	low, high := r.Cells[1].Differences[TimeInSystem], r.Cells[3].Differences[TimeInSystem]
	near(t, "adjusted p at the low rate", low.AdjustedP, 0.07418, 0.00001)
	near(t, "adjusted p at the high rate", high.AdjustedP, 2*0.00913, 0.00001)
	if low.Verdict != NotSignificant || high.Verdict != Lower {
		t.Errorf("verdicts %s and %s", low.Verdict, high.Verdict)
	}
	a := r.Analyses[0]
	near(t, "mean at the high rate", a.MainEffects[0].Means[1].Mean, 37, 1e-9)
	near(t, "effect of spt", a.MainEffects[1].Changes[1].Mean, -4, 1e-9)
	near(t, "its half-width", a.MainEffects[1].Changes[1].HalfWidth, 4.3027*0.5, 0.0001)
	near(t, "interaction", a.Interactions[0].Contrasts[1][1].Mean, -4, 1e-9)
	near(t, "F of the policy", a.ANOVA[1].F, 64, 1e-9)
	near(t, "F of the interaction", a.ANOVA[2].F, 48, 1e-9)
	near(t, "its p", a.ANOVA[2].P, 0.02020, 0.00001)
	near(t, "its adjusted p", a.ANOVA[2].AdjustedP, 2*(1-math.Sqrt(64.0/66)), 1e-9)
	near(t, "shares", a.ANOVA[0].Share+a.ANOVA[1].Share+a.ANOVA[2].Share+a.BlockShare+a.ErrorShare, 1, 1e-9)
}

func TestSweepExplainsWhatItCannotTest(t *testing.T) {
	for want, cells := range map[string][][]Number{
		"One replication cannot":                {{1}, {2}, {3}, {5}},
		"In 1 of 3 replications":                {{1, 2, 4}, {2, unknown, 3}, {3, 3, 9}, {5, 6, 6}},
		"nothing to analyse":                    {{1, unknown}, {unknown, 2}, {3, 3}, {5, 6}},
		"No effect at all in any replication":   {{1, 2}, {1, 2}, {3, 7}, {3, 7}},
		"Exactly the same effect in every repl": {{1, 1}, {2, 2}, {3, 3}, {7, 7}},
	} {
		if notes := analyseGiven(t, cells...).Analyses[0].Notes; !strings.Contains(strings.Join(notes, " "), want) {
			t.Errorf("want %q in %q", want, notes)
		}
	}
}

// In an M/M/1 queue that serves one job an hour, time in system is 1/(1-load).
func TestRateSweepFollowsQueueingTheory(t *testing.T) {
	sweep := Sweep{Scenario: sweepShop(t), Policies: []string{"fifo"}, Factors: []Factor{vary("arrivals.rate", "0.6", "0.2", "0.4")}}
	studies, err := sweep.Studies()
	if err != nil {
		t.Fatal(err)
	}
	results, err := RunAll(t.Context(), studies)
	if err != nil {
		t.Fatal(err)
	}
	r, err := sweep.Analyse(results)
	if err != nil {
		t.Fatal(err)
	}
	for i, load := range []float64{0.2, 0.4, 0.6} {
		point := r.Curves[0].Points[i]
		near(t, "load", point.OfferedLoad, load, 1e-9)
		near(t, "time in system", point.TimeInSystem.Mean, 1/(1-load), 0.1/(1-load))
		near(t, "throughput", point.Throughput.Mean, 8*load, 0.4*load)
	}
	if _, err := sweep.Analyse(results[1:]); err == nil {
		t.Error("too few results were accepted")
	}
}

func TestSweepKeepsEachWarmupAndTheLeastPrecision(t *testing.T) {
	sweep := Sweep{Scenario: sweepShop(t), Policies: []string{"fifo"}, Factors: []Factor{vary("run.horizon", "1000", "2000", "3000")}}
	for _, widest := range []Number{0.2, unknown} {
		var results []*Result
		for n, reached := range []Number{0.04, widest, 0.09} {
			results = append(results, &Result{
				Seed: 1, Replications: 2, Warmup: Number(10 * n), AutoWarmup: true,
				Precision: &Precision{Target: 0.1, Reached: reached, Met: reached <= 0.1},
				Policies:  []PolicyResult{{Metrics: Metrics{TimeInSystem: estimate([]Number{1, 2})}}},
			})
		}
		r, err := sweep.Analyse(results)
		if err != nil {
			t.Fatal(err)
		}
		if !r.AutoWarmup || r.Warmup.Known() || r.Cells[1].Warmup != 10 || r.Cells[2].Warmup != 20 {
			t.Errorf("automatic %v, warm-up %v, cells %+v", r.AutoWarmup, r.Warmup, r.Cells)
		}
		if r.Precision != results[1].Precision {
			t.Errorf("precision %+v, want the one that reached %v", r.Precision, widest)
		}
	}
}

func TestSweepSetsOptions(t *testing.T) {
	for _, c := range []struct {
		key      string
		policies []string
		want     string
	}{
		{"ants", nil, "[zhou:ants=5 zhou:ants=6]"},
		{"zhou.ants", []string{"zhou:beta=2"}, "[zhou:beta=2,ants=5 zhou:beta=2,ants=6]"},
		{"ants", []string{"fifo", "colony"}, "[fifo colony:ants=5 fifo colony:ants=6]"},
		{"colony.ants", []string{"zhou", "colony"}, "[zhou colony:ants=5 zhou colony:ants=6]"},
		{"policy.ants", []string{"zhou", "colony"}, "[zhou:ants=5 colony:ants=5 zhou:ants=6 colony:ants=6]"},
		{"policy.ants", []string{"fifo", "zhou"}, "[fifo zhou:ants=5 fifo zhou:ants=6]"},
	} {
		studies, err := Sweep{Scenario: sweepShop(t), Policies: c.policies, Factors: []Factor{vary(c.key, "5", "6")}}.Studies()
		var names []string
		for _, s := range studies {
			for _, p := range s.Policies {
				names = append(names, p.Name)
			}
		}
		if got := fmt.Sprint(names); err != nil || got != c.want {
			t.Errorf("%s: got %s, %v; want %s", c.key, got, err, c.want)
		}
	}
}

func TestSweepRefusesBadDesigns(t *testing.T) {
	rate, many := vary("arrivals.rate", "0.1", "0.2"), strings.Split("1 2 3 4 5 6 7 8 9 10 11", " ")
	for want, s := range map[string]Sweep{
		"something to vary":       {},
		"two or more levels":      {Factors: []Factor{vary("arrivals.rate", "1")}},
		"is empty":                {Factors: []Factor{vary("arrivals.rate", "1", "")}},
		"the level 1 twice":       {Factors: []Factor{vary("arrivals.rate", "1", "1")}},
		"come to the same":        {Factors: []Factor{vary("arrivals.rate", "1", "1.0")}},
		"that overrides it":       {Factors: []Factor{vary("workcentres.A.machines", "1", "2"), vary("workcentres.1.machines", "1", "2")}},
		"rate is varied twice":    {Factors: []Factor{rate, rate}},
		"ants is varied twice":    {Factors: []Factor{vary("ants", "1", "2"), vary("zhou.ants", "3", "4")}},
		"at arrivals.rate=-1":     {Factors: []Factor{vary("arrivals.rate", "1", "-1")}},
		"at ants=x":               {Factors: []Factor{vary("ants", "1", "x")}},
		`did you mean "ants"`:     {Factors: []Factor{vary("zhou.antz", "1", "2")}},
		"neither a scenario key":  {Factors: []Factor{vary("rate", "1", "2")}},
		"as in arrivals.lot":      {Factors: []Factor{vary("lot", "1", "2")}},
		"vary run.horizon":        {Factors: []Factor{vary("horizon", "1", "2")}, Policies: []string{"fifo"}},
		"run.seed cannot":         {Factors: []Factor{vary("run.seed", "1", "2")}},
		"must share run.seed":     {Factors: []Factor{vary("run", "{horizon: 5}", "{horizon: 5, seed: 2}")}},
		"and run.precision":       {Factors: []Factor{vary("run", "{horizon: 5}", "{horizon: 5, precision: 0.1, max_replications: 10}")}},
		"add -p zhou":             {Factors: []Factor{vary("zhou.ants", "1", "2")}, Policies: []string{"fifo"}},
		"or policy.ants for all":  {Factors: []Factor{vary("ants", "1", "2")}, Policies: []string{"zhou", "colony"}},
		"fixes it":                {Factors: []Factor{vary("ants", "1", "2")}, Policies: []string{"zhou:ants=4"}},
		"the same policy":         {Factors: []Factor{rate}, Policies: []string{"fifo", "FIFO"}},
		"has 3993 cells":          {Factors: []Factor{{"arrivals.rate", many}, {"arrivals.lot", many}, {"day_length", many}}},
		`did you mean "wip_mean"`: {Factors: []Factor{rate}, Metric: "wip_men"},
		"needs due dates":         {Factors: []Factor{rate}, Metric: TardyShare},
		"fifo makes no plans":     {Factors: []Factor{rate}, Metric: PlanChurn},
	} {
		s.Scenario = sweepShop(t)
		if _, err := s.Studies(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestSweepRefusesTooManyCopiesOfALargeBook(t *testing.T) {
	text := []byte("version: 1\ntime_unit: hours\norders:\n  csv: |\n    job,step,workcentre,time\n")
	for job := range 4000 { // of over 60 bytes each
		text = fmt.Appendf(text, "    J%060d,1,Saw,1\n", job)
	}
	scenario, err := scenarios.Parse("book.yaml", text)
	if err != nil {
		t.Fatal(err)
	}
	var levels []string
	for level := range maxCells {
		levels = append(levels, fmt.Sprint(level+1))
	}
	_, err = Sweep{Scenario: scenario, Policies: []string{"spt"}, Factors: []Factor{vary("actual_times", levels...)}}.Studies()
	if err == nil || !strings.Contains(err.Error(), "limit of 200 MB") {
		t.Errorf("got %v", err)
	}
}

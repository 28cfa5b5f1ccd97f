package rules

import (
	"math"
	"slices"
	"testing"

	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
)

func plant(workcentres int) *shop.Shop {
	return &shop.Shop{Workcentres: slices.Repeat([]shop.Workcentre{{Machines: make([]shop.Machine, 1)}}, workcentres)}
}

func at(workcentre int, time float64) shop.Operation {
	return shop.Operation{Modes: []shop.Mode{{Workcentre: workcentre, Time: shop.Units(time)}}}
}

// order returns a job, which has no due date if due is zero.
func order(name string, release, due float64, route ...shop.Operation) shop.Job {
	return shop.Job{Name: name, Release: shop.Units(release), Due: shop.Units(due), HasDue: due != 0, Operations: route}
}

func run(t testing.TB, c sim.Config, jobs []shop.Job) (trace sim.Trace) {
	t.Helper()
	c.Source, c.Observers = sim.Orders(jobs), []sim.Observer{&trace}
	if _, err := sim.Run(t.Context(), c); err != nil {
		t.Fatal(err)
	}
	return trace
}

// sequence returns the names of the jobs as workcentre 0 makes them.
func sequence(trace sim.Trace) (names string) {
	for _, a := range trace.Schedule {
		if a.Workcentre == 0 {
			names += trace.Jobs[a.Job].Name
		}
	}
	return names
}

// Workcentre 0 comes free at 10, when workcentre 1 has 3 left of an operation
// and 2 in its queue, and workcentre 2 has 1 left. These jobs wait for it:
//
//	job  release  queued  time  next    remaining  due  step due
//	a    2        2       4     W1, 6   10         42   18
//	b    0        5       2     W2, 16  18         23   7
//	c    3        3       6     none    6          20   20
func TestEachRuleOnAWorkedExample(t *testing.T) {
	jobs := []shop.Job{
		order("", 0, 0, at(0, 10)), order("", 0, 0, at(1, 13)), order("", 1, 0, at(1, 2)), order("", 0, 0, at(2, 11)),
		order("a", 2, 42, at(0, 4), at(1, 6)), order("b", 0, 23, at(3, 5), at(0, 2), at(2, 16)), order("c", 3, 20, at(0, 6)),
	}
	jobs[6].Weight = 12
	const u = float64(shop.Unit)
	worked := map[string]struct {
		first  string
		scores [3]float64
	}{
		"fifo": {"a", [3]float64{2 * u, 5 * u, 3 * u}}, "fasfs": {"b", [3]float64{2 * u, 0, 3 * u}}, "lifo": {"b", [3]float64{-2 * u, -5 * u, -3 * u}},
		"spt": {"b", [3]float64{4 * u, 2 * u, 6 * u}}, "lpt": {"c", [3]float64{-4 * u, -2 * u, -6 * u}},
		"wspt": {"c", [3]float64{4 * u, 2 * u, u / 2}},
		"lwkr": {"c", [3]float64{10 * u, 18 * u, 6 * u}}, "mwkr": {"b", [3]float64{-10 * u, -18 * u, -6 * u}},
		"winq": {"c", [3]float64{5 * u, u, 0}}, "pt+winq": {"b", [3]float64{9 * u, 3 * u, 6 * u}},
		"2pt+winq+npt": {"c", [3]float64{19 * u, 21 * u, 12 * u}},
		"edd":          {"c", [3]float64{42 * u, 23 * u, 20 * u}}, "slack": {"b", [3]float64{22 * u, -5 * u, 4 * u}},
		"cr":  {"b", [3]float64{32.0 / 10, 13.0 / 18, 10.0 / 6}},
		"mdd": {"c", [3]float64{32 * u, 18 * u, 10 * u}}, "mod": {"b", [3]float64{8 * u, 2 * u, 10 * u}},
		"atc": {"c", [3]float64{-math.Log(math.Exp(-22.0/8) / (4 * u)), -math.Log(1 / (2 * u)), -math.Log(12 * math.Exp(-4.0/8) / (6 * u))}},
	}
	worked["atcs"] = worked["atc"] // there are no setups
	for name, want := range worked {
		rule, _ := Named(name)
		var got [3]float64
		spy := Custom("", "", func(f *sim.Floor, j *sim.Job) float64 {
			if f.Now() == 10*shop.Unit {
				got[j.Name[0]-'a'] = rule.score(f, j)
			}
			return 0
		})
		run(t, sim.Config{Shop: plant(4), Policy: spy.New()}, jobs)
		if !slices.EqualFunc(got[:], want.scores[:], func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
			t.Errorf("%s scores %v, want %v", name, got, want.scores)
		}
		if got := sequence(run(t, sim.Config{Shop: plant(4), Policy: rule.New()}, jobs)); got[:1] != want.first {
			t.Errorf("%s makes %s, want %s first", name, got, want.first)
		}
	}
	if len(All()) != len(worked)+1 {
		t.Error("every rule but random needs a worked example")
	}
}

func TestJobsWithoutADueDateGoLastAndZeroTimesRank(t *testing.T) {
	jobs := []shop.Job{order("a", 1, 0, at(0, 0)), order("b", 1, 1e6, at(0, 0)), order("c", 1, 1, at(0, 0)), order("d", 1, 0, at(0, 0))}
	for _, rule := range All() {
		if got := sequence(run(t, sim.Config{Shop: plant(1), Policy: rule.New()}, jobs)); rule.NeedsDueDates() && got != "cbad" {
			t.Errorf("%s makes %s", rule.Name(), got)
		}
	}
}

func TestTheLookAheadTakesATCFromSlackToShortestTime(t *testing.T) {
	jobs := []shop.Job{order("a", 0, 20, at(0, 1)), order("b", 0, 5, at(0, 5))}
	for k, want := range map[float64]string{0.5: "ba", 100: "ab"} {
		if got := sequence(run(t, sim.Config{Shop: plant(1), Policy: ATC(k).New()}, jobs)); got != want {
			t.Errorf("%s makes %s, want %s", ATC(k).Name(), got, want)
		}
	}
}

func TestRandomMakesEveryOrderEquallyOften(t *testing.T) {
	rule, _ := Named("random")
	jobs := []shop.Job{order("a", 0, 0, at(0, 1)), order("b", 0, 0, at(0, 2)), order("c", 0, 0, at(0, 3))}
	counts := map[string]int{}
	for replication := range 1200 {
		counts[sequence(run(t, sim.Config{Shop: plant(1), Policy: rule.New(), Replication: replication}, jobs))]++
	}
	for _, count := range counts {
		if count < 150 || count > 250 { // 200 ± four standard deviations
			t.Fatal(counts)
		}
	}
}

// All three are late, so their indices are w/p · exp(−s/(k₂·s̄)), with s̄ = 2. Once a
// has set the machine up for family 1, b has exp(−1/k₂) and c has 1/2.
func TestATCSWeighsASetupAgainstAShorterJob(t *testing.T) {
	s := plant(1)
	s.Workcentres[0].Setups.Change = 2 * shop.Unit
	jobs := []shop.Job{order("a", 0, 1, at(0, 1)), order("b", 1, 1, at(0, 1)), order("c", 1, 1, at(0, 2))}
	for j, family := range []int{1, 2, 1} {
		jobs[j].Operations[0].Modes[0].Family = family
	}
	for k2, want := range map[float64]string{1.44: "acb", 1.45: "abc"} { // 1/ln 2 = 1.443
		if got := sequence(run(t, sim.Config{Shop: s, Policy: ATCS(2, k2).New()}, jobs)); got != want {
			t.Errorf("%s makes %s, want %s", ATCS(2, k2).Name(), got, want)
		}
	}
}

func TestARushJobGoesFirst(t *testing.T) {
	jobs := []shop.Job{order("a", 0, 9, at(0, 1)), order("b", 0, 9, at(0, 4))}
	jobs[1].Weight = 10
	for _, name := range []string{"wspt", "atc", "atcs"} {
		rule, _ := Named(name)
		if got := sequence(run(t, sim.Config{Shop: plant(1), Policy: rule.New()}, jobs)); got != "ba" {
			t.Errorf("%s makes %s", name, got)
		}
	}
}

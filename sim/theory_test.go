package sim_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
	"github.com/antshop/antshop/sim/rules"
)

// A market is a Poisson source of one job per unit of time. Drawn due dates
// count from the release.
type market struct {
	*rand.Rand
	now  float64
	draw func(*rand.Rand) shop.Job
}

func (m *market) Next() (shop.Job, bool) {
	m.now += m.ExpFloat64()
	job := m.draw(m.Rand)
	job.Release = shop.Units(m.now)
	job.Due += job.Release
	return job, true
}

type runs []sim.Measures

func replicate(t *testing.T, s *shop.Shop, rule rules.Rule, draw func(*rand.Rand) shop.Job) (all runs) {
	t.Helper()
	for replication := range 12 {
		m, err := sim.Run(t.Context(), sim.Config{
			Shop: s, Policy: rule.New(), Source: &market{Rand: sim.Stream(1, replication, t.Name()), draw: draw},
			Warmup: 300 * shop.Unit, Horizon: 50_000 * shop.Unit,
		})
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, m)
	}
	return all
}

// agree wants a formula within four standard errors, and those small enough to mean something.
func (all runs) agree(t *testing.T, what string, formula float64, measure func(sim.Measures) float64) {
	t.Helper()
	var values []float64
	for _, m := range all {
		values = append(values, measure(m))
	}
	mean, sd := stat.MeanStdDev(values, nil)
	if margin := 4 * stat.StdErr(sd, float64(len(all))); !(math.Abs(mean-formula) <= margin && margin < 0.15*formula) {
		t.Errorf("%s is %.4f ± %.4f, but theory says %.4f", what, mean, margin, formula)
	}
}

func inSystem(m sim.Measures) float64 { return m.TimeInSystem.Mean }
func inQueues(m sim.Measures) float64 { return m.TimeInQueues }
func wip(m sim.Measures) float64      { return m.WIPMean }

// erlangQueue returns the mean queue of M/M/c under an offered load, by Erlang's C formula.
func erlangQueue(c int, load float64) float64 {
	term, below := 1.0, 0.0
	for k := range c {
		below += term
		term *= load / float64(k+1)
	}
	rho := load / float64(c)
	waits := term / (1 - rho)
	return waits / (below + waits) * rho / (1 - rho)
}

func TestMMcAgreesWithErlang(t *testing.T) {
	for c, load := range map[int]float64{1: 0.7, 3: 2.1} {
		all := replicate(t, plant(c), named("fifo"), func(r *rand.Rand) shop.Job { return order("", 0, at(0, load*r.ExpFloat64())) })
		queue := erlangQueue(c, load)
		all.agree(t, "the wait", queue, inQueues)
		all.agree(t, "WIP", queue+load, wip)
		all.agree(t, "the queue", queue, func(m sim.Measures) float64 { return m.Workcentres[0].QueueMean })
		all.agree(t, "utilisation", 0.7, func(m sim.Measures) float64 { return m.Workcentres[0].Utilisation })
		if c == 1 { // time in system is exponential
			all.agree(t, "the 95th percentile", math.Log(20)*(queue+load), func(m sim.Measures) float64 { return m.TimeInSystem.P95 })
		}
	}
}

// The mean wait is λE[S²] / 2(1 − ρ) under any rule that is blind to the times.
func TestMG1AgreesWithPollaczekKhinchine(t *testing.T) {
	fixed := func(*rand.Rand) shop.Job { return order("", 0, at(0, 0.7)) }
	uniform := func(r *rand.Rand) shop.Job { return order("", 0, at(0, 1.4*r.Float64())) }
	replicate(t, plant(1), named("fifo"), fixed).agree(t, "the wait in M/D/1", 0.7*0.7/0.6, inQueues)
	replicate(t, plant(1), named("lifo"), uniform).agree(t, "the wait in M/U/1", 1.4*1.4/3/0.6, inQueues)
}

// Class k waits W₀ / (1 − σₖ₋₁)(1 − σₖ), where σₖ is the load of classes up to k.
func TestAPriorityQueueAgreesWithCobham(t *testing.T) {
	urgentFirst := rules.Custom("urgent", "", func(_ *sim.Floor, j *sim.Job) float64 { return -j.Weight })
	all := replicate(t, plant(1), urgentFirst, func(r *rand.Rand) shop.Job {
		if r.IntN(2) == 0 {
			return order("", 0, at(0, r.ExpFloat64()))
		}
		job := order("", 0, at(0, 0.4))
		job.Weight, job.Due, job.HasDue = 2, shop.Units(0.4), true // so its tardiness is its wait
		return job
	})
	const residual = (0.5*0.4*0.4 + 0.5*2) / 2
	urgent, other := residual/(1-0.2), residual/(1-0.2)/(1-0.7)
	all.agree(t, "the mean wait", (urgent+other)/2, inQueues)
	all.agree(t, "the urgent jobs' wait", urgent, func(m sim.Measures) float64 { return m.TardinessMean })
}

// Every job starts at W0 and goes on to W1 or W2 with equal chances. From W1 four
// in ten return to W0. The traffic equations give rates of 1.25, 0.625 and 0.625.
func TestAJacksonNetworkAgreesWithItsProductForm(t *testing.T) {
	all := replicate(t, plant(1, 2, 1), named("fifo"), func(r *rand.Rand) (job shop.Job) {
		for again := true; again; {
			job.Operations = append(job.Operations, at(0, 0.48*r.ExpFloat64()))
			if again = r.IntN(2) == 0; again {
				job.Operations, again = append(job.Operations, at(1, 2*r.ExpFloat64())), r.Float64() < 0.4
			} else {
				job.Operations = append(job.Operations, at(2, 0.8*r.ExpFloat64()))
			}
		}
		return job
	})
	var total float64
	for w, load := range []float64{1.25 * 0.48, 0.625 * 2, 0.625 * 0.8} {
		queue := erlangQueue(1+w%2, load)
		total += queue + load
		all.agree(t, "a queue", queue, func(m sim.Measures) float64 { return m.Workcentres[w].QueueMean })
	}
	all.agree(t, "WIP", total, wip)
	all.agree(t, "time in system", total, inSystem)
}

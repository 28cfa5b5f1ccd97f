package replay

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/antshop/antshop/aco"
	"github.com/antshop/antshop/scenarios/study"
	"github.com/antshop/antshop/shop"
)

// A trial is a colony with the problem that it meets under a run's seed.
type trial struct {
	colony  aco.Variant
	problem func(seed uint64) *shop.Problem
}

// trialValues are the best values of a trial, by run.
type trialValues []float64

// runTrials runs each trial so many times. The nth runs of all share a seed.
func runTrials(ctx context.Context, o Options, runs int, trials []trial) ([]trialValues, error) {
	values, err := inParallel(ctx, o, runs*len(trials), func(ctx context.Context, i int) (float64, error) {
		t, seeds := trials[i/runs], rand.New(rand.NewPCG(o.Seed, uint64(i%runs)))
		p := t.problem(seeds.Uint64())
		r, err := aco.Solve(ctx, p, t.colony, aco.Settings{Seed: seeds.Uint64()})
		return r.Value, err
	})
	return slices.Collect(slices.Chunk(trialValues(values), runs)), err
}

// cell returns the mean, with Student's 95% interval if there are two runs or more.
func (v trialValues) cell(paper study.Number) Cell {
	mean, deviation := stat.MeanStdDev(v, nil)
	c := Cell{Ours: study.Number(mean), HalfWidth: unknown, Paper: paper}
	if len(v) > 1 {
		c.HalfWidth = study.Number(v.student().Quantile(0.975) * stat.StdErr(deviation, float64(len(v))))
	}
	return c
}

func (v trialValues) student() distuv.StudentsT {
	return distuv.StudentsT{Sigma: 1, Nu: float64(len(v) - 1)}
}

// against is the paired t test of each run's change from the baseline's, as a
// share of it, so that problems of different sizes can be pooled.
func (v trialValues) against(baseline trialValues, measure string, paper float64) effect {
	changes := make(trialValues, len(v))
	for i := range v {
		changes[i] = v[i]/baseline[i] - 1
	}
	c := changes.cell(unknown)
	e := effect{measure: measure, size: float64(c.Ours), halfWidth: float64(c.HalfWidth), p: 1, verdict: study.NotSignificant, paper: paper}
	if len(v) < 2 {
		e.p, e.verdict = unknown, study.Untested
	} else if e.size != 0 {
		t := math.Abs(e.size) / stat.StdErr(stat.StdDev(changes, nil), float64(len(v)))
		e.p = study.Number(2 * v.student().CDF(-min(t, 1e100)))
	}
	if e.p < 0.05 {
		if e.verdict = study.Higher; e.size < 0 {
			e.verdict = study.Lower
		}
	}
	return e
}

// isLower judges a claim of a gain for which the paper gives no figure.
func (e effect) isLower(statement string) Claim {
	c := Claim{Statement: statement, Outcome: Undecided, Evidence: e.String()}
	switch {
	case e.verdict == study.Lower:
		c.Outcome = Held
	case e.size-e.halfWidth > -leastGain:
		c.Outcome = NotHeld
	}
	return c
}

// leastGain is the share that an interval must rule out to refute such a claim.
const leastGain = 0.001

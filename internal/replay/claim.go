package replay

import (
	"fmt"
	"math"

	"github.com/antshop/antshop/scenarios/study"
)

// An effect is what a change of configuration did to a measure, here and in
// the paper. Sizes are shares of the baseline's mean.
type effect struct {
	measure         string
	size, halfWidth float64
	p               study.Number // adjusted
	verdict         study.Verdict
	paper           float64 // NaN if the paper has no figure
}

func newEffect(measure string, baseline study.Estimate, d study.Difference, paper study.Number) effect {
	return effect{
		measure: measure, size: float64(d.Relative), halfWidth: float64(d.HalfWidth / baseline.Mean),
		p: d.AdjustedP, verdict: d.Verdict, paper: float64(paper),
	}
}

// isReal judges the claim that there is an effect in the paper's direction.
// Want of significance alone does not refute it: the interval must also rule
// out an effect as large as the paper's.
func (e effect) isReal(statement string) Claim {
	claimed, towards := study.Higher, e.size
	if e.paper < 0 {
		claimed, towards = study.Lower, -e.size
	}
	c := Claim{Statement: statement, Outcome: Undecided, Evidence: e.String()}
	switch {
	case e.verdict == claimed:
		c.Outcome = Held
	case towards+e.halfWidth < math.Abs(e.paper):
		c.Outcome = NotHeld
	}
	return c
}

// isWithin judges the claim that the effect is no larger than a margin, either
// way. Want of significance does not prove it: the whole interval must fit.
func (e effect) isWithin(margin float64, statement string) Claim {
	c := Claim{Statement: statement, Outcome: Undecided, Evidence: e.String()}
	switch {
	case math.Abs(e.size)+e.halfWidth <= margin:
		c.Outcome = Held
	case math.Abs(e.size)-e.halfWidth > margin:
		c.Outcome = NotHeld
	}
	return c
}

func (e effect) String() string {
	var ours string
	switch {
	case !study.Number(e.size).Known():
		ours = "not measured"
	case !e.p.Known():
		ours = fmt.Sprintf("%+.1f%%, from one replication", 100*e.size)
	case e.p < 0.001:
		ours = fmt.Sprintf("%+.1f%% ± %.1f%%, p < 0.001", 100*e.size, 100*e.halfWidth)
	default:
		ours = fmt.Sprintf("%+.1f%% ± %.1f%%, p = %.3f", 100*e.size, 100*e.halfWidth, e.p)
	}
	if math.IsNaN(e.paper) {
		return e.measure + " " + ours
	}
	return fmt.Sprintf("%s %s; the paper has %+.1f%%", e.measure, ours, 100*e.paper)
}

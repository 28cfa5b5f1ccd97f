package study

import (
	"cmp"
	"slices"
)

// A Difference is a policy's metric less the baseline's, taken replication by
// replication. Its interval is for this difference alone, with no correction.
type Difference struct {
	Estimate
	// Relative is the mean difference as a share of the baseline's mean.
	Relative Number `json:"relative"`
	// P is the two-sided p-value of the paired t test.
	P Number `json:"p"`
	// AdjustedP is P after Holm's correction for all the policies that meet
	// the baseline on this metric. It decides the verdict.
	AdjustedP Number  `json:"p_adjusted"`
	Verdict   Verdict `json:"verdict"`
}

// A Verdict says what a difference shows at the 5% level or, in an exact
// study, plainly.
type Verdict string

// The verdicts.
const (
	Lower          Verdict = "lower"           // significantly below the baseline
	Higher         Verdict = "higher"          // significantly above it
	NotSignificant Verdict = "not_significant" // chance could explain it
	Identical      Verdict = "identical"       // zero in every replication
	Untested       Verdict = "untested"        // there are fewer than two pairs, and the study is not exact
)

// compare gives each policy after the first its differences from the first.
func compare(policies []PolicyResult) {
	rivals := policies[1:]
	for i := range rivals {
		rivals[i].Differences = map[Metric]Difference{}
	}
	for metric, baseline := range policies[0].Metrics {
		var family []Difference
		var owners []*PolicyResult
		for i := range rivals {
			if e, ok := rivals[i].Metrics[metric]; ok {
				family = append(family, pair(baseline, e))
				owners = append(owners, &rivals[i])
			}
		}
		holm(family)
		for i, d := range family {
			d.Verdict = d.judge()
			owners[i].Differences[metric] = d
		}
	}
}

func pair(baseline, rival Estimate) Difference {
	values := make([]Number, len(baseline.Values))
	for r := range values {
		values[r] = rival.Values[r] - baseline.Values[r]
	}
	e, p := estimate(values), Number(test(values).P)
	return Difference{Estimate: e, Relative: e.Mean / baseline.Mean, P: p, AdjustedP: p}
}

// holm adjusts the p-values of a family of tests, so that the chance of any
// false finding among them stays within the level (Holm, 1979).
func holm(family []Difference) {
	var tests []*Difference
	for i := range family {
		if family[i].P.Known() {
			tests = append(tests, &family[i])
		}
	}
	slices.SortFunc(tests, func(a, b *Difference) int { return cmp.Compare(a.P, b.P) })
	var highest Number
	for rank, d := range tests {
		highest = max(highest, min(1, Number(len(tests)-rank)*d.P))
		d.AdjustedP = highest
	}
}

func (d *Difference) judge() Verdict {
	switch {
	case !d.AdjustedP.Known():
		return Untested
	case d.Mean == 0 && d.HalfWidth == 0:
		return Identical
	case d.AdjustedP >= significance:
		return NotSignificant
	case d.Mean < 0:
		return Lower
	default:
		return Higher
	}
}

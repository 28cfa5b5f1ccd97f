package study

import (
	"math"
	"reflect"

	"github.com/antshop/antshop/scenarios"
	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
)

// leavesToChance reports whether two replications of a scenario without a
// horizon differ in their jobs, in what befalls those, or in their first outages.
func leavesToChance(s *scenarios.Scenario) bool {
	a, b := s.Source(1), s.Source(2)
	for {
		first, more := a.Next()
		if second, _ := b.Next(); !reflect.DeepEqual(first, second) {
			return true
		}
		if !more {
			return !reflect.DeepEqual(firstOutages(a, s.Shop()), firstOutages(b, s.Shop()))
		}
		if fated, ok := a.(sim.Fated); ok && !reflect.DeepEqual(fated.Fate(), b.(sim.Fated).Fate()) {
			return true
		}
	}
}

// settle gives the differences of an exact study the verdict of their sign.
func settle(policies []PolicyResult) {
	for _, p := range policies {
		for metric, d := range p.Differences {
			switch {
			case !d.Mean.Known():
			case d.Mean == 0 || math.Abs(float64(d.Relative)) < 1e-12: // equal sums, added in different orders
				d.Mean, d.Relative, d.Verdict = 0, 0, Identical
			case d.Mean < 0:
				d.Verdict = Lower
			default:
				d.Verdict = Higher
			}
			p.Differences[metric] = d
		}
	}
}

func firstOutages(source sim.Source, s *shop.Shop) (outages []sim.Outage) {
	const enough = 100 // to get past those that are listed
	unreliable, ok := source.(sim.Unreliable)
	if !ok {
		return nil
	}
	for w, centre := range s.Workcentres {
		for m := range centre.Machines {
			for range enough {
				o, more := unreliable.NextOutage(w, m)
				if !more {
					break
				}
				outages = append(outages, o)
			}
		}
	}
	return outages
}

package rules

import (
	"math"
	"strings"
	"testing"

	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
)

func TestARuleThatCannotWorkFailsItsRun(t *testing.T) {
	jobs := []shop.Job{order("a", 0, 9, at(0, 1)), order("b", 0, 9, at(0, 2))}
	used := func(name string) sim.Policy {
		rule, _ := Named(name)
		policy := rule.New()
		run(t, sim.Config{Shop: plant(1), Policy: policy}, jobs)
		return policy
	}
	for _, c := range []struct {
		policy sim.Policy
		cause  string
	}{
		{Rule{}.New(), "needs a score"},
		{Custom("mine", "", nil).New(), `rule "mine": it needs a score`},
		{Custom("mine", "", func(*sim.Floor, *sim.Job) float64 { return math.NaN() }).New(), "the score of job a is NaN"},
		{ATC(0).New(), "k must be above 0"},
		{ATCS(1, math.NaN()).New(), "k2 must be above 0"},
		{used("spt"), "serves one run"},
		{used("random"), "serves one run"},
	} {
		_, err := sim.Run(t.Context(), sim.Config{Shop: plant(1), Source: sim.Orders(jobs), Policy: c.policy})
		if err == nil || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("got %v, want %q", err, c.cause)
		}
	}
}

package study

import (
	"encoding/json"
	"math"
	"testing"
)

func near(t *testing.T, what string, got Number, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(float64(got)-want) <= tolerance) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

// The extra hours of sleep under two drugs, from Student (1908).
func TestPairedTestMatchesStudentsSleepData(t *testing.T) {
	d := pair(
		estimate([]Number{0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2}),
		estimate([]Number{1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4}))
	near(t, "mean", d.Mean, 1.58, 1e-12)
	near(t, "lower bound", d.Mean-d.HalfWidth, 0.7001142, 1e-6)
	near(t, "p", d.P, 0.002833, 1e-6)
	near(t, "relative", d.Relative, 1.58/0.75, 1e-12)
}

func TestHolmStepsDownAndKeepsTheOrder(t *testing.T) {
	family := []Difference{{P: 0.01}, {P: 0.04}, {P: 0.03}, {P: 0.005}, {P: unknown}}
	holm(family)
	for i, want := range []float64{3 * 0.01, 2 * 0.03, 2 * 0.03, 4 * 0.005} {
		near(t, "adjusted p", family[i].AdjustedP, want, 1e-12)
	}
}

func TestVerdicts(t *testing.T) {
	for _, c := range []struct {
		baseline, rival []Number
		copies          int
		want            Verdict
	}{
		{[]Number{1}, []Number{9}, 1, Untested},
		{[]Number{1, unknown}, []Number{9, 9}, 1, Untested},
		{[]Number{1, 2}, []Number{1, 2}, 1, Identical},
		{[]Number{1, 2}, []Number{2, 1}, 1, NotSignificant},
		{[]Number{1, 50}, []Number{0, 49}, 1, Lower},
		// t = 5.2 with two degrees of freedom, so p = 0.035: enough alone, not among two.
		{[]Number{0, 0, 0}, []Number{2, 3, 4}, 1, Higher},
		{[]Number{0, 0, 0}, []Number{2, 3, 4}, 2, NotSignificant},
	} {
		policies := []PolicyResult{{Metrics: Metrics{WIPMean: estimate(c.baseline)}}}
		for range c.copies {
			policies = append(policies, PolicyResult{Metrics: Metrics{WIPMean: estimate(c.rival)}})
		}
		compare(policies)
		if got := policies[1].Differences[WIPMean].Verdict; got != c.want {
			t.Errorf("%d of %v against %v: %s, want %s", c.copies, c.rival, c.baseline, got, c.want)
		}
	}
}

func TestUnknownNumbersAreNullInJSON(t *testing.T) {
	data, err := json.Marshal(estimate([]Number{2.5, unknown, Number(math.Inf(1))}))
	if want := `{"mean":2.5,"half_width":null,"values":[2.5,null,null]}`; err != nil || string(data) != want {
		t.Fatalf("got %s, %v; want %s", data, err, want)
	}
	var back Estimate
	if err := json.Unmarshal(data, &back); err != nil || back.Mean != 2.5 || back.HalfWidth.Known() || back.Values[1].Known() {
		t.Errorf("read back %+v, %v", back, err)
	}
}

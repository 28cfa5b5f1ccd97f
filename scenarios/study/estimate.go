package study

import (
	"encoding/json"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// significance is the level of every test, and what intervals leave uncovered.
const significance = 0.05

// A Number is a figure that may be unknown, such as the mean time of no jobs.
// It is then NaN, and null in JSON.
type Number float64

var unknown = Number(math.NaN())

// Known reports whether n is a finite number.
func (n Number) Known() bool {
	return !math.IsNaN(float64(n)) && !math.IsInf(float64(n), 0)
}

// MarshalJSON implements [json.Marshaler].
func (n Number) MarshalJSON() ([]byte, error) {
	if !n.Known() {
		return []byte("null"), nil
	}
	return json.Marshal(float64(n))
}

// UnmarshalJSON implements [json.Unmarshaler].
func (n *Number) UnmarshalJSON(data []byte) error {
	*n = unknown // which null leaves as it is
	return json.Unmarshal(data, (*float64)(n))
}

// An Estimate is the mean of a metric over the replications in which it is known.
type Estimate struct {
	Mean Number `json:"mean"`
	// HalfWidth is that of Student's 95% interval. It takes two known values.
	HalfWidth Number   `json:"half_width"`
	Values    []Number `json:"values"` // by replication
}

func estimate(values []Number) Estimate {
	s := newSample(values)
	e := Estimate{Mean: Number(s.mean), HalfWidth: unknown, Values: values}
	if s.size > 1 {
		e.HalfWidth = Number(s.student().Quantile(1-significance/2) * s.standardError)
	}
	return e
}

// A sample sums up the known values of a metric.
type sample struct {
	size                int
	mean, standardError float64
}

func newSample(values []Number) sample {
	var known []float64
	for _, v := range values {
		if v.Known() {
			known = append(known, float64(v))
		}
	}
	switch {
	case len(known) == 0:
		return sample{mean: math.NaN()}
	case slices.Min(known) == slices.Max(known): // exactly, where a sum would round
		return sample{size: len(known), mean: known[0]}
	}
	mean, deviation := stat.MeanStdDev(known, nil)
	return sample{size: len(known), mean: mean, standardError: stat.StdErr(deviation, float64(len(known)))}
}

func (s sample) student() distuv.StudentsT {
	return distuv.StudentsT{Sigma: 1, Nu: float64(s.size - 1)}
}

// p returns the two-sided p-value of the t test that the true mean is zero.
func (s sample) p() Number {
	switch {
	case s.size < 2:
		return unknown
	case s.mean == 0:
		return 1
	case s.standardError == 0:
		return 0
	}
	return Number(2 * s.student().CDF(-math.Abs(s.mean)/s.standardError))
}

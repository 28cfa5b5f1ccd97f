package stats

import (
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// A TTest compares the means of two samples.
type TTest struct {
	Difference    float64 // the first mean less the second
	StandardError float64 // of the difference
	T, DF         float64
	P             float64 // two-sided; half of it is that of the side observed
}

// Welch tests whether two independent samples have the same mean, whatever
// their variances. With under two values in either, all but the difference is
// NaN. If neither sample varies, P is 1 for equal means and otherwise 0.
func Welch(a, b []float64) TTest {
	nan := math.NaN()
	t := TTest{Difference: stat.Mean(a, nil) - stat.Mean(b, nil), StandardError: nan, T: nan, DF: nan, P: nan}
	if len(a) < 2 || len(b) < 2 {
		return t
	}
	na, nb := float64(len(a)), float64(len(b))
	va, vb := stat.Variance(a, nil)/na, stat.Variance(b, nil)/nb
	t.StandardError, t.DF = math.Sqrt(va+vb), na+nb-2
	if va+vb > 0 {
		t.DF = (va + vb) * (va + vb) / (va*va/(na-1) + vb*vb/(nb-1)) // Welch and Satterthwaite
	}
	switch t.T = t.Difference / t.StandardError; {
	case t.Difference == 0:
		t.T, t.P = 0, 1
	case math.IsInf(t.T, 0):
		t.P = 0
	case !math.IsNaN(t.T):
		t.P = 2 * distuv.StudentsT{Sigma: 1, Nu: t.DF}.CDF(-math.Abs(t.T))
	}
	return t
}

// Critical returns the value that T exceeds with the given probability if the means are equal.
func (t TTest) Critical(tail float64) float64 {
	if !(t.DF > 0) {
		return math.NaN()
	}
	return distuv.StudentsT{Sigma: 1, Nu: t.DF}.Quantile(1 - tail)
}

// HalfWidth returns that of the 95% interval of the difference.
func (t TTest) HalfWidth() float64 { return t.Critical(0.025) * t.StandardError }

// An FTest compares the variances of two samples.
type FTest struct {
	F        float64 // the first variance over the second
	DF1, DF2 float64
	P        float64 // two-sided; half of it is that of the side observed
}

// VarianceRatio tests whether two independent normal samples have the same
// variance. F and P are NaN with under two values in either, or if neither varies.
func VarianceRatio(a, b []float64) FTest {
	f := FTest{F: math.NaN(), DF1: float64(len(a) - 1), DF2: float64(len(b) - 1), P: math.NaN()}
	if len(a) < 2 || len(b) < 2 {
		return f
	}
	switch f.F = stat.Variance(a, nil) / stat.Variance(b, nil); {
	case math.IsInf(f.F, 1):
		f.P = 0
	case !math.IsNaN(f.F):
		below := distuv.F{D1: f.DF1, D2: f.DF2}.CDF(f.F)
		f.P = 2 * min(below, 1-below)
	}
	return f
}

// Critical returns where a tail of the given probability begins, on the side
// observed. An F under 1 is significant if it lies below that value.
func (f FTest) Critical(tail float64) float64 {
	if math.IsNaN(f.F) {
		return math.NaN()
	}
	if f.F >= 1 {
		tail = 1 - tail
	}
	return distuv.F{D1: f.DF1, D2: f.DF2}.Quantile(tail)
}

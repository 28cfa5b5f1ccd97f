package solve

import (
	"cmp"
	"math"
	"slices"

	"github.com/antshop/antshop/internal/instance"
	"github.com/antshop/antshop/shop"
)

// A Verdict says whether a schedule is feasible and, if so, how good it is.
type Verdict struct {
	Version    int         `json:"version"`
	Instance   string      `json:"instance"`
	Format     string      `json:"format"`
	TimeUnit   string      `json:"time_unit,omitempty"`
	Feasible   bool        `json:"feasible"`
	Violations []Violation `json:"violations"`

	*Assessment // nil unless Feasible
}

// A Violation is one way in which a schedule breaks a rule.
type Violation struct {
	Rule   shop.Rule `json:"rule"`
	Detail string    `json:"detail"`
}

// Check judges anyone's schedule of an instance.
func Check(in *instance.Instance, s shop.Schedule) *Verdict {
	v := &Verdict{Version: formatVersion, Instance: in.Name, Format: in.Format, TimeUnit: in.TimeUnit, Violations: []Violation{}}
	for _, found := range in.Problem.Check(s) {
		v.Violations = append(v.Violations, Violation(found))
	}
	if v.Feasible = len(v.Violations) == 0; v.Feasible {
		v.Assessment = new(assess(in.Problem, s))
	}
	return v
}

// assess measures a feasible schedule.
func assess(p *shop.Problem, s shop.Schedule) Assessment {
	departures := p.Departures(s)
	under := func(o shop.Objective) float64 {
		q := *p
		q.Objective = o
		return q.ValueOf(departures)
	}
	a := Assessment{
		Objective: objectiveName(p.Objective), Value: p.Value(s), LowerBound: p.LowerBound(),
		Makespan:  under(shop.Objective{Makespan: 1}),
		FlowTime:  under(shop.Objective{FlowTime: 1}),
		Tardiness: under(shop.Objective{Tardiness: 1}),
		Span:      s.Span().Float(),
		Late:      lateOrders(p, departures),
	}
	if math.Abs(a.Value-a.LowerBound) <= 1e-11*a.Value { // equal sums, added in different orders
		a.LowerBound = a.Value
	} else {
		a.Gap = (a.Value - a.LowerBound) / a.Value
	}
	return a
}

func lateOrders(p *shop.Problem, departures []shop.Time) []LateOrder {
	late := []LateOrder{}
	for j, leaves := range departures {
		if job := &p.Jobs[j]; job.Tardiness(leaves) > 0 {
			late = append(late, LateOrder{job.Label(), job.Due.Float(), leaves.Float(), job.Tardiness(leaves).Float()})
		}
	}
	slices.SortStableFunc(late, func(a, b LateOrder) int { return cmp.Compare(b.Tardiness, a.Tardiness) })
	return late
}

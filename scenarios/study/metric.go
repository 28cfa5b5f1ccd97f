package study

import (
	"github.com/antshop/antshop/scenarios"
	"github.com/antshop/antshop/sim"
)

// A Metric is something measured in each replication, named as in JSON. Times
// are in the scenario's unit. See [sim.Measures] for what each covers.
type Metric string

// The metrics of every shop.
const (
	ThroughputPerDay Metric = "throughput_per_day"
	WIPMean          Metric = "wip_mean"
	WIPMax           Metric = "wip_max"
	TimeInSystem     Metric = "time_in_system"
	TimeInSystemP95  Metric = "time_in_system_p95"
	TimeInSystemMax  Metric = "time_in_system_max"
	TimeInQueues     Metric = "time_in_queues"
	JobsArrived      Metric = "jobs_arrived"
	JobsFinished     Metric = "jobs_finished"
	JobsUnfinished   Metric = "jobs_unfinished"
)

// The metrics of a shop with due dates.
const (
	TardinessMean Metric = "tardiness_mean"
	TardyShare    Metric = "tardy_share"
)

// Makespan is measured when a run lasts until its last job has left.
const Makespan Metric = "makespan"

// The metrics of a policy that makes plans.
const (
	PlanOperationsMean Metric = "plan_operations_mean"
	PlanOperationsMax  Metric = "plan_operations_max"
	IterationsMean     Metric = "iterations_mean"
	PlanChurn          Metric = "plan_churn"
)

// The metrics of a workcentre.
const (
	Utilisation Metric = "utilisation"
	QueueMean   Metric = "queue_mean"
	QueueMax    Metric = "queue_max"
)

// Metrics holds the estimates of the metrics that apply.
type Metrics map[Metric]Estimate

// An outcome is all that a study keeps of one replication.
type outcome struct {
	shop         readings
	workcentres  []readings
	wipByQuarter [4]float64
	pilotWIP     []float64 // all that a pilot has
}

type readings map[Metric]float64

func newOutcome(m *sim.Measures, scenario *scenarios.Scenario) outcome {
	days := (m.Window.End - m.Window.Start).Float() / scenario.DayLength()
	o := outcome{wipByQuarter: m.WIPByQuarter, shop: readings{
		ThroughputPerDay: float64(m.Departures) / days,
		WIPMean:          m.WIPMean,
		WIPMax:           float64(m.WIPMax),
		TimeInSystem:     m.TimeInSystem.Mean,
		TimeInSystemP95:  m.TimeInSystem.P95,
		TimeInSystemMax:  m.TimeInSystem.Max,
		TimeInQueues:     m.TimeInQueues,
		JobsArrived:      float64(m.Arrived),
		JobsFinished:     float64(m.Finished),
		JobsUnfinished:   float64(m.Unfinished),
	}}
	if scenario.HasDueDates() {
		o.shop[TardinessMean] = m.TardinessMean
		o.shop[TardyShare] = m.TardyShare
	}
	if scenario.Run().Horizon == 0 {
		o.shop[Makespan] = m.Makespan
	}
	if m.Plans.Count > 0 {
		o.shop[PlanOperationsMean] = m.Plans.OperationsMean
		o.shop[PlanOperationsMax] = float64(m.Plans.OperationsMax)
		o.shop[IterationsMean] = m.Plans.IterationsMean
		o.shop[PlanChurn] = m.Plans.ChurnMean
	}
	for _, w := range m.Workcentres {
		o.workcentres = append(o.workcentres, readings{
			Utilisation: w.Utilisation, QueueMean: w.QueueMean, QueueMax: float64(w.QueueMax),
		})
	}
	return o
}

// estimateAll estimates every metric that any of the outcomes has in the chosen part.
func estimateAll(outcomes []outcome, part func(*outcome) readings) Metrics {
	columns := map[Metric][]Number{}
	for r := range outcomes {
		for metric, value := range part(&outcomes[r]) {
			if columns[metric] == nil {
				columns[metric] = make([]Number, len(outcomes))
				for i := range outcomes {
					columns[metric][i] = unknown
				}
			}
			columns[metric][r] = Number(value)
		}
	}
	metrics := make(Metrics, len(columns))
	for metric, values := range columns {
		metrics[metric] = estimate(values)
	}
	return metrics
}

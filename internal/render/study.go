package render

import (
	"fmt"
	"io"
	"slices"

	"github.com/antshop/antshop/scenarios/study"
)

// Study writes the result of a study: in full for one policy, and as a
// comparison for several. Its warnings appear in JSON alone.
func Study(w io.Writer, r *study.Result, o Options) error {
	return write(w, o, r, studyTables, studyRecords)
}

func studyTables(p *Page, r *study.Result) {
	introduce(p, r)
	if len(r.Policies) == 1 {
		measureTable(p, r)
		workcentreTable(p, r)
		return
	}
	judged := slices.DeleteFunc(measured(shopMeasures, r), func(m measure) bool { return m.good == "" })
	policyTable(p, r, judged)
	p.details(func() {
		policyTable(p, r, measured(planMeasures, r))
		workcentreTable(p, r)
	})
	differenceTable(p, r, judged)
	conclude(p, r, judged)
}

func introduce(p *Page, r *study.Result) {
	title := r.Scenario
	if len(r.Policies) == 1 {
		title += " under " + r.Policies[0].Policy
	}
	p.title(title, r.Description)

	runs, figures := "1 replication", "Intervals need --reps 2 or more."
	if r.Replications > 1 {
		runs, figures = fmt.Sprintf("%d replications", r.Replications), "Means ± 95% intervals."
	}
	length := " until the last job is done"
	if r.Horizon.Known() {
		length = " of " + Amount(decimal(r.Horizon, -1), r.TimeUnit)
	}
	if r.Warmup > 0 || r.AutoWarmup {
		length += ", warm-up " + decimal(r.Warmup, -1)
	}
	if r.AutoWarmup {
		length += " (chosen by MSER-5)"
	}
	p.Paragraph(fmt.Sprintf("%s%s, seed %d. %s", runs, length, r.Seed, figures))
	if goal := r.Precision; goal != nil && goal.Met {
		p.Paragraph(fmt.Sprintf("Replicated until %s was within ±%.3g%%; it is within ±%.3g%%.", goal.Metric, 100*goal.Target, 100*goal.Reached))
	} else if goal != nil {
		p.Paragraph(fmt.Sprintf("Stopped at the cap on replications, before %s was within ±%.3g%%.", goal.Metric, 100*goal.Target))
	}
}

// measureTable has a row for each measure of the only policy.
func measureTable(p *Page, r *study.Result) {
	var names, units []string
	var figures []figure
	for _, m := range measured(slices.Concat(shopMeasures, planMeasures), r) {
		names, units = append(names, m.title()), append(units, m.unitIn(r))
		figures = append(figures, metricFigure(r.Policies[0].Metrics, m))
	}
	unit := textColumn("Unit", units)
	unit.tied = true
	p.Gap()
	p.table(textColumn("Measure", names), figureColumn("Value", figures), unit)
}

// policyTable has a column for each measure, and a row for each policy that
// has the first.
func policyTable(p *Page, r *study.Result, measures []measure) {
	if len(measures) == 0 {
		return
	}
	var names []string
	var rows []study.Metrics
	for _, policy := range r.Policies {
		if _, ok := policy.Metrics[measures[0].metric]; ok {
			names, rows = append(names, policy.Policy), append(rows, policy.Metrics)
		}
	}
	p.Gap()
	p.table(append([]column{textColumn("Policy", names)}, measureColumns(r, measures, rows)...)...)
}

func workcentreTable(p *Page, r *study.Result) {
	centres, policies := textColumn("Workcentre", nil), textColumn("Policy", nil)
	policies.tied = true
	var rows []study.Metrics
	for w, centre := range r.Policies[0].Workcentres {
		name := centre.Name
		for _, policy := range r.Policies {
			centres.cells, policies.cells = append(centres.cells, name), append(policies.cells, policy.Policy)
			rows = append(rows, policy.Workcentres[w].Metrics)
			name = ""
		}
	}
	columns := []column{centres}
	if len(r.Policies) > 1 {
		columns = append(columns, policies)
	}
	p.Gap()
	p.table(append(columns, measureColumns(r, workcentreMeasures, rows)...)...)
}

func measureColumns(r *study.Result, measures []measure, rows []study.Metrics) []column {
	var columns []column
	for _, m := range measures {
		var figures []figure
		for _, metrics := range rows {
			figures = append(figures, metricFigure(metrics, m))
		}
		columns = append(columns, figureColumn(m.heading(r), level(figures)))
	}
	return columns
}

// studyRecords has a record for each policy, place and metric.
func studyRecords(r *study.Result) [][]string {
	records := [][]string{{
		"scenario", "policy", "workcentre", "metric", "mean", "half_width", "replications",
		"difference", "difference_half_width", "p", "p_adjusted", "verdict",
	}}
	for _, policy := range r.Policies {
		add := func(workcentre string, metrics study.Metrics, measures []measure) {
			for _, m := range measures {
				e, ok := metrics[m.metric]
				if !ok {
					continue
				}
				difference := make([]string, 5)
				if d, ok := policy.Differences[m.metric]; ok {
					difference = []string{
						csvNumber(d.Mean), csvNumber(d.HalfWidth), csvNumber(d.P), csvNumber(d.AdjustedP), string(d.Verdict),
					}
				}
				records = append(records, append([]string{
					csvText(r.Scenario), csvText(policy.Policy), csvText(workcentre), string(m.metric),
					csvNumber(e.Mean), csvNumber(e.HalfWidth), fmt.Sprint(r.Replications),
				}, difference...))
			}
		}
		add("", policy.Metrics, slices.Concat(shopMeasures, planMeasures))
		for _, centre := range policy.Workcentres {
			add(centre.Name, centre.Metrics, workcentreMeasures)
		}
	}
	return records
}

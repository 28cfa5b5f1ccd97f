package replay

import (
	"fmt"

	"github.com/antshop/antshop/internal/stats"
	"github.com/antshop/antshop/scenarios/study"
)

func santosCell(ours float64, paper study.Number) Cell {
	return Cell{Ours: study.Number(ours), HalfWidth: unknown, Paper: paper}
}

// santosMean tests a sample's mean against zero. Against a constant, Welch's
// test is the one-sample t test.
func santosMean(sample []float64) stats.TTest { return stats.Welch(sample, []float64{0, 0}) }

func santosMeanCell(sample []float64, paper study.Number) Cell {
	t := santosMean(sample)
	return Cell{Ours: study.Number(t.Difference), HalfWidth: study.Number(t.HalfWidth()), Paper: paper}
}

func santosANOVATable(anova stats.Table) Table {
	t := Table{Title: "Table 2: analysis of variance of the span", Columns: []string{"Sum of squares", "F"}}
	for i, factor := range santosFactors {
		term := anova.Terms[i]
		t.Rows = append(t.Rows, Row{factor.name, []Cell{
			santosCell(term.SS, study.Number(factor.ss)), santosCell(term.F, study.Number(factor.f)),
		}})
	}
	t.Rows = append(t.Rows, Row{fmt.Sprintf("Error (%d degrees of freedom)", anova.Residual.DF), []Cell{
		santosCell(anova.Residual.SS, 186.22), {unknown, unknown, unknown},
	}})
	return t
}

func (f *santosFindings) spanTable() Table {
	t := Table{Title: "Table 5: span in hours, by machines × orders", Columns: []string{"BB", "Colony", "No pheromone"}}
	for i, s := range santosScenarios {
		trial, name := f.trials[i], fmt.Sprintf("%d × %d", s.machines, s.orders)
		if trial.branch.HitLimit {
			name += " *"
		}
		t.Rows = append(t.Rows, Row{name, []Cell{
			santosCell(trial.branch.Rank.Span.Float(), study.Number(s.branch)),
			santosMeanCell(trial.colony, study.Number(s.colony)), santosMeanCell(trial.blind, unknown),
		}})
	}
	return t
}

func (f *santosFindings) testTable() Table {
	branch, colony := f.spans()
	variances, means := stats.VarianceRatio(branch, colony), stats.Welch(branch, colony)
	return Table{
		Title: "Tables 6 and 8: the spans of BB against the colony's", Columns: []string{"Statistic", "One-sided p"},
		Rows: []Row{
			{"F test of variances", []Cell{santosCell(variances.F, 0.83), santosCell(variances.P/2, 0.40)}},
			{"Welch's t test of means", []Cell{santosCell(means.T, -0.25), santosCell(means.P/2, 0.40)}},
		},
	}
}

func santosChart(spans Table) Chart {
	c := Chart{Name: "santos-spans", Title: "Spans by machines × orders; our orders are not the paper's"}
	for column, method := range []string{"Branch and bound", "Colony"} {
		p := Panel{Axis: method + " (hours)"}
		for _, row := range spans.Rows {
			p.Points = append(p.Points, Point{row.Name, row.Cells[column]})
		}
		c.Panels = append(c.Panels, p)
	}
	return c
}

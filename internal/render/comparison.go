package render

import (
	"fmt"
	"strings"

	"github.com/antshop/antshop/scenarios/study"
)

// differenceTable lists, measure by measure, each policy's difference from the baseline.
func differenceTable(p *Page, r *study.Result, measures []measure) {
	var names, changes, ps, verdicts []string
	var differences []figure
	for _, m := range measures {
		names = append(names, fmt.Sprintf("%s (%s)", m.title(), m.unitIn(r)))
		changes, ps, verdicts = append(changes, ""), append(ps, ""), append(verdicts, "")
		var figures []figure
		for _, policy := range r.Policies[1:] {
			d := policy.Differences[m.metric]
			f := newFigure(d.Mean*m.scale(), d.HalfWidth*m.scale())
			f.signed = true
			figures = append(figures, f)
			names, changes = append(names, "  "+policy.Policy), append(changes, percentChange(d.Relative))
			ps, verdicts = append(ps, pValue(d.AdjustedP)), append(verdicts, m.judge(r, d))
		}
		differences = append(append(differences, newFigure(unknown, unknown)), level(figures)...)
	}
	difference := figureColumn("Difference", differences)
	for row := 0; row < len(names); row += len(r.Policies) {
		difference.cells[row] = ""
	}

	section(p, fmt.Sprintf("Differences from %s, on the same jobs", r.Policies[0].Policy))
	columns := []column{textColumn("Measure and policy", names), difference, {heading: "Change", cells: changes, tied: true}}
	if !r.Exact {
		columns = append(columns, column{heading: "p", cells: ps, tied: true})
	}
	p.table(append(columns, column{heading: "Verdict", cells: verdicts, tied: true, left: true})...)
}

// judge gives the verdict on a difference, which in an exact study needs no test.
func (m measure) judge(r *study.Result, d study.Difference) string {
	if r.Exact {
		return strings.TrimPrefix(m.say(d.Verdict), significantly)
	}
	return m.say(d.Verdict)
}

// The verdicts in plain words.
const (
	significantly  = "significantly "
	better         = significantly + "better"
	worse          = significantly + "worse"
	notSignificant = "not significant"
	identical      = "identical"
	untested       = "cannot tell"
)

func (m measure) say(v study.Verdict) string {
	switch v {
	case m.good:
		return better
	case study.Lower, study.Higher:
		return worse
	case study.NotSignificant:
		return notSignificant
	case study.Identical:
		return identical
	default:
		return untested
	}
}

// conclude puts the verdicts into a sentence for each policy.
func conclude(p *Page, r *study.Result, measures []measure) {
	p.Gap()
	if r.Replications < 2 && !r.Exact {
		p.Paragraph("One replication cannot tell whether a difference is significant. " +
			"If the shop or a policy is random, as the colonies are, run several, for example with --reps 10.")
		return
	}
	for _, policy := range r.Policies[1:] {
		p.finding(sentence(r, policy, measures))
	}
	if r.Exact {
		return
	}
	method := "Paired t tests at the 5% level"
	if rivals := len(r.Policies) - 1; rivals > 1 {
		method += fmt.Sprintf("; p has Holm's correction for %d comparisons", rivals)
	}
	p.Gap()
	p.Paragraph(method + ".")
}

func sentence(r *study.Result, policy study.PolicyResult, measures []measure) string {
	baseline := r.Policies[0].Policy
	named := map[string][]string{}
	for _, m := range measures {
		verdict := m.say(policy.Differences[m.metric].Verdict)
		named[verdict] = append(named[verdict], m.name)
	}
	var clauses []string
	than := " than " + baseline
	for _, verdict := range []string{better, worse} {
		if len(named[verdict]) > 0 {
			clause := verdict + than + " in " + enumerate(named[verdict])
			if r.Exact {
				clause = strings.TrimPrefix(clause, significantly)
			}
			clauses = append(clauses, clause)
			than = ""
		}
	}
	switch {
	case len(clauses) > 0:
		return fmt.Sprintf("%s is %s.", policy.Policy, strings.Join(clauses, ", but "))
	case r.Exact:
		return fmt.Sprintf("%s gave the same figures as %s.", policy.Policy, baseline)
	case len(named[identical]) == len(measures):
		return fmt.Sprintf("%s gave the same figures as %s in every replication.", policy.Policy, baseline)
	default:
		return fmt.Sprintf("%s does not differ significantly from %s; more replications may tell them apart.",
			policy.Policy, baseline)
	}
}

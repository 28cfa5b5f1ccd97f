package report

import (
	"github.com/antshop/antshop/internal/render"
	"github.com/antshop/antshop/scenarios/study"
)

func sweepPage(r *study.SweepResult) (*page, error) {
	blocks, err := outline(render.Sweep, r)
	if err != nil {
		return nil, err
	}
	p := newPage(blocks, r.Description, r.Warnings)
	p.Heading, p.Lead = "The cells and their analysis", "This sweep has too little to test."
	if findings := p.takeConclusions(); len(findings) > 0 {
		p.Lead, p.Answer = findings[0], findings[1:]
	}
	p.Facts = runFacts(r.Scenario, r.Seed, r.Replications, r.ProgramVersion, r.ID)
	return p, nil
}

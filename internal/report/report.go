// Package report writes a result as one page that works offline, with its
// figures and data in files beside it. It computes no statistic.
package report

import (
	"os"
	"path/filepath"

	"github.com/antshop/antshop/internal/atomicfile"
	"github.com/antshop/antshop/internal/record"
	"github.com/antshop/antshop/internal/replay"
	"github.com/antshop/antshop/scenarios/study"
)

// An Input is what a report shows. One of Study, Sweep and Replay is set.
type Input struct {
	Command      string // that reproduces the result, as typed into a shell
	ScenarioYAML []byte // may be empty

	Study   *study.Result
	Details record.Lookup // of the study's replications; may be nil
	Sweep   *study.SweepResult
	Replay  *replay.Result
}

// PageName is the name of the page within its folder.
const PageName = "report.html"

// Write writes the page into dir, which it makes if need be.
func Write(dir string, in Input) error {
	var p *page
	var err error
	switch {
	case in.Study != nil:
		p, err = studyPage(in.Study, in.Details)
	case in.Replay != nil:
		p, err = replayPage(in.Replay)
	default:
		return nil
	}
	if err != nil {
		return err
	}
	p.Command = in.Command
	p.setScenario(in.ScenarioYAML)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	return atomicfile.Write(filepath.Join(dir, PageName), p.write)
}

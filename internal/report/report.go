// Package report writes a result as one page that works offline, with its
// figures and data in files beside it. It computes no statistic.
package report

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"

	"golang.org/x/sync/errgroup"

	"github.com/antshop/antshop/internal/atomicfile"
	"github.com/antshop/antshop/internal/export"
	"github.com/antshop/antshop/internal/figure"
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

// Write writes the page, its figures and the exported data into dir, which it
// makes if need be. Each file is replaced whole or not at all, the page last.
func Write(dir string, in Input) error {
	p, figures, err := in.compose()
	if err != nil {
		return err
	}
	p.Command = in.Command
	p.setScenario(in.ScenarioYAML)

	if err := os.MkdirAll(filepath.Join(dir, "figures"), 0o777); err != nil {
		return err
	}
	svgs := make([][]byte, len(figures))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	group.Go(func() error { return in.export(dir) })
	for i, f := range figures {
		group.Go(func() (err error) {
			svgs[i], err = writeFigure(filepath.Join(dir, "figures", f.Name), f)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	for i, f := range figures {
		if f.Name == "gantt" && p.Gantt != nil {
			p.Gantt.Still = f.Name // the page has the live one
		} else {
			p.addPicture(f.Name, f.Title, f.Caption, svgs[i])
		}
	}
	return atomicfile.Write(filepath.Join(dir, PageName), p.write)
}

// compose returns the page, as yet without pictures, and the figures for it.
func (in Input) compose() (p *page, figures []figure.Figure, err error) {
	var drawErr error
	switch {
	case in.Study != nil:
		p, err = studyPage(in.Study, in.Details)
		figures, drawErr = figure.Study(in.Study, in.Details)
	case in.Sweep != nil:
		p, err = sweepPage(in.Sweep)
		figures, drawErr = figure.Sweep(in.Sweep)
	case in.Replay != nil:
		p, err = replayPage(in.Replay)
		figures, drawErr = figure.Replay(in.Replay)
	default:
		err = errors.New("there is no result to report")
	}
	return p, figures, cmp.Or(err, drawErr)
}

func (in Input) export(dir string) error {
	switch {
	case in.Study != nil:
		return export.Study(dir, in.Study, in.Details)
	case in.Sweep != nil:
		return export.Sweep(dir, in.Sweep)
	default:
		return export.Replay(dir, in.Replay)
	}
}

// writeFigure writes a figure to stem.svg and stem.pdf, and returns the SVG.
func writeFigure(stem string, f figure.Figure) ([]byte, error) {
	svg, svgErr := f.SVG()
	pdf, pdfErr := f.PDF()
	if err := cmp.Or(svgErr, pdfErr); err != nil {
		return nil, fmt.Errorf("cannot draw the figure %s: %w", f.Name, err)
	}
	return svg, cmp.Or(writeFile(stem+".svg", svg), writeFile(stem+".pdf", pdf))
}

func writeFile(path string, data []byte) error {
	return atomicfile.Write(path, func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

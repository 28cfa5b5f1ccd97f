package cli

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/antshop/antshop/internal/input"
	"github.com/antshop/antshop/internal/journal"
	"github.com/antshop/antshop/internal/record"
	"github.com/antshop/antshop/internal/render"
	"github.com/antshop/antshop/internal/replay"
	"github.com/antshop/antshop/internal/report"
	"github.com/antshop/antshop/internal/store"
	"github.com/antshop/antshop/internal/version"
	"github.com/antshop/antshop/scenarios"
	"github.com/antshop/antshop/scenarios/study"
	"github.com/antshop/antshop/shop"
	"github.com/antshop/antshop/sim"
)

// The kinds of experiment. Stored results have these names.
const (
	studyKind = "study"
	sweepKind = "sweep"
	zhouKind  = "replay zhou"
)

// An experiment is the studies that one command runs.
type experiment struct {
	kind    string
	studies []study.Study
	sweep   *study.Sweep // of a sweepKind, whose cells the studies are
}

// manifest returns the experiment as it is stored.
func (e *experiment) manifest(command string) *store.Manifest {
	m := &store.Manifest{Kind: e.kind, ProgramVersion: version.Number, Command: command}
	for _, s := range e.studies {
		run := s.Scenario.Run()
		stored := store.Study{Scenario: string(s.Scenario.YAML()), MaxReplications: run.MaxReplications}
		for _, p := range s.Policies {
			id := journal.RunID(version.Number, stored.Scenario, p.Identity, run.Seed)
			stored.Runs = append(stored.Runs, store.Run{ID: id, Policy: p.Name})
		}
		m.Studies = append(m.Studies, stored)
	}
	if e.sweep != nil {
		m.Sweep = &store.Sweep{Scenario: string(e.sweep.Scenario.YAML()), Policies: e.sweep.Policies, Metric: string(e.sweep.Metric)}
		for _, f := range e.sweep.Factors {
			m.Sweep.Factors = append(m.Sweep.Factors, store.Factor{Key: f.Key, Levels: f.Levels})
		}
	}
	return m
}

// storedExperiment is the inverse of manifest, but for policies that are mere
// names: they need not exist in this version, as none is run.
func storedExperiment(m *store.Manifest, dir string) (experiment, error) {
	e, source := experiment{kind: m.Kind}, "the scenario stored in "+dir
	for _, stored := range m.Studies {
		scenario, err := scenarios.Parse(source, []byte(stored.Scenario))
		if err != nil {
			return experiment{}, err
		}
		s := study.Study{Scenario: scenario}
		for _, run := range stored.Runs {
			s.Policies = append(s.Policies, scenarios.Policy{Name: run.Policy, Identity: run.Policy, New: func() sim.Policy { return nil }})
		}
		e.studies = append(e.studies, s)
	}
	if m.Sweep != nil {
		scenario, err := scenarios.Parse(source, []byte(m.Sweep.Scenario))
		if err != nil {
			return experiment{}, err
		}
		e.sweep = &study.Sweep{Scenario: scenario, Policies: m.Sweep.Policies, Metric: study.Metric(m.Sweep.Metric)}
		for _, f := range m.Sweep.Factors {
			e.sweep.Factors = append(e.sweep.Factors, study.Factor{Key: f.Key, Levels: f.Levels})
		}
	}
	return e, nil
}

// checked returns a look-up that refuses a record of another shop than its study's.
func (e *experiment) checked(details record.Lookup, dir string) record.Lookup {
	var shops []*shop.Shop // by policy, counted on from one study to the next
	for _, s := range e.studies {
		shops = append(shops, slices.Repeat([]*shop.Shop{s.Scenario.Shop()}, len(s.Policies))...)
	}
	return func(policy, replication int) (*record.Detail, error) {
		d, err := details(policy, replication)
		if d != nil && !d.Fits(shops[policy]) {
			return nil, input.Errorf("replication %d in %s is not of the shop that is stored there; run the study into another folder", replication, dir)
		}
		return d, err
	}
}

// findings are the result of an experiment.
type findings struct {
	report.Input
	dir  string // for the report; empty if none is wanted
	tidy func() // may be nil; it comes last, when no file of ours is being written
}

// conclude puts together the results of the experiment's studies.
func (e *experiment) conclude(results []*study.Result) (_ *findings, err error) {
	var f findings
	switch {
	case e.kind == studyKind:
		f.Study, f.ScenarioYAML = results[0], e.studies[0].Scenario.YAML()
	case e.kind == sweepKind && e.sweep != nil:
		f.Sweep, err = e.sweep.Analyse(results)
		f.ScenarioYAML = e.sweep.Scenario.YAML()
	case e.kind == zhouKind:
		f.Replay, err = replay.Zhou(results)
		f.Replayed = results
	default:
		err = input.Errorf("this antshop cannot report on a %q; use a newer antshop", e.kind)
	}
	return &f, err
}

// present prints the findings and writes their report. The warnings come last,
// where they do not scroll out of sight.
func (f *findings) present(cmd *cobra.Command, view render.Options) (err error) {
	var warnings []study.Warning
	switch w := cmd.OutOrStdout(); {
	case f.Study != nil:
		warnings, err = f.Study.Warnings, render.Study(w, f.Study, view)
	case f.Sweep != nil:
		warnings, err = f.Sweep.Warnings, render.Sweep(w, f.Sweep, view)
	default:
		warnings, err = f.Replay.Warnings, render.Replay(w, f.Replay, view)
	}
	return cmp.Or(err, f.writeReport(cmd), warn(cmd.ErrOrStderr(), warnings))
}

func (f *findings) writeReport(cmd *cobra.Command) error {
	if f.dir == "" {
		return nil
	}
	stored := f.Details != nil // and then the store has checked the folder
	if !stored {
		if err := spareFolder(cmd, f.dir); err != nil {
			return err
		}
	}
	if err := report.Write(cmd.Context(), f.dir, f.Input); err != nil {
		if stored {
			note(cmd, "The results are stored; 'antshop report' writes their report from them.")
		}
		return fmt.Errorf("the report is unfinished: %w", err)
	}
	if f.tidy != nil {
		f.tidy()
	}
	note(cmd, "Report: %s", filepath.Join(f.dir, report.PageName))
	return nil
}

package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/antshop/antshop/aco"
	"github.com/antshop/antshop/internal/atomicfile"
	"github.com/antshop/antshop/internal/export"
	"github.com/antshop/antshop/internal/input"
	"github.com/antshop/antshop/internal/instance"
	"github.com/antshop/antshop/internal/orderbook"
	"github.com/antshop/antshop/internal/render"
	"github.com/antshop/antshop/internal/report"
	"github.com/antshop/antshop/internal/solve"
	"github.com/antshop/antshop/scenarios"
)

type solveFlags struct {
	problemFlags
	viewFlags
	settings      aco.Settings
	policy        string
	schedule, out string
	dispatch      []string
}

func newSolve() *cobra.Command {
	f := solveFlags{settings: aco.Settings{Seed: 1, Workers: runtime.GOMAXPROCS(0)}}
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Schedule a fixed set of jobs",
		Long: `Solve schedules the jobs in a file with a colony or a dispatching rule. It gives
the schedule's value, a lower bound, the gap between them, and any late orders.
Ctrl-C ends a colony's search and gives the best schedule so far.

FILE is an order book, a scenario that names one, or a problem in YAML or in the
format of a public benchmark.`,
		Example: `  antshop solve ft10.txt --time 10s --schedule plan.csv
  antshop solve orders.xlsx --objective tardiness --dispatch tomorrow.xlsx
  antshop solve problem24.ipps -p zhang --out page
  antshop solve orders.yaml --objective flow-time=0.3,makespan=0.7`,
		Args: takeFiles("a problem file"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	addPolicyFlag(cmd, "the colony or rule (default: "+solve.DefaultPolicy+")", func(spec string) error {
		switch {
		case f.policy != "":
			return errors.New("solve takes one policy")
		case spec == "":
			return errors.New("name a policy")
		}
		f.policy = spec
		return nil
	})
	f.problemFlags.add(cmd)
	f.addSearch(cmd)
	f.viewFlags.add(cmd)
	cmd.Flags().Var(flagValue{"FILE", func(path string) error {
		if f.schedule = path; path == "" {
			return errors.New("name a file")
		}
		return nil
	}}, "schedule", "write the schedule to FILE, as CSV")
	cmd.Flags().Var(flagValue{"FILE", func(path string) error {
		if f.dispatch = append(f.dispatch, path); !export.IsDispatchName(path) {
			return errors.New("name a file that ends in .csv or .xlsx")
		}
		return nil
	}}, "dispatch", "write each machine's dispatch list to FILE, .csv or .xlsx; may be repeated")
	addOutFlag(cmd, &f.out, "write DIR/report.html, with the Gantt chart, and the dispatch lists")
	return cmd
}

func (f *solveFlags) addSearch(cmd *cobra.Command) {
	flags, s := cmd.Flags(), &f.settings
	flags.Var(flagValue{"DURATION", func(text string) (err error) {
		if s.Time, err = time.ParseDuration(text); err != nil || s.Time <= 0 {
			return errors.New("use a time above 0 with its unit, as in 500ms, 10s or 2m")
		}
		return nil
	}}, "time", "search for at most this long, as in 10s")
	flags.Var(countFlag(func(n int) { s.Iterations = n }), "iterations", "search for at most N iterations (default: the colony's, unless --time is given)")
	flags.Var(flagValue{"N", func(text string) (err error) {
		if s.Seed, err = strconv.ParseUint(text, 10, 64); err != nil {
			return errors.New("use a whole number, 0 or more")
		}
		return nil
	}}, "seed", "seed of the random numbers (default: 1)")
	flags.Var(countFlag(func(n int) { s.Workers = n }), "workers", "ants to run at once (default: one per CPU)")
}

func (f *solveFlags) run(cmd *cobra.Command, path string) error {
	spec, err := solve.ParsePolicy(cmp.Or(f.policy, solve.DefaultPolicy))
	if err != nil {
		return err
	}
	in, err := f.read(path, solve.DefaultObjective(spec))
	if err != nil {
		return err
	}
	if err := cmp.Or(f.spareFiles(cmd, f.inputs(path, in)), f.checkFolder()); err != nil {
		return err
	}
	if f.out != "" {
		_, missing := os.Lstat(f.out)
		if err := openFolder(f.out); err != nil {
			return err
		}
		if missing != nil {
			defer os.Remove(f.out) // which succeeds only if nothing was written there
		}
	}
	var result *solve.Result
	write := func() (err error) {
		result, err = solve.Run(cmd.Context(), in, spec, f.settings)
		return err
	}
	for _, o := range f.outputs() { // each is opened before the search, so that a bad path is found first
		before := write
		write = func() error {
			return atomicfile.Write(o.path, func(w io.Writer) error {
				if err := before(); err != nil {
					return err
				}
				if o.flag == "--schedule" {
					return export.Schedule(w, in, result.Schedule)
				}
				return export.Dispatch(w, o.path, in.Problem, result)
			})
		}
	}
	err = write()
	if result == nil {
		return err
	}
	return cmp.Or(err, render.Solution(cmd.OutOrStdout(), result, f.view(cmd)), f.writePage(cmd, in, result))
}

// inputs returns the files that the problem was read from.
func (f *solveFlags) inputs(path string, in *instance.Instance) []string {
	if in.Format == "orders" && !orderbook.Is(path) {
		if scenario, err := scenarios.Load(path, f.options.Overrides...); err == nil {
			return append(bookFiles(scenario), path)
		}
	}
	return []string{path}
}

// An output is a file that a flag names.
type output struct{ flag, path string }

func (f *solveFlags) outputs() (all []output) {
	if f.schedule != "" {
		all = append(all, output{"--schedule", f.schedule})
	}
	for _, path := range f.dispatch {
		all = append(all, output{"--dispatch", path})
	}
	return all
}

// spareFiles refuses outputs that would replace the problem's files or each other.
func (f *solveFlags) spareFiles(cmd *cobra.Command, inputs []string) error {
	var page []string
	if f.out != "" {
		for _, name := range append(report.SolutionFiles(), "figures", ".") {
			page = append(page, filepath.Join(f.out, name))
		}
	}
	var earlier []string
	for _, o := range f.outputs() {
		victim := ""
		switch {
		case isAmong(o.path, inputs):
			victim = "problem"
		case isRedirectedTo(cmd.OutOrStdout(), o.path), isAmong(o.path, earlier):
			victim = "results"
		case isAmong(o.path, page):
			victim = "page"
		}
		if earlier = append(earlier, o.path); victim != "" {
			return input.Errorf("%s %s would overwrite the %s; name another file", o.flag, o.path, victim)
		}
	}
	for _, path := range page {
		switch {
		case isAmong(path, inputs):
			return input.Errorf("--out %s would overwrite the problem; name another folder", f.out)
		case isRedirectedTo(cmd.OutOrStdout(), path):
			return input.Errorf("the page would overwrite the output in %s; redirect it to another file", path)
		}
	}
	return nil
}

func isAmong(path string, others []string) bool {
	return slices.ContainsFunc(others, func(other string) bool { return samePath(path, other) })
}

// samePath is sameFile for files that may not exist yet.
func samePath(a, b string) bool {
	first, _ := filepath.Abs(a) // if this fails, so will the writing
	second, _ := filepath.Abs(b)
	return first == second || sameFile(a, b) || filepath.Base(a) == filepath.Base(b) && sameFile(filepath.Dir(a), filepath.Dir(b))
}

func (f *solveFlags) checkFolder() error {
	if f.out == "" {
		return nil
	}
	return report.CheckSolutionFolder(f.out)
}

// openFolder makes dir if need be, and makes sure that the page can be written there.
func openFolder(dir string) error {
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return fmt.Errorf("cannot write %s: %w", dir, cmp.Or(errors.Unwrap(err), err))
	}
	trial := errors.New("only a trial")
	if err := atomicfile.Write(filepath.Join(dir, report.PageName), func(io.Writer) error { return trial }); !errors.Is(err, trial) {
		return err
	}
	return nil
}

func (f *solveFlags) writePage(cmd *cobra.Command, in *instance.Instance, result *solve.Result) error {
	if f.out == "" {
		return nil
	}
	ctx := cmd.Context()
	if result.Stop == solve.StopInterrupted { // that interrupt was for the search
		ctx = context.WithoutCancel(ctx)
	}
	if err := report.WriteSolution(ctx, f.out, report.Solution{Command: commandLine(cmd), Problem: in.Problem, Result: result}); err != nil {
		return err
	}
	note(cmd, "Report: %s", filepath.Join(f.out, report.PageName))
	return nil
}

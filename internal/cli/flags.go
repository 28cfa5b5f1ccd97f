package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/antshop/antshop/internal/policy"
	"github.com/antshop/antshop/internal/render"
	"github.com/antshop/antshop/scenarios"
)

// A flagValue is a flag that hands each of its values to a function.
type flagValue struct {
	placeholder string
	set         func(string) error
}

func (v flagValue) String() string        { return "" }
func (v flagValue) Type() string          { return v.placeholder }
func (v flagValue) Set(text string) error { return v.set(text) }

// countFlag is a flag whose value is a whole number from 1.
func countFlag(set func(int)) flagValue {
	return flagValue{"N", func(text string) error {
		n, err := strconv.Atoi(text)
		if err != nil || n < 1 {
			return errors.New("use a whole number, 1 or more")
		}
		set(n)
		return nil
	}}
}

// scenarioFlags change a scenario. Of two that set one key, the later wins.
type scenarioFlags struct{ overrides []scenarios.Override }

func (f *scenarioFlags) add(cmd *cobra.Command) {
	override := func(key, value string) {
		f.overrides = append(f.overrides, scenarios.Override{Key: key, Value: value})
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.Var(flagValue{"KEY=VALUE", func(text string) error {
		key, value, ok := strings.Cut(text, "=")
		if !ok || key == "" {
			return errors.New("write KEY=VALUE, as in run.horizon=500")
		}
		override(key, value)
		return nil
	}}, "set", "override a scenario key; may be repeated")
	flags.Var(countFlag(func(n int) { override("run.replications", strconv.Itoa(n)) }),
		"reps", "number of replications (default: the scenario's)")
	flags.Var(flagValue{"N", func(text string) error {
		seed, err := strconv.ParseUint(text, 10, 64)
		if err != nil {
			return errors.New("use a whole number, 0 or more")
		}
		override("run.seed", strconv.FormatUint(seed, 10))
		return nil
	}}, "seed", "seed of the random numbers (default: the scenario's)")
}

// studyFlags are those of every command that runs replications.
type studyFlags struct {
	scenarioFlags
	workers int
	format  render.Format
}

func (f *studyFlags) add(cmd *cobra.Command) {
	f.scenarioFlags.add(cmd)
	cmd.Flags().Var(countFlag(func(n int) { f.workers = n }), "workers", "replications to run at once (default: one per CPU)")
	f.format = render.Table
	cmd.Flags().Var(&f.format, "format", "table, json or csv")
	complete(cmd, "format", string(render.Table), string(render.JSON), string(render.CSV))
}

func (f *studyFlags) view(cmd *cobra.Command) render.Options {
	return render.Options{Format: f.format, Width: pageWidth(cmd.OutOrStdout())}
}

// addPolicyFlag adds -p, which hands each of its values to set.
func addPolicyFlag(cmd *cobra.Command, usage string, set func(string) error) {
	cmd.Flags().VarP(flagValue{"POLICY", set}, "policy", "p", usage)
	var names []string
	for _, entry := range policy.Catalogue() {
		names = append(names, entry.Name)
	}
	complete(cmd, "policy", names...)
}

func complete(cmd *cobra.Command, flag string, words ...string) {
	// This fails only if the flag does not exist.
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)))
}

// takeScenario gives a command its one argument, a scenario.
func takeScenario(cmd *cobra.Command) {
	cmd.ValidArgsFunction = cobra.FixedCompletions(scenarios.Builtin(), cobra.ShellCompDirectiveDefault)
	cmd.Args = func(_ *cobra.Command, args []string) error {
		switch len(args) {
		case 0:
			return fmt.Errorf("%s needs a scenario: a file, or one of %s", cmd.Name(), strings.Join(scenarios.Builtin(), ", "))
		case 1:
			return nil
		default:
			return fmt.Errorf("%s takes one scenario, but %q follows %q", cmd.Name(), args[1], args[0])
		}
	}
}

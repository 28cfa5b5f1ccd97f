package cli

import (
	"github.com/spf13/cobra"

	"github.com/antshop/antshop/internal/render"
	"github.com/antshop/antshop/scenarios"
	"github.com/antshop/antshop/scenarios/study"
)

// newStudy returns the study of a scenario under the specified policies.
func (f *studyFlags) newStudy(scenario *scenarios.Scenario, specs []string) (study.Study, error) {
	s := study.Study{Scenario: scenario, Workers: f.workers}
	for _, spec := range specs {
		policy, err := scenario.Policy(spec)
		if err != nil {
			return study.Study{}, err
		}
		s.Policies = append(s.Policies, policy)
	}
	return s, nil
}

// runStudy runs a study behind a progress bar.
func runStudy(cmd *cobra.Command, s study.Study) (*study.Result, error) {
	bar := progress{w: cmd.ErrOrStderr()}
	defer bar.clear()
	s.Progress = bar.update
	return study.Run(cmd.Context(), s)
}

// printStudy prints the warnings last, where they do not scroll out of sight.
func (f *studyFlags) printStudy(cmd *cobra.Command, result *study.Result) error {
	if err := render.Study(cmd.OutOrStdout(), result, f.view(cmd)); err != nil {
		return err
	}
	return warn(cmd.ErrOrStderr(), result.Warnings)
}

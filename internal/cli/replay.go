package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/antshop/antshop/internal/input"
	"github.com/antshop/antshop/internal/replay"
)

// newReplay has a subcommand for each paper, since each has flags of its own.
func newReplay() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "replay PAPER",
		Short: "Run a paper's experiments beside its printed figures",
		Long: `Replay runs a paper's experiments, prints the results beside the paper's figures,
and says which of its claims held.`,
		Example: "  antshop replay zhou",
		// A misspelt paper is the error to report, and not the flags that follow it.
		FParseErrWhitelist: cobra.FParseErrWhitelist{UnknownFlags: true},
		Args:               refusePaper,
		Run:                func(*cobra.Command, []string) {}, // or cobra would not check Args
	}
	cmd.AddCommand(newReplayZhou())
	for _, r := range staticReplays {
		cmd.AddCommand(r.command())
	}
	return cmd
}

// refusePaper explains arguments that named no subcommand.
func refusePaper(cmd *cobra.Command, args []string) error {
	var papers []string
	for _, sub := range cmd.Commands() {
		papers = append(papers, sub.Name())
	}
	if len(args) == 0 {
		return fmt.Errorf("replay needs a paper: %s", strings.Join(papers, ", "))
	}
	if hint := input.Suggest(args[0], papers); hint != "" {
		return fmt.Errorf("unknown paper %q%s", args[0], hint)
	}
	return fmt.Errorf("unknown paper %q; the papers are: %s", args[0], strings.Join(papers, ", "))
}

func newReplayZhou() *cobra.Command {
	var f studyFlags
	cmd := &cobra.Command{
		Use:   "zhou",
		Short: "Zhou, Lee and Nee (2008): the dynamic job shop",
		Long: `This runs every configuration of Tables 2 to 7 of Zhou, Lee and Nee (2008), and
FIFO, on the scenarios zhou-1 and zhou-2. Flags apply to both.`,
		Example: `  antshop replay zhou
  antshop replay zhou --reps 2 --set run.horizon=50`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			studies, err := replay.ZhouStudies(f.overrides)
			if err != nil {
				return err
			}
			return f.execute(cmd, experiment{kind: zhouKind, studies: studies})
		},
	}
	f.add(cmd)
	return cmd
}

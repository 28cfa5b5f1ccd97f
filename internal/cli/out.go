package cli

import (
	"cmp"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/antshop/antshop/internal/input"
	"github.com/antshop/antshop/internal/report"
	"github.com/antshop/antshop/internal/store"
)

// reportNames returns the files and folders that a report may write.
func reportNames() []string {
	return []string{
		report.PageName, "figures", "tables.xlsx", "summary.csv", "replications.csv", "differences.csv",
		"jobs.csv", "time-series.csv", "throughput.csv", "wip.csv", "reschedules.csv",
		"main-effects.csv", "interactions.csv", "anova.csv", "claims.csv",
	}
}

// outNames returns the paths that --out may write in a folder.
func outNames(dir string) []string {
	paths := slices.Concat(reportNames(), store.Names())
	for i, name := range paths {
		paths[i] = filepath.Join(dir, name)
	}
	return paths
}

// spareOutput refuses a folder whose report would replace standard output.
func spareOutput(cmd *cobra.Command, dir string) error {
	for _, path := range outNames(dir) {
		if isRedirectedTo(cmd.OutOrStdout(), path) {
			return input.Errorf("the report would overwrite the output in %s; redirect it to another file", path)
		}
	}
	return nil
}

// spareFolder refuses a folder in which the report of a replay that stores
// nothing would do harm. It is best called before the replay is run.
func spareFolder(cmd *cobra.Command, dir string) error {
	return cmp.Or(spareOutput(cmd, dir), report.CheckReplayFolder(dir, reportNames()))
}

// isWrittenIn reports whether --out dir may write the file at path.
func isWrittenIn(dir, path string) bool {
	absolute, _ := filepath.Abs(path) // if this fails, so will the writing
	return slices.ContainsFunc(outNames(dir), func(name string) bool {
		other, _ := filepath.Abs(name)
		return other == absolute || filepath.Base(name) == filepath.Base(path) && sameFile(dir, filepath.Dir(path))
	})
}

// argumentsKey finds the program's arguments in a command's context.
type argumentsKey struct{}

// incidentalFlags have no bearing on a result. Each takes a value.
var incidentalFlags = []string{"--out", "--shard", "--workers", "--format", "--trace"}

// commandLine returns the command that gives the same result, ready for a shell.
func commandLine(cmd *cobra.Command) string {
	args, _ := cmd.Context().Value(argumentsKey{}).([]string)
	words := []string{cmd.Root().Name()}
	for i := 0; i < len(args); i++ {
		switch flag, _, joined := strings.Cut(args[i], "="); {
		case !slices.Contains(incidentalFlags, flag):
			words = append(words, shellWord(args[i]))
		case !joined:
			i++
		}
	}
	return strings.Join(words, " ")
}

var plainWord = regexp.MustCompile(`^[\w@%+=:,./-]+$`)

func shellWord(word string) string {
	if plainWord.MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}

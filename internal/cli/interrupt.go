package cli

import (
	"github.com/spf13/cobra"

	"github.com/antshop/antshop/scenarios"
)

// unlessInterrupted returns what read does, but does not wait for it after an
// interrupt: reading a terminal or a named pipe can block for ever.
func unlessInterrupted[T any](cmd *cobra.Command, read func() (T, error)) (T, error) {
	var value, none T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = read()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-cmd.Context().Done():
		return none, cmd.Context().Err()
	}
}

// load returns a scenario with the flags' overrides.
func (f *scenarioFlags) load(cmd *cobra.Command, name string) (*scenarios.Scenario, error) {
	return unlessInterrupted(cmd, func() (*scenarios.Scenario, error) { return scenarios.Load(name, f.overrides...) })
}

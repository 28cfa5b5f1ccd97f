//go:build unix

package cli

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

func TestOneInterruptEndsAWaitForInput(t *testing.T) {
	t.Parallel()
	for _, command := range []string{"run", "compare", "show", "sweep --vary run.seed=1,2", "solve", "check ../../examples/pump-shop.yaml"} {
		path := filepath.Join(t.TempDir(), "pipe")
		if err := syscall.Mkfifo(path, 0o600); err != nil {
			t.Fatal(err)
		}
		var notes bytes.Buffer
		cmd := exec.CommandContext(t.Context(), "antshop", append(strings.Fields(command), path)...)
		cmd.Stderr = &notes
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		silent, err := os.OpenFile(path, os.O_WRONLY, 0) // which returns once the command has opened it
		if err != nil {
			t.Fatal(err)
		}
		if err := cmd.Process.Signal(os.Interrupt); err != nil {
			t.Fatal(err)
		}
		err = cmd.Wait()
		silent.Close()
		if cmd.ProcessState.ExitCode() != failed || notes.String() != "antshop: interrupted\n" {
			t.Errorf("%s ended with %v, and said %q", command, err, &notes)
		}
	}
}

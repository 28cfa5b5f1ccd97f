package cli

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

func TestAClosedPipeDoesNotCostTheReport(t *testing.T) {
	t.Parallel()
	reader, writer, err := os.Pipe()
	if err != nil {
		t.Fatal(err)
	}
	reader.Close()
	defer writer.Close()
	dir := t.TempDir()
	var notes bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "antshop", "run", "zhou-1", "-p", "fifo", "--reps", "1", "--set", "run={horizon: 5}", "--out", dir)
	cmd.Stdout, cmd.Stderr = writer, &notes
	page := filepath.Join(dir, "report.html")
	if err := cmd.Run(); err != nil || !bytes.HasPrefix(notes.Bytes(), []byte("Report: "+page)) {
		t.Errorf("it ended with %v, and said %q", err, &notes)
	}
}

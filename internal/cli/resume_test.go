package cli

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"testing"
	"time"
)

func TestAKilledStudyResumesToTheSameResult(t *testing.T) {
	const replications = 2 * 20
	compare := func(out string) *exec.Cmd {
		return exec.CommandContext(t.Context(), "antshop", "compare", "holthaus", "-p", "fifo", "-p", "spt",
			"--reps", "20", "--set", "run.horizon=6000", "--set", "run.warmup=1000",
			"--workers", "1", "--format", "json", "--out", out)
	}
	unbroken, broken := t.TempDir(), t.TempDir()
	want, _ := runToTheEnd(t, compare(unbroken))

	for _, stored := range []int{1, 8, 16} {
		killOnceStored(t, compare(broken), broken, stored)
	}
	missing := replications - countStored(t, broken)
	got, log := runToTheEnd(t, compare(broken))

	if !bytes.Equal(got, want) {
		t.Errorf("resumed, the result is\n%s\nwant\n%s", got, want)
	}
	if !regexp.MustCompile(`replications run: ` + strconv.Itoa(missing) + `\b`).Match(log) {
		t.Errorf("want only the %d missing replications run, but it says\n%s", missing, log)
	}
	for _, name := range []string{"report.html", "jobs.csv"} {
		if !bytes.Equal(fileIn(t, broken, name), fileIn(t, unbroken, name)) {
			t.Errorf("%s differs from that of an unbroken run", name)
		}
	}
}

// killOnceStored starts cmd, and kills it outright once out holds n replications.
func killOnceStored(t *testing.T, cmd *exec.Cmd, out string, n int) {
	t.Helper()
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	for deadline := time.Now().Add(time.Minute); countStored(t, out) < n; time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("gave up waiting for %d stored replications", n)
		}
	}
	_ = cmd.Process.Kill() // Wait tells whether it came in time.
	if cmd.Wait() == nil {
		t.Skip("the study ended before it could be killed")
	}
}

func countStored(t *testing.T, out string) int {
	t.Helper()
	files, err := filepath.Glob(filepath.Join(out, "runs", "*", "*.antshop"))
	if err != nil {
		t.Fatal(err)
	}
	return len(files)
}

func runToTheEnd(t *testing.T, cmd *exec.Cmd) (stdout, stderr []byte) {
	t.Helper()
	var log bytes.Buffer
	cmd.Stderr = &log
	stdout, err := cmd.Output()
	if err != nil {
		t.Fatalf("%v\n%s", err, &log)
	}
	return stdout, log.Bytes()
}

func fileIn(t testing.TB, dir, name string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(dir, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

package cli

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){
		"antshop": func() { os.Exit(Main(os.Args[1:], os.Stdout, os.Stderr)) },
	})
}

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:  "testdata",
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": status, "glob": glob},
	})
}

// status N ARGS... runs antshop and wants that exit status.
func status(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	err := ts.Exec("antshop", args[1:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		got = exit.ExitCode()
	} else {
		ts.Check(err)
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// glob PATTERN waits for a file to match or, negated, for none to.
func glob(ts *testscript.TestScript, negated bool, args []string) {
	for range 2000 {
		matches, err := filepath.Glob(ts.MkAbs(args[0]))
		ts.Check(err)
		if (len(matches) == 0) == negated {
			return
		}
		time.Sleep(10 * time.Millisecond)
	}
	ts.Fatalf("gave up waiting on %s", args[0])
}

package cli

import (
	"bytes"
	"os"
	"regexp"
	"strings"
	"testing"
)

// The tutorial's commands run in a folder that has a copy of the examples.
func TestTutorial(t *testing.T) {
	page, err := os.ReadFile("../../docs/tutorial.md")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	if err := os.CopyFS(dir+"/examples", os.DirFS("../../examples")); err != nil {
		t.Fatal(err)
	}
	t.Chdir(dir)
	for _, block := range regexp.MustCompile("(?s)```console\n\\$ antshop ([^\n]*)\n(.*?)```").FindAllStringSubmatch(string(page), -1) {
		var stdout, stderr bytes.Buffer
		if status := Main(strings.Fields(block[1]), &stdout, &stderr); status != 0 {
			t.Fatalf("antshop %s: exit status %d: %s", block[1], status, &stderr)
		}
		checkQuoted(t, block[2], stdout.String())
	}
	for _, name := range []string{"results/report.html", "list.xlsx"} {
		if info, err := os.Stat(name); err != nil || info.Size() == 0 {
			t.Errorf("the tutorial did not write %s", name)
		}
	}
	book, err := os.ReadFile("examples/valve-orders.csv")
	if err != nil {
		t.Fatal(err)
	}
	checkQuoted(t, regexp.MustCompile("(?s)```csv\n(.*?)```").FindStringSubmatch(string(page))[1], string(book))
}

// checkQuoted wants the passages between lines of dots to be in the text, in order.
func checkQuoted(t *testing.T, quoted, text string) {
	t.Helper()
	rest, found := text, false
	for passage := range strings.SplitSeq(quoted, "...\n") {
		if _, rest, found = strings.Cut(rest, passage); !found {
			t.Errorf("the tutorial quotes\n%s\nwhich is not in\n%s", passage, text)
			return
		}
	}
}

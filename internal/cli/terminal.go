package cli

import (
	"fmt"
	"io"
	"math"
	"os"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/antshop/antshop/internal/render"
	"github.com/antshop/antshop/scenarios/study"
)

// Pages are as wide as the terminal, within these bounds. Output to a file or
// pipe always has the greatest width.
const narrowestPage, widestPage = 40, 100

// terminalWidth returns the width of w, or false if it is no terminal.
func terminalWidth(w io.Writer) (int, bool) {
	file, ok := w.(*os.File)
	if !ok {
		return 0, false
	}
	width, _, err := term.GetSize(int(file.Fd()))
	return width, err == nil
}

func pageWidth(w io.Writer) int {
	if width, ok := terminalWidth(w); ok && width > 0 {
		return min(max(width, narrowestPage), widestPage)
	}
	return widestPage
}

// warn prints warnings. It wraps them only on a terminal, so that a log has a
// line for each.
func warn(w io.Writer, warnings []study.Warning) error {
	page := render.NewPage(math.MaxInt)
	if _, ok := terminalWidth(w); ok {
		page = render.NewPage(pageWidth(w))
	}
	for _, warning := range warnings {
		page.Item("warning: ", warning.Message)
	}
	return page.Print(w)
}

// A progress is a bar that counts replications, if w is a terminal. A bar that
// cannot be drawn is no reason to stop a study, so its errors are dropped.
type progress struct {
	w    io.Writer
	lock sync.Mutex
	bar  *progressbar.ProgressBar
}

func (p *progress) update(done, total int) {
	p.lock.Lock()
	defer p.lock.Unlock()
	if p.bar == nil || p.bar.GetMax() != total {
		if _, ok := terminalWidth(p.w); !ok || os.Getenv("TERM") == "dumb" {
			return
		}
		p.bar = progressbar.NewOptions(total,
			progressbar.OptionSetWriter(p.w),
			progressbar.OptionSetDescription("Replications"),
			progressbar.OptionSetWidth(pageWidth(p.w)/4),
			progressbar.OptionShowCount(),
			progressbar.OptionSetRenderBlankState(true),
			progressbar.OptionThrottle(50*time.Millisecond),
			progressbar.OptionClearOnFinish(),
		)
	}
	_ = p.bar.Set(done)
}

// clear wipes the bar's whole line, where an interrupt may have left its "^C".
func (p *progress) clear() {
	if p.bar != nil {
		fmt.Fprintf(p.w, "\r%*s\r", pageWidth(p.w)-1, "")
		p.bar = nil
	}
}

// warn prints a warning in the bar's place. The next update draws it again.
func (p *progress) warn(message string) {
	p.lock.Lock()
	defer p.lock.Unlock()
	p.clear()
	fmt.Fprintln(p.w, "warning:", render.Lines(message))
}

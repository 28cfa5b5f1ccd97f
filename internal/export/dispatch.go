package export

import (
	"fmt"
	"io"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf16"

	"github.com/antshop/antshop/internal/instance"
	"github.com/antshop/antshop/internal/solve"
	"github.com/antshop/antshop/shop"
)

// IsDispatchName reports whether [Dispatch] can tell a format from a file's name.
func IsDispatchName(path string) bool {
	return hasExtension(path, ".csv") || hasExtension(path, ".xlsx")
}

func hasExtension(path, extension string) bool {
	return strings.EqualFold(filepath.Ext(path), extension)
}

// Dispatch writes what each machine is to make, in order: as a workbook with a
// sheet for each machine if the path ends in .xlsx, and otherwise as CSV.
func Dispatch(w io.Writer, path string, p *shop.Problem, r *solve.Result) error {
	machines, lists := dispatchLists(p, r)
	if !hasExtension(path, ".xlsx") {
		columns := []string{"machine", "order", "job", "step", "setup", "start", "end", "due", "lateness", "status"}
		return table{"dispatch", columns, func(add addRow) error {
			for m, list := range lists {
				for _, row := range list {
					add(slices.Concat([]field{text(machines[m])}, row)...)
				}
			}
			return nil
		}}.writeCSV(w)
	}
	unit := ""
	if r.TimeUnit != "" {
		unit = " (" + r.TimeUnit + ")"
	}
	columns := []string{"Order", "Job", "Step", "Setup" + unit, "Start", "End", "Due", "Lateness" + unit, "Status"}
	var sheets []table
	taken := map[string]bool{"history": true} // which spreadsheets keep for themselves
	for m, list := range lists {
		sheets = append(sheets, listed(sheetName(machines[m], taken), columns, list))
	}
	return writeWorkbook(w, sheets, true)
}

// dispatchLists returns the name and the rows of each machine, starting with any
// step that is on it already. Lateness is the job's when it leaves the shop, and
// is negative if it is early.
func dispatchLists(p *shop.Problem, r *solve.Result) (machines []string, lists [][][]field) {
	machines, first := solve.Lanes(p.Shop)
	lists = make([][][]field, len(machines))
	departures, setups := p.Departures(r.Schedule), solve.SetupTimes(p, r.Schedule)
	add := func(a shop.Assignment, setup shop.Time, status string) {
		var name, step, due, lateness field
		if a.Job != solve.NoJob {
			job := &p.Jobs[a.Job]
			if name, step = text(job.Label()), text(job.StepLabel(a.Step)); job.HasDue {
				due, lateness = moment(r.Clock, job.Due), brief(departures[a.Job]-job.Due)
			}
		}
		m := first[a.Workcentre] + a.Machine
		lists[m] = append(lists[m], []field{
			count(len(lists[m]) + 1), name, step, brief(setup), moment(r.Clock, a.Start), moment(r.Clock, a.End), due, lateness, text(status),
		})
	}
	for _, a := range solve.UnderWay(p) {
		add(a, 0, instance.InProgress)
	}
	for _, i := range solve.InOrder(r.Schedule) {
		add(r.Schedule[i], setups[i], "")
	}
	return machines, lists
}

// brief returns a length of time to four decimals, for people to read.
func brief(t shop.Time) field { return field{number: math.Round(t.Float()*1e4) / 1e4, isNumber: true} }

// sheetName returns a name like the machine's that a workbook allows and does not have yet.
func sheetName(machine string, taken map[string]bool) string {
	const longest = 31
	letters := []rune(strings.Map(func(r rune) rune {
		if strings.ContainsRune(`:\/?*[]'`, r) {
			return '-'
		}
		return r
	}, cellText(machine)))
	for n, suffix := 2, ""; ; n, suffix = n+1, fmt.Sprintf(" (%d)", n) {
		for len(utf16.Encode(letters))+len(suffix) > longest {
			letters = letters[:len(letters)-1]
		}
		if name := string(letters) + suffix; !taken[strings.ToLower(name)] {
			taken[strings.ToLower(name)] = true
			return name
		}
	}
}

package export

import (
	"bytes"
	"encoding/csv"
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
		columns := []string{"machine", "order", "job", "step", "setup", "start", "end", "due", "lateness"}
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
	columns := []string{"Order", "Job", "Step", "Setup" + unit, "Start", "End", "Due", "Lateness" + unit}
	var sheets []table
	taken := map[string]bool{"history": true} // which spreadsheets keep for themselves
	for m, list := range lists {
		sheets = append(sheets, listed(sheetName(machines[m], taken), columns, list))
	}
	return writeWorkbook(w, sheets, true)
}

// dispatchLists returns the name and the rows of each machine. Lateness is the
// job's when it leaves the shop, and is negative if it is early.
func dispatchLists(p *shop.Problem, r *solve.Result) (machines []string, lists [][][]field) {
	var first []int // machine of each workcentre
	for _, centre := range p.Shop.Workcentres {
		first = append(first, len(machines))
		for m := range centre.Machines {
			machines = append(machines, centre.MachineLabel(m))
		}
	}
	lists = make([][][]field, len(machines))
	departures, setups := p.Departures(r.Schedule), solve.SetupTimes(p, r.Schedule)
	for _, i := range solve.InOrder(r.Schedule) {
		a := r.Schedule[i]
		job := &p.Jobs[a.Job]
		var due, lateness field
		if job.HasDue {
			due, lateness = moment(r.Clock, job.Due), brief(departures[a.Job]-job.Due)
		}
		m := first[a.Workcentre] + a.Machine
		lists[m] = append(lists[m], []field{
			count(len(lists[m]) + 1), text(job.Label()), text(job.StepLabel(a.Step)), brief(setups[i]),
			moment(r.Clock, a.Start), moment(r.Clock, a.End), due, lateness,
		})
	}
	return machines, lists
}

// brief returns a length of time to four decimals, for people to read.
func brief(t shop.Time) field { return field{number: math.Round(t.Float()*1e4) / 1e4, isNumber: true} }

// Schedule writes the file that check reads, with each start and end as a date
// too if there are dates.
func Schedule(w io.Writer, in *instance.Instance, s shop.Schedule) error {
	if !in.Clock.Dated() {
		return instance.WriteSchedule(w, in, s)
	}
	var plain bytes.Buffer
	if err := instance.WriteSchedule(&plain, in, s); err != nil {
		return err
	}
	rows, err := csv.NewReader(&plain).ReadAll()
	if err != nil {
		return err
	}
	rows[0] = append(rows[0], "start_date", "end_date")
	for i, a := range s {
		rows[i+1] = append(rows[i+1], in.Clock.Format(a.Start), in.Clock.Format(a.End))
	}
	return csv.NewWriter(w).WriteAll(rows)
}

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

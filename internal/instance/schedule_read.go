package instance

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/antshop/antshop/internal/input"
	"github.com/antshop/antshop/shop"
)

// maxScheduleBytes leaves room for a row for each step of the largest problem.
const maxScheduleBytes = 128 << 20

// ReadSchedule returns the schedule of the instance that a CSV file states. It
// refuses names that the problem does not have. Whether the schedule is feasible
// is left to [shop.Problem.Check].
func ReadSchedule(path string, in *Instance) (shop.Schedule, error) {
	data, err := input.ReadFile(path, maxScheduleBytes)
	if err != nil {
		return nil, err
	}
	return parseSchedule(path, data, in.Problem)
}

func parseSchedule(path string, data []byte, p *shop.Problem) (shop.Schedule, error) {
	table, err := input.NewTable(path, data, scheduleColumns, []string{modeColumn})
	if err != nil {
		return nil, err
	}
	r := newScheduleReader(table, p)
	var s shop.Schedule
	for table.Next() {
		s = append(s, r.assignment())
	}
	if err := table.Err(); err != nil {
		return nil, err
	}
	return s, nil
}

type machinePlace struct{ workcentre, machine int }

type scheduleReader struct {
	*input.Table
	problem  *shop.Problem
	jobs     map[string]int
	steps    []map[string]int // by job; nil until it is met
	machines map[string]machinePlace
}

func newScheduleReader(table *input.Table, p *shop.Problem) *scheduleReader {
	r := &scheduleReader{table, p, map[string]int{}, make([]map[string]int, len(p.Jobs)), map[string]machinePlace{}}
	for j := range p.Jobs {
		r.jobs[p.Jobs[j].Label()] = j
	}
	for w := range p.Shop.Workcentres {
		centre := &p.Shop.Workcentres[w]
		for m := range centre.Machines {
			r.machines[centre.MachineLabel(m)] = machinePlace{w, m}
		}
	}
	return r
}

func (r *scheduleReader) assignment() shop.Assignment {
	j := lookUp(r.Table, "job", "the problem", r.jobs)
	job := &r.problem.Jobs[j]
	if r.steps[j] == nil {
		r.steps[j] = map[string]int{}
		for step := range job.Operations {
			r.steps[j][job.StepLabel(step)] = step
		}
	}
	step := lookUp(r.Table, "step", "job "+job.Label(), r.steps[j])
	at := lookUp(r.Table, "machine", "the shop", r.machines)
	a := shop.Assignment{Job: j, Step: step, Workcentre: at.workcentre, Machine: at.machine, Start: r.time("start"), End: r.time("end")}
	a.Mode = r.mode(a, job.Operations[step].Modes)
	return a
}

// mode returns the mode that the row names or else the one that fits it best.
// If none is at its workcentre that is the first, which the checker will fault.
func (r *scheduleReader) mode(a shop.Assignment, modes []shop.Mode) int {
	if field := r.Field(modeColumn); field != "" {
		n, err := strconv.Atoi(field)
		if err != nil || n < 1 || n > len(modes) {
			r.Failf("the step's %s must be a number from 1 to %d, not %s", modeColumn, len(modes), brief(field))
		}
		return n - 1
	}
	machine := r.problem.Shop.Workcentres[a.Workcentre].Machines[a.Machine]
	open := machine.Calendar.OpenTime(max(a.Start, 0), max(a.End, 0))
	best, least := 0, shop.Time(-1)
	for i, m := range modes {
		off := machine.Duration(m.Time) - open
		if off = max(off, -off); m.Workcentre == a.Workcentre && (least < 0 || off < least) {
			best, least = i, off
		}
	}
	return best
}

func (r *scheduleReader) time(column string) shop.Time {
	t, ok := parseTime(r.Decimal(column))
	if !ok {
		r.Failf("the %s must be a number such as 12.5, below %.0f, not %s", column, shop.Never.Float(), brief(r.Field(column)))
	}
	return t
}

// listedLabels is how many known labels a message lists.
const listedLabels = 12

// lookUp returns what the label in a column stands for.
func lookUp[T any](table *input.Table, column, owner string, known map[string]T) T {
	label := unescape(table.Field(column))
	found, ok := known[label]
	if !ok {
		labels := slices.SortedFunc(maps.Keys(known), func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
		advice := "; it has " + strings.Join(labels, ", ")
		if len(labels) > listedLabels {
			advice = "; it has " + strings.Join(labels[:listedLabels-1], ", ") + ", …, " + labels[len(labels)-1]
		}
		if !isNumber(label) {
			advice = cmp.Or(input.Suggest(label, labels), advice)
		}
		table.Failf("%s has no %s %s%s", owner, column, brief(label), advice)
	}
	return found
}

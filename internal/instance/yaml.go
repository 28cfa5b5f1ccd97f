package instance

import (
	"strconv"

	"github.com/antshop/antshop/internal/shopfile"
	"github.com/antshop/antshop/internal/yamldoc"
	"github.com/antshop/antshop/shop"
)

// version is the newest version of the YAML format.
const version = 1

// The range of a job's weight. The model reads a weight of 0 as 1.
const (
	minWeight = 1e-9
	maxWeight = 1e9
)

var timeUnits = []string{"seconds", "minutes", "hours", "days"}

func readYAML(f *file, pick string) (*Instance, error) {
	document, err := yamldoc.Parse(f.path, []byte(f.text))
	if err != nil {
		return nil, err
	}
	in, err := yamldoc.Read(document, func(root yamldoc.Value) *Instance { return readProblem(root, f.stem()) })
	if err != nil {
		return nil, err
	}
	if _, err := f.choose([]string{in.Name}, pick); err != nil {
		return nil, err
	}
	return in, nil
}

func readProblem(root yamldoc.Value, name string) *Instance {
	if v := root.Get("arrivals"); v.Given() && !root.Get("jobs").Given() {
		v.Failf(`jobs keep arriving in this file, so it is a scenario and not a problem; simulate it with "antshop run", or list a fixed set under "jobs"`)
	}
	m := shopfile.Root(root, "problem", version, "name", "description", "time_unit", "workcentres", "transport", "jobs")
	in := &Instance{Name: name}
	if v := m.Get("name"); v.Given() {
		in.Name = shopfile.ReadName(v)
	}
	if v := m.Get("time_unit"); v.Given() {
		in.TimeUnit = timeUnits[max(v.Word("time unit", timeUnits), 0)]
	}
	plant := shopfile.ReadPlant(m, "speeds", "setups")
	if m.Failed() {
		return nil
	}
	in.Problem = &shop.Problem{Shop: plant.Shop()}
	checkMachineLabels(m.Get("workcentres"), in.Problem.Shop)
	in.Problem.Jobs = readJobs(m.Need("jobs"), plant)
	return in
}

// checkMachineLabels refuses a shop whose machines a schedule could not tell apart.
func checkMachineLabels(v yamldoc.Value, s *shop.Shop) {
	taken := map[string]bool{}
	for w, item := range v.List(len(s.Workcentres)) {
		for m := range s.Workcentres[w].Machines {
			label := s.Workcentres[w].MachineLabel(m)
			if taken[label] {
				item.Failf("two machines would be called %q in a schedule; rename a workcentre", label)
			}
			taken[label] = true
		}
	}
}

func readJobs(v yamldoc.Value, plant *shopfile.Plant) (jobs []shop.Job) {
	taken, steps := map[string]bool{}, 0
	for i, item := range v.List(maxJobs) {
		m := item.Called("a job").Mapping("name", "count", "release", "due", "weight", "route")
		job, name, count := readJob(m, plant), strconv.Itoa(i+1), 1
		if v := m.Get("name"); v.Given() {
			name = shopfile.ReadName(v)
		}
		if v := m.Get("count"); v.Given() {
			count = v.Int(1, maxJobs)
		}
		if steps += count * len(job.Operations); steps > maxSteps || len(jobs)+count > maxJobs {
			m.Get("count").Failf("the problem has more than the limit of %d jobs or %d steps", maxJobs, maxSteps)
		}
		for n := 1; n <= count && !m.Failed(); n++ {
			if job.ID, job.Name = len(jobs)+1, name; count > 1 {
				job.Name += "-" + strconv.Itoa(n)
			}
			if taken[job.Name] {
				m.Get("name").Failf("there are two jobs called %q", job.Name)
			}
			jobs, taken[job.Name] = append(jobs, job), true
		}
	}
	return jobs
}

func readJob(m yamldoc.Mapping, plant *shopfile.Plant) (job shop.Job) {
	if v := m.Get("release"); v.Given() {
		job.Release = readTime(v)
	}
	if v := m.Get("due"); v.Given() { // an order may be overdue before the schedule begins
		job.Due, job.HasDue = shop.Units(v.Number(-shopfile.MaxTime, shopfile.MaxTime)), true
	}
	if v := m.Get("weight"); v.Given() {
		job.Weight = v.Number(minWeight, maxWeight)
	}
	route := shopfile.ReadRoute(m.Need("route"), shopfile.Terms[shop.Time]{Workcentres: plant.Names, Time: readTime, Family: plant.Family})
	job.Operations = route.Operations(func(step, way int) shop.Time { return route.Steps[step].Ways[way].Time })
	job.Network = route.Network
	return job
}

func readTime(v yamldoc.Value) shop.Time { return shop.Units(v.Number(0, shopfile.MaxTime)) }

package scenarios

import (
	"path/filepath"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/antshop/antshop/internal/shopfile"
	"github.com/antshop/antshop/internal/yamldoc"
	"github.com/antshop/antshop/shop"
)

// version is the newest version of the file format.
const version = 1

// Limits on a scenario, far above real use.
const (
	maxJobTypes     = 10_000
	maxSteps        = shopfile.MaxSteps
	maxLot          = 100_000
	maxJobs         = 100_000_000 // expected in one replication
	maxReplications = 100_000
	maxPolicies     = 100
	maxFactor       = 1e9 // for a rate, a share or a due factor

	// maxTime is the longest time, and resolution the step of drawn times, in units.
	maxTime    = shopfile.MaxTime
	resolution = 1e-6
)

// What a file may leave out.
const (
	defaultDayHours     = 8
	defaultReplications = 10
	defaultSeed         = 1
	defaultPolicy       = "zhou"
)

// A unit is a unit of time that a scenario may use.
type unit struct {
	name    string
	seconds shop.Time
}

var units = []unit{{"seconds", 1}, {"minutes", 60}, {"hours", 3600}, {"days", 86400}}

// hour returns one hour in the ticks of a scenario that has this unit.
func (u unit) hour() shop.Time { return 3600 * shop.Unit / u.seconds }

// read fills in the scenario from the root of its file.
func (s *Scenario) read(root yamldoc.Value) *Scenario {
	if v := root.Get("jobs"); v.Given() && !root.Get("arrivals").Given() {
		v.Failf(`this file lists a fixed set of jobs, so it is a problem and not a scenario; schedule it with "antshop solve"`)
	}
	m := shopfile.Root(root, "scenario", version, "name", "description", "time_unit", "day_length",
		"workcentres", "transport", "job_types", "arrivals", "run", "policies")
	s.readTitle(m)
	s.readUnit(m)
	s.plant = shopfile.ReadPlant(m)
	s.jobTypes = readJobTypes(m.Need("job_types"), s.plant.Names)
	s.arrivals = readArrivals(m.Need("arrivals"))
	s.readRun(m.Need("run"))
	s.checkSize(m)
	s.readPolicies(m.Get("policies"))
	return s
}

func (s *Scenario) readTitle(m yamldoc.Mapping) {
	if s.name = norm.NFC.String(stem(s.file)); !shopfile.IsName(s.name) {
		s.name = "scenario"
	}
	if v := m.Get("name"); v.Given() {
		s.name = shopfile.ReadName(v)
	}
	if v := m.Get("description"); v.Given() && !v.IsBlank() {
		s.description = strings.TrimSpace(v.Text())
	}
}

// stem returns a file's name without its folder and extension.
func stem(path string) string {
	return strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
}

func (s *Scenario) readUnit(m yamldoc.Mapping) {
	names := make([]string, len(units))
	for i, u := range units {
		names[i] = u.name
	}
	s.unit = units[max(m.Need("time_unit").Word("time unit", names), 0)]
	s.dayLength = (defaultDayHours * s.unit.hour()).Float()
	if s.unit.name == "days" { // whoever counts in days means working days
		s.dayLength = 1
	}
	if v := m.Get("day_length"); v.Given() {
		s.dayLength = v.Number(resolution, maxTime)
		if shop.Units(s.dayLength) > 24*s.unit.hour() {
			yamldoc.Blame(v, m.Get("time_unit")).Failf("a day_length of %s %s is more than 24 hours", yamldoc.Number(s.dayLength), s.unit.name)
		}
	}
}

// checkSize refuses a replication that would not end in reasonable time.
func (s *Scenario) checkSize(m yamldoc.Mapping) {
	if jobs := s.arrivals.jobRate() * s.horizon; jobs > maxJobs {
		arrivals := m.Get("arrivals")
		yamldoc.Blame(arrivals.Get("rate"), arrivals.Get("lot"), m.Get("run").Get("horizon")).Failf(
			"about %.0f jobs would arrive in each replication, more than the limit of %d; lower arrivals.rate or run.horizon", jobs, maxJobs)
	}
}

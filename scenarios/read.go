package scenarios

import (
	"math"
	"path/filepath"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/antshop/antshop/internal/yamldoc"
	"github.com/antshop/antshop/shop"
)

// version is the newest version of the file format.
const version = 1

// Limits on a scenario, far above real use.
const (
	maxNameLetters  = 100
	maxWorkcentres  = 1000
	maxMachines     = 10_000 // in a workcentre
	maxShopMachines = 100_000
	maxJobTypes     = 10_000
	maxSteps        = 1000
	maxLot          = 100_000
	maxJobs         = 100_000_000 // expected in one replication
	maxReplications = 100_000
	maxPolicies     = 100
	maxFactor       = 1e9 // for a rate, a share or a due factor

	// maxTime is the longest time, and resolution the step of drawn times, in units.
	maxTime    = float64(shop.MaxTime / shop.Unit)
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
	// A newer file is likely to have keys that this version does not know.
	if v := root.Get("version"); v.Given() && v.Int(1, math.MaxInt32) > version {
		v.Failf("the scenario is in version %s of the format, but this antshop reads only version %d; use a newer antshop", v.Text(), version)
	}
	m := root.Called("the scenario").Mapping("version", "name", "description", "time_unit", "day_length",
		"workcentres", "transport", "job_types", "arrivals", "run", "policies")
	if !m.Get("version").Given() {
		m.Get("version").Failf("the scenario needs a version; begin it with the line \"version: %d\"", version)
	}
	s.readTitle(m)
	s.readUnit(m)
	s.plant = readPlant(m)
	s.jobTypes = readJobTypes(m.Need("job_types"), s.plant.names)
	s.arrivals = readArrivals(m.Need("arrivals"))
	s.readRun(m.Need("run"))
	s.checkSize(m)
	s.readPolicies(m.Get("policies"))
	return s
}

func (s *Scenario) readTitle(m yamldoc.Mapping) {
	if s.name = norm.NFC.String(stem(s.file)); !isName(s.name) {
		s.name = "scenario"
	}
	if v := m.Get("name"); v.Given() {
		s.name = readName(v)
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

func isName(text string) bool {
	return text != "" && text == strings.TrimSpace(text) && utf8.ValidString(text) &&
		utf8.RuneCountInString(text) <= maxNameLetters && !strings.ContainsFunc(text, unicode.IsControl)
}

func readName(v yamldoc.Value) string {
	name := v.Text()
	if !isName(name) {
		v.Mustf("be one line of 1 to %d characters with no space at either end", maxNameLetters)
	}
	return name
}

// A register keeps the names in a list from being given twice.
type register map[string]yamldoc.Value

func (r register) add(noun string, v yamldoc.Value) string {
	name := readName(v)
	if first, taken := r[name]; taken {
		yamldoc.Blame(v, first).Failf("there are two %s called %q", noun, name)
	}
	r[name] = v
	return name
}
